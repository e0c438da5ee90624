# component_table(): a table of parts, with plain columns and known units.

#' Read a table of components
#'
#' Reads a parts list as people keep it, from a data frame or a CSV, TSV or
#' Excel file. Printing the result shows which column was taken for what, and in
#' which unit. Check that first.
#'
#' The result goes wherever one value per component does: as `p` or `q`, to
#' [exponential_life()] or to [repairable_system()]. So does a plain data frame,
#' which is read by the same rules, except that it keeps its own unit of time.
#'
#' A file may have any separator, a title above its headings, a row of units
#' below them, and blank rows. A last row of totals is left out, with a warning.
#' Text files need the package data.table, and Excel files readxl.
#'
#' @section Headings:
#' | Column | Is found under |
#' | --- | --- |
#' | `component` | Component, Name, Tag, Part, Event, ID; else the first text |
#' | `type` | Type, Part type |
#' | `p` | Reliability, Availability, p |
#' | `q` | Failure probability, Unreliability, Unavailability, PFD, q |
#' | `failure_rate` | Failure rate, Lambda, FIT; or one over MTBF, MTTF |
#' | `repair_rate` | Repair rate; or one over MTTR, Repair time |
#'
#' A heading or a cell may name a unit: %, ppm, FIT (failures in 10^9 hours),
#' per million hours, or seconds to years. A year has 8,760 hours, and a month
#' 730. Some rows may give an MTBF and others a rate. "Probability" does not say
#' of what, so such a column is kept as it is, for `p =` or `q =` to decide.
#'
#' An edge without a name goes by the columns `from` and `to`, and the cell of a
#' lattice by `row` and `column`.
#'
#' @section Numbers:
#' "99%", "0,95" and "1 234,5" have one meaning, and are read. "8,000" and
#' "8.000" have two. They are settled by the table's other numbers or by
#' `decimal`, and are otherwise an error that gives both readings.
#'
#' @section Types of part:
#' With a column `type`, a value need be given for only one part of each type.
#' Or give a list of two tables: the components with their types, and the types
#' with their values. For lives by type, see `types` in [system_life()].
#'
#' @param x A data frame, the path of a file, or a list of two of those.
#' @param ... Which heading holds what, where the headings do not say:
#'   `component`, `type`, `p`, `q`, `failure_rate`, `mtbf`, `repair_rate` or
#'   `mttr`, as in `q = "Probability"`. `NA` says that no column does.
#' @param decimal The decimal mark, `"."` or `","`.
#' @param sheet The name or number of the sheet in an Excel file.
#' @param encoding A text file's encoding, as for [iconv()]. UTF-8, UTF-16 and
#'   the Western and Turkish encodings of Windows are recognised without it.
#' @return A data frame with `component`, those of `p`, `q`, `failure_rate` and
#'   `repair_rate` that the table gives, and its other columns. Where the
#'   headings name units, the rates are per hour.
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
#' availability(repairable_system(series_system("pump", "drive"), parts))
#' @export
component_table <- function(x, ..., decimal = NULL, sheet = 1,
                            encoding = NULL) {
  if (!is.null(encoding)) encoding <- check_text(encoding, "encoding")
  table <- joined_table(check_given(x, "x"), "x", sheet, encoding)
  if (!is.null(decimal)) {
    table$decimal <- check_choice(decimal, c(".", ","), "decimal")
  }
  roles <- list(...)
  if (is.null(roles$component)) table <- with_paired_names(table, NULL)
  roles <- read_roles(roles, table)
  at <- roles[["component"]] %||% name_column(table)
  if (!isTRUE(at > 0L)) {
    abort_input(
      "`x` has no column of names. Say which it is, as in ",
      settling_call(table, component = names(table$columns)[1L]), "."
    )
  }
  table <- without_totals(table, at)
  meaning <- replace(column_quantities(table), at, "component")
  meaning[is_type_heading(names(table$columns)) & is.na(meaning)] <- "type"
  same <- c(names(roles), reciprocal_of[names(roles)])
  if ("mttr" %in% same) same <- c(same, "repair_rate")
  meaning[meaning %in% setdiff(same, "component")] <- NA
  chosen <- unlist(roles)[!is.na(unlist(roles))]
  meaning[chosen] <- names(chosen)
  if (!is.null(roles$type)) names(table$columns)[roles$type] <- "type"
  new_component_table(table, meaning)
}

table_roles <- c(
  "component", "type", "p", "q", "failure_rate", "mtbf", "repair_rate", "mttr"
)

# The number of the column that the user gave for each role, or NA.
read_roles <- function(roles, table) {
  for (odd in setdiff(names(roles) %||% rep("", length(roles)), table_roles)) {
    abort_input(
      "`...` must be named ", toString(table_roles), ", not ",
      format_value(odd), "."
    )
  }
  headings <- names(table$columns)
  check_distinct_rows(roles, "...")
  Map(function(heading, role) {
    if (identical(heading, NA)) {
      return(NA_integer_)
    }
    heading <- check_text(heading, role)
    found <- which(headings == trim_spaces(heading))
    if (length(found) == 0L) {
      found <- which(heading_words(headings) == heading_words(heading))
    }
    if (length(found) != 1L) {
      abort_input(
        "`", role, " = ", format_value(heading), "` must be one of the ",
        "headings: ", format_some(format_value(headings), 20L), "."
      )
    }
    found
  }, roles, names(roles))
}

# One tidy table, or two that are joined by their column of types.
joined_table <- function(x, arg, ...) {
  is_table <- function(x) is.data.frame(x) || is_path(x)
  if (is_table(x)) {
    return(with_row_names(tidy_table(x, arg, ...), x))
  }
  if (!is_plain_list(x) || length(x) != 2L || !all(vapply(x, is_table, NA))) {
    abort_input(
      "`", arg, "` must be a data frame or the path of a file, not ",
      describe(x), "."
    )
  }
  tables <- lapply(x, tidy_table, arg, ...)
  at <- lapply(tables, \(table) which(is_type_heading(names(table$columns))))
  if (any(lengths(at) != 1L)) {
    abort_input("Each of two tables in `", arg, "` needs a column \"type\".")
  }
  types <- Map(column_names, tables, at)
  check_distinct_rows(stats::setNames(nm = types[[2L]]), paste0(arg, "[[2]]"))
  found <- match_types(types[[1L]], types[[2L]], paste0(arg, "[[2]]"))
  added <- lapply(tables[[2L]]$columns[-at[[2L]]], `[`, found)
  tables[[1L]]$columns <- c(tables[[1L]]$columns, added)
  tables[[1L]]
}

with_row_names <- function(table, x) {
  if (length(table$rows) == 0L) abort_input("`", table$arg, "` has no rows.")
  if (has_component_rows(x, NULL) && name_column(table) == 0L) {
    table$columns <- c(
      list("row name" = rownames(x)[table$rows]), table$columns
    )
  }
  table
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

without_totals <- function(table, at) {
  last <- length(table$rows)
  words <- heading_words(row_text(table$columns, last))
  is_total <- grepl("^(grand )?(totals?|sum|summe|toplam)$", words)
  if (last == 1L || !any(is_total[c(1L, at)])) {
    return(table)
  }
  warn("Row ", table$rows[last], " holds totals, and is left out.")
  table_rows(table, -last)
}

new_component_table <- function(table, meaning) {
  at <- match("component", meaning)
  labels <- column_names(table, at)
  check_distinct_rows(stats::setNames(nm = labels), "x")
  warn_of_lookalikes(labels)
  found <- list()
  for (quantity in c("p", "q", rate_quantities)) {
    used <- c(
      which(meaning == quantity), which(meaning == reciprocal_of[quantity])
    )
    if (length(used) > 0L) {
      found[[quantity]] <- merged_values(
        table, used, meaning[used], quantity, abort_input
      )
    }
  }
  rates <- gather(found[names(found) %in% rate_quantities], "reads")
  check_units_named(table, rates, gather(rates, "time_unit"))
  values <- Map(function(read, quantity) {
    x <- stats::setNames(
      in_hours(read$values, read$time_unit, quantity), labels
    )
    check <- if (quantity %in% c("p", "q")) check_probabilities else
      check_not_negative
    unname(check(x, quantity))
  }, found, names(found))
  warn_of_blanks(table, found, labels)
  others <- setdiff(seq_along(meaning), c(at, gather(found, "at")))
  result <- c(
    list(component = labels), values,
    lapply(stats::setNames(others, names(table$columns)[others]), function(j) {
      other_column(table, j, meaning[j])
    })
  )
  type <- match(match("type", meaning), others)
  if (!is.na(type)) names(result)[1L + length(values) + type] <- "type"
  names(result) <- make.unique(sub("^$", "X", names(result)))
  structure(
    list2DF(result), class = c("component_table", "data.frame"),
    reading = c(
      component = format_value(names(table$columns)[at]),
      vapply(names(found), \(x) reading_note(found[[x]], x), "")
    )
  )
}

# Text that is plainly numbers becomes numbers. Anything else is kept, and is
# read, or refused, when it is used.
other_column <- function(table, j, meaning) {
  column <- table$columns[[j]]
  is_label <- identical(meaning, "type") ||
    name_heading_rank(names(table$columns)[j]) > 0
  if (!is.character(column) || is_label || !is_number_column(column)) {
    return(column)
  }
  cells <- tryCatch(cell_numbers(table, j), conseck_error = function(e) NULL)
  if (is.null(cells)) {
    return(column)
  }
  if (all(cells$unit == "")) {
    return(cells$values)
  }
  # The units stay, beside numbers that have only one reading.
  text <- paste(cell_text(cells$values), cells$unit)
  replace(text, is.na(cells$values), NA)
}

# A part needs one of p, q and a failure rate, and with the last a repair rate.
warn_of_blanks <- function(table, found, labels) {
  blank <- lapply(found, function(read) is.na(read$values))
  has_none <- Reduce(`&`, blank[names(blank) != "repair_rate"], TRUE)
  for (quantity in names(found)) {
    lacks <- blank[[quantity]] & if (quantity == "repair_rate") {
      !(blank$failure_rate %||% FALSE)
    } else {
      has_none
    }
    for (i in utils::head(which(lacks), 1L)) {
      warn(blank_cell(table, found[[quantity]]$at[1L], i, labels))
    }
  }
}

blank_cell <- function(table, j, i, labels) {
  whose <- if (!is.null(labels)) paste0(" for ", format_value(labels[i]))
  paste0(cell_place(table, j, i), " has no value", whose, ".")
}

reading_note <- function(found, quantity) {
  sources <- vapply(found$reads, function(read) {
    unit <- read$time_unit
    paste0(
      if (read$is_inverse) "1 / ", format_value(read$heading),
      if (read$factor != 1) paste(" x", format_value(read$factor)),
      if (!is.na(unit)) {
        if (read$is_inverse) paste0(" in ", unit, "s") else paste(" per", unit)
      }
    )
  }, "")
  paste0(
    paste(sources, collapse = ", or else "),
    if (quantity %in% rate_quantities) {
      if (is.na(found$time_unit)) "; no unit is named" else "; now per hour"
    }
  )
}

#' @export
print.component_table <- function(x, ...) {
  reading <- attr(x, "reading")
  reading <- reading[names(reading) %in% names(x)]
  if (is.character(reading) && length(reading) > 0L) {
    writeLines(c(paste(format(names(reading)), "from", reading), ""))
  }
  shown <- seq_len(min(nrow(x), if (nrow(x) > 30L) 10L))
  print(as.data.frame(x)[shown, , drop = FALSE], ...)
  if (nrow(x) > length(shown)) {
    writeLines(paste("... and", counted(nrow(x) - 10L, "more row")))
  }
  invisible(x)
}
