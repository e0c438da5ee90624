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

# The lines for one gate, with those of its parts indented and cut short.
gate_lines <- function(gate, names, children) {
  title <- gate_title(gate)
  if (gate$kind == "network") {
    title <- paste(title, "joining", format_some(gate$nodes[gate$terminals]))
  }
  if (gate$kind == "network") {
    names <- names[!is.na(names)]
    children <- list()
  }
  if (gate$arity == 0L) {
    return(title)
  }
  if (gate$kind == "sets") {
    sets <- utils::head(gate_sets(gate, names), 9L)
    parts <- paste0("{", vapply(sets, format_some, ""), "}")
    count <- length(gate$sizes)
  } else if (length(children) == 0L) {
    return(paste0(title, ": ", format_some(names, 8L)))
  } else {
    parts <- as.list(names)
    parts[is.na(names)] <- children
    count <- length(parts)
  }
  if (count > 9L) {
    parts <- c(parts[1:8], paste("... and", format_count(count - 8L), "more"))
  }
  lines <- unlist(parts)
  if (length(lines) > 30L) lines <- c(lines[1:29], "...")
  c(title, paste0("  ", lines))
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
  invisible(x)
}
