# Finds the row of a table for each component of a maintained system.

# `parts` as a list of sound parts. A table's priorities are the attribute
# "priority".
read_parts <- function(parts, system, types) {
  if (is_path(types) && utils::file_test("-f", types)) {
    types <- list2DF(tidy_table(types, "types")$columns)
  }
  # A table of types may have columns of its own, such as ages.
  if (is_table(parts) && has_model_columns(types)) {
    parts_of_table(list(types, parts), system, NULL)
  } else if (is_table(parts) || is_two_tables(parts)) {
    parts_of_table(parts, system, types)
  } else {
    if (!is.null(types)) {
      type <- as.character(read_types(types, system))
      known <- as.character(names(parts))
      parts <- unname(parts[match_types(type, known, "parts")])
    }
    if (is.numeric(parts)) parts <- as.list(c(parts))
    check_lives(parts, "parts", check_part)
  }
}

parts_of_table <- function(parts, system, types) {
  type <- if (!is.null(types)) as.character(read_types(types, system))
  table <- labelled_table(parts, "parts", unique(type) %||% names_of(system))
  rows <- rows_of_components(table, system, type)
  parts <- parts_of_rows(table, rows)
  warn_of_missed_repairs(table)
  priority <- find_column(table, "priority", optional = TRUE)
  structure(
    parts,
    priority = if (!is.null(priority)) {
      readable_numbers(table, priority)$values[rows] %||% NA
    }
  )
}

# Where all parts are left to fail, any unknown column of numbers may be their
# repair time in another language.
warn_of_missed_repairs <- function(table) {
  likely <- likely_quantities(table)
  upkeep <- c("mttr", "repair_rate", "fixed_repair", "interval")
  if (any(likely %in% upkeep) || any(likely %in% c("p", "q"))) {
    return(invisible())
  }
  headings <- names(table$columns)
  is_unknown <- likely %in% c(NA, "time") & number_columns(table) &
    !headings %in% table$unread
  for (heading in headings[is_unknown]) {
    warn(
      "No part is repaired or tested, and the heading ", format_value(heading),
      " of `", table$arg, "` is not understood. If it holds mean repair ",
      "times, use ", role_call(table, "mttr", heading), ". If not, drop it."
    )
  }
}

has_model_columns <- function(x) {
  is.data.frame(x) &&
    any(is_converted(likely_quantities(tidy_table(x, "types"))))
}

rows_of_components <- function(table, system, type) {
  if (is.null(table$labels)) {
    is_line <- is.null(type) && !has_given_names(system)
    if (is_line && length(table$rows) == n_components(system)) {
      return(seq_along(table$rows))
    }
    abort_input(
      "`parts` has no column of ", if (is.null(type)) "names" else "types",
      if (is_line) ", nor one row for each component", "."
    )
  }
  if (is.null(type)) {
    table$labels <- with_cell_names(table$labels, system)
    return(rows_for_system(table, system, names_of(system)))
  }
  check_distinct_rows(stats::setNames(nm = table$labels), "parts")
  match_types(type, table$labels, "parts")
}
