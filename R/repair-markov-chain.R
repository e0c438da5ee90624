# Markov chains that start in state 1. A jump to state 0 ends the chain.

new_chain <- function(from, to, log_rate, down) {
  order <- order(from)
  list(
    from = as.integer(from[order]), to = as.integer(to[order]),
    log_rate = log_rate[order], down = down
  )
}

# The `logit` of working and the `log_hazard` at `times`, or in the long run.
solve_chain <- function(chain, times = NULL) {
  solved <- try_chain(chain, times, conseck_option("max_steps"))
  if (isFALSE(solved)) abort_state_limit()
  solved %||% abort_limit(
    "Solving the Markov chain takes too many steps", "max_steps",
    "Use simulate() or estimate_availability(), or ask for the MTTF."
  )
}

# NULL if that takes more than `steps`, and FALSE if there are too many states.
try_chain <- function(chain, times, steps) {
  .Call(C_solve_chain, c(chain, list(times = times, max_steps = steps)))
}

# The time until the chain ends. If every end restarts it, the mean is one over
# the rate of ends.
chain_curves <- function(chain) {
  list(
    logit = function(t) solve_chain(chain, t)$logit,
    log_hazard = function(t) solve_chain(chain, t)$log_hazard,
    mean = function() exp(-solve_chain(chain)$log_hazard)
  )
}
