# A system that works while the terminals of a graph are connected.

#' A network whose edges fail
#'
#' The system works when the terminals are connected by working edges. In a
#' directed network it works when the sink can be reached from the source.
#' Parallel edges and loops are allowed, and the nodes never fail.
#'
#' The reliability is the sum, over the sets \eqn{E} of edges that connect the
#' terminals, of \eqn{\prod_{e \in E} p_e \prod_{e \notin E} q_e}{
#' prod_(e in E) p_e prod_(e not in E) q_e}.
#'
#' The edges are put into a good order and read one by one, keeping only how the
#' nodes on the frontier are connected. The work grows exponentially with the
#' width of that frontier, and linearly with the length of the network.
#'
#' @param edges A data frame or matrix with one row per edge, or an igraph
#'   graph. The nodes are in the columns headed `from` and `to` (or `source` and
#'   `target`), in any order and letter case, or else in the first two. Blank
#'   rows are dropped, and an adjacency matrix is an error.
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
#' @return A system, as from [series_system()]. `plot()` draws the network.
#' @inherit series_system references
#' @examples
#' edges <- data.frame(
#'   from = c("s", "s", "a", "b", "a"), to = c("a", "b", "t", "t", "b")
#' )
#' bridge <- network_system(edges, terminals = c("s", "t"))
#' reliability(bridge, p = 0.9)
#' plot(bridge)
#' @export
network_system <- function(edges, terminals = NULL, directed = FALSE) {
  graph <- read_edges(check_given(edges, "edges"))
  if (missing(directed)) directed <- isTRUE(graph$directed)
  directed <- check_flag(directed, "directed")
  nodes <- unique(c(graph$nodes, rbind(graph$from, graph$to)))
  warn_of_lookalikes(nodes, "nodes")
  if (!is.null(terminals)) terminals <- terminal_names(terminals, graph)
  gate <- list(
    kind = "network", from = match(graph$from, nodes),
    to = match(graph$to, nodes), nodes = nodes,
    terminals = read_terminals(terminals, nodes, directed), directed = directed
  )
  if (is.null(graph$component)) {
    inputs <- default_edge_names(graph$from, graph$to)
    return(one_gate_system(gate, inputs, inputs, FALSE, generated = inputs))
  }
  inputs <- as_component_names(graph$component, "edges$component")
  one_gate_system(gate, inputs, warn_of_lookalikes(unique(inputs)), FALSE)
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
