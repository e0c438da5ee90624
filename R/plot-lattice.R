# Draws a lattice.

#' @rdname lattice_system
#' @param x A lattice system.
#' @param ... Graphical parameters, such as `main`.
#' @inheritParams series_system
#' @export
plot.lattice_system <- function(x, ..., p, q) {
  check_system(x, "x")
  shades <- importance_shades(x, p, q)
  fill <- rule_colour(x, ...)
  at <- arrayInd(seq_len(x$n), x$dim)
  marked <- colSums(t(at) <= blocks_of(x)[[1L]]) == ncol(at)
  colours <- shades[cell_names(x)] %||% ifelse(marked, fill, "white")
  draw_lattice(x, colours, NULL, system_title(x), ...)
  if (is.null(shades)) {
    legend_above(rule_sentence(x), pch = 22, pt.bg = fill, pt.cex = 1.6)
  } else {
    legend_of_shades(shades)
  }
  invisible(x)
}

# The layers of a lattice stand side by side, in rows that suit the page.
draw_lattice <- function(.system, .colours, .labels, .heading, ...) {
  dim <- c(.system$dim, 1)[1:3]
  pitch <- dim[1:2] + c(1.5, 1)
  page <- graphics::par("pin")
  across <- which.max(pmin(
    page[1L] / (seq_len(dim[3L]) * pitch[2L]),
    page[2L] / (ceiling(dim[3L] / seq_len(dim[3L])) * pitch[1L])
  ))
  left <- (seq_len(dim[3L]) - 1) %% across * pitch[2L]
  top <- (seq_len(dim[3L]) - 1) %/% across * pitch[1L]
  at <- arrayInd(seq_len(.system$n), dim)
  row <- at[, 1L] + top[at[, 3L]]
  column <- at[, 2L] + left[at[, 3L]]
  wraps <- ifelse(.system$wrap, " (wraps)", "")
  draw_with(graphics::plot.default, list(
    x = NA, xlim = c(0.5, max(column) + 0.5),
    ylim = c(max(row) + 0.5, if (dim[3L] > 1) -0.5 else 0.5),
    asp = 1, bty = "n", main = .heading, cex.main = 1, axes = FALSE,
    xlab = paste0("Column", wraps[2L]), ylab = paste0("Row", wraps[1L])
  ), ...)
  for (side in 1:2) {
    last <- dim[3L - side]
    ticks <- unique(c(1, intersect(pretty(c(1, last)), seq_len(last))))
    edge <- c(max(row) + 0.5, 0.5)[side]
    graphics::axis(side, ticks, pos = edge, lwd = 0, las = 1L)
  }
  graphics::rect(
    column - 0.45, row - 0.45, column + 0.45, row + 0.45,
    col = .colours, border = if (.system$n > 2500) "grey80" else "black"
  )
  if (dim[3L] > 1) {
    titles <- paste("Layer", seq_len(dim[3L]))
    size <- min(0.9, dim[2L] / graphics::strwidth(titles))
    graphics::text(left + (dim[2L] + 1) / 2, top, titles, cex = size)
  }
  if (!is.null(.labels)) {
    text <- fitted_labels(.labels, 0.78, 0.75)
    graphics::text(column, row, text$labels, cex = text$size)
  }
}
