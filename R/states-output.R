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
#' For a system over time, a component has its `states` while it is up at the
#' time `t`, and the value 0 while it is down. Parts that depend on one another,
#' through `dependence`, shared repairers or suspension, have one value each. A
#' flow under `dependence` may have 16 parts. With shared repairers or
#' suspension every queue is listed, which suits about 8 parts in parallel.
#' Equal rates without suspension or `priority` allow 20 parts, and any number
#' in parallel if their values are equal too.
#'
#' `at_least` and `below` are each computed directly, to the accuracy of
#' [reliability()]. Except for flows and relays, a `probability` is the
#' difference of two of those in the smaller tail. Decimal values add up
#' exactly.
#'
#' @param x A system, a list of systems on the same components, a
#'   [sliding_window()] or a [relay_line()]. Or a system over time: a
#'   [maintained_system()], a [repairable_system()] or a [system_life()].
#' @param states A data frame, or the path of a CSV or Excel file, with a row
#'   for each state: its `value`, its `probability` and, unless all components
#'   are alike, its `component`. A value of `Inf` is a capacity without limit. A
#'   system over time needs no probabilities, and also takes a vector with one
#'   value for all components or for each.
#' @param flow Whether values are flows, through series and parallel blocks in
#'   which no component is repeated.
#' @param at Thresholds. Only these are computed, which can be far quicker.
#'   [shortfall()] and `mean()` then compute what else they need.
#' @param t For a system over time, one time. `Inf` is the long run.
#' @return A data frame with each possible `value` in rising order, or with the
#'   thresholds; the `probability` of just that output; and the chances that the
#'   output is `at_least` that, and `below` it. `plot()` draws it, on a log
#'   axis if rare outputs would otherwise not show.
#' @seealso [shortfall()] compares the output with a demand, and has its mean.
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
#'
#' pump <- repairable_component(weibull_life(2, 1000), repair = 48)
#' station <- maintained_system(parallel_system("A", "B"), pump)
#' mean(output_distribution(station, c(A = 60, B = 50), flow = TRUE))
#' @order 1
#' @export
output_distribution <- function(x, states, flow = FALSE, at = NULL, t = Inf) {
  if (!is.null(at)) at <- read_thresholds(at)
  model <- output_model(x, states, flow, if (!missing(t)) t)
  output <- list2DF(output_columns(model, at, max(at %||% Inf)))
  class(output) <- c("output_distribution", "data.frame")
  # Thresholds do not show what lies between them, so shortfall() and mean() go
  # back to the model.
  if (is.null(at)) output else with_format(structure(output, model = model), 4L)
}

# The checked arguments. `t` is NULL if none was given.
output_model <- function(x, states, flow, t) {
  check_flag(flow, "flow")
  if (!inherits(check_given(x, "x"), "conseck_life")) {
    if (!identical(t %||% Inf, Inf)) {
      abort_input("`t` needs lives: see system_life() and maintained_system().")
    }
    if (flow) check_system(x, "x")
  }
  list(x = x, states = states_for(x, states), flow = flow, t = t)
}

# The columns for the thresholds `at`, or for every output if that is NULL.
# Flows above the `highest` one of interest are not told apart.
output_columns <- function(model, at, highest) {
  x <- model$x
  states <- model$states
  if (inherits(x, "conseck_life")) {
    return(output_over_time(x, states, model$flow, at, model$t, highest))
  }
  if (model$flow) flow_output(x, states, at, highest) else
    output_of(x, states, at)
}

read_thresholds <- function(at) {
  at <- check_range(at, "at", -1e100, 1e100, "finite")
  at <- sort(unique(as.vector(check_complete(at, "at"))))
  if (length(at) == 0L) abort_input("`at` is empty.")
  # Where seq() passes 0 it leaves the rounding error of its ends.
  steps <- pmin(-c(0, at[-length(at)]), c(at[-1L], 0))
  replace(at, abs(at) < threshold_tolerance * steps, 0)
}

# The unit of outputs that are levels or positions.
whole_numbers <- function() value_units(1, 1)

# Checks `x`, and reads the `states` of its components.
states_for <- function(x, states) UseMethod("states_for")

#' @export
states_for.default <- function(x, states) {
  abort_wrong_kind(
    x, "x", "a system, a list of systems, a sliding_window() or a relay_line()"
  )
}

output_of <- function(x, states, at) UseMethod("output_of")

# From the logits of reaching each `value`. Thresholds also come with the logits
# of passing them.
output_from_logits <- function(value, reaches, passes = NULL) {
  passes <- passes %||% c(reaches[-1L], -Inf)
  chance <- pmax(0, ifelse(
    reaches > -passes, stats::plogis(-passes) - stats::plogis(-reaches),
    stats::plogis(reaches) - stats::plogis(passes)
  ))
  list(
    value = value, probability = chance,
    at_least = stats::plogis(reaches), below = stats::plogis(-reaches)
  )
}

# From the whole distribution, whose values rise. Thresholds `at` come with the
# values `from` which they are reached, and `past` which they are passed.
output_from_chances <- function(value, chance, at, from = value, past = NULL) {
  first <- findInterval(from, value, left.open = TRUE) + 1L
  last <- if (is.null(past)) findInterval(from, value) else
    findInterval(past, value, left.open = TRUE)
  chance <- chance / sum(chance)
  list(
    value = at, probability = vapply(seq_along(at), function(i) {
      if (last[i] < first[i]) 0 else sum(chance[first[i]:last[i]])
    }, 0),
    at_least = pmin(c(rev(cumsum(rev(chance))), 0)[first], 1),
    below = pmin(c(0, cumsum(chance))[first], 1)
  )
}

# The same from rising values in whole `units`.
output_in_units <- function(value, chance, units, at) {
  if (is.null(at)) {
    whole <- output_from_chances(value, chance, units$plain(value))
    return(possible_rows(whole))
  }
  output_from_chances(value, chance, at, units$at_or_above(at), units$above(at))
}

possible_rows <- function(columns) lapply(columns, `[`, columns$probability > 0)

#' @export
states_for.conseck_system <- function(x, states) {
  read_states(states, check_system(x, "x"))
}

#' @export
output_of.conseck_system <- function(x, states, at) {
  check_can_work_and_fail(x, "an output")
  units <- value_units(states$value, 1)
  exact <- units$exact(states$value)
  logits <- function(thresholds) {
    if (length(thresholds) * 20 * length(exact) > conseck_option("max_steps")) {
      abort_distinct_sums()
    }
    in_chunks(length(thresholds), states$count, function(i) {
      each <- vapply(
        thresholds[i], \(v) threshold_logits(states, exact >= v),
        numeric(states$count)
      )
      system_structure(x)$logit(matrix(each, length(i), byrow = TRUE))
    })
  }
  if (!is.null(at)) {
    return(output_from_logits(
      at, logits(units$at_or_above(at)), logits(units$above(at))
    ))
  }
  levels <- sort(unique(exact))
  value <- states$value[match(levels, exact)]
  possible_rows(output_from_logits(value, logits(levels)))
}

threshold_logits <- function(states, holds, given = TRUE) {
  logit <- log_chance_that(states, holds) -
    log_chance_that(states, given & !holds)
  replace(logit, is.nan(logit), -Inf)
}

#' @export
states_for.list <- function(x, states) {
  if (length(x) == 0L) abort_input("`x` is empty.")
  for (j in seq_along(x)) {
    check_system(x[[j]], paste0("x[[", j, "]]"))
    if (!setequal(names_of(x[[j]]), names_of(x[[1L]]))) {
      abort_input("`x[[", j, "]]` must have the components of `x[[1]]`.")
    }
  }
  read_states(states, x[[1L]])
}

#' @export
output_of.list <- function(x, states, at) {
  value <- at %||% as.numeric(0:length(x))
  whole <- whole_numbers()
  levels <- c(whole$at_or_above(value), whole$above(value))
  # A component's value is the highest level that it reaches.
  states$value <- whole$above(states$value) - 1
  distinct <- unique(levels)
  logits <- vapply(distinct, level_logit, 0, x, states)[match(levels, distinct)]
  reaches <- seq_along(value)
  output_from_logits(value, logits[reaches], if (!is.null(at)) logits[-reaches])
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
