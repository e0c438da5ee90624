# Walks and rewrites the graph of a block system's gates.

# The inputs as C reads them: a component's number, or minus a gate's.
numbered_inputs <- function(block) {
  inputs <- match(block$inputs, block$components)
  replace(inputs, is.na(block$inputs), -block$parts)
}

with_inputs <- function(block, inputs) {
  block$inputs <- block$components[replace(inputs, inputs < 0L, NA)]
  block$parts <- -inputs[inputs < 0L]
  block
}

# Evaluates the gates from the bottom up. `combine(gate, names, children)` gets
# the gate's inputs, with NA where one of the `children` stands.
fold_gates <- function(block, combine) {
  block <- as_block(block)
  spans <- input_spans(block)
  inputs <- numbered_inputs(block)
  block <- unclass(block) # `$` is several times faster without a class
  values <- vector("list", length(spans))
  for (g in seq_along(spans)) {
    own <- inputs[spans[[g]]]
    values[[g]] <- combine(
      block$gates[[g]], block$inputs[spans[[g]]], values[-own[own < 0L]]
    )
  }
  values[[length(values)]]
}

# Keeps one of each set of gates that have the same rule and the same inputs.
with_gates_shared <- function(block) {
  arity <- unlist(lapply(block$gates, function(gate) {
    if (is.list(gate)) gate[["arity"]]
  }))
  if (!is_graph(block, arity)) abort_edited(block, "...")
  inputs <- numbered_inputs(block)
  first <- .Call(C_same_gates, list(gates = block$gates, inputs = inputs))
  kept <- first == seq_along(first)
  inputs[inputs < 0L] <- -cumsum(kept)[first[block$parts]]
  block$gates <- block$gates[kept]
  with_inputs(block, inputs[rep(kept, arity)])
}

# Whether the inputs fill the gates, and each part comes before its user.
is_graph <- function(block, arity) {
  is_part <- is.na(block$inputs)
  fills <- is.numeric(arity) && isTRUE(all(
    length(arity) == length(block$gates), length(arity) > 0L, arity >= 0,
    arity == round(arity), sum(arity) == length(is_part)
  ))
  fills && is.integer(block$parts) && length(block$parts) == sum(is_part) &&
    isTRUE(all(
      block$parts >= 1L, block$parts < rep(seq_along(arity), arity)[is_part],
      block$inputs[!is_part] %in% block$components
    ))
}

# The migration from version 0.1.0, which had no `parts`. Its gates were a tree
# in postfix order, so each took its parts off a stack.
#' @export
migrate.block_system <- function(x) {
  if (is.null(.subset2(x, "parts"))) with_numbered_parts(x) else x
}

with_numbered_parts <- function(block) {
  taken <- vapply(input_spans(block), \(at) sum(is.na(block$inputs[at])), 0L)
  depth <- cumsum(1L - taken)
  stopifnot(depth >= 1L, depth[length(depth)] == 1L)
  stack <- integer(length(taken))
  parts <- vector("list", length(taken))
  for (g in seq_along(taken)) {
    parts[[g]] <- stack[depth[g] - 1L + seq_len(taken[g])]
    stack[depth[g]] <- g
  }
  block$parts <- unlist(parts)
  block
}

# Components that the top reaches by more than one way.
shared_names <- function(block) {
  block <- as_block(block)
  inputs <- numbered_inputs(block)
  spans <- input_spans(block)
  ways <- c(numeric(length(spans) - 1L), 1)
  uses <- numeric(block$n)
  for (g in rev(seq_along(spans))) {
    own <- unique(inputs[spans[[g]]])
    ways[-own[own < 0L]] <- ways[-own[own < 0L]] + ways[g]
    uses[own[own > 0L]] <- uses[own[own > 0L]] + ways[g]
  }
  block$components[uses > 1]
}
