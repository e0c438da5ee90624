# The bounds of a consecutive system of unequal components, mostly from
# src/bounds/unequal.c. They are worded for an F system, whose minimal cuts are
# its windows. A G system is its dual: the tails and the sides change places.

# The best path of a ring is a minor bound, so it gets this share of the steps.
share_of_steps_for_ring_path <- 0.01

consecutive_system_bounds <- function(system, scenarios) {
  is_f <- system$type == "F"
  steps <- check_component_count(system$n) * system$k * scenarios$rows
  most <- share_of_steps_for_ring_path * conseck_option("max_steps")
  logs <- .Call(C_unequal_bounds, model_args(
    system_model(system), scenarios, list(with_ring_path = steps <= most)
  ))
  sides <- if (is_f) c("lower", "upper") else c("upper", "lower")
  lower <- function(name, log) new_bound(name, sides[1L], log, is_f)
  upper <- function(name, log) new_bound(name, sides[2L], log, is_f)
  pair <- function(...) list(...)[order(sides)]
  no_path <- log_of_no_path(system, scenarios)
  c(
    pair(
      lower("Esary-Proschan", logs$all_windows),
      new_bound("Esary-Proschan", sides[2L], no_path, !is_f)
    ),
    pair(lower("min-max", logs$best_path), upper("min-max", logs$worst_window)),
    pair(
      lower("Papastavridis-Koutras", logs$all_windows),
      upper("Papastavridis-Koutras", logs$line_starts)
    ),
    if (system$layout == "circular" && system$k < system$n) {
      list(upper("Fu", logs$ring_starts))
    }
  )
}

# The product over the minimal paths alone needs a decision diagram. That has
# about k nodes for each component, and on a ring as many again for each way to
# begin. The paths take several times more, so it gets this share of the nodes.
share_of_nodes_for_paths <- 0.1

log_of_no_path <- function(system, scenarios) {
  n <- system$n
  k <- system$k
  nodes <- n * k * if (system$layout == "circular") min(k, n / k) else 1
  if (nodes > share_of_nodes_for_paths * conseck_option("max_nodes")) {
    return(rep(NA_real_, scenarios$rows))
  }
  cuts <- system$type == "G"
  log_of_no_set(system, component_logs(system, scenarios, cuts), cuts)
}
