# Draws an arrangement, or the search for it.

#' @rdname optimize_assignment
#' @param x A result of `optimize_assignment()`.
#' @param what `"arrangement"` draws the components before and after, and
#'   `"history"` the progress of a search. A proof has none to show, and draws
#'   the arrangement.
#' @param ... Graphical parameters.
#' @export
plot.conseck_assignment <- function(x, what = "arrangement", ...) {
  check_assignment(x)
  blue <- plot_colours[["blue"]]
  what <- check_choice(what, c("arrangement", "history"), "what")
  if (what == "history" && x$method != "exact") {
    steps <- x$history[is.finite(x$history$log_odds), ]
    if (nrow(steps) == 0L) abort_input("The system is certain: no history.")
    draw_with(graphics::plot.default, list(
      x = c(steps$evaluations, x$evaluations) + 1, type = "s", log = "x",
      y = c(steps$log_odds, max(steps$log_odds)), col = blue, lwd = 2,
      xlab = "Evaluations", ylab = "log(R / Q) of the best arrangement"
    ), ...)
    return(invisible(x))
  }
  tiny <- max(x$q) < 1e-4
  y <- if (tiny) x$q else x$p
  draw_with(graphics::plot.default, list(
    x = seq_along(y), y = y, col = "grey50", xlab = "Position",
    ylab = if (tiny) "Component unreliability" else "Component reliability"
  ), ...)
  colours <- rep_len(style_or("col", c("grey50", blue), ...), 2L)
  graphics::lines(y[x$order], type = "o", pch = 16L, col = colours[2L])
  legend_above(c("before", "after"), pch = c(1L, 16L), col = colours)
  invisible(x)
}
