# Runs the methods of optimize_assignment() on a task.

# The time of one evaluation, in about nanoseconds. Logits are read in wide
# numbers, and a table must be looked up.
evaluation_cost <- function(task) {
  times <- max(1, 4 * length(task$table$weights))
  reading <- if (!is.null(task$table)) 1 else 30 * (task$one$arg == "logit")
  times * scenario_cost(task$model) + reading * task$model$n
}

scenario_cost <- function(model) {
  if (is.null(model$k)) {
    return(2 * length(model$nodes) + 20 * model$n)
  }
  passes <- if (model$circular) model$k else 1
  100 + model$n * (0.25 + passes * min(0.1 * model$k, 1.5))
}

evaluations_in <- function(runs) sum(gather(runs, "evaluations"))

# What the user's limit leaves after the `runs` so far.
evaluations_left <- function(task, runs, default = usual_evaluations(task)) {
  limit <- task$control$evaluations
  if (is.null(limit)) default else limit - evaluations_in(runs)
}

# Without a limit each step of a method gets these evaluations for each pair of
# slots, or as many as fit into the time.
usual_evaluations <- function(task, per_pair = 4e3, nanoseconds = 1.4e9) {
  pairs <- length(task$slots)^2
  ceiling(min(per_pair * pairs, nanoseconds / evaluation_cost(task)))
}

run_method <- function(task, method, ...) {
  args <- list(
    method = method, model = task$model, x = task$x, given = task$one$given,
    table = task$table, by_subsets = is_by_subsets(task),
    slots = task$slots - 1L, value = task$value, start = task$start,
    seconds = task$deadline - proc.time()[["elapsed"]], seeds = 0,
    stages = length(task$slots), evaluations = Inf, graded_sets = 0,
    birnbaum = takes_birnbaum_steps(task)
  )
  args[names(list(...))] <- list(...)
  settings <- task$control[setdiff(names(task$control), names(args))]
  run <- .Call(C_assign, c(args, settings))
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
    task = task, method = method, evaluations = evaluations %/% restarts,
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

takes_birnbaum_steps <- function(task) !isFALSE(task$control$birnbaum)

# The other methods begin with this very run, and go on with the evaluations
# that it leaves. So none can end below it. The user's `start` takes the place
# of its first stage.
run_bita <- function(task, evaluations = evaluations_left(task, NULL), ...) {
  method <- if (is.null(task$control$start)) "bita" else "swaps"
  run_method(task, method, evaluations = evaluations, ...)
}

solve_by_breeding <- function(task) {
  runs <- if (takes_birnbaum_steps(task)) list(run_bita(task))
  if (!is.null(runs)) task$start <- best_run(runs)$ranks
  c(runs, run_restarts(task, "biga", evaluations_left(task, runs), 1))
}

# Goes on from the best of the earlier `runs`. Restarts come in pairs, for two
# threads, and there are more only while each still has enough evaluations.
solve_by_search <- function(task, runs = list(run_bita(task))) {
  task$start <- best_run(runs)$ranks
  evaluations <- evaluations_left(task, runs)
  enough <- enough_per_pair * length(task$slots)^2
  restarts <- 2 * max(1, floor(min(evaluations / enough, most_restarts) / 2))
  c(runs, run_restarts(task, "anneal", evaluations, restarts))
}

enough_per_pair <- 400
most_restarts <- 64

# The `runs` of a method, and the `method` that "auto" turned out to be.
solve_task <- function(task, method) {
  if (method == "auto") {
    method <- if (proof_is_quick(task)) "exact" else "search"
    if (method == "exact" && has_choice(task)) {
      return(prove_or_search(task))
    }
  }
  runs <- if (!has_choice(task)) {
    list(run_method(task, "score"))
  } else {
    switch(method,
      exact = solve_exactly(task),
      search = solve_by_search(task),
      bita = list(run_bita(task)),
      biga = solve_by_breeding(task)
    )
  }
  list(runs = runs, method = method)
}

has_choice <- function(task) length(unique(task$value)) > 1L

ran_out <- function(runs) runs[[length(runs)]]$out_of_evaluations

# A proof that is cut short finds little, so half is kept back for a search.
prove_or_search <- function(task) {
  runs <- solve_exactly(task, share = 0.5)
  if (ran_out(runs)) {
    list(runs = solve_by_search(task, runs), method = "search")
  } else {
    list(runs = runs, method = "exact")
  }
}
