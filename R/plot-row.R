# Draws a line or a ring of components.

#' @rdname consecutive_system
#' @param x A system.
#' @param ... Graphical parameters, such as `main`.
#' @inheritParams series_system
#' @export
plot.row_system <- function(x, ..., p, q) {
  check_system(x, "x")
  old <- graphics::par(mar = c(1.5, 1, 4, 1))
  on.exit(graphics::par(old))
  most <- max(1, floor(prod(graphics::par("pin")) / least_cell_area))
  if (x$n > most && !(missing(p) && missing(q))) {
    graphics::par(old)
    draw_by_position(
      component_importance(x, p, q), "criticality", system_title(x), ...
    )
    return(invisible(x))
  }
  shades <- importance_shades(x, p, q)
  shown <- seq_len(min(x$n, most))
  names <- x$components[shown] %||% sprintf("%.0f", shown)
  colour <- rule_colour(x, ...)
  gate <- rule_gate(x)
  fill <- shades[names] %||%
    ifelse(kind_of(gate)$deciding(gate, shown), colour, "white")
  if (x$layout == "circular" && x$n <= min(most, most_in_circle)) {
    draw_ring(x, names, fill, ...)
  } else {
    draw_wrapped_line(x, paste0(names, own_values(x)[shown]), fill, ...)
    note_below(c(
      if (x$n > most) paste0(
        "The first ", most, " of ", format_count(x$n), "."
      ),
      wrap_sentences(x)
    ))
  }
  if (is.null(shades)) {
    legend_above(rule_sentence(x), pch = 21, pt.bg = colour, pt.cex = 1.6)
  } else {
    legend_of_shades(shades)
  }
  invisible(x)
}

# In square inches. A component's number is still legible in this.
least_cell_area <- 0.07
most_in_circle <- 36L

# A second line for each component's label, or NULL for none.
own_values <- function(system) UseMethod("own_values")

#' @export
own_values.row_system <- function(system) NULL

#' @export
own_values.weighted_system <- \(system) value_lines("weight", system$weights)

#' @export
own_values.relay_system <- \(system) value_lines("reach", system$reach[-1L])

value_lines <- function(what, values) {
  paste0("\n", what, " ", vapply(values, format, "", digits = 4L))
}

# The line is read like text, in the number of rows that makes its labels
# largest.
draw_wrapped_line <- function(.system, .labels, .fill, ...) {
  count <- length(.labels)
  page <- graphics::par("pin")
  blank_canvas(c(0, page[1L]), c(-page[2L], 0), system_title(.system), NA, ...)
  is_round <- max(nchar(.labels)) <= 3L
  widest <- .labels[utils::head(order(-nchar(.labels)), 5L)]
  options <- lapply(unique(
    ceiling(count / seq_len(min(count, 40L)))
  ), function(across) {
    cell <- pmin(page / c(across, ceiling(count / across)), c(1.6, 0.8))
    box <- if (is_round) rep(min(cell * 0.75), 2L) else cell * c(0.88, 0.7)
    size <- fitted_labels(widest, 0.85 * box[1L], 0.75 * box[2L])$size
    list(across = across, cell = cell, box = box, size = min(size, 0.75))
  })
  best <- options[[which.max(gather(options, "size"))]]
  cell <- best$cell
  row <- (seq_len(count) - 1) %/% best$across
  left <- (page[1L] - best$across * cell[1L]) / 2
  x <- left + ((seq_len(count) - 1) %% best$across + 0.5) * cell[1L]
  y <- -page[2L] / 2 - (row - max(row) / 2) * cell[2L]
  # From the end of each row, the wire goes back between it and the next.
  ends <- rbind(x - cell[1L] / 2, y, x + cell[1L] / 2, y)
  for (i in which(diff(row) > 0)) {
    graphics::lines(
      rep(c(ends[3L, i], left), each = 2L), y[i] - c(0, 0.5, 0.5, 1) * cell[2L],
      col = "grey50"
    )
  }
  graphics::segments(ends[1L, ], y, ends[3L, ], y)
  half <- best$box / 2
  if (is_round) {
    graphics::symbols(
      x, y, circles = rep(half[1L], count), inches = FALSE, add = TRUE,
      bg = .fill
    )
  } else {
    graphics::rect(
      x - half[1L], y - half[2L], x + half[1L], y + half[2L], col = .fill
    )
  }
  text <- fitted_labels(.labels, 1.7 * half[1L], 1.5 * half[2L])
  graphics::text(x, y, text$labels, cex = text$size)
}

draw_ring <- function(.system, .labels, .fill, ...) {
  count <- length(.labels)
  angle <- pi / 2 - 2 * pi * (seq_len(count) - 1) / count
  size <- max(count / (2 * pi), 1)
  outward <- cbind(cos(angle), sin(angle))
  centre <- size * outward
  limits <- c(-1, 1) * (size + if (is.null(.system$components)) 0.5 else 1.4)
  blank_canvas(limits, limits, system_title(.system), 1, ...)
  graphics::symbols(0, 0, circles = size, inches = FALSE, add = TRUE)
  graphics::symbols(
    centre, circles = rep(0.4, count), inches = FALSE, add = TRUE, bg = .fill
  )
  text <- fitted_labels(.labels, 0.68, 0.55)
  if (text$size >= 0.55) {
    return(graphics::text(centre, labels = text$labels, cex = text$size))
  }
  # Names that would be too small inside go beside. Near the top and the bottom,
  # they are fanned out to keep clear.
  rim <- centre + 0.4 * outward
  at <- centre + 0.7 * outward
  at[, 2L] <- at[, 2L] + 0.6 * outward[, 2L]^41
  graphics::segments(rim[, 1L], rim[, 2L], at[, 1L], at[, 2L], col = "grey60")
  graphics::text(
    at, labels = .labels, pos = ifelse(outward[, 1L] < -1e-9, 2L, 4L),
    offset = 0.1, cex = 0.7, xpd = NA
  )
}
