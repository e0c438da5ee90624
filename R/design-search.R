# The search for the best design within a budget.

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
