# The curves of the time until a Markov chain ends.

# The time until the chain ends. If every end restarts it, the mean is one over
# the rate of ends. `chain` is not evaluated before it is needed.
chain_curves <- function(chain) {
  list(
    logit = function(t) solve_chain(chain, t)$logit,
    log_hazard = function(t) solve_chain(chain, t)$log_hazard,
    mean = function() exp(-solve_chain(chain)$log_hazard)
  )
}

# The time until a chain ends, which may be `at_once`, or never.
first_passage_curves <- function(chain) {
  at_once <- chain$at_once %||% Inf
  inner <- chain$to > 0L
  if (at_once == -Inf || all(inner)) {
    return(c(constant_curves(at_once), scale = 1))
  }
  ends <- reachable(
    chain$to[inner], chain$from[inner], unique(chain$from[!inner]),
    length(chain$down)
  )
  started <- chain_curves(chain)
  from_start <- function(logit) {
    if (at_once == Inf) logit else series_logit(logit, at_once)
  }
  list(
    logit = \(t) from_start(started$logit(t)), log_hazard = started$log_hazard,
    mean = \() if (all(ends)) started$mean() * stats::plogis(at_once) else Inf,
    forever = if (!all(ends)) from_start(solve_chain(chain, NULL, FALSE)$logit),
    scale = 1 / min(chain$rate), is_reusable = TRUE
  )
}
