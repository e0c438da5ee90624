# Describes chains to the explorer of states in src/markov/explore.h.

# If `absorbing`, the chain ends when the system first fails.
explorer_settings <- function(system, absorbing = TRUE) {
  list(
    model = system_model(system), absorbing = absorbing,
    max_states = conseck_option("max_queues"),
    max_steps = conseck_option("max_steps")
  )
}

# Each set of failures that the system survives is at least one state.
check_working_sets <- function(system, refuse) {
  if (can_count_states(system)) {
    n <- n_components(system)
    sets <- sum(exp(failure_counts(system)$log_works + lchoose(n, 0:n)))
    if (sets > conseck_option("max_queues") + 0.5) refuse()
  }
}

# Components that are never repaired. `rates_of(failed)` takes a logical matrix
# with a row for each state, and gives each component's failure rate there.
failures_chain <- function(system, rates_of, refuse) {
  built <- .Call(C_explore_failures, c(explorer_settings(system), list(
    rates_of = function(failed) list(rates = as.numeric(rates_of(failed)))
  ))) %||% refuse()
  new_chain(built$from, built$to, built$rate, built$down)
}

# Components that follow their own `chains`, independently, until the system
# fails. `at_once` is the logit of its starting up.
product_chain <- function(system, chains, refuse) {
  if (all(vapply(chains, \(chain) any(chain$down), NA))) {
    check_working_sets(system, refuse)
  }
  first <- c(0L, cumsum(lengths(lapply(chains, .subset2, "down"))))
  offset <- rep(first[-length(first)], lengths(lapply(chains, .subset2, "to")))
  parts <- new_chain(
    gather(chains, "from") + offset, gather(chains, "to") + offset,
    gather(chains, "rate"), gather(chains, "down"), gather(chains, "log_share"),
    gather(chains, "start")
  )
  starts <- product_starts(system, parts, first, refuse)
  at_once <- log(sum(starts$chances)) - log(starts$down)
  if (at_once == -Inf) {
    return(c(new_chain(NULL, NULL, NULL, logical()), at_once = at_once))
  }
  built <- .Call(C_explore_product, c(explorer_settings(system), list(
    parts = parts, first = first, starts = t(starts$states) - 1L
  ))) %||% refuse()
  chain <- new_chain(built$from, built$to, built$rate, built$down)
  chain$start[seq_along(starts$chances)] <- starts$chances
  c(chain, at_once = at_once)
}

# The ways to start in which the system is up: a row of the parts' `states` for
# each, and their `chances`. It starts `down` with the chance that is left.
product_starts <- function(system, parts, first, refuse) {
  possible <- which(parts$start > 0)
  choices <- split(possible, findInterval(possible - 1L, first))
  if (prod(lengths(choices)) > conseck_option("max_queues")) refuse()
  states <- unname(as.matrix(expand.grid(choices)))
  by_part <- function(values) matrix(values[c(states)], nrow(states))
  chances <- exp(rowSums(by_part(log(parts$start))))
  up <- new_scenarios(by_part(1 - parts$down), "p", nrow(states), FALSE)
  works <- system_answers(system, up, logit_question) > 0
  list(
    states = states[works, , drop = FALSE], chances = chances[works],
    down = sum(chances[!works])
  )
}
