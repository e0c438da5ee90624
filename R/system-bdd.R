# Builds the binary decision diagram (BDD) of a system, and describes a system
# to C.

bdd_model <- function(system) {
  if (has_vast_bdd(system)) {
    abort_limit(
      "This question needs a decision diagram with too many nodes", "max_nodes",
      "reliability() and reliability_bounds() of this system need none."
    )
  }
  diagram <- cached_structure(system) %||%
    remember_structure(system, build_bdd(as_block(system)))
  limit <- conseck_option("max_nodes")
  if (length(diagram$nodes) / 3 - 2 > limit) abort_node_limit()
  c(diagram, list(limit = limit))
}

# Whether a window's BDD is sure to pass the limit. Away from the ends it has
# every state of the automaton at every position.
has_vast_bdd <- function(system) {
  gate <- automaton_gate(system)
  identical(gate$kind, "window") && gate$r < gate$arity &&
    gate_states(gate) * max(1, gate$arity - 2 * gate$r) >
      conseck_option("max_nodes")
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
  block <- with_networks_readable(block)
  attempt <- function(thorough, limit) {
    .Call(C_build_bdd, list(
      gates = block$gates, n = block$n, inputs = numbered_inputs(block),
      ranks = extra_ranks(block, thorough), limit = limit
    ))
  }
  limit <- conseck_option("max_nodes")
  # The slower orders of R are worked out only for sets that prove to be hard.
  has_sets <- "sets" %in% gather(block$gates, "kind")
  built <- if (has_sets) attempt(FALSE, min(limit, 1e5))
  built <- built %||% attempt(has_sets, limit) %||% abort_node_limit()
  c(built, list(n = block$n))
}

# A consecutive system has its own kernels, unless it repeats a component.
is_consecutive <- function(system) {
  inherits(system, "consecutive_system") && !anyDuplicated(system$components)
}

# The system as C reads it.
system_model <- function(system) {
  if (!is_consecutive(system)) {
    return(bdd_model(system))
  }
  list(
    n = system$n, k = system$k, circular = system$layout == "circular",
    dual = system$type == "G"
  )
}

model_args <- function(model, ...) c(list(model = model), ...)
