# Draws a line or a ring of components.

#' @rdname consecutive_system
#' @param x A system.
#' @param ... Graphical parameters, such as `main`.
#' @inheritParams series_system
#' @export
plot.row_system <- function(x, ..., p, q) {
  check_system(x, "x")
  shades <- importance_shades(x, p, q)
  circular <- x$layout == "circular"
  # Circles that only carry their numbers say nothing new past 16.
  is_plain <- is.null(x$components) && is.null(shades)
  most <- if (circular) 30L else if (is_plain) 16L else 36L
  # A long system shows its two ends, with NA for the part left out.
  shown <- if (x$n <= most) seq_len(x$n) else c(1:(most - 3L), NA, x$n - 1:0)
  count <- length(shown)
  old <- graphics::par(mar = c(1, 1, 4, 1))
  on.exit(graphics::par(old))

  if (circular) {
    angle <- pi / 2 - 2 * pi * (seq_len(count) - 1) / count
    size <- max(count / (2 * pi), 1)
    centre <- size * cbind(cos(angle), sin(angle))
    limits <- c(-1, 1) * (size + if (is.null(x$components)) 0.5 else 1.4)
    blank_canvas(limits, limits, system_title(x), 1, ...)
    graphics::symbols(0, 0, circles = size, inches = FALSE, add = TRUE)
  } else {
    centre <- cbind(seq_len(count), 0)
    blank_canvas(c(0.3, count + 0.7), c(-1, 1), system_title(x), 1, ...)
    graphics::segments(0.3, 0, count + 0.7, 0)
  }

  colour <- rule_colour(x, ...)
  labels <- x$components[shown] %||% sprintf("%.0f", shown)
  labels[is.na(shown)] <- "..."
  marked <- in_deciding_set(x, shown) %in% TRUE
  fill <- shades[labels] %||% ifelse(marked, colour, "white")
  graphics::symbols(
    centre,
    circles = rep(0.4, count), inches = FALSE, add = TRUE,
    bg = replace(fill, is.na(shown), "white"),
    fg = ifelse(is.na(shown), "white", "black")
  )
  label_row(centre, labels, circular)
  if (is.null(shades)) {
    legend_above(rule_sentence(x), pch = 21, pt.bg = colour, pt.cex = 1.6)
  } else {
    legend_of_shades(shades)
  }
  invisible(x)
}

# Names that would be too small inside their circles go beside them.
label_row <- function(centre, labels, circular) {
  text <- fitted_labels(labels, 0.68, 0.55)
  if (text$size >= 0.55) {
    graphics::text(centre, labels = text$labels, cex = text$size)
  } else if (circular) {
    outward <- centre / sqrt(rowSums(centre^2))
    # Near the top and the bottom, they are fanned out to keep clear.
    rim <- centre + 0.4 * outward
    at <- centre + 0.7 * outward
    at[, 2L] <- at[, 2L] + 0.6 * outward[, 2L]^41
    graphics::segments(
      rim[, 1L], rim[, 2L], at[, 1L], at[, 2L],
      col = "grey60"
    )
    graphics::text(
      at,
      labels = labels, pos = ifelse(outward[, 1L] < -1e-9, 2L, 4L),
      offset = 0.1, cex = 0.7, xpd = NA
    )
  } else {
    graphics::text(
      centre[, 1L], -0.55, labels,
      srt = 90, adj = 1, cex = 0.8, xpd = NA
    )
  }
}
