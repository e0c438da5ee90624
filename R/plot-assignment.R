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
    score <- x$history[["mttf"]] %||% x$history$log_odds
    known <- is.finite(score)
    if (!any(known)) abort_input("The system is certain: no history.")
    draw_with(graphics::plot.default, list(
      x = c(x$history$evaluations[known], x$evaluations) + 1, type = "s",
      y = c(score[known], max(score[known])), col = blue, lwd = 2, log = "x",
      xlab = "Evaluations", ylab = paste(
        if (is.null(x[["mttf"]])) "log(R / Q)" else "MTTF",
        "of the best arrangement"
      )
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
