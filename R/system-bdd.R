# Builds the binary decision diagram (BDD) of a system.

bdd_model <- function(system) {
  if (has_vast_bdd(system)) {
    abort_limit(
      "This question needs a decision diagram with too many nodes", "max_nodes",
      "Its reliability, importance and bounds need none."
    )
  }
  diagram_model(cached("diagram", system, build_bdd(as_block(system))))
}

diagram_model <- function(diagram) {
  c(new_model("diagram", diagram$n), diagram[c("nodes", "root", "order")])
}

# Whether the system's BDD is sure to pass the limit.
has_vast_bdd <- function(system) {
  gate <- own_gate(system)
  !is.null(gate) &&
    kind_of(gate)$least_nodes(gate) > conseck_option("max_nodes")
}

abort_node_limit <- function() {
  abort_limit(
    "The system's decision diagram needs too many nodes", "max_nodes",
    paste(
      "Analyse independent parts on their own, and use their reliabilities",
      "as those of single components."
    )
  )
}

build_bdd <- function(block) {
  block <- with_rules(block)
  built <- .Call(C_build_bdd, list(
    gates = block$gates, n = block$n, inputs = numbered_inputs(block),
    limit = conseck_option("max_nodes")
  ))
  c(built %||% abort_node_limit(), list(n = block$n))
}

# A consecutive system has its own kernels, unless it repeats a component.
is_consecutive <- function(system) {
  inherits(system, "consecutive_system") && !anyDuplicated(system$components)
}

# The model for questions about the structure itself: searches, counts of
# states, and simulations. Only two engines know that.
system_model <- function(system) {
  if (is_consecutive(system)) consecutive_model(rule_gate(system)) else
    bdd_model(system)
}

# The block with its gates as C reads them. Votes, the most by far, are so.
with_rules <- function(block) {
  others <- which(gather(block$gates, "kind") != "threshold")
  block$gates[others] <- lapply(block$gates[others], gate_rule)
  orders <- lapply(block$gates[others], .subset2, "input_order")
  if (all(lengths(orders) == 0L)) {
    return(block)
  }
  spans <- input_spans(block)[others]
  inputs <- numbered_inputs(block)
  for (j in which(lengths(orders) > 0L)) {
    inputs[spans[[j]]] <- inputs[spans[[j]][orders[[j]]]]
  }
  with_inputs(block, inputs)
}
