# Draws a line or a ring of components.

#' @rdname consecutive_system
#' @param x A system.
#' @param ... Graphical parameters, such as `main`.
#' @export
plot.row_system <- function(x, ...) {
  check_system(x, "x")
  circular <- x$layout == "circular"
  most <- if (circular) 30L else 16L
  # A long system shows its two ends, with NA for the part left out.
  shown <- if (x$n <= most) seq_len(x$n) else c(1:(most - 3L), NA, x$n - 1:0)
  count <- length(shown)
  old <- graphics::par(mar = c(1, 1, 4, 1))
  on.exit(graphics::par(old))

  if (circular) {
    angle <- pi / 2 - 2 * pi * (seq_len(count) - 1) / count
    size <- max(count / (2 * pi), 1)
    centre <- size * cbind(cos(angle), sin(angle))
    limits <- c(-1, 1) * (size + 0.5)
    blank_canvas(limits, limits, system_title(x), 1, ...)
    graphics::symbols(0, 0, circles = size, inches = FALSE, add = TRUE)
  } else {
    centre <- cbind(seq_len(count), 0)
    blank_canvas(c(0.3, count + 0.7), c(-1, 1), system_title(x), 1, ...)
    graphics::segments(0.3, 0, count + 0.7, 0)
  }

  fill <- rule_colour(x, ...)
  marked <- in_deciding_set(x, shown) %in% TRUE
  graphics::symbols(
    centre, circles = rep(0.4, count), inches = FALSE, add = TRUE,
    bg = ifelse(marked, fill, "white"),
    fg = ifelse(is.na(shown), "white", "black")
  )
  labels <- x$components[shown] %||% sprintf("%.0f", shown)
  labels[is.na(shown)] <- "..."
  graphics::text(
    centre, labels = labels,
    cex = vapply(labels, fitting_size, 0, width = 0.7)
  )
  legend_above(rule_sentence(x), pch = 21, pt.bg = fill, pt.cex = 1.6)
  invisible(x)
}
