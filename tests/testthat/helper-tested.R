# The chances of the states of a chain at time t, if each of the `events` (a
# list of its `time` and the matrix `move`) also acts on it, in order of time.
chances_with_events <- function(generator, events, t) {
  state <- replace(numeric(nrow(generator)), 1L, 1)
  now <- 0
  for (event in events[order(vapply(events, `[[`, 0, "time"))]) {
    if (event$time >= t) break
    if (event$time > now) {
      state <- chain_at_time(generator, event$time - now, state)
    }
    state <- drop(state %*% event$move)
    now <- event$time
  }
  chain_at_time(generator, t - now, state)
}

# Events at the `times` that take each state i to the state `to[i]`.
moving_events <- function(times, to) {
  lapply(times, function(time) list(time = time, move = diag(length(to))[to, ]))
}

# The unavailability of a way to fail that the tests at `times` mend at once.
down_since_test <- function(rate, times, t) {
  -expm1(-rate * (t - max(0, times[times < t])))
}
