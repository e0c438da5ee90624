# Draws the distribution of a system's output.

#' @rdname output_distribution
#' @param what For `plot()`: `"probability"`, `"at_least"` or `"below"`.
#' @param ... Graphical parameters, such as `log = "y"`.
#' @export
plot.output_distribution <- function(x, what = "probability", ...) {
  titles <- c(
    probability = "Probability", at_least = "Chance of at least this output",
    below = "Chance of less than this output"
  )
  what <- check_choice(what, names(titles), "what")
  y <- check_columns(
    check_output(x, "x"), stats::setNames("numeric", what), "x"
  )
  y <- y[[what]]
  is_log <- grepl("y", style_or("log", "", ...), fixed = TRUE)
  shown <- y > 0 | !is_log
  if (!any(shown)) abort_input("There is no positive value to draw.")
  draw_with(graphics::plot.default, list(
    x = x$value[shown], y = y[shown], xlab = "Output", ylab = titles[[what]],
    type = if (what == "probability") "h" else "S", lend = 1,
    lwd = if (what == "probability") max(1, min(8, 200 / nrow(x))) else 2,
    col = plot_colours[["blue"]], ylim = range(y[shown], if (!is_log) 0)
  ), ...)
  invisible(x)
}
