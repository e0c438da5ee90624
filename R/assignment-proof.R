# Proves an arrangement the best: by an invariant design, by dynamic programming
# over subsets, or by branch and bound.

is_by_subsets <- \(task) is_consecutive(task$system) && !is_for_mean(task)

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

proof_is_quick <- function(task) {
  small <- if (is_by_subsets(task)) 12L else 8L
  cheap <- scenario_cost(task$model) < 1000
  !is.null(task$design) || length(task$slots) <= if (cheap) small else 5L
}
