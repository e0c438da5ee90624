# The Markov chain of a standby group whose lives are all exponential.

# NULL for other lives, or past `most` states.
#' @export
chain_of.standby_life <- function(x, absorbing, most = 4096, ...) {
  lives <- c(x$units, Filter(length, x$dormant), Filter(is.list, x["switch"]))
  if (anyNA(vapply(lives, constant_rate, 0))) {
    return(NULL)
  }
  built <- .Call(C_explore_standby, c(standby_rule(x), max_states = most))
  if (!is.null(built)) new_chain(built$from, built$to, built$rate, built$down)
}

# The `standby_rule` of src/markov/explore.h, and the state at the `start`. A
# kind of unit is numbered by the first unit that has both of its rates.
standby_rule <- function(life) {
  active <- seq_len(active_units(life))
  running <- vapply(life$units, constant_rate, 0)
  waiting <- c(0 * active, vapply(life$dormant, constant_rate, 0))
  waiting[is.na(waiting)] <- 0
  rates <- sprintf("%a %a", running, waiting)
  in_use <- match(running, running) - 1L
  wears <- is.list(life$switch)
  list(
    start = c(sort(in_use[active]), match(rates, rates)[-active] - 1L),
    active = length(active), running = running, waiting = waiting,
    in_use = in_use, switch_chance = if (wears) 1 else life$switch,
    switch_rate = if (wears) constant_rate(life$switch) else 0
  )
}
