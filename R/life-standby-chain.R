# The Markov chain of a standby group whose lives are all exponential.

# A state lists the kinds of the running units, sorted, and then those of the
# living spares in their order. NULL for other lives, or past `most` states.
#' @export
chain_of.standby_life <- function(x, absorbing, most = 4096, ...) {
  standby_chain(x, most)
}

standby_chain <- function(life, most) {
  lives <- c(
    life$units, Filter(length, life$dormant), Filter(is.list, life["switch"])
  )
  if (anyNA(vapply(lives, constant_rate, 0))) {
    return(NULL)
  }
  active <- seq_len(active_units(life))
  running <- vapply(life$units, constant_rate, 0)
  waiting <- c(0 * active, vapply(life$dormant, constant_rate, 0))
  waiting[is.na(waiting)] <- 0
  kinds <- sprintf("%a %a", running, waiting)
  # A running unit's dormant rate no longer matters.
  in_use <- function(state) {
    c(sort(match(running[state[active]], running)), state[-active])
  }
  states <- list(in_use(match(kinds, kinds)))
  keys <- toString(states[[1L]])
  jumps <- list()
  while ((from <- length(jumps) + 1L) <= length(states)) {
    if (length(states) > most) {
      return(NULL)
    }
    next_states <- standby_jumps(
      states[[from]], active, running, waiting, life$switch
    )
    after <- lapply(next_states$after, in_use)
    after_keys <- vapply(after, toString, "")
    new <- !duplicated(after_keys) & !after_keys %in% keys
    states <- c(states, after[new])
    keys <- c(keys, after_keys[new])
    jumps[[from]] <- list(
      from = rep(from, length(after) + 1L), to = c(match(after_keys, keys), 0L),
      rate = next_states$rate
    )
  }
  new_chain(
    gather(jumps, "from"), gather(jumps, "to"), gather(jumps, "rate"),
    logical(length(states))
  )
}

# The states `after` one event, with the `rate` of each and then of failure. A
# unit that is lost leaves its place to the next. A switch that has failed is as
# bad as having no spares.
standby_jumps <- function(state, active, running, waiting, switch) {
  has_spare <- length(state) > length(active)
  switched <- if (is.list(switch)) as.numeric(has_spare) else switch * has_spare
  rate <- c(running[state[active]] * switched, waiting[state[-active]])
  after <- lapply(which(rate > 0), function(lost) state[-lost])
  worn <- is.list(switch) && has_spare
  list(
    after = c(after, if (worn) list(state[active])),
    rate = c(
      rate[rate > 0], if (worn) constant_rate(switch),
      sum(running[state[active]]) * (1 - switched)
    )
  )
}
