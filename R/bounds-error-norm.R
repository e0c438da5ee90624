# The norms by which the papers compare bounds.

#' The error norm of an approximation
#'
#' One number for how far a set of approximations \eqn{a} lies from the exact
#' values \eqn{x}. It is the mean (`"l1"`), the root mean square (`"l2"`) or the
#' largest (`"max"`) of the relative errors \eqn{|1 - a_i / x_i|}. The papers
#' print the mean.
#'
#' @param approx,exact Numeric vectors of one length. Where they are equal the
#'   error is 0; elsewhere an exact 0 gives `Inf`.
#' @param norm `"l1"`, `"l2"` or `"max"`.
#' @return One number, `NA` if any input is.
#' @inherit bound_catalog references
#' @seealso [consecutive_bounds()], whose `summary()` ranks the bounds by these
#'   norms.
#' @concept bounds
#' @examples
#' error_norm(c(0.9, 0.55), c(1, 0.5))
#' @export
error_norm <- function(approx, exact, norm = "l1") {
  approx <- check_numeric(approx, "approx")
  exact <- check_numeric(exact, "exact")
  norms <- c("l1", "l2", "max")
  kind <- match(check_choice(norm, norms, "norm"), norms) - 1L
  if (length(approx) != length(exact) || length(exact) == 0L) {
    abort_input(
      "`approx` and `exact` must have the same length, of 1 or more, not ",
      length(approx), " and ", length(exact), "."
    )
  }
  .Call(C_error_norm, list(approx = approx, exact = exact, kind = kind))
}
