# Draws a block diagram, by joining the drawings of its parts.

# A drawing has a `size`, with its wire entering at (0, 0) and leaving at
# (width, 0); `boxes` (x, y, half width), their `labels`, and `wires`. One of
# parts in `series` keeps them, so that it can be folded.

box_drawing <- function(label, width = 1) {
  list(
    size = c(width + 0.4, 1), boxes = cbind(width / 2 + 0.2, 0, width / 2),
    labels = label, wires = cbind(0, 0, width + 0.4, 0)
  )
}

join_drawings <- function(parts, x, y, size, wires = NULL) {
  moved <- function(field, shift) {
    do.call(rbind, lapply(seq_along(parts), function(i) {
      sweep(parts[[i]][[field]], 2L, shift(x[i], y[i]), "+")
    }))
  }
  list(
    size = size, labels = gather(parts, "labels"),
    boxes = moved("boxes", function(x, y) c(x, y, 0)),
    wires = rbind(wires, moved("wires", function(x, y) c(x, y, x, y)))
  )
}

in_series <- function(parts) {
  sizes <- vapply(parts, `[[`, c(0, 0), "size")
  ends <- cumsum(sizes[1L, ])
  size <- c(max(ends), max(sizes[2L, ]))
  series <- lapply(parts, function(part) part$series %||% list(part))
  c(
    join_drawings(parts, ends - sizes[1L, ], 0 * ends, size),
    list(series = do.call(c, series))
  )
}

in_parallel <- function(parts) {
  sizes <- vapply(parts, `[[`, c(0, 0), "size")
  size <- c(max(sizes[1L, ]) + 0.4, sum(sizes[2L, ]))
  x <- (size[1L] - sizes[1L, ]) / 2
  y <- size[2L] / 2 - cumsum(sizes[2L, ]) + sizes[2L, ] / 2
  rails <- c(0.15, size[1L] - 0.15)
  join_drawings(parts, x, y, size, rbind(
    cbind(rails[1L], y, x, y), cbind(size[1L] - x, y, rails[2L], y),
    cbind(rails, min(y), rails, max(y)), cbind(rails, 0, c(0, size[1L]), 0)
  ))
}

# Past `most` parts, the middle ones are left out.
abridged <- function(items, draw, most = 12L) {
  count <- length(items)
  if (count <= most) {
    return(lapply(items, draw))
  }
  gap <- box_drawing(paste(format_count(count - 4L), "more"))
  c(lapply(items[1:3], draw), list(gap, draw(items[[count]])))
}

gate_drawing <- function(gate, names, children) {
  if (gate$arity == 0L) {
    return(box_drawing(gate_title(gate), 2))
  }
  draw <- switch(gate$kind,
    threshold = vote_drawing, sets = sets_drawing, titled_box_drawing
  )
  draw(gate, names, children)
}

# Any gate can be drawn as one box, with its title and its first components.
titled_box_drawing <- function(gate, names, children) {
  title <- sub("(Linear|Circular) ", "\\1\n", gate_title(gate))
  listed <- format_some(names[!is.na(names)], 4L)
  box_drawing(paste0(title, "\n", listed), 2.6)
}

sets_drawing <- function(gate, names, children) {
  layers <- c(in_parallel, in_series)
  if (gate$dual) layers <- rev(layers)
  layers[[1L]](abridged(gate_sets(gate, names), function(set) {
    layers[[2L]](abridged(set, box_drawing))
  }))
}

vote_drawing <- function(gate, names, children) {
  parts <- as.list(names)
  parts[is.na(names)] <- children
  draw <- function(x) if (is.list(x)) x else box_drawing(x)
  parts <- abridged(parts, draw, if (gate$k == gate$arity) 40L else 12L)
  if (sum(lengths(lapply(parts, `[[`, "labels"))) > 150L) {
    return(box_drawing(paste0(gate_title(gate), "\n(not expanded)"), 2))
  }
  if (gate$k == gate$arity) {
    return(in_series(parts))
  }
  voter <- if (gate$k > 1) {
    list(box_drawing(paste0(gate$k, "/", gate$arity), 0.5))
  }
  in_series(c(list(in_parallel(parts)), voter))
}

# A wide drawing of parts in series, folded into `rows` that are read like text.
folded <- function(parts, rows) {
  widths <- vapply(parts, function(part) part$size[1L], 0)
  row <- floor(rows * (cumsum(widths) - widths / 2) / sum(widths))
  lines <- lapply(unname(split(parts, row)), in_series)
  sizes <- vapply(lines, `[[`, c(0, 0), "size") + c(0, 0.3)
  size <- c(max(sizes[1L, ]), sum(sizes[2L, ]))
  y <- size[2L] / 2 - cumsum(sizes[2L, ]) + sizes[2L, ] / 2
  above <- seq_len(length(lines) - 1L)
  end <- sizes[1L, above]
  gap <- y[above] - sizes[2L, above] / 2
  join_drawings(lines, 0 * y, y, size, if (length(above) > 0L) {
    rbind(
      cbind(end, y[above], end, gap), cbind(end, gap, 0, gap),
      cbind(0, gap, 0, y[above + 1L])
    )
  })
}

# The whole system, in the number of rows that lets its boxes be largest.
system_drawing <- function(system) {
  drawing <- fold_gates(system, gate_drawing)
  page <- graphics::par("pin") * c(1, 1.6)
  options <- c(
    list(drawing),
    lapply(if (length(drawing$series) > 3L) 2:5, folded, parts = drawing$series)
  )
  options[[which.max(vapply(options, \(d) min(page / pmax(d$size, 4)), 0))]]
}

#' @rdname series_system
#' @param x A system. For `plot()`, `...` takes graphical parameters.
#' @param p,q Optional probabilities that the components work or fail. `plot()`
#'   then shades each by its criticality: see [component_importance()].
#' @export
plot.block_system <- function(x, ..., p, q) {
  check_system(x, "x")
  shades <- importance_shades(x, p, q)
  old <- graphics::par(mar = c(1.5, 1, 4, 1))
  on.exit(graphics::par(old))
  top <- x$gates[[length(x$gates)]]
  # Only the gates of a fault tree have names.
  if (top$kind == "network") {
    draw_network(x, shades, ...)
  } else if (!is.null(top[["name"]])) {
    draw_fault_tree(
      x, shades, if (!is.null(shades)) read_one_scenario(x, p, q), ...
    )
  } else {
    draw_blocks(x, system_drawing(x), shades, ...)
  }
  invisible(x)
}

draw_blocks <- function(.system, .drawing, .shades, ...) {
  size <- pmax(.drawing$size, c(4, 3))
  blank_canvas(
    (.drawing$size[1L] + c(-1, 1) * size[1L]) / 2, c(-1, 1) * size[2L] / 2,
    system_title(.system), NA, ...
  )
  wires <- .drawing$wires
  graphics::segments(wires[, 1L], wires[, 2L], wires[, 3L], wires[, 4L])
  boxes <- .drawing$boxes
  labels <- .drawing$labels
  shared <- labels %in% intersect(
    labels[duplicated(labels)], .system$components
  )
  colour <- style_or("col", plot_colours[["sky"]], ...)[1L]
  fill <- .shades[labels] %||% ifelse(shared, colour, "white")
  text <- fitted_labels(labels, 1.8 * boxes[, 3L], 0.7)
  height <- 0.5 * graphics::strheight(text$labels, cex = text$size) +
    0.6 * graphics::strheight("M", cex = text$size)
  height <- pmin(pmax(height, stats::median(height)), 0.46)
  graphics::rect(
    boxes[, 1L] - boxes[, 3L], boxes[, 2L] - height,
    boxes[, 1L] + boxes[, 3L], boxes[, 2L] + height,
    col = replace(fill, is.na(fill), "white")
  )
  graphics::text(boxes[, 1L], boxes[, 2L], text$labels, cex = text$size)
  if (!is.null(.shades)) {
    legend_of_shades(.shades)
  } else if (any(shared)) {
    legend_above("Shared component", pch = 22, pt.bg = colour, pt.cex = 1.6)
  }
}
