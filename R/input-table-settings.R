# Applies what the user says of a table: which heading holds what, in which
# unit, and how two tables join.

check_roles <- function(roles) {
  for (odd in setdiff(names(roles) %||% rep("", length(roles)), table_roles)) {
    abort_input(
      "`...` must be named ", toString(table_roles), ", not ",
      format_value(odd), "."
    )
  }
  check_distinct_rows(roles, "...")
}

# The number of the column under a `heading` that the user has typed.
typed_column <- function(table, heading, arg, optional = FALSE) {
  headings <- names(table$columns)
  found <- which(headings == trim_spaces(heading))
  if (length(found) == 0L) {
    found <- which(heading_words(headings) == heading_words(heading))
  }
  if (length(found) != 1L && !optional) {
    abort_input(
      "`", arg, "` has ", format_value(heading), ", which must be one of the ",
      "headings: ", format_some(format_value(headings), 20L), "."
    )
  }
  found
}

# A role sets aside the other columns of its quantity, and of its reciprocal.
# One that is no number, such as a type, becomes its column's heading.
with_roles <- function(table, roles) {
  roles$component <- NULL
  if (length(roles) == 0L) {
    return(table)
  }
  headings <- names(table$columns)
  at <- vapply(names(roles), function(role) {
    if (identical(roles[[role]], NA)) NA_integer_ else
      typed_column(table, check_text(roles[[role]], role), role)
  }, 0L)
  at <- at[!is.na(at)]
  for (j in at[duplicated(at)]) {
    abort_input("The heading ", format_value(headings[j]), " has two roles.")
  }
  is_aside <- heading_quantities(headings) %in% family_of(names(roles))
  table$unread <- setdiff(c(table$unread, headings[is_aside]), headings[at])
  is_label <- !is_converted(names(at))
  headings[at[is_label]] <- names(at)[is_label]
  names(table$columns) <- headings
  table$roles <- stats::setNames(names(at), headings[at])
  table
}

with_units <- function(table, units) {
  if (length(units) == 0L) {
    return(table)
  }
  units <- check_units(units)
  at <- vapply(names(units), typed_column, 0L, table = table, arg = "units")
  table$units <- check_distinct_rows(
    stats::setNames(as.list(units), names(table$columns)[at]), "units"
  )
  for (j in at) check_given_unit(table, j)
  table
}

check_units <- function(units) {
  if (is_plain_list(units) && all(lengths(units) == 1L)) units <- unlist(units)
  if (!is.character(units) || anyNA(units) || is.null(names(units))) {
    abort_input(
      "`units` must be text that is named by headings, as in ",
      "c(\"MTBF (lat)\" = \"years\"), not ", describe(units), "."
    )
  }
  for (unit in units[!is_unit_text(units) & !units %in% c("", "1")]) {
    abort_input(
      "`units` has ", format_value(unit), ", which is not understood. See ",
      "?table_headings for the units, and write \"\" for none."
    )
  }
  units
}

check_given_unit <- function(table, j) {
  heading <- names(table$columns)[j]
  quantity <- likely_quantities(table)[j]
  if (!is_converted(quantity) || quantity %in% vague_quantities) {
    abort_input(
      "`units` has ", format_value(heading), ", but nothing says which ",
      "quantity that is. Give it a role too, such as `mtbf =` or `q =`."
    )
  }
  misfit <- column_unit(table, j, quantity)$misfit
  if (!is.null(misfit)) {
    abort_input(
      "The unit ", format_value(table$units[[heading]]), " does not fit ",
      quantity_title(quantity), ": it ", misfit, "."
    )
  }
}

is_table <- function(x) is.data.frame(x) || is_path(x)

is_two_tables <- function(x) {
  is_plain_list(x) && length(x) == 2L && all(vapply(x, is_table, NA))
}

# One tidy table, or two that are joined by their columns of types. `type` has
# the headings of those, where they are not known by themselves.
joined_table <- function(x, arg, sheet = NULL, encoding = NULL, type = NULL) {
  if (is_table(x)) {
    return(tidy_table(x, arg, sheet, encoding))
  }
  if (!is_two_tables(x)) {
    abort_input(
      "`", arg, "` must be a data frame or the path of a file, not ",
      describe(x), "."
    )
  }
  sheets <- if (length(sheet) == 2L) as.list(sheet) else list(sheet)
  tables <- Map(tidy_table, x, arg, sheets, list(encoding))
  at <- lapply(tables, joining_column, type)
  types <- Map(column_names, tables, at)
  check_distinct_rows(stats::setNames(nm = types[[2L]]), paste0(arg, "[[2]]"))
  found <- match_types(types[[1L]], types[[2L]], paste0(arg, "[[2]]"))
  added <- lapply(tables[[2L]]$columns[-at[[2L]]], `[`, found)
  table <- tables[[1L]]
  names(table$columns)[at[[1L]]] <- "type"
  table$columns <- c(table$columns, added)
  for (field in c("notes", "unread", "foreign_units")) {
    table[[field]] <- c(table[[field]], tables[[2L]][[field]])
  }
  table$is_per_hour <- table$is_per_hour || tables[[2L]]$is_per_hour
  # A type's counts are repeated in each of its rows, and never add up.
  if ("failures" %in% heading_quantities(names(added))) table$pool <- FALSE
  table
}

joining_column <- function(table, type) {
  headings <- names(table$columns)
  at <- Find(length, list(
    unique(unlist(lapply(type, typed_column, table = table, optional = TRUE))),
    which(heading_quantities(headings) == "type"),
    # component_table() has made the types of a catalogue its components.
    if (table$is_per_hour) which(headings == "component")
  ))
  if (length(at) != 1L) {
    abort_input(
      "Each of two tables in `", table$arg, "` needs a column \"type\", but ",
      "one has ", format_names(headings), ". Give component_table() the ",
      "heading of each as `type =`."
    )
  }
  at
}

match_types <- function(types, known, arg) {
  found <- find_names(types, known)
  if (anyNA(found)) {
    lacking <- unique(types[is.na(found)])
    abort_input(
      "`", arg, "` lacks the type ", format_names(lacking), ".",
      spelling_hint(lacking, known)
    )
  }
  found
}
