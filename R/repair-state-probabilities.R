# The chance of each state of a Markov chain.

#' The probability of each state
#'
#' The chance that a model is in each of its states at time `t`. A model that is
#' not one Markov chain, such as a [maintained_system()], has the two states
#' `"up"` and `"down"`.
#'
#' The work grows with `t` until the chain has settled, and a much later time is
#' quick. A chain that has not settled after millions of transitions may have
#' about 1,000 states.
#' @param x A model with repair: anything that has an [availability()].
#' @param t Times, 0 or more. `Inf` is the long run.
#' @return A data frame with the columns `t`, `state` and `probability`. The
#'   states of a [repairable_system()] are named as in [transition_rates()].
#' @seealso [markov_model()], [availability()]
#' @concept steady state
#' @examples
#' state_probabilities(repairable_standby(1, 1, 0.01, 0.2), t = c(10, Inf))
#' @export
state_probabilities <- function(x, t = Inf) {
  x <- check_repairable(x)
  t <- as.vector(check_complete(check_times(t, "t"), "t"))
  chances <- state_chances_of(x, t)
  list2DF(list(
    t = rep(t, each = nrow(chances)),
    state = rep(rownames(chances), length(t)), probability = c(chances)
  ))
}

# A row for each state, and a column for each time.
state_chances_of <- function(x, t) UseMethod("state_chances_of")

#' @export
state_chances_of.default <- function(x, t) {
  rbind(up = availability(x, t), down = unavailability(x, t))
}

#' @export
state_chances_of.markov_model <- function(x, t) {
  whole <- chain_of(x, FALSE, queues = TRUE)
  check_result_size(length(whole$down) * length(t))
  chances <- matrix(0, length(whole$down), length(t))
  chain <- reached(replace(whole, "labels", list(seq_along(whole$down))))
  chances[chain$labels, ] <- chain_states(chain, t)
  rownames(chances) <- whole$labels
  chances
}

#' @export
state_chances_of.repairable_standby <- state_chances_of.markov_model

#' @export
state_chances_of.repairable_system <- function(x, t) {
  warn_of_lumping(x, FALSE)
  state_chances_of.markov_model(x, t)
}

# The `chance` of each state of a repairable_system()'s exact chain at one time,
# and which components have `failed` there, as a row of a logical matrix.
failed_set_chances <- function(x, t) {
  if (t == Inf) check_repaired(x)
  built <- explore_repairs(x, FALSE, TRUE)
  n <- n_components(x$system)
  check_result_size(length(built$down) * n)
  failed <- matrix(FALSE, length(built$down), n)
  failed[cbind(rep(seq_along(built$down), built$sizes), built$members)] <- TRUE
  chain <- new_chain(built$from, built$to, built$rate, built$down)
  list(failed = failed, chance = chain_states(chain, t))
}
