# Draws an uncertain result: a band over time, or its distribution.

#' @rdname uncertainty
#' @param ... Graphical parameters for `plot()`, such as `log = "y"`.
#' @export
plot.conseck_uncertainty <- function(x, ...) {
  spread <- spread_of(x)
  title <- uncertain_titles[[spread$what]]
  interval <- paste0(format(100 * spread$level), "% interval")
  band <- "#C6DFF0"
  blue <- plot_colours[["blue"]]
  if (sum(is.finite(x[["t"]])) > 1L) {
    given <- x
    x <- x[intersect(order(x$t), which(x$t < Inf)), ]
    is_log <- grepl("y", style_or("log", "", ...), fixed = TRUE)
    if (is_log) x <- x[x$lower > 0, ]
    draw_with(graphics::plot.default, list(
      x = x$t, y = x$estimate, type = "n",
      ylim = range(x$lower, x$upper, x$estimate),
      xlab = "Time", ylab = title
    ), ...)
    graphics::polygon(
      c(x$t, rev(x$t)), c(x$lower, rev(x$upper)), col = band, border = NA
    )
    graphics::lines(x$t, x$estimate, lwd = 2, col = style_or("col", blue, ...))
    legend_above(c("estimate", interval), lwd = c(2, 9), col = c(blue, band))
    return(invisible(given))
  }
  values <- spread$percentiles[, 1L]
  if (!all(is.finite(values))) abort_input("There is no finite value to draw.")
  draw_with(graphics::plot.default, list(
    x = values, y = 1:199 / 200, type = "n", xlab = title, ylim = 0:1,
    ylab = "Chance that the true value is lower",
    log = if (min(values) > 0 && max(values) > 30 * min(values)) "x" else ""
  ), ...)
  graphics::rect(x$lower[1L], 0, x$upper[1L], 1, col = band, border = NA)
  graphics::lines(
    values, 1:199 / 200, lwd = 2, col = style_or("col", blue, ...)
  )
  graphics::segments(x$estimate[1L], 0, y1 = 1, lty = 2L)
  legend_above(
    c("estimate", interval), lty = 2:1, lwd = c(1, 9), col = c("black", band)
  )
  invisible(x)
}
