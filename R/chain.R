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
  solved <- .Call(C_solve_chain, c_args(
    chain, list(times = times, max_steps = conseck_option("max_steps"))
  ))
  if (isFALSE(solved)) abort_state_limit()
  solved %||% abort_limit(
    "Solving the Markov chain takes too many steps", "max_steps",
    "Use model = \"lumped\" or simulate(), or ask for the MTTF or the long run."
  )
}

# The time until the chain ends. If every end restarts it, the mean is one over
# the rate of ends.
chain_law <- function(chain) {
  list(
    logit = function(t) solve_chain(chain, t)$logit,
    log_hazard = function(t) solve_chain(chain, t)$log_hazard,
    mean = function() exp(-solve_chain(chain)$log_hazard)
  )
}
