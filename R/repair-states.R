# The states and jumps of a repairable system's Markov chain, exact or lumped.

# The exact chain is built in C from this description.
repair_model <- function(x) {
  n <- check_component_count(n_components(x$system))
  list(
    model = system_model(x$system), failure = rep_len(x$failure_rate, n),
    repair = rep_len(x$repair_rate, n), repairers = min(x$repairers, n),
    max_states = conseck_option("max_queues"), suspend = is_suspended(x)
  )
}

abort_state_limit <- function() {
  abort_limit(
    "The exact repair chain has too many states", "max_queues",
    paste(
      "With `suspend = FALSE`, availability() is exact at any size for",
      "identical components, or with `repairers = Inf`. Otherwise use",
      "simulate(), estimate_mttf() and estimate_availability(). The",
      "lumped model can be far too optimistic here."
    )
  )
}

# The number of working states of the exact chain, or NA if counting is slow.
# A set of j failed components has j! / min(j, repairers)! queues.
working_queues <- function(x) {
  n <- n_components(x$system)
  if (!can_count_states(x$system)) {
    return(NA)
  }
  j <- 0:n
  sum(exp(
    failure_counts(x$system)$log_works + lchoose(n, j) + lfactorial(j) -
      lfactorial(pmin(j, x$repairers))
  ))
}

check_queue_count <- function(x) {
  too_many <- working_queues(x) > conseck_option("max_queues") + 0.5
  if (all(x$failure_rate > 0) && isTRUE(too_many)) abort_state_limit()
}

# With `queues`, an exact model keeps its queues, and labels them.
#' @export
chain_of.repairable_system <- function(x, absorbing, queues = FALSE, ...) {
  if (x$model == "lumped" || !queues && lumps_exactly(x, absorbing)) {
    return(lumped_chain(x, absorbing))
  }
  check_queue_count(x)
  model <- repair_model(x)
  # Suspension makes no difference before the first failure.
  model$suspend <- model$suspend || absorbing
  built <- .Call(C_queue_chain, c(model, list(
    absorbing = absorbing, labelled = queues,
    max_steps = conseck_option("max_steps")
  ))) %||% abort_state_limit()
  labels <- if (queues) queue_labels(built, names_of(x$system))
  new_chain(built$from, built$to, built$rate, built$down, labels = labels)
}

# Counting failures is enough if their number decides the system's state, or if
# all sets of one size stay equally likely. They do when nothing that happens
# depends on that state, and when nothing is repaired.
lumps_exactly <- function(x, absorbing) {
  if (!has_equal_rates(x) || !can_count_states(x$system)) {
    return(FALSE)
  }
  counts <- failure_counts(x$system)
  all(counts$log_works == -Inf | counts$log_fails == -Inf) ||
    if (absorbing) x$repair_rate == 0 else !is_suspended(x)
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
