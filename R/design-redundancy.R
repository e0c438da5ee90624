# Which units to buy for each component.

#' The best design for a budget
#'
#' Each component of the system becomes one or more units in parallel, chosen
#' from the types on offer. With a `budget`, this finds the most reliable design
#' within it. With a `target`, it finds the cheapest that is so reliable, within
#' any budget. With `max_units = 1` it picks a grade for each position. The task
#' is known as *redundancy allocation*.
#'
#' The search is branch and bound on the system's decision diagram, so it serves
#' any coherent system. If `conseck.max_steps` runs out before the proof is
#' complete, the result is the best design found, with a floor that no design
#' within the budget can get below. Long searches show their progress in an
#' interactive session.
#'
#' @inheritParams component_names
#' @param options A data frame, or the path of a CSV or Excel file, with a row
#'   for each type of unit: its `type`, its `p` or `q`, and a column for each
#'   resource that it uses, such as `cost`. A column `component` says where each
#'   is offered. Without one, every type is offered everywhere.
#' @param budget The most of each resource, as in `c(cost = 130, weight = 190)`.
#' @param target A reliability to reach at the least `cost`.
#' @param max_units The most units for a component: one number, or one for each.
#' @param mixing Whether one component may have units of several types.
#' @return A list with
#' * `units`, a data frame of `component`, `type` and `count`;
#' * `used`, the amount of each resource;
#' * `reliability` and `unreliability`;
#' * `optimal`, which is `TRUE` only when that is proven;
#' * `unreliability_floor`, for the budget or, with a target, for the cost
#'   found.
#'
#' It prints as a shopping list. `plot()` solves the problem again for other
#' amounts of the first resource, and shows what they would buy.
#' @seealso [optimize_assignment()] places components that are already bought.
#' @concept redundancy allocation
#' @concept cost
#' @examples
#' pumps <- data.frame(
#'   type = c("basic", "good", "best"), p = c(0.8, 0.9, 0.97), cost = c(2, 3, 7)
#' )
#' line <- consecutive_system(6, 2)
#' design <- optimize_redundancy(line, pumps, c(cost = 25), max_units = 2)
#' design
#' plot(design)
#' optimize_redundancy(line, pumps, target = 0.999)$used
#' @order 1
#' @export
optimize_redundancy <- function(system, options, budget = NULL, target = NULL,
                                max_units = Inf, mixing = TRUE) {
  check_can_work_and_fail(check_system(system), "a best design")
  budget <- read_budget(budget)
  if (length(budget) == 0L && is.null(target)) {
    abort_input("Give a finite `budget`, such as c(cost = 130), or a `target`.")
  }
  resources <- union(if (!is.null(target)) "cost", names(budget))
  check <- function(x, arg) {
    rule <- "a whole number of 1 or more, or Inf"
    check_complete(check_range(x, arg, 1, Inf, rule, TRUE), arg)
  }
  most <- numbers_per_component(
    max_units, system, "max_units", check, "number", "count"
  )
  problem <- list(
    system = system, options = read_options(options, system, resources),
    max_units = rep_len(most, n_components(system)),
    mixing = check_flag(mixing, "mixing")
  )
  design <- if (is.null(target)) {
    design_within(problem, budget)
  } else {
    cheapest_design(
      problem, budget, check_one(target, "target", check_probabilities)
    )
  }
  with_format(structure(
    c(design, list(budget = budget, problem = problem)),
    class = "conseck_design"
  ))
}

# For each component and resource, the least that one unit uses.
least_use <- function(options, resources) {
  matrix(vapply(resources, function(name) {
    c(tapply(options$use[, name], options$component, min))
  }, numeric(max(options$component))), ncol = length(resources))
}

# The arguments for C, with every resource in whole units.
design_args <- function(problem, budget) {
  options <- problem$options
  options$use <- options$use[, names(budget), drop = FALSE]
  for (name in names(budget)) {
    units <- value_units(
      options$use[, name], 1e3 * length(problem$max_units), budget[[name]]
    )
    budget[name] <- units$above(budget[name]) - 1
    options$use[, name] <- units$exact(options$use[, name])
  }
  is_free <- rowSums(options$use) == 0 & options$p > 0 & options$q > 0
  for (i in which(is_free & problem$max_units[options$component] == Inf)) {
    abort_input(
      "The type ", format_names(options$type[i]), " uses nothing of the ",
      "budget, so there is no end to adding it. Give `max_units`."
    )
  }
  least <- least_use(options, names(budget))
  rows <- split(seq_along(options$p), options$component)
  offers <- lapply(seq_along(rows), function(i) {
    list(
      p = options$p[rows[[i]]], q = options$q[rows[[i]]],
      use = c(t(options$use[rows[[i]], , drop = FALSE])),
      room = unname(budget - colSums(least) + least[i, ]),
      max_units = problem$max_units[i]
    )
  })
  twin <- match_objects(offers)
  list(
    model = bdd_model(problem$system), offers = offers[unique(twin)],
    offer = match(twin, unique(twin)), budget = unname(budget),
    mixing = problem$mixing, max_entries = 2 * conseck_option("max_states"),
    max_stacks = conseck_option("max_states") / 500, progress = interactive()
  )
}

# The design with these `counts` of each entry of the options.
measured_design <- function(problem, counts) {
  options <- problem$options
  logs <- ifelse(options$q < 0.5, log(options$q), log1p(-options$p))
  fails <- c(rowsum(ifelse(counts > 0, counts * logs, 0), options$component))
  logit <- system_structure(problem$system)$logit(
    rbind(-logit_of_log_works(fails))
  )
  bought <- counts > 0
  list(
    units = data.frame(
      component = names_of(problem$system)[options$component[bought]],
      type = options$type[bought], count = counts[bought]
    ),
    used = signif(colSums(counts * options$use), 15L),
    reliability = stats::plogis(logit), unreliability = stats::plogis(-logit)
  )
}

# A design that reaches the `target`, or else the best. Without `units` if there
# is none. The search follows the smaller tail, and so may run twice.
search_design <- function(problem, budget, target = NULL, effort = 1,
                          by_fails = !isTRUE(target < 0.5)) {
  found <- .Call(C_best_design, c(design_args(problem, budget), list(
    goal = if (is.null(target)) -Inf else by_fails - target,
    by_fails = by_fails,
    max_steps = effort * conseck_option("max_steps") / 2
  ))) %||% abort_limit(
    "The design has too many choices", "max_states",
    "Give a smaller `max_units`, or use mixing = FALSE."
  )
  if (length(found$counts) == 0L) {
    return(list(optimal = found$is_proven))
  }
  design <- measured_design(problem, found$counts)
  if (by_fails && is.null(target) && design$reliability < 1e-3) {
    return(search_design(problem, budget, NULL, effort, FALSE))
  }
  floor <- if (found$is_proven) 1 else found$floor + !by_fails
  c(design, list(
    optimal = found$is_proven,
    unreliability_floor = min(design$unreliability, floor)
  ))
}

design_within <- function(problem, budget) {
  design <- search_design(problem, budget)
  if (isTRUE(design$reliability > 0)) {
    return(design)
  }
  if (!design$optimal) {
    abort_limit("No design was found in time", "max_steps", "Widen the budget.")
  }
  abort_input(
    "The `budget` buys no working design. ", nearest_budget(problem, budget)
  )
}

format_amounts <- function(x) {
  paste(names(x), vapply(x, format, "", digits = 12L), collapse = " and ")
}

# What the least widening of all budgets together would buy.
nearest_budget <- function(problem, budget) {
  problem$max_units[] <- 1
  use <- problem$options$use[, names(budget), drop = FALSE]
  span <- pmax(colSums(use), 1)
  least <- pmax(colSums(least_use(problem$options, names(budget))), budget)
  for (extra in c(0, 2^(-20:0))) {
    design <- search_design(problem, least + extra * span, effort = 0.01)
    if (isTRUE(design$reliability > 0)) {
      return(paste0(
        "The nearest needs ", format_amounts(design$used[names(budget)]), "."
      ))
    }
  }
  "No types on offer make it work."
}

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
