# The distribution of what a system of multi-state components delivers.

#' The output of a system whose components have several states
#'
#' A pump may run at full, half or no capacity. Each component then has a
#' *value*, which is drawn independently from its `states`, and the system has
#' an *output*. What that means depends on `x`:
#' * For a system, it is the highest v such that the system works on the
#'   components whose value is v or more.
#' * With `flow = TRUE`, parallel blocks add their values, and series blocks
#'   pass the least of theirs.
#' * For a list of systems, it is the highest j such that the j-th system works
#'   on the components whose value is j or more.
#' * For a [sliding_window()] it is the least sum of r neighbours, and for a
#'   [relay_line()] the farthest position that the signal reaches.
#'
#' A list of consecutive systems, with a k for each level, is the multi-state
#' consecutive-k-out-of-n system. Its output is 0 if no level is reached.
#'
#' `at_least` and `below` are each computed directly, to the accuracy of
#' [reliability()]. Except for flows and relays, a `probability` is the
#' difference of two of those in the smaller tail. Decimal values add up
#' exactly.
#'
#' @param x A system, a list of systems on the same components, a
#'   [sliding_window()] or a [relay_line()].
#' @param states A data frame, or the path of a CSV or Excel file, with a row
#'   for each state: its `value`, its `probability` and, unless all components
#'   are alike, its `component`.
#' @param flow Whether values are flows, through series and parallel blocks in
#'   which no component is repeated.
#' @param at Thresholds. Only these are computed, which can be far quicker.
#' @return A data frame with each possible `value` in rising order, or with the
#'   thresholds; the `probability` of just that output; and the chances that the
#'   output is `at_least` that, and `below` it. `plot()` draws it.
#' @seealso [shortfall()] compares the output with a demand.
#'   [weighted_system()] has two states and one threshold.
#' @concept multi-state
#' @concept universal generating function
#' @concept capacity outage table
#' @examples
#' states <- data.frame(value = 0:3, probability = c(0.1, 0.2, 0.3, 0.4))
#' levels <- lapply(1:3, function(k) consecutive_system(6, k, "G"))
#' output_distribution(levels, states)
#'
#' plant <- series_system("header", parallel_system("A", "B"))
#' pumps <- data.frame(
#'   component = c("A", "A", "A", "B", "B", "header"),
#'   value = c(0, 30, 60, 0, 50, 100),
#'   probability = c(0.05, 0.15, 0.8, 0.1, 0.9, 1)
#' )
#' output <- output_distribution(plant, pumps, flow = TRUE)
#' output
#' plot(output)
#' @order 1
#' @export
output_distribution <- function(x, states, flow = FALSE, at = NULL) {
  if (!is.null(at)) {
    at <- check_range(at, "at", -1e100, 1e100, "finite")
    at <- sort(unique(as.vector(check_complete(at, "at"))))
    if (length(at) == 0L) abort_input("`at` is empty.")
  }
  columns <- if (check_flag(flow, "flow")) {
    flow_output(check_system(x, "x"), states, at)
  } else {
    output_of(check_given(x, "x"), states, at)
  }
  structure(list2DF(columns), class = c("output_distribution", "data.frame"))
}

output_of <- function(x, states, at) UseMethod("output_of")

#' @export
output_of.default <- function(x, states, at) {
  abort_wrong_kind(
    x, "x", "a system, a list of systems, a sliding_window() or a relay_line()"
  )
}

# From the logits of reaching each `value`, and of passing it.
output_from_logits <- function(value, reaches, passes = c(reaches[-1L], -Inf)) {
  chance <- ifelse(
    reaches > -passes, stats::plogis(-passes) - stats::plogis(-reaches),
    stats::plogis(reaches) - stats::plogis(passes)
  )
  list(
    value = value, probability = pmax(chance, 0),
    at_least = stats::plogis(reaches), below = stats::plogis(-reaches)
  )
}

# From the whole distribution, whose values rise. Thresholds `at` come with the
# values `from` which they are reached, and `past` which they are passed.
output_from_chances <- function(value, chance, at = value, from = value,
                                past = c(value[-1L], Inf)) {
  first <- findInterval(from, value, left.open = TRUE) + 1L
  last <- findInterval(past, value, left.open = TRUE)
  chance <- chance / sum(chance)
  list(
    value = at, probability = vapply(seq_along(at), function(i) {
      if (last[i] < first[i]) 0 else sum(chance[first[i]:last[i]])
    }, 0),
    at_least = pmin(c(rev(cumsum(rev(chance))), 0)[first], 1),
    below = pmin(c(0, cumsum(chance))[first], 1)
  )
}

possible_rows <- function(columns) lapply(columns, `[`, columns$probability > 0)

#' @export
output_of.conseck_system <- function(x, states, at) {
  check_can_work_and_fail(check_system(x, "x"), "an output")
  states <- read_states(states, x)
  value <- at %||% sort(unique(states$value))
  if (length(value) * 20 * length(states$value) > conseck_option("max_steps")) {
    abort_distinct_sums()
  }
  logits <- function(compare) {
    in_chunks(length(value), states$count, function(i) {
      each <- vapply(value[i], function(v) {
        threshold_logits(states, compare(states$value, v))
      }, numeric(states$count))
      system_structure(x)$logit(matrix(each, length(i), byrow = TRUE))
    })
  }
  if (is.null(at)) {
    return(possible_rows(output_from_logits(value, logits(`>=`))))
  }
  output_from_logits(value, logits(`>=`), logits(`>`))
}

threshold_logits <- function(states, holds, given = TRUE) {
  logit <- log_chance_that(states, holds) -
    log_chance_that(states, given & !holds)
  replace(logit, is.nan(logit), -Inf)
}

#' @export
output_of.list <- function(x, states, at) {
  if (length(x) == 0L) abort_input("`x` is empty.")
  for (j in seq_along(x)) {
    check_system(x[[j]], paste0("x[[", j, "]]"))
    if (!setequal(names_of(x[[j]]), names_of(x[[1L]]))) {
      abort_input("`x[[", j, "]]` must have the components of `x[[1]]`.")
    }
  }
  states <- read_states(states, x[[1L]])
  value <- at %||% as.numeric(0:length(x))
  levels <- c(ceiling(value), floor(value) + 1)
  distinct <- unique(levels)
  logits <- vapply(distinct, level_logit, 0, x, states)[match(levels, distinct)]
  output_from_logits(value, logits[seq_along(value)], logits[-seq_along(value)])
}

# The logit that the level `lowest`, or a higher one, is reached. A component
# becomes a chain of independent events: "at j or above, given j - 1". To the
# j-th system it works if the first events of its chain all occur.
level_logit <- function(lowest, systems, states) {
  if (lowest < 1 || lowest > length(systems)) {
    return(if (lowest < 1) Inf else -Inf)
  }
  levels <- lowest:length(systems)
  names <- names_of(systems[[1L]])
  events <- do.call(rbind, lapply(levels, function(j) {
    given <- j == lowest | states$value >= j - 1
    rep_len(threshold_logits(states, states$value >= j, given), length(names))
  }))
  own <- lapply(systems[levels], function(x) match(names_of(x), names))
  if (length(levels) == 1L) {
    x <- events[, own[[1L]], drop = FALSE]
    return(system_structure(systems[[lowest]])$logit(x))
  }
  models <- lapply(systems[levels], bdd_model)
  in_order <- own[[1L]][models[[1L]]$order + 1L]
  members <- lapply(seq_along(levels), function(j) {
    place <- match(own[[j]][models[[j]]$order + 1L], in_order) - 1L
    model_args(models[[j]], list(
      shocks = c(outer(seq_len(j) - 1L, place * length(levels), "+")),
      sizes = rep(j, length(names))
    ))
  })
  diagram <- any_system_bdd(members, seq_along(events))
  model_structure(diagram_model(diagram))$logit(rbind(c(events[, in_order])))
}

#' How much of a demand is not met
#'
#' For each demand, the chance that the output falls short of it, and the mean
#' of what is lacking, which counts as 0 when the demand is met. Summed over the
#' hours of a year, these are a power system's *loss of load expectation* and
#' its *expected energy not supplied*.
#'
#' @param output A whole [output_distribution()], computed without `at`.
#' @param demand The demands.
#' @return A data frame with the columns `demand`, `probability` and `mean`.
#' @seealso [output_distribution()]
#' @concept LOLE
#' @concept EENS
#' @examples
#' units <- data.frame(value = c(0, 50), probability = c(0.02, 0.98))
#' output <- output_distribution(parallel_system(1:5), units, flow = TRUE)
#' shortfall(output, demand = c(150, 200, 220))
#' @export
shortfall <- function(output, demand) {
  output <- check_output(output, "output")
  if (abs(sum(output$probability) - 1) > 1e-9) {
    abort_input(
      "`output` must be a whole distribution, but its chances add up to ",
      format(sum(output$probability)), ". Compute it without `at`."
    )
  }
  if (is.data.frame(check_given(demand, "demand")) && ncol(demand) == 1L) {
    demand <- demand[[1L]]
  }
  demand <- as.vector(check_range(demand, "demand", -1e100, 1e100, "finite"))
  value <- sort(output$value)
  up_to <- pmin(cumsum(output$probability[order(output$value)]), 1)
  # The mean lack is the integral of the distribution function.
  area <- cumsum(c(0, up_to[-length(up_to)] * diff(value)))
  last <- findInterval(
    demand - 2e-15 * abs(demand), value, left.open = TRUE
  ) + 1L
  chance <- c(0, up_to)[last]
  data.frame(
    demand = demand, probability = chance,
    mean = c(0, area)[last] + chance * (demand - c(0, value)[last])
  )
}

check_output <- function(x, arg) {
  if (!is.data.frame(check_given(x, arg)) || nrow(x) == 0L) {
    abort_wrong_kind(x, arg, "the result of output_distribution()")
  }
  check_columns(x, c(value = "numeric", probability = "numeric"), arg)
  values <- paste0(arg, "$value")
  check_complete(check_range(x$value, values, -1e200, 1e200, "finite"), values)
  chances <- paste0(arg, "$probability")
  check_complete(check_probabilities(x$probability, chances), chances)
  x
}
