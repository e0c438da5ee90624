#' The best arrangement of unequal components
#'
#' Finds where to put each of n interchangeable components so that the system is
#' most reliable. Arrangements are compared by \eqn{\log(R / Q)}, so a system
#' with \eqn{R = 1 - 10^{-30}} or \eqn{R = 10^{-400}} is optimised too.
#'
#' @section Methods:
#' * `"exact"` proves the optimum. It uses an invariant design, at any n, for F
#'   systems with k = 2, linear F with k >= n - 2, linear G with n <= 2k and
#'   circular G with n <= 2k + 1. Other consecutive systems get a dynamic
#'   programme over subsets with dominance, which reaches 13 to 18 different
#'   components. Any other system gets branch and bound, which reaches about 10.
#'   Both stop at the limits of [conseck_options].
#' * `"search"` anneals from the result of `"bita"`, with swaps, reversals,
#'   rotations and exchanges of blocks.
#' * `"bita"`, after Yao, Zhu and Kuo (2011), builds two arrangements by
#'   Birnbaum importance: one from all positions at the worst reliability,
#'   placing the best components first, and its mirror. It improves each by
#'   swapping pairs whose importance contradicts their reliability.
#' * `"biga"` is the genetic algorithm of Gökdere and Güral (2018): a population
#'   seeded by `"bita"`, linear fitness scaling, proportional selection,
#'   partially matched crossover, swap mutation, Birnbaum swaps and elitism.
#' * `"auto"` is `"exact"` for the invariant designs and for up to 12 free
#'   positions (8 if the system is not consecutive), and otherwise `"search"`.
#'
#' @inheritParams component_importance
#' @param p,q The probabilities that the components work (`p`) or fail (`q`), in
#'   their present positions. Give one of them.
#' @param method One of the methods below.
#' @param control Settings from [assignment_control()].
#' @return A list with
#' * `order`: position i gets the component that is now at position `order[i]`;
#' * `reliability`, `unreliability` and `log_odds` of that arrangement, and the
#'   same three with the prefix `initial_` for the present one;
#' * `optimal`, which is `TRUE` only when that is proven;
#' * `method`, and the number of `evaluations`;
#' * `history`: the `evaluations`, `reliability`, `unreliability` and `log_odds`
#'   at each improvement.
#'
#' `as.data.frame()` gives one row per position.
#' @references
#' Gökdere, G. and Güral, Y. (2018). Birnbaum importance based genetic algorithm
#' and its application in optimization of linear consecutive k-out-of-n systems
#' (in Turkish).
#'
#' Yao, Q., Zhu, X. and Kuo, W. (2011). Heuristics for component assignment
#' problems based on the Birnbaum importance. *IIE Transactions* 43(9), 633-646.
#' As cited by Gökdere and Güral.
#' @examples
#' best <- optimize_assignment(consecutive_system(8, 3), p = 2:9 / 10)
#' best
#' as.data.frame(best)
#' plot(best)
#' @export
optimize_assignment <- function(system, p, q, method = "auto",
                                control = assignment_control()) {
  check_system(system)
  one <- read_one_scenario(system, p, q)
  check_complete(one$x, one$arg)
  methods <- c("auto", "exact", "search", "bita", "biga")
  method <- check_choice(method, methods, "method")
  check_object(control, "control", "assignment_control", "made by assignment_control()")

  task <- new_task(system, one, fixed_positions(control$fixed, system), control)
  if (method == "auto") method <- if (proof_is_quick(task)) "exact" else "search"
  runs <- if (length(unique(task$value)) < 2L) {
    list(run_method(task, "score"))
  } else {
    switch(method,
      exact = solve_exactly(task),
      search = solve_by_search(task, evaluations_of(task)),
      bita = list(run_method(task, "bita", evaluations = evaluations_of(task))),
      biga = run_restarts(task, "biga", evaluations_of(task) / 4, 1)
    )
  }
  new_assignment(task, runs, method)
}

# The free positions are `slots`. `by_rank` lists their components from the
# worst up, and `start` gives each slot's present rank, from 0.
new_task <- function(system, one, fixed, control) {
  slots <- setdiff(seq_along(one$x), fixed)
  by_rank <- slots[order(one$x[slots], decreasing = one$arg == "q")]
  list(
    system = system, model = system_model(system), one = one, slots = slots,
    by_rank = by_rank, value = one$x[by_rank],
    start = match(slots, by_rank) - 1L, control = control,
    design = if (length(fixed) == 0L) invariant_design(system),
    deadline = proc.time()[["elapsed"]] + control$time_limit
  )
}

proof_is_quick <- function(task) {
  small <- if (is_chain(task$system)) 12L else 8L
  cheap <- evaluation_cost(task) < 1000
  !is.null(task$design) || length(task$slots) <= if (cheap) small else 5L
}

evaluation_cost <- function(task) {
  model <- task$model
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
    method = method, model = task$model, x = task$one$x, given = task$one$given,
    slots = task$slots - 1L, value = task$value, start = task$start,
    seconds = task$deadline - proc.time()[["elapsed"]], seeds = 0,
    stages = length(task$slots), evaluations = Inf
  )
  args[names(list(...))] <- list(...)
  run <- .Call(C_assign, c_args(args, unclass(task$control)))
  if (is.null(run)) abort_assignment_limit(task, method)
  run$history <- matrix(run$history, ncol = 2L, byrow = TRUE)
  run$score <- run$history[nrow(run$history), 2L]
  run
}

abort_assignment_limit <- function(task, method) {
  if (method != "exact") abort_node_limit()
  instead <- "Use method = \"search\", or fix some positions."
  if (is_chain(task$system)) {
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
  shares <- split(seeds, sort(seq_along(seeds) %% length(cluster)))
  do.call(c, do.call(
    parallel::clusterApply, c(list(cluster, shares, run_seeds), args)
  ))
}

draw_seeds <- function(count) as.numeric(sample.int(2^50, count, TRUE))

# "bita" with its cost held down, since an importance costs many evaluations.
quick_start <- function(task, evaluations) {
  stages <- max(1, min(length(task$slots), floor(evaluations / 1000)))
  run_method(task, "bita", evaluations = evaluations / 2, stages = stages)
}

solve_by_search <- function(task, evaluations) {
  first <- quick_start(task, evaluations)
  task$start <- first$ranks
  enough <- 400 * length(task$slots)^2
  restarts <- 2 * max(1, floor(min(evaluations / enough, 64) / 2))
  c(list(first), run_restarts(task, "anneal", evaluations, restarts))
}

solve_exactly <- function(task) {
  if (!is.null(task$design)) {
    return(list(run_method(task, "score", start = task$design - 1L)))
  }
  first <- quick_start(task, 1e5)
  task$start <- first$ranks
  # A ring can be turned until its first position has the best component.
  turn <- isTRUE(task$model$circular) && length(task$slots) == task$model$n
  if (turn) task <- pin_best_first(task)
  proof <- run_method(
    task, "exact",
    twin = twin_slots(task$system, task$slots) - 1L,
    max_states = conseck_option("max_states"),
    max_steps = conseck_option("max_steps")
  )
  if (turn) proof$ranks <- c(length(task$slots), proof$ranks)
  list(first, proof)
}

pin_best_first <- function(task) {
  n <- length(task$slots)
  at <- which.max(task$start)
  task$one$x[1L] <- task$value[n]
  task$value <- task$value[-n]
  task$slots <- task$slots[-1L]
  task$start <- task$start[(at + seq_len(n - 1L) - 1L) %% n + 1L]
  task
}
