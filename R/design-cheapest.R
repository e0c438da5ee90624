# The cheapest design that reaches a target.

# The target as a logit, or NULL.
read_design_target <- function(target, target_q) {
  if (!is.null(target) && !is.null(target_q)) {
    abort_input("Give either `target` or `target_q`, not both.")
  }
  if (!is.null(target)) {
    stats::qlogis(check_one(target, "target", check_probabilities))
  } else if (!is.null(target_q)) {
    -stats::qlogis(check_one(target_q, "target_q", check_probabilities))
  }
}

# Doubles the cost until the logit `target` is reached, and then halves the gap.
# Each of those searches stops at the first design that is good enough. The last
# one finds the best design for the least cost.
cheapest_design <- function(problem, budget, target) {
  check_reachable(problem, target)
  effort <- 0.05 # There are about 20 attempts.
  attempt <- function(cost) {
    design_reaching(problem, replace(budget, "cost", cost), target, effort)
  }
  gap <- first_gap(problem, budget, target, attempt)
  gap <- narrowed_gap(problem, gap, attempt)
  best <- best_design(problem, replace(budget, "cost", gap$high))
  floor <- best$unreliability_floor %||% 0
  is_optimal <- gap$is_proven && best$optimal
  if (!isTRUE(best$log_odds >= gap$design$log_odds)) best <- gap$design
  best$unreliability_floor <- min(floor, best$unreliability)
  replace(best, "optimal", is_optimal)
}

# A gap is a cost `low` that misses the target, which `is_proven` or not, and a
# cost `high` for which a `design` reaches it.
first_gap <- function(problem, budget, target, attempt) {
  prices <- problem$options$use[, "cost"]
  most <- min(most_cost(problem, budget), budget["cost"], na.rm = TRUE)
  gap <- list(low = -Inf, is_proven = TRUE)
  cost <- min(sum(least_use(problem$options, "cost")), most)
  repeat {
    design <- attempt(cost)
    if (is.null(design$units) && cost == most) {
      design <- last_resort(problem, replace(budget, "cost", most), target)
    }
    if (!is.null(design$units)) {
      return(c(gap, list(high = design$used[["cost"]], design = design)))
    }
    gap <- list(low = cost, is_proven = design$optimal)
    cost <- min(max(2 * cost, min(prices[prices > 0])), most)
  }
}

# The best design for the most that can be spent, if it reaches the `target`.
last_resort <- function(problem, budget, target) {
  best <- design_within(problem, budget)
  if (best$log_odds >= target) {
    return(best)
  }
  if (!best$optimal && best$unreliability_floor <= stats::plogis(-target)) {
    abort_limit(
      "No design that reaches the target was found", "max_steps",
      "Give a smaller `max_units`, or a lower target."
    )
  }
  abort_out_of_reach(best$log_odds)
}

# Halves the gap, in whole units, until no cost lies within it.
narrowed_gap <- function(problem, gap, attempt) {
  units <- resource_units(problem, problem$options$use[, "cost"], gap$high)
  low <- units$above(gap$low) - 1
  high <- units$exact(gap$high)
  while (low > -Inf && high - low > max(1, high * typing_error)) {
    cost <- floor((low + high) / 2)
    design <- attempt(units$plain(cost))
    if (is.null(design$units)) {
      low <- cost
      gap$is_proven <- design$optimal
    } else {
      high <- min(cost, units$exact(design$used[["cost"]]))
      gap[c("high", "design")] <- list(design$used[["cost"]], design)
    }
  }
  gap
}

# No design within `max_units` and the other budgets can cost more. Nor does
# a component get more units once its chance of failing underflows.
most_cost <- function(problem, budget) {
  options <- problem$options
  least <- least_use(options, names(budget))
  useful <- log(.Machine$double.xmin) / unit_log_fails(options) + 1
  useful[options$p == 0] <- 1
  counts <- pmin(problem$max_units, c(tapply(useful, options$component, max)))
  for (j in seq_along(budget)) {
    counts <- pmin(counts, ifelse(least[, j] > 0, budget[j] / least[, j], Inf))
  }
  dearest <- c(tapply(options$use[, "cost"], options$component, max))
  counts <- pmax(floor(counts * (1 + threshold_tolerance)), 1)
  sum((counts * dearest)[dearest > 0])
}

# With no limit on the cost, each component has as many of its best as it may.
# No number of them is perfect, so a perfect target counts only finitely many.
check_reachable <- function(problem, target) {
  options <- problem$options
  best <- c(tapply(unit_log_fails(options), options$component, min))
  counts <- problem$max_units
  if (target == Inf) counts <- pmin(counts, .Machine$integer.max)
  logit <- design_logit(problem, ifelse(best == 0, 0, counts * best))
  rounding <- if (is.finite(target)) 1e-12 * max(1, abs(target)) else 0
  if (logit < target - rounding) abort_out_of_reach(logit)
}

# The best that can be reached is rounded so that it can be asked for.
abort_out_of_reach <- function(logit) {
  tail <- stats::plogis(-abs(logit))
  shown <- function(x) format(signif(x, 12L), digits = 12L)
  abort_input(
    "The target is out of reach. The best design ",
    if (tail == 0 && logit > 0) {
      "only comes close to 1"
    } else if (logit > stats::qlogis(1 - 1e-6)) {
      paste("reaches `target_q` =", shown(tail * (1 + 1e-11)))
    } else {
      paste("reaches", shown(stats::plogis(logit) * (1 - 1e-11)))
    }, "."
  )
}
