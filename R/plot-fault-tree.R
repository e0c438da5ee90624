# Draws a fault tree, with its top event on the left and its causes to the
# right.

# The nodes that fit into `most` lines, taken level by level. Each has its
# `input` (a component, or minus a gate), its `parent` and its `depth`. A gate
# that is met again, or that does not fit, is not opened.
visible_nodes <- function(tree, most = 30L) {
  inputs <- numbered_inputs(tree)
  spans <- input_spans(tree)
  nodes <- data.frame(input = -length(tree$gates), parent = 0L, depth = 0L)
  lines <- 1L
  at <- 0L
  while ((at <- at + 1L) <= nrow(nodes)) {
    gate <- -nodes$input[at]
    is_new <- gate > 0L && match(-gate, nodes$input) == at
    below <- if (is_new && nodes$depth[at] < 5L) inputs[spans[[gate]]]
    if (length(below) > 0L && lines + length(below) - 1L <= most) {
      lines <- lines + length(below) - 1L
      nodes <- rbind(nodes, data.frame(
        input = below, parent = at, depth = nodes$depth[at] + 1L
      ))
    }
  }
  nodes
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

# How many inputs must occur for a gate's event to occur, in a tree's own words.
# A formula nested in a gate has that gate's name, which is not repeated.
event_label <- function(gate, is_open, above) {
  needed <- gate$arity - gate[["k"]] + 1
  rule <- if (gate$kind != "threshold" || gate$arity == 0L) {
    gate_title(gate)
  } else if (needed == 1) {
    "OR"
  } else if (needed == gate$arity) {
    "AND"
  } else {
    paste(needed, "of", gate$arity)
  }
  name <- setdiff(gate[["name"]], above[["name"]])
  paste(c(name, paste0("[", rule, "]"), if (!is_open) "..."), collapse = " ")
}

draw_fault_tree <- function(.tree, .shades, ...) {
  tree <- as_block(.tree)
  nodes <- visible_nodes(tree)
  is_gate <- nodes$input < 0L
  labels <- tree$components[abs(nodes$input)]
  fill <- .shades[labels] %||% rep("white", length(labels))
  fill[is_gate] <- style_or("col", "grey90", ...)[1L]
  labels[is_gate] <- mapply(
    event_label, tree$gates[-nodes$input[is_gate]],
    which(is_gate) %in% nodes$parent,
    c(list(NULL), tree$gates[-nodes$input[nodes$parent[is_gate]]])
  )
  x <- nodes$depth
  y <- -node_lines(nodes$parent)
  blank_canvas(
    range(x) + c(-0.45, 0.45), mean(range(y)) + c(-1, 1) * max(-y, 8) / 2,
    paste("Fault tree of", counted(n_components(.tree), "basic event")), NA, ...
  )
  from <- nodes$parent[-1L]
  fork <- x[from] + 0.5
  graphics::segments(
    c(x[from], fork, fork), c(y[from], y[from], y[-1L]),
    c(fork, fork, x[-1L]), c(y[from], y[-1L], y[-1L])
  )
  text <- fitted_labels(labels, 0.82, 0.62)
  graphics::rect(x - 0.44, y - 0.45, x + 0.44, y + 0.45, col = fill)
  graphics::text(x, y, text$labels, cex = text$size)
  if (!is.null(.shades)) legend_of_shades(.shades)
}
