# Cuts a Markov chain down to the states that matter.

# Which of `count` states some path of jumps reaches from the `sources`.
reachable <- function(from, to, sources, count) {
  to <- to[order(from)]
  degree <- tabulate(from, count)
  first <- cumsum(degree) - degree + 1L
  seen <- logical(count)
  while (length(sources) > 0L) {
    seen[sources] <- TRUE
    sources <- to[sequence.default(degree[sources], first[sources])]
    sources <- sources[!seen[sources]]
    if (length(sources) > 1L) sources <- unique.default(sources)
  }
  seen
}

# A jump to a state that is not `kept` ends the chain.
with_states <- function(chain, kept) {
  number <- c(0L, cumsum(kept) * kept)
  on <- kept[chain$from]
  new_chain(
    number[chain$from[on] + 1L], number[chain$to[on] + 1L], chain$rate[on],
    chain$down[kept], chain$log_share[on], chain$start[kept], chain$labels[kept]
  )
}

reached <- function(chain) {
  inner <- chain$to > 0L
  with_states(chain, reachable(
    chain$from[inner], chain$to[inner], which(chain$start > 0),
    length(chain$down)
  ))
}

# The chain that ends on going down. `at_once` is the logit of starting up.
until_down <- function(chain) {
  at_once <- log(sum(chain$start[!chain$down])) -
    log(sum(chain$start[chain$down]))
  c(reached(with_states(chain, !chain$down)), list(at_once = at_once))
}
