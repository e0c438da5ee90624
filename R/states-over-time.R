# The output of a system whose components are up or down at a time.

#' @export
states_for.conseck_life <- function(x, states) {
  x <- check_object(x, "x", "conseck_life", "a system")
  whole <- parts_of(x) %||% abort_wrong_kind(
    x, "x", "a system of parts, as from maintained_system()"
  )
  read_states_while_up(states, whole$system)
}

output_over_time <- function(x, states, flow, at, t, highest) {
  whole <- parts_of(x)
  system <- whole$system
  t <- if (is.null(t)) default_time(whole) else check_one(t, "t", check_times)
  if (flow) check_flow_system(system) else
    check_can_work_and_fail(system, "an output")
  if (whole$is_coupled) {
    return(output_of_queues(x, system, states, flow, at, t))
  }
  logits <- whole$columns()$logit(t)
  if (!is.null(whole$dependence)) {
    dependence <- dependence_at(whole$dependence, t)
    logit_of_event <- function(event) {
      dependent_structure(dependence, event)$logit(logits)
    }
    return(dependent_output(system, logit_of_event, states, flow, at))
  }
  states <- with_outages(states, c(logits))
  if (flow) flow_output(system, states, at, highest) else
    output_of(system, states, at)
}

# The `states` while up, and the value 0 while down.
with_outages <- function(states, logits) {
  count <- max(states$count, length(logits))
  logits <- rep_len(logits, count)
  copies <- count / states$count
  component <- if (copies == 1) states$component else
    rep(seq_len(count), each = length(states$value))
  new_states(
    c(component, seq_len(count)), c(rep(states$value, copies), numeric(count)),
    c(
      states$probability * stats::plogis(logits)[component],
      stats::plogis(-logits)
    )
  )
}

check_one_output <- function(states) {
  if (length(states$value) > states$count) {
    abort_input(
      "Parts that depend on one another can have only one output each while ",
      "they are up. Several states work without `dependence`, with ",
      "`repairers = Inf` and without suspension."
    )
  }
  states
}

# The `units` of the output, and its `value` in those for each row of the
# logical matrix `is_up`.
outputs_of_rows <- function(system, states, flow, is_up) {
  check_one_output(states)
  units <- if (flow) flow_units(states, system) else
    value_units(states$value, 1)
  while_up <- rep_len(units$exact(states$value), ncol(is_up))
  each <- lapply(seq_along(while_up), \(i) ifelse(is_up[, i], while_up[i], 0))
  if (flow) {
    value <- fold_flows(system, each, \(x) Reduce(`+`, x), \(x) Reduce(pmin, x))
    return(list(units = units, value = value))
  }
  values <- matrix(unlist(each), nrow(is_up))
  levels <- sort(unique(c(while_up, 0)))
  value <- rep(levels[1L], nrow(is_up))
  for (level in levels[-1L]) {
    works <- system_structure(system)$logit(ifelse(values >= level, Inf, -Inf))
    value[works > 0] <- level
  }
  list(units = units, value = value)
}

# Parts that wait for one another: a sum over the states of their chain.
output_of_queues <- function(x, system, states, flow, at, t) {
  if (inherits(x, "maintained_system")) {
    x <- as_repairable(x) %||% abort_input(
      "Parts that wait for a repairer have an exact output only if each is a ",
      "repairable_component() with constant rates. Any parts work with ",
      "`repairers = Inf`."
    )
  }
  joint <- equal_set_chances(x, states, t) %||% failed_set_chances(x, t)
  outputs <- outputs_of_rows(system, states, flow, !joint$failed)
  value <- sort(unique(outputs$value))
  chance <- c(rowsum(joint$chance, match(outputs$value, value)))
  output_in_units(value, chance, outputs$units, at)
}

# Among equal parts that are repaired in order of arrival, all failed sets of
# one size are equally likely, unless some sets suspend the other parts.
has_equal_sets <- function(x) {
  is_parallel <- tolerated_failures(x$system) == n_components(x$system) - 1
  has_equal_rates(x) && is_first_come(repair_order(x)) &&
    (!is_suspended(x) || isTRUE(is_parallel))
}

# As failed_set_chances(), from the number of failures alone. NULL if that is
# not enough, or if there are too many sets.
equal_set_chances <- function(x, states, t) {
  n <- n_components(x$system)
  # One set then stands for all of its size.
  is_symmetric <- !is.null(tolerated_failures(x$system)) &&
    all(states$value == states$value[1L])
  sets <- if (is_symmetric) n + 1 else 2^n
  if (!has_equal_sets(x) || sets > conseck_option("max_queues")) {
    return(NULL)
  }
  if (t == Inf) check_repaired(x)
  check_result_size(n * sets)
  j <- seq_len(n)
  by_count <- c(chain_states(new_chain(
    c(j, j + 1L), c(j + 1L, j),
    c(x$failure_rate * rev(j), x$repair_rate * pmin(j, x$repairers)), 0:n == n
  ), t))
  if (is_symmetric) {
    return(list(failed = outer(0:n, j, ">="), chance = by_count))
  }
  failed <- all_subsets(n)
  count <- rowSums(failed)
  list(failed = failed, chance = by_count[count + 1] / choose(n, count))
}

# A logical matrix whose row r + 1 has the n binary digits of r.
all_subsets <- function(n) {
  vapply(seq_len(n), function(digit) {
    rep_len(rep(c(FALSE, TRUE), each = 2^(digit - 1)), 2^n)
  }, logical(2^n))
}

# "The output reaches v" is itself a system of the same components, whose chance
# `logit_of_event` gives.
dependent_output <- function(system, logit_of_event, states, flow, at) {
  check_range(states$value, "states", 0, Inf, "0 or more under `dependence`")
  events <- (if (flow) flow_events else level_events)(system, states)
  logits <- function(thresholds) {
    vapply(thresholds, function(v) {
      if (v <= 0 || v > max(events$value)) {
        return(if (v <= 0) Inf else -Inf)
      }
      logit_of_event(events$reaching(v))
    }, 0)
  }
  units <- events$units
  if (!is.null(at)) {
    return(output_from_logits(
      at, logits(units$at_or_above(at)), logits(units$above(at))
    ))
  }
  value <- sort(unique(c(0, events$value)))
  possible_rows(output_from_logits(units$plain(value), logits(value)))
}

# The `value`s that the output may have, in `units`, and the system of
# `reaching` one. To that system, a component with a lower value has always
# failed.
level_events <- function(system, states) {
  units <- value_units(check_one_output(states)$value, 1)
  value <- units$exact(states$value)
  reaching <- function(v) {
    hold <- function(system, i) with_component_held(system, i, FALSE)
    Reduce(hold, which(value < v), system)
  }
  list(units = units, value = value, reaching = reaching)
}

most_dependent_flows <- 16L

# The same for a flow, where the paths are the least sets that deliver v.
flow_events <- function(system, states) {
  n <- n_components(system)
  if (n > most_dependent_flows) {
    abort(
      "conseck_limit_error", "Under `dependence`, a flow can have at most ",
      most_dependent_flows, " components. Without it there is no such limit."
    )
  }
  is_up <- all_subsets(n)
  flows <- outputs_of_rows(system, states, TRUE, is_up)
  without_one <- flows$value[row(is_up) - is_up * 2^(col(is_up) - 1)]
  best_without_one <- row_max(ifelse(is_up, without_one, -Inf))
  c(flows, reaching = function(v) {
    is_least <- flows$value >= v & best_without_one < v
    system_of_paths(is_up[is_least, , drop = FALSE], system)
  })
}

# The components of `system`, with a path for each row of the logical `paths`. A
# last path of them all changes nothing, and keeps each in the system.
system_of_paths <- function(paths, system) {
  paths <- t(rbind(paths, TRUE))
  gate <- list(kind = "sets", sizes = as.integer(colSums(paths)))
  names <- names_of(system)
  one_gate_system(gate, names[row(paths)[paths]], names, FALSE)
}
