# Builds the binary decision diagram (BDD) of a system, and describes a system
# to C.

# Systems stay plain data, so their diagrams are kept here, newest first.

cached_bdd <- function(system) {
  for (entry in session$bdds) {
    if (identical(entry$system, system)) {
      return(entry$diagram)
    }
  }
  NULL
}

remember_bdd <- function(system, diagram) {
  entries <- c(list(list(system = system, diagram = diagram)), session$bdds)
  words <- cumsum(vapply(entries, function(x) length(x$diagram$nodes), 0))
  kept <- max(1L, min(32L, sum(words <= 3e7)))
  session$bdds <- entries[seq_len(kept)]
  diagram
}

bdd_model <- function(system) {
  diagram <- cached_bdd(system) %||%
    remember_bdd(system, build_bdd(as_block(system)))
  limit <- conseck_option("max_nodes")
  if (length(diagram$nodes) / 3 - 2 > limit) abort_node_limit()
  c(diagram, list(limit = limit))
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
