# Exports the Markov chain of a repairable system as a sparse matrix.

#' The rate matrix of a repairable system
#'
#' The matrix \eqn{A} of the Markov chain, also called its generator. The entry
#' in row i and column j is the rate at which the system moves from state i to
#' state j. The probabilities of the states follow \eqn{P'(t) = P(t) A}. The
#' working states come first.
#'
#' An exact state is labelled by its queue of failed components, those in repair
#' first: `"none"`, `"3,1"`, or `"down: 1,2"`. (With `priority = "key"` and
#' `interrupt = TRUE`, the queue is in the order of failure.) A lumped state
#' with j failures is labelled as in the paper: `-j` if the system works, and
#' `j` if it is down.
#'
#' @param x A [repairable_system()], a [markov_model()] or a
#'   [repairable_standby()].
#' @return A sparse [Matrix::Matrix()] whose rows sum to zero.
#' @inherit repairable_system references
#' @seealso [repairable_system()] describes the model, and [availability()]
#'   solves it.
#' @concept Markov chain
#' @examples
#' line <- consecutive_system(4, 2)
#' transition_rates(repairable_system(line, 1, 10, model = "lumped"))
#' @export
transition_rates <- function(x) {
  chain <- chain_of(check_repairable(x), FALSE, queues = TRUE) %||%
    abort_input(
      "`x` is not one Markov chain. Its parts may be, if their rates are ",
      "constant."
    )
  real <- chain$to > 0L
  rate <- (chain$rate * exp(chain$log_share))[real]
  listed <- order(chain$down)
  place <- order(listed)
  from <- place[chain$from[real]]
  Matrix::drop0(Matrix::sparseMatrix(
    i = c(from, from), j = c(place[chain$to[real]], from), x = c(rate, -rate),
    dims = rep(length(place), 2L),
    dimnames = rep(list(chain$labels[listed]), 2L)
  ))
}
