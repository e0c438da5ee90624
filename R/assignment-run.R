# Runs the methods of optimize_assignment() on a task.

evaluation_cost <- function(task) {
  times <- max(1, 4 * length(task$table$weights))
  lookups <- if (is.null(task$table)) 0 else task$model$n
  times * scenario_cost(task$model) + lookups
}

scenario_cost <- function(model) {
  if (is.null(model$k)) {
    return(2 * length(model$nodes) + 20 * model$n)
  }
  passes <- if (model$circular) model$k else 1
  100 + model$n * (0.25 + passes * min(0.1 * model$k, 1.5))
}

evaluations_of <- function(task) {
  free <- length(task$slots)
  task$control$evaluations %||%
    ceiling(min(4e3 * free^2, 1.4e9 / evaluation_cost(task)))
}

run_method <- function(task, method, ...) {
  args <- list(
    method = method, model = task$model, x = task$x, given = task$one$given,
    table = task$table, by_subsets = is_by_subsets(task),
    slots = task$slots - 1L, value = task$value, start = task$start,
    seconds = task$deadline - proc.time()[["elapsed"]], seeds = 0,
    stages = length(task$slots), evaluations = Inf, graded_sets = 0
  )
  args[names(list(...))] <- list(...)
  run <- .Call(C_assign, c(args, unclass(task$control)))
  if (is.null(run)) abort_assignment_limit(task, method)
  run$history <- matrix(run$history, ncol = 2L, byrow = TRUE)
  run$score <- run$history[nrow(run$history), 2L]
  run
}

abort_assignment_limit <- function(task, method) {
  if (method != "exact") abort_node_limit()
  instead <- "Use method = \"search\", or fix some positions."
  if (is_by_subsets(task)) {
    abort_limit("The proof needs too many states", "max_states", instead)
  }
  abort_limit("The proof needs too many steps", "max_steps", instead)
}

best_run <- function(runs) runs[[which.max(vapply(runs, `[[`, 0, "score"))]]

# Runs on a worker, whose clock has another origin.
run_seeds <- function(seeds, task, method, evaluations, seconds) {
  task$deadline <- proc.time()[["elapsed"]] + seconds
  if (method == "biga") seeds <- as.list(seeds) else seeds <- list(seeds)
  lapply(seeds, function(some) {
    run_method(task, method, seeds = some, evaluations = evaluations)
  })
}

run_restarts <- function(task, method, evaluations, restarts) {
  restarts <- task$control$restarts %||% restarts
  seeds <- draw_seeds(restarts)
  cluster <- task$control$cluster
  task$control["cluster"] <- list(NULL)
  args <- list(
    task = task, method = method, evaluations = evaluations / restarts,
    seconds = task$deadline - proc.time()[["elapsed"]]
  )
  if (is.null(cluster)) {
    return(do.call(run_seeds, c(list(seeds), args)))
  }
  check_workers(cluster)
  shares <- split(seeds, sort(seq_along(seeds) %% length(cluster)))
  do.call(c, do.call(
    parallel::clusterApply, c(list(cluster, shares, run_seeds), args)
  ))
}

# A worker that lacks the package would fail on the first internal function.
check_workers <- function(cluster) {
  has_it <- unlist(
    parallel::clusterCall(cluster, requireNamespace, "conseck", quietly = TRUE)
  )
  versions <- rep("none", length(cluster))
  versions[has_it] <- as.character(
    parallel::clusterCall(cluster[has_it], getNamespaceVersion, "conseck")
  )
  own <- unname(getNamespaceVersion(topenv()))
  for (i in which(versions != own)) {
    abort_input(
      "Worker ", i, " of `cluster` needs conseck ", own, ", but has ",
      versions[i], ". Install it there, or give the workers this library with ",
      "parallel::clusterCall(cluster, \".libPaths\", .libPaths())."
    )
  }
}

# "bita" with its cost held down, since an importance costs many evaluations.
quick_start <- function(task, evaluations) {
  stages <- max(1, min(length(task$slots), floor(evaluations / 1000)))
  run_method(task, "bita", evaluations = evaluations / 2, stages = stages)
}

run_bita <- function(task) {
  run_method(task, "bita", evaluations = evaluations_of(task))
}

# Unless the user limits the work, the other methods must match all of "bita".
has_own_budget <- function(task) {
  !is.null(task$control$evaluations) || is.finite(task$control$time_limit)
}

solve_by_breeding <- function(task) {
  runs <- run_restarts(task, "biga", evaluations_of(task), 1)
  if (has_own_budget(task)) runs else c(runs, list(run_bita(task)))
}

solve_by_search <- function(task, evaluations) {
  first <- if (has_own_budget(task)) {
    quick_start(task, evaluations)
  } else {
    run_bita(task)
  }
  task$start <- first$ranks
  enough <- 400 * length(task$slots)^2
  restarts <- 2 * max(1, floor(min(evaluations / enough, 64) / 2))
  c(list(first), run_restarts(task, "anneal", evaluations, restarts))
}
