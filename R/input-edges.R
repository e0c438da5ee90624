# Reads the edges of a network from a table or an igraph graph, as
#   from, to   the names of each edge's two nodes
#   component  each edge's name, or NULL
# and, from igraph, all `nodes` and whether the graph is `directed`.

read_edges <- function(edges) {
  if (inherits(edges, "igraph")) {
    return(read_igraph(edges))
  }
  if (!is_path(edges)) check_edge_table(edges)
  table <- tidy_table(edges, "edges")
  columns <- table$columns
  if (length(columns) < 2L) check_edge_table(list2DF(columns))
  # Any text can name a node, so the cells cannot show where a title ends.
  if (is.null(table$file) && !is.null(table$heading_row)) {
    abort_input(
      "A title was read as the headings of `edges`. Give the file's path, or ",
      "read it with `skip` set to the number of lines above the headings."
    )
  }
  ends <- headed_ends(columns) %||% unheaded_ends(columns, rownames(edges))
  named <- match("component", heading_words(names(columns)))
  if (named %in% ends) {
    abort_input("Head the two columns of nodes in `edges` \"from\" and \"to\".")
  }
  list(
    from = column_names(table, ends[1L]), to = column_names(table, ends[2L]),
    component = if (!is.na(named)) {
      column_names(table, named, as_component_names)
    }
  )
}

check_edge_table <- function(edges) {
  check_was_split(edges, "edges")
  if (length(dim(edges)) != 2L || any(dim(edges) < 1:2)) {
    abort_input(
      "`edges` must be a data frame or matrix with one row per edge and two ",
      "columns of nodes, or an igraph graph, not ", describe(edges), ".",
      if (identical(ncol(edges), 1L)) {
        " It has one column. If its file has a title, give the file's path."
      }
    )
  }
  if (isS4(edges) || is.table(edges)) abort_adjacency()
}

# The two columns that are headed as an edge's ends, or NULL. "from" and "to"
# outrank the other words, since a "source" may also be the origin of the data.
headed_ends <- function(columns) {
  words <- heading_words(names(columns))
  plain <- all(c("from", "to") %in% words)
  meaning <- if (plain) words else heading_quantities(names(columns))
  ends <- lapply(c("from", "to"), function(end) which(meaning == end))
  if (any(lengths(ends) == 0L)) {
    return(NULL)
  }
  if (any(lengths(ends) > 1L)) {
    abort_input(
      "`edges` has too many columns of nodes: ",
      format_names(names(columns)[unlist(ends)]), "."
    )
  }
  unlist(ends)
}

# Without such headings the nodes are the first two columns, unless the table
# shows signs of being something else.
unheaded_ends <- function(columns, row_names) {
  if (length(columns[[1L]]) == 0L) abort_input("`edges` has only blank rows.")
  if (is_adjacency(columns, row_names)) abort_adjacency()
  warn_of_doubtful_ends(columns)
  1:2
}

warn_of_doubtful_ends <- function(columns) {
  headings <- names(columns)
  ends <- lapply(columns[1:2], function(v) trim_spaces(as.character(v)))
  # read.csv() puts an X before a heading that is a number.
  heads <- sub("^X(?=[0-9])", "", headings[1:2], perl = TRUE)
  is_listed <- any(ends[[1L]] %in% heads & ends[[2L]] %in% heads)
  numbers_rows <- length(columns) > 2L && !anyDuplicated(ends[[1L]]) &&
    (is_made_up_heading(headings[1L]) ||
      grepl("\\b(id|no|edge|link|line)$", heading_words(headings[1L])))
  doubt <- if (numbers_rows) {
    "the first column seems to number the edges"
  } else if (any(heads %in% unlist(ends)) && !is_listed) {
    paste(
      "the headings look like a first edge, as when a file without a header",
      "is not read with `header = FALSE`"
    )
  }
  if (!is.null(doubt)) {
    warn(
      "The nodes are taken from the columns ", format_names(headings[1:2]),
      ", but ", doubt, ". Head the right columns \"from\" and \"to\"."
    )
  }
}

# Whether the table is square and has a node for each row and column, after any
# first column of labels.
is_adjacency <- function(columns, row_names) {
  count <- length(columns[[1L]])
  if (length(columns) == count + 1L) {
    row_names <- as.character(columns[[1L]])
    columns <- columns[-1L]
  }
  numbers <- vapply(columns, \(v) is.numeric(v) || is.logical(v), NA)
  if (length(columns) != count || !all(numbers)) {
    return(FALSE)
  }
  labelled <- all(
    count > 1L, identical(make.names(row_names), make.names(names(columns))),
    !identical(names(columns), c("X1", "X2"))
  )
  cells <- matrix(as.numeric(unlist(columns)), count)
  cells[!is.finite(cells)] <- 0
  ones <- all(diag(cells) == 1)
  labelled || count > 2L && any(
    all(cells %in% 0:1), all(diag(cells) == 0),
    isSymmetric(cells) & (count > 3L | ones),
    ones & all(cells >= 0 & cells <= 1)
  )
}

abort_adjacency <- function() {
  abort_input(
    "`edges` looks like an adjacency matrix. Give one row per edge: for an ",
    "undirected matrix A, which(A != 0 & upper.tri(A), arr.ind = TRUE), or a ",
    "graph from igraph::graph_from_adjacency_matrix(). If it does list edges, ",
    "head its columns \"from\" and \"to\"."
  )
}

# Vertices are told apart by their number, so a repeated name gets a suffix.
read_igraph <- function(graph) {
  labels <- igraph::vertex_attr(graph, "name") %||%
    seq_len(igraph::vcount(graph))
  nodes <- as_names(labels, "V(edges)$name")
  repeated <- duplicated(labels)
  nodes[repeated] <- make.unique(c(nodes[!repeated], nodes[repeated]))[
    sum(!repeated) + seq_len(sum(repeated))
  ]
  ends <- igraph::as_edgelist(graph, names = FALSE)
  if (nrow(ends) == 0L) abort_input("The graph `edges` has no edges.")
  attributes <- igraph::edge_attr(graph)
  named <- match("component", lower_case(names(attributes)))
  list(
    from = nodes[ends[, 1L]], to = nodes[ends[, 2L]], nodes = nodes,
    component = if (!is.na(named)) attributes[[named]],
    directed = igraph::is_directed(graph),
    vertex_names = if (igraph::is_named(graph)) nodes,
    ambiguous = as_names(labels[repeated], "V(edges)$name")
  )
}

# The names of the terminals. Those picked by igraph's V() go by their number
# where their name is ambiguous.
terminal_names <- function(terminals, graph) {
  names <- as_names(terminals, "terminals")
  if (is.numeric(terminals) && !is.object(terminals)) {
    by_index <- graph$vertex_names[match(terminals, seq_along(graph$nodes))]
    if (any(by_index != names & names %in% graph$nodes, na.rm = TRUE)) {
      warn(
        "The numbers ", format_some(names),
        " are taken as the vertices' names, ",
        "but igraph would take them as positions. For names, write them as ",
        "text. For positions, write V(graph)[c(", format_some(names), ")]."
      )
    }
  }
  unclear <- names %in% graph$ambiguous
  if (any(unclear) && !inherits(terminals, "igraph.vs")) {
    abort_input(
      "Several vertices are named ", format_names(names[unclear]),
      ". Pick the terminals by number, as in V(graph)[c(1, 4)]."
    )
  }
  if (any(unclear)) names[unclear] <- graph$nodes[unclass(terminals)[unclear]]
  names
}

default_edge_names <- function(from, to) make.unique(paste0(from, "-", to))

# Fills the gaps in `found`, the components that `names` mean, with the edges
# that they name in another way: "b-a" or igraph's "a|b" for "a-b". Parallel
# edges are paired off in order.
find_edges <- function(names, found, system) {
  spans <- input_spans(system)
  for (g in which(gather(system$gates, "kind") == "network")) {
    gate <- system$gates[[g]]
    own <- system$inputs[spans[[g]]][seq_along(gate$from)]
    edge <- match(own, system$components)
    made_up <- system$components[edge] %in% system$generated
    a <- gate$nodes[gate$from][made_up]
    b <- gate$nodes[gate$to][made_up]
    edge <- edge[made_up]
    link <- paste(a, b, sep = "\r")
    if (!gate$directed) link <- paste(pmin(a, b), pmax(a, b), sep = "\r")
    spellings <- c(paste0(a, "-", b), paste0(a, "|", b))
    if (!gate$directed) {
      spellings <- c(spellings, paste0(b, "-", a), paste0(b, "|", a))
    }
    lost <- which(is.na(found))
    at <- match(names[lost], spellings)
    at[is.na(at)] <- match(sub("[.][0-9]+$", "", names[lost]), spellings)[
      is.na(at)
    ]
    meant <- rep_len(link, length(spellings))[at]
    lost <- lost[!is.na(at)]
    meant <- meant[!is.na(at)]
    free <- !edge %in% found
    paired <- edge[free][match(make.unique(meant), make.unique(link[free]))]
    found[lost] <- ifelse(is.na(paired), edge[match(meant, link)], paired)
  }
  found
}

without_directions <- function(system) {
  for (g in which(gather(system$gates, "kind") == "network")) {
    system$gates[[g]]$directed <- FALSE
  }
  system
}
