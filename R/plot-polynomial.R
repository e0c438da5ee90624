# Draws the shares of a reliability polynomial.

#' @rdname reliability_polynomial
#' @export
plot.reliability_polynomial <- function(x, ...) {
  check_whole_polynomial(x, "x")
  check_columns(x, c(share = "numeric"), "x")
  state <- if (attr(x, "variable") == "p") "Working" else "Failed"
  draw_with(graphics::plot.default, list(
    x = x$power, y = x$share, type = "o", pch = 16L, ylim = c(0, 1),
    cex = min(1, 40 / nrow(x)), col = plot_colours[["blue"]],
    xlab = paste(state, "components, placed at random"),
    ylab = "Chance that the system works"
  ), ...)
  invisible(x)
}
