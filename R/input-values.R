# Reads one value per component from a vector, a named list or a table.

#' Values by component
#'
#' Wherever one value per component goes (probabilities, rates, weights, mean
#' lives), it may come as a named vector, a named list of numbers, or a table
#' with one row per component. [table_headings] has the rules for headings and
#' units, and [component_table()] reads files.
#'
#' The table is a data frame, tibble or data.table. It has a column of component
#' names, or such row names, and a column of values. The order of rows and
#' columns does not matter. A missing, extra or repeated row is an error that
#' names it, except that a [fault_tree()] takes the events that it needs from a
#' longer list. A blank cell is reported with its row.
#'
#' The argument says what the values are: a column given as `q` holds failure
#' probabilities. A heading that contradicts this, such as "reliability" or
#' "failure rate" given as `q`, is an error. Of several numeric columns, the one
#' whose heading names the quantity is used. A table that is given directly
#' keeps its own unit of time, so lives from "MTBF (years)" are in years.
#'
#' A [consecutive_system()] without `components` has no names to match. Its
#' table has either the positions 1 to n, or labels in the order of the line.
#' A [network_system()] without edge names takes the columns `from` and `to`. A
#' [lattice_system()] takes the columns `row` and `column`, or a grid of its own
#' shape, which may start with a column of labels.
#'
#' @section Names:
#' Spaces around a name, no-break ones included, are no part of it. Two names
#' that differ only in letter case, inner spacing, a final full stop or Unicode
#' form are different components, with a warning that shows both spellings.
#' Names of one letter, such as "a" and "A", get no such warning. A system saved
#' by version 0.1.0 keeps its names as they were.
#'
#' @section Numbers:
#' Numbers with a class, such as a `table` or a `bit64::integer64`, count by
#' their value. A `units` or `difftime` object is an error, except in
#' [fit_repairable()].
#' @seealso [component_table()], [reliability()], [exponential_life()]
#' @concept spreadsheet
#' @examples
#' station <- series_system("valve", parallel_system("pumpA", "pumpB"))
#' parts <- data.frame(
#'   name = c("pumpB", "valve", "pumpA"),
#'   reliability = c(0.8, 0.99, 0.9), mtbf = c(4500, 99000, 9500)
#' )
#' reliability(station, p = parts)
#' mttf(system_life(station, exponential_life(mean = parts)))
#' @name component_tables
NULL

is_table_pair <- function(x) {
  is_plain_list(x) && length(x) == 2L && all(vapply(x, is.data.frame, NA))
}

# The tidy table of `x`, with its names as `labels`: see with_labels().
labelled_table <- function(x, arg, wanted) {
  table <- if (is_two_tables(x)) joined_table(x, arg) else tidy_table(x, arg)
  table$inverts <- table$is_per_hour || arg %in% rate_quantities
  with_labels(table, x, wanted)
}

# The `quantity` in the rows `kept` of such a table, named by its labels, and
# with the attribute "time_unit". A blank probability is NA, and any other blank
# an error.
labelled_values <- function(table, quantity, kept = seq_along(table$rows)) {
  found <- quantity_values(table, quantity)
  how <- switch(quantity, p = "complement", mtbf = "inverse", "same")
  found$values <- traced_values(
    found$values, table_numbers(table, quantity), how
  )
  report <- if (quantity %in% c("p", "q")) warn else abort_input
  for (i in utils::head(kept[is.na(found$values[kept])], 1L)) {
    report(blank_cell(table, found$at[1L], i, table$labels))
  }
  structure(
    found$values[kept], names = table$labels[kept],
    time_unit = found$time_unit, heading = names(table$columns)[found$at[1L]]
  )
}

# A list of single numbers as a vector, with its names.
list_to_vector <- function(x, arg) {
  single <- lengths(x) == 1L
  if (!all(single)) {
    abort_input(
      "A list given as `", arg, "` must hold one number for each component, ",
      "but ", format_element(arg, x, which.min(single)), " has ",
      lengths(x)[!single][1L], ". For several scenarios, use a data frame."
    )
  }
  plain <- vapply(x, function(v) is.numeric(v) && !is.object(v), NA)
  for (i in which(!plain)) {
    x[[i]] <- check_numeric(x[[i]], paste0(arg, "[[", i, "]]"))
  }
  stats::setNames(as.numeric(unlist(x, use.names = FALSE)), names(x))
}

is_position_names <- function(names) setequal(names, seq_along(names))

check_distinct_rows <- function(values, arg) {
  repeated <- unique(names(values)[duplicated(names(values))])
  if (length(repeated) > 0L) {
    abort_input("`", arg, "` repeats ", format_names(repeated), ".")
  }
  values
}

# The rows of a labelled table, in the order of the components. Unlike a vector,
# a table never stands for all of them.
rows_for_system <- function(table, system, wanted) {
  found <- find_components(table$labels, system)
  if (has_given_names(system) || !all(is.na(found)) ||
    all(grepl("^[0-9]+$", table$labels, useBytes = TRUE))) {
    rows <- order_for_system(table$labels, system, table$arg, found)
    warn_of_positions(table, rows)
    return(rows)
  }
  # Where the components have no names, a table's text labels them in order.
  if (length(found) != length(wanted)) {
    abort_input(
      "`", table$arg, "` has ", counted(length(found), "row"), " for ",
      counted(length(wanted), "component"), " without names. Give one row ",
      "for each position, or give the system its `components`."
    )
  }
  seq_along(check_distinct_rows(stats::setNames(nm = table$labels), table$arg))
}

# A column of positions that contradicts the names, as in the table of an
# arrangement that is given to the system as it was before.
warn_of_positions <- function(table, rows) {
  for (j in which(heading_words(names(table$columns)) == "position")) {
    position <- readable_numbers(table, j)$values[rows]
    if (!is_position_names(position) || !is.unsorted(position)) next
    i <- which.max(position != seq_along(position))
    warn(
      "The `position` column of `", table$arg, "` puts ",
      format_value(table$labels[rows][position == i]), " at ", i, ", but the ",
      "system has ", format_value(table$labels[rows[i]]), " there. Components ",
      "are matched by name, so the positions are not used. For the result of ",
      "optimize_assignment(), ask its `$arranged`."
    )
  }
}

# Whether the columns of `x` are components, so that its rows are scenarios.
has_component_columns <- function(x, system) {
  n <- n_components(system)
  is_chances <- function(v) is.numeric(v) && !any(v > 1, na.rm = TRUE)
  if (!has_given_names(system) && ncol(x) > 1L) {
    return(ncol(x) == n && all(vapply(x, is_chances, NA)))
  }
  (ncol(x) >= n || nrow(x) == 1L) && !is_numbered(system) &&
    share_known(as.character(colnames(x)), names_of(system)) > 0.5
}

# Turns a named list or a component table into a named vector. Anything else,
# such as a table of scenarios, stays a table.
as_component_values <- function(x, system, arg, quantity = arg) {
  if (is_table_pair(x)) {
    return(table_for_system(x, system, arg, quantity))
  }
  if (is_plain_list(x)) {
    return(list_to_vector(x, arg))
  }
  is_table <- if (is.data.frame(x)) ncol(x) > 0L else is_labelled_column(x)
  grid_values(system, x, arg, quantity) %||%
    if (!is_table || has_component_columns(x, system)) x else
      table_for_system(x, system, arg, quantity)
}

is_labelled_column <- function(x) {
  is.matrix(x) && ncol(x) == 1L && !is.null(rownames(x))
}

table_for_system <- function(x, system, arg, quantity) {
  # A column of scenarios must not make a vast line list its components.
  wanted <- if (!identical(ncol(x), 1L) || !is_numbered(system)) {
    names_of(system)
  }
  table <- labelled_table(x, arg, wanted %||% character())
  if (is.null(table$labels)) {
    return(with_column_read(x, table, quantity))
  }
  table$labels <- with_cell_names(table$labels, system)
  values <- labelled_values(
    table, quantity, rows_for_system(table, system, wanted)
  )
  warn_of_tree_chances(table, system, attr(values, "heading"))
  found <- find_components(names(values), system)
  if (!anyNA(found)) names(values) <- wanted[found]
  values
}

# One column of scenarios has a heading and a unit too.
with_column_read <- function(x, table, quantity) {
  if (!is.data.frame(x) || ncol(x) != 1L || length(table$rows) == 0L) {
    return(x)
  }
  values <- rep(NA_real_, nrow(x))
  values[table$rows] <- quantity_values(table, quantity)$values
  rows <- attr(x, "row.names")
  matrix(values, dimnames = list(if (.row_names_info(x) > 0L) rows, NULL))
}

warn_of_tree_chances <- function(table, system, heading) {
  if (table$arg == "p" && is_fault_tree(system) &&
    identical(heading_quantities(heading), "chance")) {
    warn(
      "The column ", format_value(heading),
      " is taken as the chances that the ",
      "events do not occur. If it has the chances that they do, give it as ",
      "`q =`. If not, use ", role_call(table, "p", heading), "."
    )
  }
}

# Values that have no scenarios, as a vector. One row or one column of numbers
# is that vector, with its names.
as_value_vector <- function(x, arg, quantity, wanted = NULL) {
  x <- check_given(x, arg)
  if (!is_table_pair(x) && !has_labelled_rows(x, wanted)) {
    return(as_plain_vector(x, arg))
  }
  table <- labelled_table(x, arg, wanted)
  check_distinct_rows(labelled_values(table, quantity), arg)
}

has_labelled_rows <- function(x, wanted) {
  if (!inherits(x, c("data.frame", "matrix"))) {
    return(FALSE)
  }
  by_column <- nrow(x) == 1L && ncol(x) > 1L &&
    share_known(as.character(colnames(x)), wanted) > 0.5
  !by_column && (is.data.frame(x) || has_component_rows(x, wanted))
}

as_plain_vector <- function(x, arg) {
  if (is_plain_list(x)) {
    return(list_to_vector(x, arg))
  }
  if (is.data.frame(x)) x <- frame_to_matrix(x, arg)
  if (!is.matrix(x)) {
    return(x)
  }
  labels <- if (nrow(x) == 1L && ncol(x) > 1L) colnames(x)
  stats::setNames(as.vector(check_numeric(x, arg)), labels)
}

# One checked number for all components or one for each, in their order, with
# the "time_unit" that a table gave them.
numbers_per_component <- function(x, system, arg, check, noun, quantity = arg) {
  x <- as_component_values(check_given(x, arg), system, arg, quantity)
  wanted <- if (length(dim(x)) == 2L) names_of(system)
  x <- as_value_vector(x, arg, quantity, wanted)
  values <- as.vector(per_component(check(x, arg), system, arg, noun))
  structure(values, time_unit = attr(x, "time_unit"))
}
