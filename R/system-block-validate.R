# C trusts the gates, so a block system that was edited by hand must be caught.

has_block_fields <- function(x) {
  x <- unclass(x)
  is.list(x) && is.list(x[["gates"]]) && is_text(x[["inputs"]]) &&
    is_text(x[["components"]]) &&
    (is.null(x[["generated"]]) || is.character(x[["generated"]]))
}

is_text <- function(x) is.character(x) && is.null(attributes(x))

is_index <- function(x, most, count = 1L) {
  is.numeric(x) && is.null(attributes(x)) && length(x) == count &&
    all(x >= 1 & x <= most & x == round(x))
}

gate_is_sound <- function(gate) {
  known <- !any(vapply(gate, is.object, NA)) &&
    is_index(gate[["arity"]] + 1L, .Machine$integer.max) &&
    is_flag(gate[["dual"]]) && is_text(gate[["kind"]])
  name <- gate[["name"]] %||% ""
  known && is_text(name) && identical(validEnc(name), TRUE) &&
    isTRUE(kind_of(gate)$is_sound(gate))
}

are_counts <- function(x, count) {
  is.double(x) && is_index(x + 1, 2^53 + 2, count)
}

network_is_sound <- function(gate) {
  nodes <- length(gate[["nodes"]])
  failing <- gate[["failing_nodes"]] %||% integer()
  edges <- gate$arity - length(failing)
  stopifnot(
    is.integer(failing), is_index(failing, nodes, length(failing)),
    !anyDuplicated(failing), edges > 0L
  )
  ends <- gate[c("from", "to", "terminals")]
  count <- if (gate[["directed"]]) 2L else max(2L, length(ends$terminals))
  all(vapply(ends, is.integer, NA), is_flag(gate$directed)) &&
    all(mapply(is_index, ends, nodes, c(edges, edges, count))) &&
    !anyDuplicated(ends$terminals) && is.character(gate$nodes)
}

gates_are_sound <- function(x) {
  all(vapply(unique(x$gates), gate_is_sound, NA)) &&
    sum(gather(x$gates, "arity")) == length(x$inputs) &&
    is_graph(as_block(x), gather(x$gates, "arity"))
}

#' @export
rebuild.block_system <- function(x) {
  stopifnot(
    has_block_fields(x), gates_are_sound(x), length(x$components) > 0L,
    !anyDuplicated(x$components),
    setequal(x$components, x$inputs[!is.na(x$inputs)])
  )
  for (names in c(list(x$components), lapply(x$gates, `[[`, "nodes"))) {
    if (!is.null(names)) warn_of_saved_spaces(names)
  }
  again <- new_block_system(x$gates, x$inputs, x$components, x$generated)
  again$parts <- .subset2(x, "parts")
  again
}
