# Prints a block system as an indented outline.

gate_title <- function(gate) {
  if (is.null(gate[["name"]])) {
    return(kind_of(gate)$title(gate))
  }
  paste0(gate$name, " (", fault_gate_type(gate), ")")
}

gate_sets <- function(gate, names) {
  unname(split(names, rep(seq_along(gate$sizes), gate$sizes)))
}

#' @export
system_title.block_system <- function(system) {
  paste("System of", counted(system$n, "component"))
}

gate_lines <- function(gate, names, children) {
  kind_of(gate)$lines(gate, names, children)
}

# A longer list of parts, or of their lines, is cut short.
most_printed_parts <- 9L
most_printed_lines <- 30L

# The lines for one gate, with those of its parts indented.
outline_lines <- function(gate, names, children, title = gate_title(gate)) {
  if (gate$arity == 0L) {
    return(title)
  }
  if (length(children) == 0L) {
    return(paste0(title, ": ", format_some(names, most_printed_parts - 1L)))
  }
  parts <- as.list(names)
  parts[is.na(names)] <- children
  c(title, indented_parts(parts, length(parts)))
}

# `parts` has the lines of at least the first few of the `count` parts.
indented_parts <- function(parts, count) {
  if (count > most_printed_parts) {
    shown <- most_printed_parts - 1L
    rest <- paste("... and", format_count(count - shown), "more")
    parts <- c(parts[seq_len(shown)], rest)
  }
  lines <- unlist(parts)
  if (length(lines) > most_printed_lines) {
    lines <- c(lines[seq_len(most_printed_lines - 1L)], "...")
  }
  paste0("  ", lines)
}

# "2-out-of-3" alone would not say whether it counts working or failed parts.
vote_lines <- function(gate, names, children) {
  title <- gate_title(gate)
  if (is.null(gate[["name"]]) && gate$k > 1 && gate$k < gate$arity) {
    title <- paste0(title, " (", format_count(gate$k), " must work)")
  }
  outline_lines(gate, names, children, title)
}

sets_lines <- function(gate, names, children) {
  sets <- utils::head(gate_sets(gate, names), most_printed_parts)
  parts <- paste0("{", vapply(sets, format_some, ""), "}")
  c(gate_title(gate), indented_parts(parts, length(gate$sizes)))
}

# An edge that cannot fail has a constant gate as its input, and so no name.
network_lines <- function(gate, names, children) {
  failing <- if (is.null(gate[["failing_nodes"]])) {
    "only edges"
  } else if (anyNA(names)) {
    "only nodes"
  } else {
    "edges and nodes"
  }
  title <- paste0(
    gate_title(gate), " joining ", format_some(gate$nodes[gate$terminals]),
    " (", failing, " fail)"
  )
  outline_lines(gate, names[!is.na(names)], list(), title)
}

# The labels that a model file gave to events and gates, by name.
labels_of <- function(system) {
  labels <- attr(system, "labels", exact = TRUE)
  if (is.character(labels) && all(validEnc(labels))) labels
}

# Those of the top gate and of the first few events.
label_lines <- function(system) {
  names <- c(system$gates[[length(system$gates)]][["name"]], system$components)
  labels <- labels_of(system)[intersect(names, names(labels_of(system)))]
  if (length(labels) == 0L) {
    return(character())
  }
  shown <- utils::head(labels, 8L)
  c(
    "Labels:", paste0("  ", names(shown), ": ", shown),
    if (length(labels) > 8L) "  ..."
  )
}

#' @export
print.block_system <- function(x, ...) {
  check_system(x, "x")
  writeLines(c(system_title(x), paste0("  ", fold_gates(x, gate_lines))))
  writeLines(label_lines(x))
  shared <- if (length(x$gates) > 1L) shared_names(x)
  if (length(shared) > 0L) writeLines(paste("Shared:", format_some(shared)))
  writeLines(independence_sentence)
  invisible(x)
}

network_title <- function(gate) {
  paste0(
    if (gate$dual) "Dual of a " else "A ", if (gate$directed) "directed ",
    "network"
  )
}

threshold_title <- function(k, n) {
  if (n == 0L) {
    return(if (k == 0) "Always works" else "Always fails")
  }
  if (k == n) {
    return("Series")
  }
  if (k == 1) {
    "Parallel"
  } else {
    paste0(format_count(k), "-out-of-", format_count(n))
  }
}
