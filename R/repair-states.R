# The states and jumps of a repairable system's Markov chain, exact or lumped.

# The `repair_model` of src/markov/repair_queue.h. Suspension makes no
# difference before the first failure.
repair_model <- function(x, to_first_failure) {
  n <- check_component_count(n_components(x$system))
  c(repair_order(x, to_first_failure), list(
    failure = rep_len(x$failure_rate, n), repair = rep_len(x$repair_rate, n),
    suspend = is_suspended(x) || to_first_failure
  ))
}

abort_state_limit <- function() {
  abort_limit(
    "The exact repair chain has too many states", "max_queues",
    paste(
      "With `suspend = FALSE`, availability() is exact at any size with",
      "`repairers = Inf`, or for identical components with no `priority`.",
      "Otherwise use simulate(), estimate_mttf() and estimate_availability().",
      "The lumped model can be far too optimistic here."
    )
  )
}

# About the number of working states of the exact chain, or NA if counting is
# slow. First come, first served gives a set of j failed components exactly
# j! / min(j, repairers)! queues. Priorities give fewer, and distinct ones that
# interrupt give one.
working_queues <- function(x) {
  n <- n_components(x$system)
  if (!can_count_states(x$system)) {
    return(NA)
  }
  j <- 0:n
  order <- repair_order(x, TRUE)
  log_orders <- lfactorial(j) - lfactorial(pmin(j, x$repairers))
  if (order$interrupt && !anyDuplicated(order$priority)) log_orders <- 0
  sum(exp(failure_counts(x$system)$log_works + lchoose(n, j) + log_orders))
}

# Refuses at once what is sure to have too many states.
check_queue_count <- function(x) {
  if (any(x$failure_rate == 0)) {
    return()
  }
  if (!is.null(repair_order(x)$priority)) {
    check_working_sets(x$system, abort_state_limit)
  } else if (isTRUE(working_queues(x) > conseck_option("max_queues") + 0.5)) {
    abort_state_limit()
  }
}

# If `labelled`, with the `members` of all queues, and the `sizes` of each.
explore_repairs <- function(x, absorbing, labelled) {
  check_queue_count(x)
  .Call(C_explore_repairs, c(
    repair_model(x, absorbing), explorer_settings(x$system, absorbing),
    labelled = labelled
  )) %||% abort_state_limit()
}

# With `queues`, an exact model keeps its queues, and labels them.
#' @export
chain_of.repairable_system <- function(x, absorbing, queues = FALSE, ...) {
  if (x$model == "lumped" || !queues && lumps_exactly(x, absorbing)) {
    return(lumped_chain(x, absorbing))
  }
  built <- explore_repairs(x, absorbing, queues)
  labels <- if (queues) queue_labels(built, names_of(x$system))
  new_chain(built$from, built$to, built$rate, built$down, labels = labels)
}

# Counting failures is enough if their number decides the system's state, or if
# all sets of one size stay equally likely. They do when nothing that happens
# depends on that state or on which component it is, and when nothing is
# repaired.
lumps_exactly <- function(x, absorbing) {
  if (!has_equal_rates(x) || !can_lump(x$system)) {
    return(FALSE)
  }
  counts <- lumping_counts(x$system)
  all(counts$log_works == -Inf | counts$log_fails == -Inf) ||
    if (absorbing) x$repair_rate == 0 else
      !is_suspended(x) && is_first_come(repair_order(x))
}

warn_of_lumping <- function(x, absorbing) {
  if (identical(x[["model"]], "lumped") && !lumps_exactly(x, absorbing)) {
    check <- "estimate_availability()"
    if (absorbing) check <- "simulate() of the exact model"
    warn(
      "The lumped model is not exact for this system, and can be far too ",
      "optimistic. Check it with ", check, "."
    )
  }
}

queue_labels <- function(chain, names) {
  names <- names[chain$members]
  before <- cumsum(chain$sizes) - chain$sizes
  labels <- rep("none", length(before))
  for (place in seq_len(max(chain$sizes))) {
    long <- which(chain$sizes >= place)
    name <- names[before[long] + place]
    labels[long] <- if (place == 1L) name else paste0(labels[long], ",", name)
  }
  paste0(ifelse(chain$down, "down: ", ""), labels)
}
