# Draws the distribution of a system's output.

#' @rdname output_distribution
#' @param what For `plot()`: `"probability"`, `"at_least"` or `"below"`. With
#'   thresholds the default is `"below"`.
#' @param ... Graphical parameters, such as `log = ""` for a linear axis.
#' @export
plot.output_distribution <- function(x, what = "probability", ...) {
  titles <- c(
    probability = "Probability", at_least = "Chance of at least this output",
    below = "Chance of less than this output"
  )
  # An output may never equal a threshold, and nothing is known between them.
  is_whole <- is.null(attr(x, "model"))
  if (missing(what) && !is_whole) what <- "below"
  what <- check_choice(what, names(titles), "what")
  check_columns(check_output(x, "x"), stats::setNames("numeric", what), "x")
  y <- x[[what]]
  drawn <- y[y > 0 & x$value < Inf]
  if (all(x$value == Inf)) abort_input("There is no finite output to draw.")
  is_spread <- any(drawn < max(drawn, 0) / widest_linear_ratio)
  axes <- style_or("log", if (is_spread && what != "at_least") "y" else "", ...)
  is_log <- grepl("y", axes, fixed = TRUE)
  if (is_log && length(drawn) == 0L) {
    abort_input("There is no positive value to draw.")
  }
  least <- if (is_log) max(min(drawn), max(drawn) / widest_log_ratio) else 0
  shown <- x$value < Inf & y >= least
  type <- if (is_whole) switch(what, probability = "h", "S") else "p"
  draw_with(graphics::plot.default, list(
    x = x$value[shown], y = y[shown], xlab = "Output", ylab = titles[[what]],
    type = type, pch = 19, lend = 1, log = axes,
    lwd = switch(type, h = max(1, min(8, 200 / sum(shown))), 2),
    col = plot_colours[["blue"]],
    ylim = output_limits(y[shown], is_log)
  ), ...)
  note_below(outputs_not_drawn(x, y, least))
  invisible(x)
}

output_limits <- function(chances, is_log) {
  if (is_log) range(chances) / c(3, 1) else
    c(0, if (any(chances > 0)) max(chances) else 1)
}

outputs_not_drawn <- function(x, y, least) {
  c(
    if (any(y > 0 & y < least)) {
      paste0("Chances below ", format(least, digits = 1L), " are left out.")
    },
    if (any(x$value == Inf)) {
      chance <- format(sum(x$probability[x$value == Inf]), digits = 3L)
      paste0("The output has no limit with the chance ", chance, ".")
    }
  )
}

# A bar this many times shorter than the longest is hard to see.
widest_linear_ratio <- 50

# A log axis that is longer would crowd the outputs that matter.
widest_log_ratio <- 1e15
