# Finds the headings and the rows of data in a data frame, a matrix or a file.
#
# A table is read in steps, each in a file R/input-table-*.R:
#   files, workbook     bytes to cells
#   layout, margins     cells to a tidy table, without titles and footnotes
#   settings, names     the user's roles and units, and the rows' names
#   headings, units     a heading to a quantity and a unit, by the vocabulary
#   meanings, doubts    which column holds what, and what the user is told
#   cells, values       one column to numbers, which are called a `read`
#   columns, headed     the columns of one quantity, as an argument asks for it
#   model, safety, uncertain    all quantities at once, which are `found`
#
# All steps pass on one list, the tidy table. What it holds:
#   columns        vectors, named by their headings, without blank rows
#   rows           where each row stood in what the user gave, for messages
#   labels, types  the rows' names and types, once they have been taken out
#   file           how the file was read, or NULL
#   heading_row    where the headings stood, if they were among the cells
#   notes          titles and footnotes, and `left_out` the latter's rows
#   is_per_hour    whether it is a component_table(), and so in hours
# What the user has said:
#   roles, units   quantities and units, by heading
#   unread         the headings that are set aside
#   decimal, pool  as in component_table(), and `arguments` to repeat in advice
# What the caller wants:
#   arg                the argument's name
#   inverts            a mean time may serve for a rate
#   is_read_whole      all columns are used together, and so are their units
#   is_strict          a doubt is an error, since no release gave an answer
#   has_fixed_columns  advice cannot be a call of component_table()

tidy_table <- function(x, arg, sheet = NULL, encoding = NULL) {
  file <- if (is_path(x)) read_table_file(x, sheet, encoding)
  columns <- file$columns %||% table_columns(check_was_split(x, arg), arg)
  top <- if (!is.null(file) || may_have_title(columns)) heading_row(columns)
  if (!is.null(file) && is.null(top)) {
    abort_input("The file ", format_value(x), " has no table in it.")
  }
  table <- list(
    columns = columns, rows = seq_len(max(0L, lengths(columns))), arg = arg,
    file = file[names(file) != "columns"], heading_row = top,
    is_per_hour = inherits(x, "component_table"), unread = attr(x, "unread")
  )
  if (!is.null(top)) table <- with_headings(table, top)
  blank <- lapply(table$columns, is_blank)
  filled <- Reduce(`+`, lapply(blank, `!`), integer(length(table$rows)))
  table <- without_footnotes(
    table_rows(table, filled > 0L), filled[filled > 0L]
  )
  table <- with_units_row(table)
  table$columns <- lapply(table$columns, \(v) without_dittos(one_type(v)))
  if (!is.null(file)) table <- check_file_rows(table)
  without_copies(with_unit_columns(table))
}

is_blank <- function(x) {
  if (is.factor(x)) x <- as.character(x)
  if (is.list(x)) x <- one_type(x)
  if (inherits(x, "integer64")) x <- check_numeric(x, "x")
  if (!is.character(x)) {
    return(is.na(x))
  }
  is.na(x) | !nzchar(trim_spaces(x))
}

# The columns of a data frame or matrix as a plain list, named by their
# headings. A column is left whole, so that its own class can convert it.
table_columns <- function(x, arg) {
  columns <- if (is.data.frame(x)) {
    as.list(x)
  } else {
    lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  }
  headings <- colnames(x) %||% character(length(columns))
  names(columns) <- trim_spaces(replace(headings, is.na(headings), ""))
  flat <- vapply(columns, \(v) is.atomic(v) && length(v) == nrow(x), NA)
  if (!all(flat)) {
    abort_input(
      "Column ", which.min(flat), " of `", arg, "` must hold one value per row."
    )
  }
  lapply(columns, function(v) {
    if (inherits(v, "integer64")) v <- integer64_column(v, arg)
    if (is.factor(v)) as.character(v) else v
  })
}

integer64_column <- function(x, arg) {
  values <- check_numeric(x, arg)
  long <- any(abs(values) >= 1e15, na.rm = TRUE)
  if (long) ifelse(is.na(values), NA, sprintf("%.0f", values)) else values
}

# A column of Excel's is a list, since each cell has a type of its own.
cell_text <- function(cells) {
  is_number <- vapply(cells, is.numeric, NA, USE.NAMES = FALSE)
  text <- character(length(cells))
  text[is_number] <- number_text(as.numeric(unlist(cells[is_number])))
  text[!is_number] <- vapply(cells[!is_number], as.character, "")
  text
}

# With an exponent, 1.125 cannot be taken for a thousand and more.
number_text <- function(x) {
  text <- sub("^([0-9]{1,3}[.][0-9]{3})$", "\\1e0", sprintf("%.15g", x))
  replace(text, is.na(x), NA)
}

one_type <- function(cells) {
  if (!is.list(cells)) {
    return(cells)
  }
  is_number <- vapply(cells, is.numeric, NA) | is.na(cells)
  if (all(is_number)) as.numeric(unlist(cells)) else cell_text(cells)
}

row_text <- function(columns, row) {
  text <- cell_text(lapply(columns, `[[`, row))
  trim_spaces(replace(text, is.na(text), ""))
}

# A decimal comma in a file with commas makes a row too long.
check_file_rows <- function(table) {
  if (length(table$rows) == 0L) {
    abort_input("The file has headings, but no rows below them.")
  }
  headed <- nzchar(names(table$columns))
  for (column in table$columns[seq_along(headed) > max(which(headed))]) {
    for (row in table$rows[!is_blank(column)]) {
      abort_input(
        "Row ", row, " of the file has more cells than there are headings. ",
        "Put quotes around a cell that holds the separator, or head the column."
      )
    }
  }
  table$columns <- table$columns[headed | !blank_columns(table)]
  table
}

blank_columns <- function(table) {
  vapply(table$columns, function(v) all(is_blank(v)), NA)
}

table_rows <- function(table, kept) {
  table$columns <- lapply(table$columns, `[`, kept)
  table$rows <- table$rows[kept]
  table
}

# Where a cell is, for a message.
cell_place <- function(table, j, i) {
  heading <- names(table$columns)[j]
  paste0(
    "Row ", table$rows[i], " of `", table$arg, "`, ",
    if (nzchar(heading)) paste("under", format_value(heading)) else
      paste("column", j), ","
  )
}

# The cells of column j as names, none of which may be blank.
column_names <- function(table, j, read = as_names) {
  for (i in which(is_blank(table$columns[[j]]))) {
    abort_input(cell_place(table, j, i), " is blank.")
  }
  read(table$columns[[j]], paste0(table$arg, "$", names(table$columns)[j]))
}

# A file with another separator arrives as one column, or, if it has decimal
# commas, with the start of each line as a row name.
check_was_split <- function(x, arg) {
  if (!is.data.frame(x) || ncol(x) != 1L || nrow(x) == 0L) {
    return(x)
  }
  cells <- as.character(x[[1L]])
  readers <- c(
    ";" = "read.csv2()", "\t" = "read.delim()", "|" = "sep = \"|\"",
    "," = "read.csv()"
  )
  separators <- names(readers)
  if (is.character(attr(x, "row.names"))) {
    cells <- paste0(rownames(x), ",", cells)
    separators <- separators[1:2]
  }
  for (mark in separators) {
    has <- grepl(mark, cells, fixed = TRUE, useBytes = TRUE) &
      !is_numeral(cells)
    if (mean(has) > 0.5) {
      abort_input(
        "`", arg, "` has only one column, with cells such as ",
        format_value(cells[has][1L]), ". Its file has the separator ",
        format_value(mark), ": read it with ", readers[[mark]], ", or ",
        if (arg %in% c("edges", "gates")) "give its path." else
          "component_table(path)."
      )
    }
  }
  x
}

# A spreadsheet's merged cell leaves the rows below its first one blank.
filled_down <- function(cells) {
  latest <- cummax(seq_along(cells) * !is_blank(cells))
  cells[replace(latest, latest == 0L, NA)]
}
