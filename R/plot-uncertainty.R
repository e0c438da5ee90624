# Draws an uncertain result: a band over time, an interval for each of several
# quantities, or the distribution of one.

band_colour <- "#C6DFF0"

#' @rdname uncertainty
#' @param ... Graphical parameters for `plot()`, such as `log = "y"`.
#' @export
plot.conseck_uncertainty <- function(x, ...) {
  spread <- spread_of(x)
  title <- if (spread$what %in% names(uncertain_titles)) {
    uncertain_titles[[spread$what]]
  } else {
    sub("^(.)", "\\U\\1", chartr("_", " ", spread$what), perl = TRUE)
  }
  keys <- c("estimate", paste0(format(100 * spread$level), "% interval"))
  if (sum(is.finite(x[["t"]])) > 1L) {
    draw_band(x, title, keys, ...)
  } else if (length(x[["quantity"]]) > 1L) {
    draw_intervals(x, title, keys, ...)
  } else {
    draw_percentiles(x, spread$percentiles[, 1L], title, keys, ...)
  }
  invisible(x)
}

draw_band <- function(x, title, keys, ...) {
  blue <- plot_colours[["blue"]]
  x <- x[intersect(order(x$t), which(x$t < Inf)), ]
  is_log <- grepl("y", style_or("log", "", ...), fixed = TRUE)
  if (is_log) x <- x[x$lower > 0, ]
  draw_with(graphics::plot.default, list(
    x = x$t, y = x$estimate, type = "n", xlab = "Time", ylab = title,
    ylim = finite_range(c(x$lower, x$upper, x$estimate))
  ), ...)
  graphics::polygon(
    c(x$t, rev(x$t)), c(x$lower, rev(x$upper)), col = band_colour, border = NA
  )
  graphics::lines(x$t, x$estimate, lwd = 2, col = style_or("col", blue, ...))
  legend_above(keys, lwd = c(2, 9), col = c(blue, band_colour))
}

draw_intervals <- function(x, title, keys, ...) {
  blue <- plot_colours[["blue"]]
  ends <- finite_range(c(x$lower, x$upper, x$estimate))
  rows <- rev(seq_len(nrow(x)))
  margins <- graphics::par("mai")
  widest <- max(graphics::strwidth(x$quantity, "inches"))
  margins[2L] <- min(widest + 0.4, graphics::par("fin")[1L] / 2)
  old <- set_margins(margins)
  on.exit(graphics::par(old))
  draw_with(graphics::plot.default, list(
    x = ends, y = c(0.5, nrow(x) + 0.5), type = "n", xlab = title, ylab = "",
    yaxt = "n", log = log_if_wide(ends)
  ), ...)
  graphics::axis(2L, rows, x$quantity, las = 1L)
  graphics::segments(
    pmax(x$lower, ends[1L]), rows, pmin(x$upper, ends[2L]),
    lwd = 9, col = band_colour, lend = "butt"
  )
  graphics::points(x$estimate, rows, pch = 19L, col = blue)
  legend_above(
    rev(keys),
    pch = c(NA, 19L), lty = 1:0, lwd = c(9, 1), col = c(band_colour, blue)
  )
}

draw_percentiles <- function(x, values, title, keys, ...) {
  ends <- finite_range(values)
  draw_with(graphics::plot.default, list(
    x = ends, y = 0:1, type = "n", xlab = title,
    ylab = "Chance that the true value is lower", log = log_if_wide(ends)
  ), ...)
  graphics::rect(
    max(x$lower[1L], ends[1L]), 0, min(x$upper[1L], ends[2L]), 1,
    col = band_colour, border = NA
  )
  graphics::lines(
    values, kept_percentiles,
    lwd = 2, col = style_or("col", plot_colours[["blue"]], ...)
  )
  graphics::segments(x$estimate[1L], 0, y1 = 1, lty = 2L)
  legend_above(keys, lty = 2:1, lwd = c(1, 9), col = c("black", band_colour))
}

finite_range <- function(values) {
  if (!any(is.finite(values))) abort_input("There is no finite value to draw.")
  range(values, finite = TRUE)
}

log_if_wide <- function(ends) {
  if (ends[1L] > 0 && ends[2L] > 30 * ends[1L]) "x" else ""
}
