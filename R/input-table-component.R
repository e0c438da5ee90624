# component_table(): a table of parts, with plain columns and known units.

#' Read a table of components
#'
#' Reads a parts list as people keep it, from a data frame or a CSV, TSV or
#' Excel file, and converts its times to hours. Printing the result shows which
#' column was taken for what, and in which unit. Check that first.
#'
#' The result goes wherever one value per component does: as `p` or `q`, to
#' [exponential_life()], [weibull_life()], [repairable_system()] or
#' [maintained_system()]. So does a plain data frame, which is read by the same
#' rules, except that it keeps its own unit of time.
#'
#' [table_headings] lists the headings and units that are understood. Some rows
#' may give an MTBF and others a rate. "Probability" does not say of what, so
#' such a column is kept as it is, for `p =` or `q =` to decide. An edge without
#' a name goes by the columns `from` and `to`, and the cell of a lattice by
#' `row` and `column`.
#'
#' @section Files:
#' A file may have any separator, a title, headings in two rows, a row of units,
#' blank rows, ditto marks and footnotes. A last row of totals is left out, with
#' a warning unless it holds the sums of its columns. Text files need the
#' package data.table.
#'
#' Excel files need readxl, and openxlsx for what an .xlsx file hides. A cell
#' that is formatted as a percentage or a duration is read as it is shown, and a
#' cell with an error such as `#N/A` is refused.
#'
#' "99%", "0,95" and "1 234,5" have one meaning, and are read. "8,000" and
#' "8.000" have two. They are settled by the table's other quantities or by
#' `decimal`; otherwise a message gives both readings.
#'
#' @section Types of part:
#' With a column `type`, a value need be given for only one part of each type,
#' except for an age or a first test. Or give a list of two tables: the
#' components with their types, and the types with their values. Rows that have
#' a type but no name are the positions 1, 2 and so on.
#'
#' Counts of `failures`, with their `exposure` or `trials`, give a rate or a `q`
#' as in [observed()]. Rows of one type that differ are the records of single
#' parts, and are added up. Rows that are equal may each repeat the record of
#' the whole type, and are taken so, with a warning. `pool` settles both.
#'
#' @param x A data frame, the path of a file, or a list of two of those.
#' @param ... Which heading holds what, where it does not say so itself, as in
#'   `q = "Probability"` or `mtbf = "Vendor MTBF (h)"`. The names are
#'   `component` and the quantities of [table_headings]. `NA` says that no
#'   column holds that quantity. For two tables, `type` may have a heading of
#'   each.
#' @param decimal The decimal mark, `"."` or `","`.
#' @param sheet The name or number of the sheet in an Excel file, or one for
#'   each of two files. Without it, hidden sheets and a cover are passed over.
#' @param encoding A text file's encoding, as for [iconv()]. UTF-8, UTF-16 and
#'   the Western and Turkish encodings of Windows are recognised without it.
#' @param units Units by heading, in place of what those headings say, as in
#'   `c("MTBF (lat)" = "years")`.
#' @param pool `TRUE` adds up the failures and exposures over the rows of a
#'   type. `FALSE` takes each row as the record of the whole type. `NA` adds
#'   them unless the rows are equal.
#' @return A data frame with `component`, those of the columns below that the
#'   table gives, and its other columns. Where the headings name units, times
#'   are in hours and rates per hour.
#'
#'   | Columns | Hold |
#'   | --- | --- |
#'   | `p`, `q` | The chances of working and of failing |
#'   | `failure_rate`, `repair_rate` | Rates, or one over the MTBF and MTTR |
#'   | `shape`, `scale`, `location` | As in [weibull_life()] |
#'   | `age`, `fixed_repair` | As in [repairable_component()] |
#'   | `interval`, `first`, `overhaul` | The times of a [tested_component()] |
#'   | `coverage`, `diagnostic` | Its shares |
#'   | `pooled_failures` | The count behind each row's rate or `q` |
#'   | `pooled_exposure`, `pooled_trials` | What it was counted in |
#' @seealso [component_tables] says how the rows are matched to a system.
#' @concept spreadsheet
#' @concept CSV
#' @concept Excel
#' @concept FIT
#' @examples
#' parts <- component_table(data.frame(
#'   Part = c("pump", "drive"), "MTBF (years)" = c("2,5", ""), FIT = c(NA, 900),
#'   "MTTR (h)" = c(36, 4), check.names = FALSE
#' ))
#' parts
#' availability(maintained_system(series_system("pump", "drive"), parts))
#'
#' # "lat" is Polish for years.
#' polish <- data.frame(Tag = "pump", "MTBF (lat)" = 5, check.names = FALSE)
#' component_table(polish, units = c("MTBF (lat)" = "years"))
#' @export
component_table <- function(x, ..., decimal = NULL, sheet = 1, encoding = NULL,
                            units = NULL, pool = NA) {
  if (!is.null(encoding)) encoding <- check_text(encoding, "encoding")
  if (missing(sheet)) sheet <- NULL
  if (!is.logical(pool) || length(pool) != 1L) {
    abort_input("`pool` must be TRUE, FALSE or NA, not ", describe(pool), ".")
  }
  roles <- check_roles(list(...))
  arguments <- c(roles, Filter(length, list(
    decimal = decimal, sheet = sheet, encoding = encoding, units = units,
    pool = if (!is.na(pool)) pool
  )))
  is_joined <- is_two_tables(check_given(x, "x"))
  type <- if (is_joined && is.character(roles$type)) roles$type
  table <- joined_table(x, "x", sheet, encoding, type)
  if (!is.null(type)) roles$type <- NULL
  table$arguments <- arguments
  if (!is.null(decimal)) {
    table$decimal <- check_choice(decimal, c(".", ","), "decimal")
  }
  table$pool <- table$pool %||% pool
  if (!is.na(pool) && "pooled_failures" %in% names(table$columns)) {
    abort_input("`x` is pooled already. Give `pool` with the original table.")
  }
  table <- with_units(with_roles(table, roles), units)
  new_component_table(with_distinct_labels(table, x, roles$component))
}

with_distinct_labels <- function(table, x, heading) {
  if (length(table$rows) == 0L) abort_input("`x` has no rows.")
  table <- with_labels(table, x, heading = heading)
  if (is.null(table$labels)) {
    abort_input(
      "`x` has no column of names. Say which it is, as in ",
      role_call(table, "component", names(table$columns)[1L]), "."
    )
  }
  check_distinct_rows(stats::setNames(nm = table$labels), "x")
  warn_of_lookalikes(table$labels)
  table
}

new_component_table <- function(table) {
  found <- read_model(table)
  warn_of_blanks(table, found)
  reading <- c(
    component = if (is.null(table$label_heading)) "the order of the rows" else
      format_value(table$label_heading),
    vapply(names(found), \(x) reading_note(found[[x]], x), "")
  )
  hours <- model_in_hours(found)
  made <- c(
    lapply(hours, `[[`, "values"), settled_counts(table),
    if (!is.null(row_types(table))) pooled_columns(hours)
  )
  headings <- names(table$columns)
  sources <- function(quantities) {
    gather(gather(found[names(found) %in% quantities], "reads"), "heading")
  }
  others <- which(!headings %in% c(sources(main_quantities), names(made)))
  kept <- lapply(others, other_column, table = table)
  is_type <- column_quantities(table)[others] %in% "type"
  names(kept) <- replace(headings[others], which(is_type)[1L], "type")
  result <- c(list(component = table$labels), made, kept)
  names(result) <- make.unique(sub("^$", "X", names(result)))
  result <- structure(
    list2DF(result), class = c("component_table", "data.frame"),
    reading = reading
  )
  with_set_aside(result, table, setdiff(headings[others], "type"), names(made))
}

# Counts and error factors keep their columns, and are read when they are used.
# One whose heading the user has settled needs a plain column.
settled_counts <- function(table) {
  meaning <- column_quantities(table)
  at <- which(
    meaning %in% c("failures", "trials", "exposure", "error_factor") &
      names(table$columns) %in% c(names(table$roles), names(table$units))
  )
  stats::setNames(lapply(at, function(j) {
    read <- column_values(table, j, meaning[j])
    in_hours(read$values, read$time_unit, meaning[j])
  }), meaning[at])
}

pooled_columns <- function(found) {
  columns <- list()
  for (records in Filter(length, lapply(found, `[[`, "records"))) {
    earlier <- columns$pooled_failures %||% NA
    columns$pooled_failures <- pmax(earlier, records$failures, na.rm = TRUE)
    columns[[paste0("pooled_", records$kind)]] <- records$base
  }
  columns
}

# Records which of the `kept` columns must not be read again, since the user has
# set them aside or they have been `made` into others.
with_set_aside <- function(result, table, kept, made) {
  likely <- likely_quantities(table)[match(kept, names(table$columns))]
  unread <- kept[kept %in% table$unread | likely %in% family_of(made)]
  if (length(unread) > 0L) {
    result <- with_format(structure(result, unread = unread), 4L)
  }
  if (length(table$left_out) > 0L) {
    attr(result, "reading")[["left out"]] <- paste(
      "row", format_some(table$left_out), "(totals or notes)"
    )
  }
  result
}

# Text that is plainly numbers becomes numbers. Anything else is kept, and is
# read, or refused, when it is used.
other_column <- function(table, j) {
  column <- table$columns[[j]]
  heading <- names(table$columns)[j]
  is_label <- heading_quantities(heading) %in% "type" ||
    name_heading_rank(heading) >= 1
  cells <- if (is.character(column) && !is_label && is_number_column(column)) {
    readable_numbers(table, j)
  }
  if (is.null(cells)) {
    return(column)
  }
  if (all(cells$unit == "")) {
    return(cells$values)
  }
  # The units stay, beside numbers that have only one reading.
  text <- paste(number_text(cells$values), cells$unit)
  replace(text, is.na(cells$values), NA)
}

# A part needs a chance or a life. One with a failure rate needs its repair
# rate, unless it is kept up in another way.
warn_of_blanks <- function(table, found) {
  lacks <- list()
  lives <- intersect(failing_quantities, names(found))
  for (quantity in utils::head(lives, 1L)) {
    lacks[[quantity]] <- !has_value(found, failing_quantities)
  }
  if (!is.null(found$repair_rate)) {
    needs <- length(lacks) == 0L | has_value(found, "failure_rate")
    lacks$repair_rate <- needs &
      !has_value(found, c("repair_rate", "fixed_repair", "interval"))
  }
  for (quantity in names(lacks)) {
    for (i in utils::head(which(lacks[[quantity]]), 1L)) {
      warn(blank_cell(table, found[[quantity]]$at[1L], i, table$labels))
    }
  }
}

blank_cell <- function(table, j, i, labels) {
  whose <- if (!is.null(labels)) paste0(" for ", format_value(labels[i]))
  paste0(cell_place(table, j, i), " has no value", whose, ".")
}

reading_note <- function(found, quantity) {
  sources <- found$notes
  counts <- gather(found$records$reads, "heading")
  if (length(counts) > 0L) {
    sources <- c(sources, paste(format_value(counts), collapse = " in "))
  }
  now <- c(rate = "; now per hour", time = "; now in hours")
  now <- now[dimensions[quantity]]
  paste0(
    paste(sources, collapse = ", or else "),
    if (!is.na(now)) if (is.na(found$time_unit)) "; no unit is named" else now
  )
}

#' @export
print.component_table <- function(x, ...) {
  reading <- attr(x, "reading")
  reading <- reading[names(reading) %in% c(names(x), "left out")]
  if (is.character(reading) && length(reading) > 0L) {
    joint <- ifelse(names(reading) == "left out", "is", "from")
    writeLines(c(paste(format(names(reading)), joint, reading), ""))
  }
  shown <- seq_len(min(nrow(x), if (nrow(x) > 30L) 10L))
  print(as.data.frame(x)[shown, , drop = FALSE], ...)
  if (nrow(x) > length(shown)) {
    writeLines(paste("... and", counted(nrow(x) - 10L, "more row")))
  }
  invisible(x)
}
