# Builds the binary decision diagram (BDD) of a system.

# The slower orders of R are worked out only for sets that need more nodes.
most_nodes_of_easy_sets <- 1e5

bdd_model <- function(system) {
  if (has_vast_bdd(system)) {
    abort_limit(
      "This question needs a decision diagram with too many nodes", "max_nodes",
      "Its reliability, importance and bounds need none."
    )
  }
  diagram <- cached("diagram", system, build_bdd(as_block(system)))
  if (length(diagram$nodes) / 3 - 2 > conseck_option("max_nodes")) {
    abort_node_limit()
  }
  diagram_model(diagram)
}

diagram_model <- function(diagram) {
  c(new_model("diagram", diagram$n), diagram[c("nodes", "root", "order")])
}

# Whether a window's BDD is sure to pass the limit. Away from the ends it has
# every state of the automaton at every position.
has_vast_bdd <- function(system) {
  gate <- own_gate(system)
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
  has_sets <- "sets" %in% gather(block$gates, "kind")
  built <- if (has_sets) attempt(FALSE, min(limit, most_nodes_of_easy_sets))
  built <- built %||% attempt(has_sets, limit) %||% abort_node_limit()
  c(built, list(n = block$n))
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

# Puts each network's edges in an order with a narrow frontier, with its failing
# nodes among them.
with_networks_readable <- function(block) {
  networks <- which(gather(block$gates, "kind") == "network")
  if (length(networks) == 0L) {
    return(block)
  }
  spans <- input_spans(block)
  inputs <- numbered_inputs(block)
  for (g in networks) {
    gate <- with_nodes_as_edges(block$gates[[g]])
    order <- .Call(C_edge_order, gate) + 1L
    fields <- intersect(c("from", "to", "is_node"), names(gate))
    gate[fields] <- lapply(gate[fields], `[`, order)
    block$gates[[g]] <- gate
    inputs[spans[[g]]] <- inputs[spans[[g]][order]]
  }
  with_inputs(block, inputs)
}

# A directed node that can fail is split in two, with an edge between them. An
# undirected one gets a loop, which C knows to stand for the node.
with_nodes_as_edges <- function(gate) {
  failing <- gate[["failing_nodes"]]
  if (length(failing) == 0L) {
    return(gate)
  }
  exit <- seq_along(gate$nodes)
  if (gate$directed) {
    exit[failing] <- length(exit) + seq_along(failing)
    gate$nodes <- c(gate$nodes, gate$nodes[failing])
    gate$terminals[2L] <- exit[gate$terminals[2L]]
  } else {
    gate$is_node <- rep(0:1, c(length(gate$from), length(failing)))
  }
  gate$from <- c(exit[gate$from], failing)
  gate$to <- c(gate$to, exit[failing])
  gate
}
