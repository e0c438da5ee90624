# Draws a lattice.

#' @rdname lattice_system
#' @param x A lattice system.
#' @param ... Graphical parameters, such as `main`.
#' @inheritParams series_system
#' @export
plot.lattice_system <- function(x, ..., p, q) {
  check_system(x, "x")
  shades <- importance_shades(x, p, q)
  row <- .row(x$dim)
  column <- .col(x$dim)
  draw_with(graphics::plot.default, list(
    x = NA, xlim = c(0.5, x$dim[2L] + 0.5), ylim = c(x$dim[1L] + 0.5, 0.5),
    asp = 1, bty = "n", main = system_title(x), cex.main = 1,
    xlab = paste0("Column", if (x$wrap[2L]) " (wraps)"),
    ylab = paste0("Row", if (x$wrap[1L]) " (wraps)"), axes = FALSE
  ), ...)
  for (side in 1:2) {
    last <- x$dim[3L - side]
    ticks <- unique(c(1, intersect(pretty(c(1, last)), seq_len(last))))
    edge <- c(x$dim[1L] + 0.5, 0.5)[side]
    graphics::axis(side, ticks, pos = edge, lwd = 0, las = 1L)
  }
  fill <- rule_colour(x, ...)
  marked <- row <= x$block[1L] & column <= x$block[2L]
  graphics::rect(
    column - 0.45, row - 0.45, column + 0.45, row + 0.45,
    col = shades[cell_names(x)] %||% ifelse(marked, fill, "white")
  )
  if (is.null(shades)) {
    legend_above(rule_sentence(x), pch = 22, pt.bg = fill, pt.cex = 1.6)
  } else {
    legend_of_shades(shades)
  }
  invisible(x)
}
