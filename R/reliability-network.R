# Prepares networks for C: for their BDD, or for their reliability without one.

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

# The gate of a system that is one gate over distinct components, or NULL.
lone_gate <- function(system) {
  is_lone <- inherits(system, "block_system") && length(system$gates) == 1L &&
    length(system$inputs) == system$n
  if (is_lone) system$gates[[1L]]
}

# The reductions and the order of a large undirected network, or NULL where its
# BDD is the better way, as it is for many scenarios of a narrow one.
network_plan <- function(system, rows) {
  gate <- lone_gate(system)
  suits <- identical(gate$kind, "network") && all(
    gate$arity > 60L, !gate$directed, is.null(gate[["failing_nodes"]]),
    identical(system$inputs, system$components)
  )
  if (!suits) {
    return(NULL)
  }
  plan <- cached_structure(gate) %||% remember_structure(
    gate, c(.Call(C_network_plan, gate), gate[c("nodes", "directed", "dual")])
  )
  if (plan$is_narrow && (rows <= 16 || plan$states > 5e4)) plan
}

network_answers <- function(plan, n, scenarios, question) {
  answers <- .Call(C_network_answers, c(scenarios, question, list(
    plan = plan, n = n, dual = plan$dual, limit = conseck_option("max_nodes")
  )))
  if (isFALSE(answers)) {
    abort_limit(
      "The network's frontier has too many states", "max_nodes",
      "Leave out the edges that matter least, which gives a lower bound."
    )
  }
  answers
}
