# Draws a block diagram, by joining the drawings of its parts.

# A drawing has a `size`, with its wire entering at (0, 0) and leaving at
# (width, 0); `boxes` (x, y, half width), their `labels`, and `wires`.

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
  join_drawings(parts, ends - sizes[1L, ], 0 * ends, size)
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

# Past 12 parts, the middle ones are left out.
abridged <- function(items, draw) {
  count <- length(items)
  if (count <= 12L) {
    return(lapply(items, draw))
  }
  gap <- box_drawing(paste(format_count(count - 4L), "more"))
  c(lapply(items[1:3], draw), list(gap, draw(items[[count]])))
}

gate_drawing <- function(gate, names, children) {
  if (gate$arity == 0L) {
    return(box_drawing(gate_title(gate), 2))
  }
  if (gate$kind == "sets") {
    layers <- c(in_parallel, in_series)
    if (gate$dual) layers <- rev(layers)
    return(layers[[1L]](abridged(gate_sets(gate, names), function(set) {
      layers[[2L]](abridged(set, box_drawing))
    })))
  }
  if (gate$kind != "threshold") {
    title <- sub("(Linear|Circular) ", "\\1\n", gate_title(gate))
    listed <- format_some(names[!is.na(names)], 4L)
    return(box_drawing(paste0(title, "\n", listed), 2.6))
  }
  parts <- as.list(names)
  parts[is.na(names)] <- children
  parts <- abridged(parts, function(x) if (is.list(x)) x else box_drawing(x))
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

#' @rdname series_system
#' @param x A system. For `plot()`, `...` takes graphical parameters.
#' @export
plot.block_system <- function(x, ...) {
  check_system(x, "x")
  old <- graphics::par(mar = c(1, 1, 4, 1))
  on.exit(graphics::par(old))
  if (x$gates[[length(x$gates)]]$kind == "network") {
    draw_network(x, ...)
    return(invisible(x))
  }
  drawing <- fold_gates(x, gate_drawing)
  size <- pmax(drawing$size, c(4, 3))
  blank_canvas(
    (drawing$size[1L] + c(-1, 1) * size[1L]) / 2, c(-1, 1) * size[2L] / 2,
    system_title(x), NA, ...
  )
  wires <- drawing$wires
  graphics::segments(wires[, 1L], wires[, 2L], wires[, 3L], wires[, 4L])
  boxes <- drawing$boxes
  labels <- drawing$labels
  shared <- labels %in% intersect(labels[duplicated(labels)], x$components)
  fill <- style_or("col", plot_colours[["sky"]], ...)[1L]
  height <- ifelse(boxes[, 3L] > 0.5, 0.45, 0.3)
  graphics::rect(
    boxes[, 1L] - boxes[, 3L], boxes[, 2L] - height,
    boxes[, 1L] + boxes[, 3L], boxes[, 2L] + height,
    col = ifelse(shared, fill, "white")
  )
  graphics::text(boxes[, 1:2, drop = FALSE], labels = labels, cex = pmin(
    mapply(fitting_size, labels, 1.8 * boxes[, 3L]),
    1.6 * height / graphics::strheight(labels)
  ))
  if (any(shared)) {
    legend_above(
      "Shared component",
      pch = 22, pt.bg = fill, pt.cex = 1.6
    )
  }
  invisible(x)
}
