# Draws a fault tree, with its top event on the left and its causes to the
# right. A gate is opened once. Wherever else it stands, it has the triangle of
# a transfer.

# In inches: the least height of a line, and the least width of a level.
least_line_height <- 0.125
least_level_width <- 0.85

# The nodes that fit into `most` lines and `deepest` levels. Each has its
# `input` (a component, minus a gate, or NA for those left out), its `parent`,
# its `depth`, and how many it stands for. Gates of more `merit` are opened
# first, and among equals the nearest to the top.
visible_nodes <- function(tree, merit, most, deepest) {
  inputs <- split_inputs(tree)
  nodes <- data.frame(
    input = -length(inputs), parent = 0L, depth = 0L, count = 1L
  )
  opened <- logical(length(inputs))
  lines <- 1L
  repeat {
    closed <- which(nodes$input < 0L & nodes$depth < deepest)
    closed <- closed[!opened[-nodes$input[closed]]]
    if (length(closed) == 0L) break
    at <- closed[order(-merit(nodes$input[closed]), nodes$depth[closed])[1L]]
    opened[-nodes$input[at]] <- TRUE
    below <- inputs[[-nodes$input[at]]]
    room <- most - lines + 1L
    if (length(below) > room) room <- min(room, max(3L, most %/% 2L))
    if (length(below) == 0L || length(below) > room && room < 3L) next
    left_out <- if (length(below) > room) length(below) - room + 1L
    if (!is.null(left_out)) {
      below <- c(below[sort(order(-merit(below))[seq_len(room - 1L)])], NA)
    }
    lines <- lines + length(below) - 1L
    nodes <- rbind(nodes, data.frame(
      input = below, parent = at, depth = nodes$depth[at] + 1L,
      count = replace(rep(1L, length(below)), is.na(below), left_out %||% 0L)
    ))
  }
  nodes
}

# A function that gives the greatest criticality at or below each input.
input_merits <- function(tree, shades) {
  events <- attr(shades, "shares") %||% numeric(tree$n)
  gates <- numeric(length(tree$gates))
  merit <- function(inputs) {
    c(events, gates)[ifelse(inputs > 0L, inputs, tree$n - inputs)]
  }
  inputs <- split_inputs(tree)
  for (g in seq_along(gates)) {
    own <- inputs[[g]]
    gates[g] <- max(0, events[own[own > 0L]], gates[-own[own < 0L]])
  }
  merit
}

# The line of each node: one each for the leaves, and their middle for a gate.
node_lines <- function(parent) {
  line <- numeric(length(parent))
  used <- 0
  place <- function(at) {
    below <- which(parent == at)
    if (length(below) == 0L) used <<- used + 1
    middle <- if (length(below) > 0L) mean(range(vapply(below, place, 0)))
    line[at] <<- middle %||% used
  }
  place(1L)
  line
}

# The probability of each of the `inputs`, or NA if it is past a limit.
input_chances <- function(tree, inputs, one) {
  distinct <- unique(inputs[!is.na(inputs)])
  arity <- gather(tree$gates, "arity")
  numbered <- numbered_inputs(tree)
  vapply(distinct, function(input) {
    if (input > 0L || anyNA(one$x)) {
      return(
        stats::plogis(-logit_of(one))[if (input > 0L) input else NA_integer_]
      )
    }
    gates <- seq_len(-input)
    part <- with_inputs(
      new_block_system(tree$gates[gates], NULL, tree$components),
      numbered[seq_len(sum(arity[gates]))]
    )
    tryCatch(
      model_answers(
        diagram_model(build_bdd(part)), one, new_question(TRUE, FALSE)
      ),
      conseck_limit_error = function(e) NA_real_
    )
  }, 0)[match(inputs, distinct)]
}

# A formula that is nested in a gate has that gate's name, which is not
# repeated.
node_labels <- function(tree, nodes, labels, one) {
  names <- tree$components[abs(nodes$input)]
  is_gate <- nodes$input < 0L & !is.na(nodes$input)
  names[is_gate] <- vapply(tree$gates[-nodes$input[is_gate]], function(gate) {
    gate[["name"]] %||% gate_title(gate)
  }, "")
  is_nested <- is_gate & (names == c(NA, names)[nodes$parent + 1L]) %in% TRUE
  has_label <- names %in% names(labels)
  names[has_label] <- labels[names[has_label]]
  names[is_nested] <- ""
  if (!is.null(one)) {
    chances <- input_chances(tree, nodes$input, one)
    shown <- vapply(chances, format, "", digits = 2L)
    names <- trimws(
      ifelse(is.na(chances), names, paste0(names, " (", shown, ")"))
    )
  }
  ifelse(is.na(nodes$input), paste(nodes$count, "more inputs"), names)
}

# The outline of a gate's symbol within a square of side 2, pointing left.
gate_outline <- function(type) {
  u <- seq(-1, 1, length.out = 17L)
  if (type %in% c("and", "nand")) {
    return(cbind(c(1, -cospi(u / 2), 1), c(-1, sinpi(u / 2), 1)))
  }
  if (type %in% c("not", "transfer")) {
    return(cbind(c(-1, 1, 1), c(0, -1, 1)))
  }
  cbind(c(-1 + 0.5 * abs(u) + 0.8 * u^4, 0.7 + 0.3 * u^2), c(u, -u))
}

# `size` is half the symbol's width and height.
draw_gate_symbol <- function(type, arity, x, y, size) {
  outline <- gate_outline(type)
  graphics::polygon(
    x + size[1L] * outline[, 1L], y + size[2L] * outline[, 2L], col = "white"
  )
  if (type %in% c("not", "nand", "nor")) {
    graphics::points(x - 1.2 * size[1L], y, pch = 21, bg = "white", cex = 0.6)
  }
  mark <- sub("at least (.*)", paste0("\\1/", arity), type)
  if (!type %in% c("and", "or", "not", "nand", "nor", "transfer")) {
    text <- fitted_labels(mark, 1.3 * size[1L], 1.1 * size[2L])
    graphics::text(x, y, text$labels, cex = text$size)
  }
}

draw_fault_tree <- function(.tree, .shades, .one, ...) {
  tree <- as_block(.tree)
  page <- graphics::par("pin")
  nodes <- visible_nodes(
    tree, input_merits(tree, .shades), max(3L, page[2L] %/% least_line_height),
    max(1L, page[1L] %/% least_level_width - 2L)
  )
  x <- nodes$depth
  y <- -node_lines(nodes$parent)
  lines <- max(-y, page[2L] / 0.55)
  blank_canvas(
    c(0, max(x) + 2), mean(range(y)) + c(-1, 1) * lines / 2,
    paste("Fault tree of", counted(tree$n, "basic event")), NA, ...
  )
  inch <- c(graphics::xinch(), graphics::yinch())
  size <- inch * min(0.13, 0.46 / inch[2L] + 0.02)
  is_open <- seq_along(x) %in% nodes$parent
  is_gate <- nodes$input < 0L & !is.na(nodes$input)
  right <- x + 1 - 3.4 * size[1L]
  symbol <- right + 1.5 * size[1L]
  from <- nodes$parent[-1L]
  fork <- x[from] + 1 - 0.45 * size[1L]
  graphics::segments(
    c(right[from], fork, fork), c(y[from], y[from], y[-1L]),
    c(fork, fork, x[-1L]), c(y[from], y[-1L], y[-1L])
  )
  # A leaf has nothing to its right, so its box is as wide as two levels.
  right <- right + !is_open
  symbol <- symbol + !is_open
  ends <- !is_open & !is.na(nodes$input)
  graphics::segments(right[ends], y[ends], symbol[ends], y[ends])
  events <- ends & !is_gate
  graphics::points(
    symbol[events], y[events], pch = 21, bg = "white",
    cex = 14 * size[1L] / inch[1L]
  )
  for (i in which(is_gate)) {
    gate <- tree$gates[[-nodes$input[i]]]
    is_whole <- is_open[i] || gate$arity == 0L
    type <- if (is_whole) fault_gate_type(gate) else "transfer"
    draw_gate_symbol(
      type, gate$arity, symbol[i], y[i], size * if (is_open[i]) 1 else 0.7
    )
  }
  fill <- .shades[tree$components[abs(nodes$input)]] %||%
    rep("white", length(x))
  fill[is_gate] <- style_or("col", "grey90", ...)[1L]
  # An open gate has at least its inputs' lines to itself.
  height <- ifelse(
    tabulate(from, length(x)) > 1L & lines > page[2L] / 0.4, 0.9, 0.44
  )
  graphics::rect(
    x, y - height, right, y + height, col = replace(fill, is.na(fill), "white")
  )
  draw_fitted_text(
    (x + right) / 2, y, node_labels(tree, nodes, labels_of(.tree), .one),
    0.94 * (right - x), 1.4 * height
  )
  hidden <- tree$n - length(unique(nodes$input[events]))
  note_below(if (hidden > 0L) {
    paste0(
      "No room for ", counted(hidden, "basic event"),
      if (!is.null(.shades)) "; the most critical branches come first",
      ". A larger page shows more."
    )
  })
  if (!is.null(.shades)) legend_of_shades(.shades)
}
