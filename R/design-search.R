# The search for the best design within a budget.

# For each component and resource, the least that one unit uses.
least_use <- function(options, resources) {
  matrix(vapply(resources, function(name) {
    c(tapply(options$use[, name], options$component, min))
  }, numeric(max(options$component))), ncol = length(resources))
}

# The unit for sums of a resource's `use`, up to a `limit`. Sums of more than
# 1,000 units for each component are allowed for too, but may be rounded.
resource_units <- function(problem, use, limit) {
  value_units(use, 1e3 * length(problem$max_units), limit)
}

greatest_divisor <- function(x) {
  Reduce(function(a, b) {
    while (b > 0) {
      rest <- a %% b
      a <- b
      b <- rest
    }
    a
  }, unique(x), 0)
}

# In units. It leaves room below overflow for what is dearer still.
largest_budget <- 1e300

# A resource's `use` and `budget` as whole numbers, and as small ones, since the
# search is exact at once where few of them are to spare.
in_whole_units <- function(problem, use, budget) {
  units <- resource_units(problem, use, budget)
  budget <- min(units$above(budget) - 1, largest_budget)
  use <- units$exact(use)
  fits <- use <= budget
  step <- if (all(use[fits] < 2^53)) max(greatest_divisor(use[fits]), 1) else 1
  budget <- floor(budget / step)
  list(use = ifelse(fits, use / step, 2 * budget + 1), budget = budget)
}

# The arguments for C. Components with the same offer share its list of stacks.
design_args <- function(problem, budget) {
  options <- problem$options
  options$use <- options$use[, names(budget), drop = FALSE]
  for (name in names(budget)) {
    whole <- in_whole_units(problem, options$use[, name], budget[[name]])
    options$use[, name] <- whole$use
    budget[name] <- whole$budget
  }
  is_free <- rowSums(options$use) == 0 & options$p > 0 & options$q > 0
  for (i in which(is_free & problem$max_units[options$component] == Inf)) {
    abort_input(
      "The type ", format_names(options$type[i]), " uses nothing of the ",
      "budget, so there is no end to adding it. Give `max_units`."
    )
  }
  least <- least_use(options, names(budget))
  spare <- unname(budget - colSums(least))
  rows <- split(seq_along(options$p), options$component)
  offers <- lapply(seq_along(rows), function(i) {
    list(
      p = options$p[rows[[i]]], q = options$q[rows[[i]]],
      use = c(t(options$use[rows[[i]], , drop = FALSE])),
      room = spare + least[i, ], max_units = problem$max_units[i]
    )
  })
  first <- match_objects(offers)
  list(
    model = bdd_model(problem$system), offers = offers[unique(first)],
    offer = match(first, unique(first)), budget = unname(budget),
    mixing = problem$mixing, max_entries = 2 * conseck_option("max_states"),
    max_stacks = conseck_option("max_states") / states_per_stack,
    progress = interactive()
  )
}

# Stacks are compared in pairs, so far fewer are allowed than states.
states_per_stack <- 500

# The log of the chance that one unit fails, from the tail that holds it best.
unit_log_fails <- function(options) {
  ifelse(options$q < 0.5, log(options$q), log1p(-options$p))
}

# The system's logit, from the log of each component's chance of failing.
design_logit <- function(problem, log_fails) {
  system_structure(problem$system)$logit(rbind(-logit_of_log_works(log_fails)))
}

# The design with these `counts` of each entry of the options.
measured_design <- function(problem, counts) {
  options <- problem$options
  bought <- counts > 0
  logs <- ifelse(bought, counts * unit_log_fails(options), 0)
  logit <- design_logit(problem, c(rowsum(logs, options$component)))
  list(
    units = data.frame(
      component = names_of(problem$system)[options$component[bought]],
      type = options$type[bought], count = counts[bought]
    ),
    used = signif(colSums(counts * options$use), 15L),
    reliability = stats::plogis(logit), unreliability = stats::plogis(-logit),
    log_odds = logit
  )
}

# The search minimises a loss: the unreliability if `by_fails`, or else minus
# the reliability. If `in_logs`, it has the log of that tail in its place.
loss_kind <- function(by_fails, in_logs = FALSE) {
  list(by_fails = by_fails, in_logs = in_logs)
}

# Beyond these log odds the smaller tail is too near to underflow.
largest_plain_logit <- 640

# The loss of a design with this `logit`. To C, a goal of -Inf means none.
loss_at <- function(logit, kind) {
  sign <- if (kind$by_fails) 1 else -1
  loss <- sign * stats::plogis(-sign * logit, log.p = kind$in_logs)
  max(loss, -.Machine$double.xmax / 2)
}

# What one step of the search counts for against `conseck.max_steps`.
step_costs <- c(plain = 2, logs = 16)

# The best design, or the first that reaches the logit `target`. It has no
# `units` if there is none. `effort` is its share of the steps allowed. It does
# not cut down its first table of floors, without which it would find little.
search_by_loss <- function(problem, budget, kind, effort, target = NULL) {
  step_cost <- step_costs[[if (kind$in_logs) "logs" else "plain"]]
  steps <- conseck_option("max_steps") / step_cost
  found <- .Call(C_best_design, c(design_args(problem, budget), kind, list(
    goal = if (is.null(target)) -Inf else loss_at(target, kind),
    max_steps = effort * steps, table_steps = steps
  ))) %||% abort_limit(
    "The design has too many choices", "max_states",
    "Give a smaller `max_units`, or use mixing = FALSE."
  )
  if (length(found$counts) == 0L) {
    return(list(optimal = found$is_proven))
  }
  design <- measured_design(problem, found$counts)
  floor <- if (found$is_proven) 1 else unreliability_at(found$floor, kind)
  c(design, list(
    optimal = found$is_proven,
    unreliability_floor = min(design$unreliability, floor)
  ))
}

unreliability_at <- function(loss, kind) {
  if (kind$in_logs) {
    if (kind$by_fails) exp(loss) else -expm1(-loss)
  } else {
    loss + !kind$by_fails
  }
}

design_reaching <- function(problem, budget, target, effort) {
  in_logs <- abs(target) > largest_plain_logit && target > -Inf
  kind <- loss_kind(target >= 0, in_logs)
  search_by_loss(problem, budget, kind, effort, target)
}

# Designs are told apart only in their smaller tail. So the search starts again
# if what it finds is all but sure to fail, or has a tail that underflows.
best_design <- function(problem, budget, effort = 1) {
  kind <- loss_kind(by_fails = TRUE)
  design <- search_by_loss(problem, budget, kind, effort)
  if (isTRUE(design$reliability < least_reliability_by_fails)) {
    kind <- loss_kind(by_fails = FALSE, in_logs = underflows(design))
    design <- search_by_loss(problem, budget, kind, effort)
  }
  if (underflows(design) && !kind$in_logs) {
    kind$in_logs <- TRUE
    design <- search_by_loss(problem, budget, kind, effort)
  }
  design
}

least_reliability_by_fails <- 1e-3

# For the many searches behind a plot or a message.
quick_effort <- 0.01

underflows <- function(design) abs(design$log_odds %||% 0) > largest_plain_logit

can_work <- function(design) isTRUE(design$log_odds > -Inf)

design_within <- function(problem, budget) {
  design <- best_design(problem, budget)
  if (can_work(design)) {
    return(design)
  }
  if (!design$optimal) {
    abort_limit(
      "No design was found in time", "max_steps",
      "Give a smaller `max_units`, or a wider `budget`."
    )
  }
  abort_input(
    "The `budget` buys no working design. ", nearest_budget(problem, budget)
  )
}

format_amounts <- function(x) {
  paste(names(x), vapply(x, format, "", digits = 12L), collapse = " and ")
}

# What the least widening of all budgets together would buy. Each grows by a
# share of itself, until it would pay for any one unit in every component.
nearest_budget <- function(problem, budget) {
  problem$max_units[] <- 1
  use <- problem$options$use[, names(budget), drop = FALSE]
  least <- pmax(budget, colSums(least_use(problem$options, names(budget))))
  enough <- colSums(use)
  step <- pmax(least, apply(use, 2L, function(x) min(x[x > 0], max(x))))
  for (extra in c(0, 2^(-10:1023))) {
    wider <- least + extra * step
    design <- best_design(problem, wider, quick_effort)
    if (can_work(design)) {
      return(paste0(
        "The nearest needs ", format_amounts(design$used[names(budget)]), "."
      ))
    }
    if (all(wider >= enough)) break
  }
  "No types on offer make it work."
}
