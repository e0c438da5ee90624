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

is_by_subsets <- \(task) is_consecutive(task$system) && !is_for_mean(task)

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

# The size of the easier problem that bounds the proof of a line, or 0 where it
# would cost more than it saves. See src/assignment/grades.h.
graded_sets <- function(task) {
  if (!is_by_subsets(task) || task$model$circular || is_by_position(task)) {
    return(0)
  }
  multisets <- prod(rle(task$value)$lengths + 1)
  pays <- task$model$k <= 4 && multisets >= 2^15 &&
    multisets <= conseck_option("max_states")
  if (pays) min(multisets %/% 1024, 1e5) else 0
}

solve_exactly <- function(task) {
  if (!is.null(task$design)) {
    return(list(run_method(task, "score", start = task$design - 1L)))
  }
  first <- list(quick_start(task, 1e5))
  task$start <- first[[1L]]$ranks
  sets <- graded_sets(task)
  if (sets > 0) {
    # A bound drops only what is worse than the start. Fixed seeds keep a proof
    # from using R's random numbers.
    first[[2L]] <- run_method(
      task, "anneal",
      seeds = as.numeric(1:8), evaluations = min(200 * sets, 4e5)
    )
    task$start <- first[[2L]]$ranks
  }
  # A ring can be turned until any one component is in its first position.
  # The one that is surest to stop a run leaves the smallest fronts.
  turn <- isTRUE(task$model$circular) && !is_by_position(task) &&
    length(task$slots) == task$model$n
  twin <- twin_slots(task$system, task$slots) * !is_by_position(task)
  pinned <- if (isTRUE(task$model$dual)) 1L else length(task$slots)
  if (turn) task <- pin_first(task, pinned)
  proof <- run_method(
    task, "exact",
    twin = utils::tail(twin, length(task$slots)) - 1L,
    max_states = conseck_option("max_states"), graded_sets = sets,
    max_steps = conseck_option("max_steps")
  )
  if (turn) proof$ranks <- c(pinned - 1L, proof$ranks + (pinned == 1L))
  c(first, list(proof))
}

# Fixes the component of this `rank`, from 1, in the first position of a ring.
pin_first <- function(task, rank) {
  n <- length(task$slots)
  at <- match(rank - 1L, task$start)
  task$x[1L] <- task$value[rank]
  task$value <- task$value[-rank]
  task$slots <- task$slots[-1L]
  others <- task$start[(at + seq_len(n - 1L) - 1L) %% n + 1L]
  task$start <- others - (others >= rank)
  task
}
