# Reads the values of a lattice's cells from a table.

has_grid_shape <- function(system, x) {
  inherits(system, "lattice_system") && is.data.frame(x) && all(
    length(system$dim) == 2L, nrow(x) == system$dim[1L],
    (ncol(x) - system$dim[2L]) %in% 0:1,
    !is_known_heading(names(x)[-1L])
  )
}

# Labels such as "r2" and "r1" say where a row or column belongs, and others
# keep their order. NULL for the names of components, which make no grid.
grid_order <- function(labels, system) {
  if (share_known(labels, names_of(system)) > 0.5) {
    return(NULL)
  }
  numbers <- gsub("^[A-Za-z .]*", "", labels, useBytes = TRUE)
  if (is_position_names(numbers)) order(as.numeric(numbers)) else
    seq_along(labels)
}

# A data frame in the shape of a lattice, after any column of row labels, as the
# values of its cells. NULL for anything else.
grid_values <- function(system, x, arg, quantity) {
  if (!has_grid_shape(system, x)) {
    return(NULL)
  }
  table <- tidy_table(x, arg)
  cells <- utils::tail(seq_along(table$columns), system$dim[2L])
  are_numbers <- vapply(table$columns[cells], is_number_column, NA)
  if (!all(length(table$rows) == nrow(x), are_numbers)) {
    return(NULL)
  }
  rows <- seq_len(nrow(x))
  if (cells[1L] > 1L) rows <- grid_order(column_names(table, 1L), system)
  unlist(lapply(cells[grid_order(names(x)[cells], system)], function(j) {
    if (!is.null(rows)) column_values(table, j, quantity)$values[rows]
  }))
}

# "r2c3" also stands for that cell of a lattice whose components have names.
with_cell_names <- function(labels, system) {
  if (!inherits(system, "lattice_system") || is.null(system$components)) {
    return(labels)
  }
  at <- match(labels, cell_names(replace(system, "components", NULL)))
  if (anyNA(at) || any(labels %in% system$components)) labels else
    system$components[at]
}
