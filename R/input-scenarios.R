# Turns `p` or `q` into the scenarios that C reads:
#   x      the numbers, one row per scenario
#   given  what they are, as in `given_codes`
#   alike  whether one number stands for all components
#   rows   the number of scenarios, and `row_names` their labels
#   labels names that `p` gave to unnamed components

given_codes <- c(p = 0L, q = 1L, logit = 2L)

p_or_q <- function(p, q) {
  has_p <- !missing(p) && !is.null(p)
  has_q <- !missing(q) && !is.null(q)
  if (has_p == has_q) {
    abort_input(
      "Give either `p` (a component works) or `q` (it fails)",
      if (has_p) ", not both", "."
    )
  }
  if (has_p) list(x = p, arg = "p") else list(x = q, arg = "q")
}

new_scenarios <- function(x, arg, rows, alike) {
  list(x = x, arg = arg, given = given_codes[[arg]], rows = rows, alike = alike)
}

frame_to_matrix <- function(x, arg) {
  x <- as.data.frame(x)
  table <- list(
    columns = as.list(x), rows = seq_len(nrow(x)), arg = arg,
    has_names_as_headings = TRUE
  )
  for (j in seq_along(x)) {
    x[[j]] <- if (is.character(x[[j]]) && is_number_column(x[[j]])) {
      column_values(table, j, "q")$values
    } else {
      check_numeric(x[[j]], paste0(arg, "$", names(x)[j]))
    }
  }
  as.matrix(x)
}

abort_shape <- function(x, arg, n) {
  needs <- paste0("The system has ", counted(n, "component"), ", but `", arg)
  if (is.matrix(x)) {
    abort_input(
      needs, "` has ", counted(ncol(x), "column"), ". Give one row per ",
      "scenario and one column per component.",
      if (nrow(x) == n) paste0(" It looks transposed: use t(", arg, ").")
    )
  }
  abort_input(
    needs, "` has ", counted(length(x), "value"), ". Give one value for ",
    "all, or one for each. For several scenarios of identical components, ",
    "give a column: ", arg, " = cbind(", arg, ")."
  )
}

matrix_scenarios <- function(system, x, arg) {
  n <- n_components(system)
  # A lone column's name is a heading, unless it names a component.
  heading <- ncol(x) == 1L && !any(colnames(x) %in% system$components)
  order <- if (!heading) match_components(system, colnames(x), arg)
  if (!is.null(order)) x <- check_probabilities(x[, order, drop = FALSE], arg)
  if (ncol(x) != n && ncol(x) != 1L) abort_shape(x, arg, n)
  c(
    new_scenarios(x, arg, nrow(x), ncol(x) == 1L),
    list(row_names = rownames(x), labels = if (!heading) colnames(x))
  )
}

vector_scenarios <- function(system, x, arg) {
  n <- n_components(system)
  order <- match_components(system, names(x), arg)
  if (!is.null(order)) x <- check_probabilities(x[order], arg)
  if (length(x) != n && length(x) != 1L) abort_shape(x, arg, n)
  labels <- if (length(x) == n) names(x)
  c(new_scenarios(x, arg, 1L, length(x) == 1L), list(labels = labels))
}

is_grid_of <- function(system, x) {
  inherits(system, "lattice_system") && length(dim(x)) == length(system$dim) &&
    all(dim(x) == system$dim)
}

# The range is left to the C kernels, which check it as they read.
read_scenarios <- function(system, p, q) {
  input <- p_or_q(p, q)
  arg <- input$arg
  x <- input$x
  if (is.list(x) || is.matrix(x)) x <- as_component_values(x, system, arg)
  if (is.data.frame(x)) x <- frame_to_matrix(x, arg)
  x <- check_numeric(x, arg)
  if (is_grid_of(system, x)) x <- as.vector(check_probabilities(x, arg))
  if (length(dim(x)) > 2L) {
    abort_input(
      "`", arg, "` must be a vector, or a matrix with one row per scenario, ",
      "not an array of ", length(dim(x)), " dimensions."
    )
  }
  doubt_unmoved_chances(system, x, arg)
  if (is.matrix(x)) {
    matrix_scenarios(system, x, arg)
  } else {
    vector_scenarios(system, x, arg)
  }
}

# One checked scenario with a value and a label for every component.
read_one_scenario <- function(system, p, q) {
  scenarios <- read_scenarios(system, p, q)
  arg <- scenarios$arg
  if (scenarios$rows != 1L) {
    abort_input(
      "`", arg, "` must be one scenario, not ", scenarios$rows,
      ". Use apply() over its rows."
    )
  }
  x <- as.vector(check_probabilities(scenarios$x, arg))
  labels <- names_of(system)
  if (goes_by_position(system, scenarios$labels)) {
    labels <- scenarios$labels %||% labels
  }
  if (scenarios$alike) x <- rep(x, length(labels))
  c(new_scenarios(x, arg, 1L, FALSE), list(labels = labels))
}
