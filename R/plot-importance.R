# Draws the importance of components.

#' @rdname component_importance
#' @param x A result of `component_importance()`.
#' @param measure The column to draw. `Inf` is marked at the top edge.
#' @param ... Graphical parameters.
#' @export
plot.component_importance <- function(x, measure = "birnbaum", ...) {
  measure <- check_choice(measure, names(importance_titles), "measure")
  modes <- stats::setNames(c("character", "numeric"), c("component", measure))
  y <- check_columns(x, modes, "x")[[measure]]
  if (all(is.na(y))) abort_input("There is no ", measure, " value to draw.")
  if (length(unique(x[["t"]])) > 1L) {
    draw_importance_over_time(x, measure, ...)
    return(invisible(x))
  }
  if (any(grepl("[^0-9]", x$component))) {
    title <- importance_titles[[measure]]
    draw_ranked_bars(stats::setNames(y, x$component), title, ...)
    return(invisible(x))
  }
  draw_by_position(x, measure, NULL, ...)
  invisible(x)
}

draw_by_position <- function(.table, .measure, .heading, ...) {
  y <- .table[[.measure]]
  few <- length(y) <= 40L
  top <- max(y[is.finite(y)], if (!any(is.finite(y) & y > 0)) 1)
  draw_with(graphics::plot.default, list(
    x = seq_along(y), y = y, type = if (few) "h" else "l",
    lwd = if (few) 8 else 1, lend = "butt", col = plot_colours[["blue"]],
    ylim = range(0, top, y[is.finite(y)]), xaxt = if (few) "n" else "s",
    xlab = if (few) "Component" else "Position", main = .heading, cex.main = 1,
    ylab = importance_titles[[.measure]]
  ), ...)
  if (few) graphics::axis(1L, seq_along(y), .table$component, gap.axis = 0.25)
  if (Inf %in% y) graphics::mtext("Inf", 3L, at = which(y == Inf), cex = 0.8)
  if (!few && any(is.finite(y))) {
    note_below(paste("Highest:", toString(.table$component[order(-y)[1:3]])))
  }
}

# Named components, with the most important at the top.
draw_ranked_bars <- function(.values, .title, ...) {
  largest <- order(-abs(.values), na.last = NA)
  shown <- sort(.values[utils::head(largest, rows_that_fit())])
  top <- max(shown[is.finite(shown)], 0)
  if (top == 0) top <- 1
  names <- paste0(names(shown), ifelse(shown == Inf, " (Inf)", ""))
  old <- room_for_names(names)
  on.exit(graphics::par(old))
  draw_with(graphics::barplot.default, list(
    height = pmin(shown, top), names.arg = names, horiz = TRUE, las = 1L,
    cex.names = 0.75, col = plot_colours[["blue"]], border = NA,
    xlim = range(pretty(c(0, top, shown[is.finite(shown)]))),
    xlab = .title
  ), ...)
  note_below(if (length(.values) > length(shown)) {
    paste0(
      "The top ", length(shown), " of ", format_count(length(.values)), "."
    )
  })
}

# The components that reach the highest values are named, and the rest grey.
draw_importance_over_time <- function(.table, .measure, ...) {
  x <- check_columns(.table, c(t = "numeric"), "x")
  x <- x[is.finite(x$t + x[[.measure]]), ]
  if (nrow(x) == 0L) abort_input("There is no finite value to draw.")
  x <- x[order(x$t), ]
  curves <- split(x[c("t", .measure)], x$component)
  curves <- curves[order(-vapply(curves, function(xy) max(xy[[2L]]), 0))]
  named <- seq_len(min(length(curves), 4L))
  colours <- rep_len(style_or("col", plot_colours, ...), length(named))
  draw_with(graphics::plot.default, list(
    x = range(x$t), y = range(x[[.measure]]), type = "n", xlab = "Time",
    ylab = importance_titles[[.measure]]
  ), ...)
  for (xy in curves[-named]) graphics::lines(xy, col = "grey80")
  for (i in named) {
    graphics::lines(curves[[i]], col = colours[i], lty = i, lwd = 2)
  }
  legend_above(names(curves)[named], col = colours, lty = named, lwd = 2)
}
