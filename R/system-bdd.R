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

with_edges_in_order <- function(block) {
  spans <- input_spans(block)
  for (g in which(gather(block$gates, "kind") == "network")) {
    gate <- block$gates[[g]]
    order <- edge_order(gate)
    block$gates[[g]]$from <- gate$from[order]
    block$gates[[g]]$to <- gate$to[order]
    block$inputs[spans[[g]]] <- block$inputs[spans[[g]][order]]
  }
  block
}

# Each candidate order gets a short trial. If none finishes, the one that got
# furthest gets the full limit.
build_bdd <- function(block) {
  block <- with_edges_in_order(block)
  attempt <- function(order, limit) {
    built <- .Call(C_build_bdd, list(
      gates = block$gates, n = block$n, limit = limit,
      inputs = match(block$inputs, block$components[order]) - 1L
    ))
    if (is.list(built)) built[c("n", "order")] <- list(block$n, order - 1L)
    built
  }
  limit <- conseck_option("max_nodes")
  orders <- variable_orders(block)
  best <- 1L
  if (length(orders) > 1L) {
    trials <- lapply(
      orders, attempt, min(limit, 2e5 + 4 * length(block$inputs))
    )
    done <- Filter(is.list, trials)
    if (length(done) > 0L) {
      return(done[[which.min(lengths(lapply(done, `[[`, "nodes")))]])
    }
    best <- which.max(unlist(trials))
  }
  diagram <- attempt(orders[[best]], limit)
  if (!is.list(diagram)) abort_node_limit()
  diagram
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
