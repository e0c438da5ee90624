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
#' @param edges A data frame or matrix whose first two columns are nodes, or an
#'   igraph graph. An optional column or edge attribute `component` names the
#'   edges; edges of one name fail together. By default the edge from a to b is
#'   `"a-b"`. An unnamed `p` is read in the order of the edges.
#' @param terminals Two or more nodes, or `NULL` for all. If `directed`, the
#'   source and the sink.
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
  gate <- list(
    kind = "network", from = match(graph$from, nodes),
    to = match(graph$to, nodes), nodes = nodes,
    terminals = read_terminals(terminals, nodes, directed), directed = directed
  )
  default <- if (is.null(graph$component)) {
    make.unique(paste0(graph$from, "-", graph$to))
  }
  inputs <- default %||% as_names(graph$component, "edges$component")
  one_gate_system(gate, inputs, unique(inputs), FALSE, default)
}

read_edges <- function(edges) {
  if (inherits(edges, "igraph")) {
    nodes <- igraph::vertex_attr(edges, "name") %||%
      seq_len(igraph::vcount(edges))
    graph <- read_edges(igraph::as_edgelist(edges))
    graph$component <- igraph::edge_attr(edges, "component")
    return(c(graph, list(
      nodes = as_names(nodes, "edges"), directed = igraph::is_directed(edges)
    )))
  }
  if (length(dim(edges)) != 2L || ncol(edges) < 2L || nrow(edges) == 0L) {
    abort_input(
      "`edges` must be a data frame or matrix with one row per edge and two ",
      "columns of nodes, or an igraph graph, not ", describe(edges), "."
    )
  }
  if (looks_like_adjacency(edges)) {
    abort_input(
      "`edges` looks like an adjacency matrix. Give one row per edge."
    )
  }
  column <- function(j) if (is.data.frame(edges)) edges[[j]] else edges[, j]
  named <- match("component", colnames(edges))
  if (named %in% 1:2) {
    abort_input("The nodes must be the first two columns of `edges`.")
  }
  list(
    from = as_names(column(1L), "edges[, 1]"),
    to = as_names(column(2L), "edges[, 2]"),
    component = if (!is.na(named)) column(named)
  )
}

looks_like_adjacency <- function(edges) {
  !is.data.frame(edges) && nrow(edges) == ncol(edges) && ncol(edges) > 2L &&
    all(as.vector(edges) %in% 0:1)
}

read_terminals <- function(terminals, nodes, directed) {
  if (directed && length(terminals) != 2L) {
    abort_input("A directed network needs `terminals = c(source, sink)`.")
  }
  terminals <- unique(as_names(terminals %||% nodes, "terminals"))
  unknown <- setdiff(terminals, nodes)
  if (length(unknown) > 0L) {
    abort_input(
      "The terminal ", format_names(unknown), " is not a node of the network."
    )
  }
  if (length(terminals) < 2L) {
    abort_input("A network needs two or more different terminals.")
  }
  match(terminals, nodes)
}
