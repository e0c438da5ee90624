# The one shape of Markov chain, and its solver.

# The chain of `x`. If `absorbing`, it ends when `x` first fails.
chain_of <- function(x, absorbing, ...) UseMethod("chain_of")

#' @export
chain_of.default <- function(x, absorbing, ...) NULL

# A jump has the `rate` times exp(`log_share`), a factor that may underflow. One
# to state 0 ends the chain. `down` and `start` have an entry for each state,
# and so have any `labels`. The chain may have several closed classes.
new_chain <- function(from, to, rate, down, log_share = 0,
                      start = seq_along(down) == 1L, labels = NULL) {
  jumps <- list(
    from = as.integer(from), to = as.integer(to), rate = as.numeric(rate),
    log_share = rep_len(log_share, length(from))
  )
  if (is.unsorted(from)) jumps <- lapply(jumps, `[`, order(from))
  if (any(rate == 0)) jumps <- lapply(jumps, `[`, jumps$rate > 0)
  c(jumps, list(down = down, start = as.numeric(start), labels = labels))
}

# The `logit` of working and the `log_hazard` at `times`, or in the long run. If
# it `restarts`, a chain that has ended begins again.
solve_chain <- function(chain, times = NULL, restarts = TRUE) {
  .Call(C_solve_chain, c(chain, list(
    times = if (!is.null(times)) as.numeric(times), restarts = restarts,
    max_steps = conseck_option("max_steps")
  ))) %||% abort_chain_steps()
}

abort_chain_steps <- function() {
  abort_limit(
    "Solving the Markov chain takes too many steps", "max_steps",
    "Use simulate() or estimate_availability(), or ask for the MTTF."
  )
}
