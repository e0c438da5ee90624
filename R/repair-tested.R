# A component whose failures stay hidden until a test.

#' A periodically tested component
#'
#' A safety valve or a lamp in a tunnel can fail unnoticed. It then stays down
#' until the next *proof test* or patrol. So its unavailability rises between
#' tests, and drops at each. Its mean over time, [mean_unavailability()], is
#' what safety standards call the average probability of failure on demand.
#'
#' A part that is found failed is replaced by a new one, and a part that is
#' found working keeps its age. Tests take no time. At the very time of a test,
#' the result is the one just before it.
#'
#' A constant rate can be divided into independent ways to fail. The share
#' `diagnostic` is found at once. Of the rest, each kind of test finds its share
#' `coverage`, and what is left waits for an overhaul. A life that wears cannot
#' be divided so: describe each way to fail as a part, and put those in series.
#' The part is down during every repair. [failure_frequency()] says how to leave
#' detected failures out, as safety standards may.
#'
#' @section Many parts, or many kinds of test:
#' Vectors, lists and tables give a list of parts, one for each component, as in
#' [weibull_life()]. The exception is one part with several kinds of test: there
#' `interval` and `coverage` are both vectors, as `first` may be. To give
#' several parts several kinds of test, use lists of such vectors.
#'
#' @param rate The failure rate, or any [life].
#' @param interval The time between tests, for each kind of test.
#' @param first The time of the first test. Staggering the tests of redundant
#'   parts lowers their joint unavailability.
#' @param coverage The share of the hidden failures that each kind of test
#'   finds. The shares add up to 1 at most.
#' @param overhaul The time between overhauls, which find every failure and make
#'   a working part as good as new. The first is at that time.
#' @param repair_rate The rate of the repair that starts when a failure is
#'   found: one over its mean time. `Inf` repairs at once.
#' @param diagnostic The share of `rate` that is found at once, known as the
#'   diagnostic coverage. It needs a finite `repair_rate`.
#' @param age How long the part has already run at time 0, when it is working.
#'   That matters only for a life that wears.
#' @return A part for [maintained_system()], or a list of parts. It has an
#'   [availability()], but no limit at `t = Inf`. As a life it is the time to
#'   its first failure.
#' @seealso [repairable_component()] for failures that are noticed at once, and
#'   [beta_factor()] for common causes. `vignette("repair")` chooses an
#'   interval.
#' @concept PFD
#' @concept PFH
#' @concept proof test
#' @concept SIL
#' @concept inspection
#' @examples
#' valves <- tested_component(1e-5, interval = 8760, first = c(8760, 4380))
#' pair <- maintained_system(parallel_system(1:2), valves)
#' mean_unavailability(pair, from = 8760, to = 2 * 8760)
#' plot(pair, "unavailability")
#'
#' lamp <- tested_component(weibull_life(3, 20000), interval = 2190, age = 5000)
#' unavailability(lamp, t = 30000)
#'
#' # A partial stroke each month, and a fuller test twice a year
#' tested_component(2e-6, c(730, 4380), coverage = c(0.6, 0.3))
#'
#' # A channel whose diagnostics find 95% of its failures
#' tested_component(4e-6, 8760, repair_rate = 1 / 8, diagnostic = 0.95)
#' @export
tested_component <- function(rate, interval, first = interval, coverage = 1,
                             overhaul = Inf, repair_rate = Inf,
                             diagnostic = 0, age = 0) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  given <- list(
    rate = check_given(rate, "rate"),
    interval = check_given(interval, "interval"), first = first,
    coverage = coverage, overhaul = overhaul, repair_rate = repair_rate,
    diagnostic = diagnostic, age = age
  )
  by_kind <- arguments_by_kind(given)
  if (has_columns(given, by_kind)) {
    return(parts_from_columns(given, one_tested_component, by_kind))
  }
  do.call(one_tested_component, given, quote = TRUE)
}

# The arguments whose vectors are the kinds of test of each part, and not one
# value for each of several parts.
arguments_by_kind <- function(given) {
  by_kind <- c("interval", "first", "coverage")
  is_vector <- vapply(given, is_several_numbers, NA)
  if (!all(is_vector[c("interval", "coverage")])) {
    return(NULL)
  }
  others <- Filter(is_column, given[setdiff(names(given), by_kind)])
  if (!length(given$interval) %in% vapply(others, NROW, 0L)) {
    return(by_kind[is_vector[by_kind]])
  }
  could_be_kinds <- is.null(names(given$interval)) &&
    sum(check_numeric(given$coverage, "coverage")) <= 1
  if (isTRUE(could_be_kinds)) {
    warn(
      "Each part gets one `interval` and one `coverage`. For several kinds of ",
      "test, give both as lists, with a vector for each part."
    )
  }
  NULL
}

# A vector, or the list that stands for one where some numbers are uncertain.
is_several_numbers <- function(x) {
  is_flat <- length(uncertain_in(x)) > 0L && all(lengths(x) == 1L)
  length(x) > 1L && (is.atomic(x) || is_flat)
}

one_tested_component <- function(rate, interval, first, coverage, overhaul,
                                 repair_rate, diagnostic, age) {
  positive <- function(x, arg) {
    check_one(x, arg, check_range, 1e-100, Inf, "positive")
  }
  tests <- check_tests(interval, first, coverage)
  x <- with_format(new_life(
    "tested_component",
    rate = if (is.list(rate)) check_life(rate, "rate") else
      check_one(rate, "rate", check_rates),
    interval = tests$interval, first = tests$first, coverage = tests$coverage,
    overhaul = positive(overhaul, "overhaul"),
    repair_rate = positive(repair_rate, "repair_rate")
  ))
  diagnostic <- check_one(diagnostic, "diagnostic", check_probabilities)
  if (diagnostic > 0) x$diagnostic <- diagnostic
  x$age <- age_that_matters(age, rate)
  check_shares_of_rate(x)
  is_new <- is.list(rate) || length(x$interval) > 1L || diagnostic > 0
  if (is_new) with_format(x, 4L) else x
}

# NULL for a new part, and for one without memory.
age_that_matters <- function(age, life) {
  age <- check_one(age, "age", check_not_negative)
  if (age > 0 && is.list(life) && !inherits(life, "exponential_life")) {
    check_reached_age(age, life)
  }
}

# The life of the part that is in place at time 0.
first_tested_life <- function(x) {
  first_life(list(life = x$rate, age = x[["age"]]))
}

# One `interval`, `first` and `coverage` for each kind of test.
check_tests <- function(interval, first, coverage) {
  rule <- "positive and finite"
  tests <- list(
    interval = check_range(interval, "interval", 1e-100, 1e100, rule),
    first = check_not_negative(first, "first"),
    coverage = check_probabilities(coverage, "coverage")
  )
  kinds <- length(tests$interval)
  if (kinds == 0L) abort_input("`interval` has no values.")
  for (arg in names(tests)) {
    own <- check_complete(tests[[arg]], arg)
    if (length(own) != kinds && (arg != "first" || length(own) != 1L)) {
      abort_input(
        "`interval` has ", counted(kinds, "value"), ", but `", arg, "` has ",
        length(own), ". Give one for each kind of test."
      )
    }
    if (length(own) > 1L && !is.null(names(own)) && !is.null(names(interval))) {
      own <- own[order_by_names(names(own), names(interval), arg, "test")]
    }
    tests[[arg]] <- rep_len(as.vector(own), kinds)
  }
  tests
}

check_shares_of_rate <- function(x) {
  if (sum(x$coverage) > 1 + rounding_share) {
    abort_input(
      "`coverage` adds up to ", format(sum(x$coverage)), ", which is more ",
      "than 1. Give each kind of test the share that no other is credited ",
      "with. For parts with one test each, give one `rate` for each."
    )
  }
  if (diagnostic_share(x) > 0 && x$repair_rate == Inf) {
    abort_input(
      "A `diagnostic` share needs a finite `repair_rate`, such as 1 / 8 for ",
      "repairs of 8 hours. Otherwise those failures would take no time."
    )
  }
  if (is.na(tested_rate(x))) check_wearing_part(x)
}

check_wearing_part <- function(x) {
  if (diagnostic_share(x) > 0 || max(x$coverage) < 1) {
    abort_input(
      "Only a constant rate can be divided by `coverage` or `diagnostic`. A ",
      "life that wears works with one kind of test and `coverage = 1`. Or ",
      "give each way to fail a life and a tested_component() of its own, and ",
      "put those in series in a maintained_system()."
    )
  }
  if (inherits(x$rate, "aged_life") && x$rate$age > 0 && !session$rebuilding) {
    warn(
      "Every replacement has the age of this aged_life() too. If they are ",
      "new, give the new part's life, and its present age as `age`."
    )
  }
}

# The failure rate, or NA for a life that wears.
tested_rate <- function(x) {
  if (is.list(x$rate)) constant_rate(x$rate) else x$rate
}

diagnostic_share <- function(x) x[["diagnostic"]] %||% 0

#' @export
rebuild.tested_component <- function(x) {
  one_tested_component(
    x$rate, x$interval, x$first, x$coverage, x$overhaul, x$repair_rate,
    diagnostic_share(x), x[["age"]] %||% 0
  )
}

#' @export
is_repairable.tested_component <- function(x) TRUE

#' @export
life_lines.tested_component <- function(life) {
  each <- function(x) vapply(x, format, "")
  percent <- function(x) paste0(each(100 * x), "%")
  tests <- paste0(
    "every ", each(life$interval),
    ifelse(life$first != life$interval, paste(" from", each(life$first)), ""),
    ifelse(
      life$coverage < 1, paste0(" (finds ", percent(life$coverage), ")"), ""
    )
  )
  paste(collapse = "; ", c(
    paste("Tested", paste(tests, collapse = " and ")),
    if (is.list(life$rate)) life_lines(life$rate)[1L] else
      paste("failure rate", format(life$rate)),
    if (!is.null(life[["age"]])) paste("age at the start", format(life$age)),
    if (diagnostic_share(life) > 0) {
      paste(percent(life$diagnostic), "found at once")
    },
    if (life$overhaul < Inf) paste("made new every", format(life$overhaul)),
    if (life$repair_rate == Inf) "replaced when found failed" else
      paste("mean repair time", format(1 / life$repair_rate))
  ))
}

#' @export
curves_of.tested_component <- function(life) {
  if (is.list(life$rate)) {
    return(first_life_curves(life))
  }
  if (life$rate > 0) weibull_curves(1, 1 / life$rate, 0) else
    c(constant_curves(Inf), scale = max(life$interval))
}

#' @export
simple_law.tested_component <- function(life) {
  rate <- tested_rate(life)
  if (is.na(rate)) {
    return(if (life$overhaul == Inf) simple_law(first_tested_life(life)))
  }
  if (rate > 0) new_law("weibull", 1 / rate)
}
