# Consecutive systems of independent, identical (i.i.d.) components.

#' Consecutive systems of identical components, vectorised
#'
#' The exact reliability or unreliability for many values of `n`, `k` and `p` at
#' once, in time that does not grow with `n`.
#'
#' A linear F system satisfies
#' \deqn{R(n) = \sum_{j=0}^{k-1} p q^j R(n - 1 - j),}{
#' R(n) = sum_{j = 0..k-1} p q^j R(n - 1 - j),}
#' with \eqn{R(n) = 1} for \eqn{n < k}. At each point the solution is taken from
#' de Moivre's series, from the dominant root of this recursion or from a sum
#' over the number of working components, whichever is accurate there.
#' [reliability()] states the accuracy.
#'
#' @param n,k Numbers of components and run lengths. Where `k > n` no run can
#'   occur, so the reliability is 1 (F) or 0 (G).
#' @param p,q The probability that a component works (`p`) or fails (`q`). Give
#'   one of them. It recycles with `n` and `k` as in [stats::pbinom()].
#' @inheritParams consecutive_system
#' @inheritParams reliability
#' @return A numeric vector as long as the longest argument, with that
#'   argument's names and dimensions. `NA` gives `NA`.
#' @inherit consecutive_system references
#' @seealso [reliability()] takes unequal components, and [plongrun()] gives the
#'   same numbers as the distribution of the longest run.
#' @concept consecutive-k-out-of-n
#' @examples
#' consecutive_reliability(n = c(10, 100, 1000), k = 3, p = 0.9)
#' consecutive_unreliability(1e9, 5, q = 0.001)
#'
#' # Twenty heads in a row, somewhere in a million tosses
#' consecutive_reliability(1e6, 20, 0.5, type = "G")
#' @export
consecutive_reliability <- function(n, k, p, q, type = "F", layout = "linear",
                                    log = FALSE) {
  iid_probability(n, k, p, q, type, layout, FALSE, log)
}

#' @rdname consecutive_reliability
#' @export
consecutive_unreliability <- function(n, k, p, q, type = "F",
                                      layout = "linear", log = FALSE) {
  iid_probability(n, k, p, q, type, layout, TRUE, log)
}

iid_probability <- function(n, k, p, q, type, layout, fails, log) {
  is_q <- missing(p)
  if (is_q != missing(q) && !missing(n) && !missing(k)) {
    args <- list(if (is_q) q else p, is_q, fails, log, n, k, type, layout)
    answer <- .Call(C_plain_iid, args)
    if (!is.null(answer)) {
      return(answer)
    }
  }
  points <- read_points(n, k, p, q, type, layout)
  with_shape(iid_answers(points, new_question(fails, log)), points$values)
}

read_points <- function(n, k, p, q, type, layout) {
  n <- check_counts(n, "n")
  k <- check_counts(k, "k")
  input <- p_or_q(p, q)
  new_points(
    n, k, check_probabilities(input$x, input$arg), input$arg,
    check_type(type), check_layout(layout)
  )
}

# Systems of identical components, one for each element of the recycled
# `values`.
new_points <- function(n, k, x, arg, type, layout) {
  values <- list(n = n, k = k, x = x)
  list(
    values = values, arg = arg, type = type, layout = layout,
    count = recycled_length(values)
  )
}

points_args <- function(points) {
  c(points$values, list(
    count = points$count, given = given_codes[[points$arg]],
    circular = points$layout == "circular", dual = points$type == "G"
  ))
}

iid_answers <- function(points, question) {
  .Call(C_iid_answers, c(points_args(points), question))
}
