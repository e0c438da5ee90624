# A component that alternates between any life and any repair.

#' A component with any life and any repair time
#'
#' The component runs until it fails, is repaired, and is then as good as new.
#' That is an *alternating renewal process*. In the long run it is up for the
#' share MTTF / (MTTF + MTTR) of the time, whatever the two distributions are.
#'
#' At a finite time the availability solves a renewal equation, to a relative
#' error of 1e-6. A chance below \eqn{e^{-10000}}{exp(-10000)} has fewer right
#' digits in its logarithm. Lives so narrow that they stay in step for hundreds
#' of cycles can pass the limit `conseck.max_steps` at late times.
#'
#' Each argument is one value for all, or a vector or list with one for each
#' component. Names are matched as in [weibull_life()].
#'
#' @param life The [life] of a new unit, and so after each repair. An
#'   [aged_life()] would come back from every repair with its old age, which
#'   causes a warning unless `age` is given too.
#' @param repair The time that a repair takes, not its rate: a life, or a fixed
#'   time, which may be 0.
#' @param age How long the unit has already run at time 0, when it is working.
#'   Only its first failure depends on that.
#' @return A part for [maintained_system()], or a list of parts. A part has an
#'   [availability()], and as a life it is the time to its first failure.
#' @seealso [tested_component()] for failures that stay hidden.
#' @concept renewal
#' @concept MTTR
#' @concept used parts
#' @examples
#' wear <- weibull_life(2, 1000)
#' pump <- repairable_component(wear, distribution_life("lnorm", 2, 0.8))
#' unavailability(pump, t = c(500, Inf))
#'
#' used <- repairable_component(wear, repair = 48, age = c(0, 400, 800))
#' mean_unavailability(maintained_system(consecutive_system(3, 2), used), 2000)
#' @export
repairable_component <- function(life, repair, age = 0) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  given <- list(
    life = check_given(life, "life"), repair = check_given(repair, "repair"),
    age = age
  )
  x <- if (has_columns(given)) {
    parts_from_columns(given, new_repairable_component)
  } else {
    new_repairable_component(life, repair, age)
  }
  if (missing(age)) warn_of_kept_age(life)
  x
}

new_repairable_component <- function(life, repair, age) {
  x <- with_format(new_life(
    "repairable_component",
    life = check_phase(life, "life"),
    repair = if (is.list(repair)) {
      check_phase(repair, "repair")
    } else {
      check_one(repair, "repair", check_not_negative)
    }
  ))
  reached <- check_reached_age(age, life)
  if (reached > 0) {
    x$age <- reached
    x <- with_format(x, 4L)
  }
  x
}

warn_of_kept_age <- function(life) {
  is_aged <- function(x) {
    inherits(x, "aged_life") && x$age > 0 && is.na(constant_rate(x$life))
  }
  aged <- Find(is_aged, if (is_plain_list(life)) life else list(life))
  if (is.null(aged)) {
    return(invisible())
  }
  advised <- if (!is_plain_list(life)) {
    list(": ", call(
      "repairable_component", quote(life$life), quote(repair), age = aged$age
    ))
  }
  warn(
    "`life` is an aged_life(), so every repair puts in a unit of the age ",
    format_value(aged$age), ". If a repair makes it new, give the new unit's ",
    "life, and its present age as `age`", advised, ". If repairs do use old ",
    "units, say `age = 0`."
  )
}

# A life or a repair may end at once, but it must end, and not always at once.
check_phase <- function(life, arg) {
  if (is.null(simple_law(check_life(life, arg)))) {
    curves <- curves_of(life)
    if (isTRUE(curves$forever > -Inf)) {
      abort_input(
        "`", arg, "` may never end. A markov_model() can describe that."
      )
    }
    if (!isTRUE(curves$is_drawn_only) && curves$logit(0) == -Inf) {
      abort_input("`", arg, "` always ends at once.")
    }
  }
  life
}

#' @export
rebuild.repairable_component <- function(x) {
  new_repairable_component(x$life, x$repair, x[["age"]] %||% 0)
}

#' @export
is_repairable.repairable_component <- function(x) TRUE

#' @export
life_lines.repairable_component <- function(life) {
  repair <- life$repair
  paste0(
    "Repairable: ", life_lines(life$life)[1L],
    if (!is.null(life[["age"]])) paste("; age at the start", format(life$age)),
    if (is.list(repair)) {
      paste("; repair time:", life_lines(repair)[1L])
    } else {
      paste("; each repair takes the time", format(repair))
    }
  )
}

# The time to the first failure.
first_life <- function(x) {
  if (is.null(x[["age"]]) || !is.na(constant_rate(x$life))) {
    return(x$life)
  }
  new_life("aged_life", life = x$life, age = x$age)
}

#' @export
curves_of.repairable_component <- function(life) curves_of(first_life(life))

#' @export
simple_law.repairable_component <- function(life) simple_law(first_life(life))

# The rates of failure and of repair, each NA unless it is constant.
component_rates <- function(x) c(constant_rate(x$life), constant_rate(x$repair))

#' @export
chain_of.repairable_component <- function(x, absorbing, ...) {
  rates <- component_rates(x)
  if (!anyNA(rates)) {
    new_chain(1:2, 2:1, rates, c(FALSE, TRUE), labels = c("up", "down"))
  }
}

#' @export
availability_of.repairable_component <- function(x) {
  rates <- component_rates(x)
  if (!anyNA(rates)) {
    return(repaired_columns(
      list(failure_rate = rates[1L], repair_rate = rates[2L])
    ))
  }
  phases <- list(
    life = curves_of(x$life),
    repair = if (is.list(x$repair)) curves_of(x$repair) else x$repair,
    first = if (!identical(first_life(x), x$life)) curves_of(x)
  )
  c(renewal_curves(phases), settling = function() {
    settling_time(phases, is_memoryless = !is.na(rates[1L]))
  })
}

# Without wear, the curve settles as the first repairs end. With it, failures
# come in waves, which fade over about 0.4 (median / quartile range)^2 cycles.
settling_time <- function(phases, is_memoryless) {
  life <- phase_times(phases$life, quartile_logits)
  repair <- phase_times(phases$repair, c(quartile_logits, -5))
  if (is_memoryless && repair[2L] > 0) {
    return(max(repair[4L], 2 * repair[2L]))
  }
  cycle <- life[2L] + repair[2L]
  variance <- (life[3L] - life[1L])^2 + (repair[3L] - repair[1L])^2
  cycle * min(max(0.4 * cycle^2 / variance, 3), most_waves_shown)
}

most_waves_shown <- 12
