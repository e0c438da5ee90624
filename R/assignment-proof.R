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
  pays <- task$model$k <= grading$most_k && multisets >= grading$fewest &&
    multisets <= conseck_option("max_states")
  if (pays) min(multisets %/% grading$shrinkage, grading$most_sets) else 0
}

# Grading pays for a small k and from the `fewest` multisets on. Its problem is
# smaller by the factor `shrinkage`.
grading <- list(most_k = 4, fewest = 2^15, shrinkage = 1024, most_sets = 1e5)

# The evaluations that go into a proof's start: for "bita" and its `stages`, and
# then for each of the `annealings`, by the size of the graded problem.
proof_start <- list(
  bita = 5e4, stages = 100, annealings = 8, per_set = 200, most_each = 4e5
)

# The proof may take this `share` of the evaluations that its start leaves.
solve_exactly <- function(task, share = 1) {
  if (!is.null(task$design)) {
    return(list(run_method(task, "score", start = task$design - 1L)))
  }
  runs <- runs_before_proof(task)
  task$start <- best_run(runs)$ranks
  evaluations <- floor(share * evaluations_left(task, runs, Inf))
  c(runs, list(run_proof(task, evaluations)))
}

# A proof drops only what is worse than its start, so a good one pays. Without a
# limit it is a short run, so that a hopeless proof is refused soon.
runs_before_proof <- function(task) {
  first <- if (is.null(task$control$evaluations)) {
    stages <- min(length(task$slots), proof_start$stages)
    run_bita(task, proof_start$bita, stages = stages)
  } else {
    run_bita(task)
  }
  if (graded_sets(task) == 0) {
    return(list(first))
  }
  # Fixed seeds keep a proof from using R's random numbers.
  seeds <- as.numeric(seq_len(proof_start$annealings))
  each <- min(
    proof_start$per_set * graded_sets(task), proof_start$most_each,
    evaluations_left(task, list(first), Inf) / length(seeds)
  )
  list(first, run_method(
    task, "anneal", start = first$ranks, seeds = seeds, evaluations = each
  ))
}

run_proof <- function(task, evaluations) {
  sets <- graded_sets(task)
  # A ring can be turned until any one component is in its first position.
  # The one that is surest to stop a run leaves the smallest fronts.
  turn <- isTRUE(task$model$circular) && !is_by_position(task) &&
    length(task$slots) == task$model$n
  alike <- interchangeable_slots(task$system, task$slots) *
    !is_by_position(task)
  pinned <- if (isTRUE(task$model$dual)) 1L else length(task$slots)
  if (turn) task <- pin_first(task, pinned)
  proof <- run_method(
    task, "exact",
    evaluations = evaluations, graded_sets = sets,
    same_as = utils::tail(alike, length(task$slots)) - 1L,
    max_states = conseck_option("max_states"),
    max_steps = conseck_option("max_steps")
  )
  if (turn) proof$ranks <- c(pinned - 1L, proof$ranks + (pinned == 1L))
  proof
}

# For each slot, an earlier slot that plays the same part in the system, or 0:
# components that stand in one threshold gate and nowhere else.
interchangeable_slots <- function(system, slots) {
  earlier <- integer(length(slots))
  if (!inherits(system, "block_system")) {
    return(earlier)
  }
  item <- match(system$inputs, system$components)
  item[item %in% item[duplicated(item)]] <- NA
  symmetric <- gather(system$gates, "kind") == "threshold"
  for (span in input_spans(system)[symmetric]) {
    alike <- sort(match(item[span], slots))
    earlier[alike[-1L]] <- alike[-length(alike)]
  }
  earlier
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

# "auto" proves up to so many free positions: by subsets, by branch and bound,
# and for a model that takes over a microsecond for a scenario.
most_slots_proven <- c(subsets = 12L, branching = 8L, slow = 5L)

proof_is_quick <- function(task) {
  is_slow <- scenario_cost(task$model) >= 1000
  kind <- if (is_by_subsets(task)) "subsets" else "branching"
  most <- most_slots_proven[[if (is_slow) "slow" else kind]]
  !is.null(task$design) || length(task$slots) <= most
}
