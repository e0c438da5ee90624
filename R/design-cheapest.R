# The cheapest design that reaches a target.

# Doubles the cost until the target is reached, and then halves the gap. Each
# search stops at the first design that is good enough.
cheapest_design <- function(problem, budget, target) {
  options <- problem$options
  units <- value_units(options$use[, "cost"], 1e3 * length(problem$max_units))
  with_cost <- function(cost) replace(budget, "cost", units$plain(cost))
  most <- units$above(
    min(most_cost(problem, budget), budget["cost"], na.rm = TRUE)
  ) - 1
  check_reachable(problem, target)
  low <- sum(units$exact(least_use(options, "cost"))) - 1
  high <- Inf
  is_proven <- TRUE
  while (high - low > 1) {
    cost <- min(most, if (high < Inf) (low + high) %/% 2 else 2 * low + 2)
    design <- search_design(problem, with_cost(cost), target, 0.05)
    if (!is.null(design$units)) {
      cheapest <- design
      high <- min(cost, round(units$exact(design$used[["cost"]])))
    } else if (cost == most) {
      abort_out_of_reach(design_within(problem, with_cost(cost))$reliability)
    } else {
      low <- cost
      is_proven <- design$optimal
    }
  }
  best <- search_design(problem, with_cost(high))
  floor <- best$unreliability_floor %||% 0
  if (!isTRUE(best$reliability >= cheapest$reliability)) best <- cheapest
  best$unreliability_floor <- min(floor, best$unreliability)
  replace(best, "optimal", is_proven && best$optimal)
}

# No design within `max_units` and the other budgets can cost more.
most_cost <- function(problem, budget) {
  options <- problem$options
  least <- least_use(options, names(budget))
  counts <- problem$max_units
  for (j in seq_along(budget)) {
    counts <- pmin(counts, ifelse(least[, j] > 0, budget[j] / least[, j], Inf))
  }
  dearest <- c(tapply(options$use[, "cost"], options$component, max))
  sum((pmax(floor(counts + 1e-9), 1) * dearest)[dearest > 0])
}

# With no limit on the cost, each component has as many of its best as it may.
check_reachable <- function(problem, target) {
  q <- c(tapply(problem$options$q, problem$options$component, min))
  counts <- if (target == 1) pmin(problem$max_units, 1e6) else problem$max_units
  fails <- ifelse(q == 1, 0, counts * log(q))
  logit <- system_structure(problem$system)$logit(
    rbind(-logit_of_log_works(fails))
  )
  if (logit < stats::qlogis(target) - 1e-12) {
    abort_out_of_reach(stats::plogis(logit))
  }
}

abort_out_of_reach <- function(best) {
  abort_input(
    "The `target` is out of reach. The best design ",
    if (best == 1) "only comes close to 1" else
      paste("reaches", format(floor(best * 1e12) / 1e12, digits = 12L)), "."
  )
}
