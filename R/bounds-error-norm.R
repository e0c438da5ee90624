# The norms by which the papers compare bounds.

norm_names <- c("l1", "l2", "max")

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
  norm <- check_choice(norm, norm_names, "norm")
  if (length(approx) != length(exact) || length(exact) == 0L) {
    abort_input(
      "`approx` and `exact` must have the same length, of 1 or more, not ",
      length(approx), " and ", length(exact), "."
    )
  }
  errors <- abs((c(exact) - c(approx)) / c(exact))
  norm_of_errors(replace(errors, which(c(approx) == c(exact)), 0), norm)
}

norm_of_errors <- function(errors, norm) {
  if (length(errors) == 0L || anyNA(errors)) {
    return(NA_real_)
  }
  largest <- max(errors)
  if (norm == "max" || largest %in% c(0, Inf)) {
    return(largest)
  }
  # Scaled, so that squares neither overflow nor underflow.
  shares <- errors / largest
  largest * if (norm == "l1") mean(shares) else sqrt(mean(shares^2))
}
