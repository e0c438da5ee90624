# A system that works while the terminals of a graph are connected.

#' A network whose edges or nodes fail
#'
#' The system works when the terminals are connected by working edges. In a
#' directed network it works when the sink can be reached from the source.
#' Parallel edges and loops are allowed. By default only the edges fail. With
#' `failing = "nodes"` the network is a block diagram, whose nodes are the
#' blocks and whose edges are perfect wires.
#'
#' The reliability is the sum, over the sets \eqn{E} of edges that connect the
#' terminals, of \eqn{\prod_{e \in E} p_e \prod_{e \notin E} q_e}{
#' prod_(e in E) p_e prod_(e not in E) q_e}.
#'
#' The edges are read one by one, keeping only how the *frontier* is connected:
#' the nodes that have edges both read and unread. The work grows exponentially
#' with the size of that frontier, so the edges are first put in an order that
#' keeps it small. For an undirected network of failing edges, the reliability
#' reaches a grid of 12 by 12 nodes, also as a block of a larger system.
#' Importance and hazards reach 11 by 11. Every other question, such as minimal
#' cuts, needs a decision diagram (see [series_system()]), which reaches about
#' 10 by 10.
#'
#' @param edges A data frame or matrix with one row per edge, the path of such a
#'   CSV or Excel file, or an igraph graph. The nodes are in the columns headed
#'   `from` and `to` (or `source` and `target`), in any order and letter case,
#'   or else in the first two. Blank rows are dropped, and an adjacency matrix
#'   is an error.
#'
#'   An optional column or edge attribute `component` names the edges; edges of
#'   one name fail together. By default the edge from a to b is `"a-b"`, which a
#'   named `p` may spell `"b-a"` unless the network is directed. An unnamed `p`
#'   is read in the order of the edges.
#' @param terminals Two or more nodes, or `NULL` for all. If `directed`, the
#'   source and the sink. They are names, or vertices picked with igraph's
#'   `V()`. A graph's vertices stay apart even if they have the same name.
#' @param directed Whether each edge leads only from its first node to its
#'   second. If it is not given, an igraph graph decides.
#' @param failing `"edges"`, `"nodes"` or `"both"`. The components are the edges
#'   in their order, and then the nodes in their order of appearance, or by
#'   value if all are numbers. A graph's nodes keep the order of its vertices.
#' @param perfect The nodes that never fail, or `NULL` for none.
#' @return A system, as from [series_system()]. `plot()` draws the network.
#' @seealso [reliability()] evaluates it, and [minimal_cuts()] finds its weak
#'   places.
#' @concept two-terminal reliability
#' @concept graph
#' @examples
#' edges <- data.frame(
#'   from = c("s", "s", "a", "b", "a"), to = c("a", "b", "t", "t", "b")
#' )
#' bridge <- network_system(edges, terminals = c("s", "t"))
#' reliability(bridge, p = 0.9)
#' plot(bridge)
#' reliability(network_system(edges, c("s", "t"), failing = "nodes"), p = 0.9)
#' @export
network_system <- function(edges, terminals = NULL, directed = FALSE,
                           failing = "edges", perfect = terminals) {
  failing <- check_choice(failing, c("edges", "nodes", "both"), "failing")
  graph <- read_edges(check_given(edges, "edges"))
  if (missing(directed)) directed <- isTRUE(graph$directed)
  directed <- check_flag(directed, "directed")
  if (directed && isFALSE(graph$directed)) {
    abort_input(
      "The graph is undirected, so igraph has not kept the directions of its ",
      "edges. Build it with `directed = TRUE`, or give the table of edges."
    )
  }
  nodes <- unique(c(graph$nodes, rbind(graph$from, graph$to)))
  warn_of_lookalikes(nodes, "nodes")
  if (!is.null(terminals)) terminals <- terminal_names(terminals, graph)
  gate <- list(
    kind = "network", from = match(graph$from, nodes),
    to = match(graph$to, nodes), nodes = nodes,
    terminals = read_terminals(terminals, nodes, directed), directed = directed
  )
  links <- edge_components(graph, failing)
  if (failing == "edges") {
    if (!missing(perfect)) {
      abort_input("`perfect` needs `failing = \"nodes\"` or `\"both\"`.")
    }
    components <- unique(links$names)
    return(one_gate_system(gate, links$names, components, FALSE, links$made_up))
  }
  perfect <- if (missing(perfect)) {
    nodes[gate$terminals]
  } else if (!is.null(perfect)) {
    terminal_names(perfect, graph)
  }
  with_failing_nodes(gate, links, perfect, !is.null(graph$nodes))
}

# The `names` of the edges' components, NA for perfect ones, and those of them
# that were `made_up`.
edge_components <- function(graph, failing) {
  if (failing == "nodes") {
    return(list(names = rep(NA_character_, length(graph$from))))
  }
  if (is.null(graph$component)) {
    names <- default_edge_names(graph$from, graph$to)
    return(list(names = names, made_up = names))
  }
  names <- as_component_names(graph$component, "edges$component")
  list(names = warn_of_lookalikes(names))
}

with_failing_nodes <- function(gate, links, perfect, keeps_order) {
  for (unknown in setdiff(perfect, gate$nodes)) {
    abort_input("`perfect` has ", format_names(unknown), ", which is no node.")
  }
  failing <- setdiff(gate$nodes, perfect)
  if (!keeps_order) failing <- in_reading_order(failing)
  if (length(failing) == 0L) {
    abort_input(
      "No node can fail, since all are `perfect`, as terminals are by ",
      "default. ",
      "Give `terminals`, or `perfect = NULL`."
    )
  }
  for (both in intersect(failing, links$names)) {
    abort_input(format_names(both), " names both an edge and a node.")
  }
  gate$failing_nodes <- match(failing, gate$nodes)
  inputs <- c(links$names, failing)
  system <- one_gate_system(
    gate, inputs, unique(inputs[!is.na(inputs)]), FALSE, links$made_up
  )
  if (anyNA(inputs)) {
    system$gates <- c(list(constant_gate(TRUE)), system$gates)
    system$parts <- rep(1L, sum(is.na(inputs)))
  }
  system
}

read_terminals <- function(terminals, nodes, directed) {
  if (directed && length(terminals) != 2L) {
    abort_input("A directed network needs `terminals = c(source, sink)`.")
  }
  terminals <- unique(terminals %||% nodes)
  unknown <- setdiff(terminals, nodes)
  if (length(unknown) > 0L) {
    abort_input(
      "The terminal ", format_names(unknown), " is not a node of the network.",
      spelling_hint(unknown, nodes)
    )
  }
  if (length(terminals) < 2L) {
    abort_input("A network needs two or more different terminals.")
  }
  match(terminals, nodes)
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

# The gate with its edges in an order that keeps the frontier narrow, and its
# failing nodes among them. Its inputs are to be read in the `input_order`.
with_narrow_frontier <- function(gate) {
  gate <- with_nodes_as_edges(gate)
  order <- .Call(C_edge_order, gate) + 1L
  fields <- intersect(c("from", "to", "is_node"), names(gate))
  gate[fields] <- lapply(gate[fields], `[`, order)
  c(gate, list(input_order = order))
}
