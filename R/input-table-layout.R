# Finds the headings and the rows of data in a data frame, a matrix or a file.
#
# Every function that takes a table starts from the same tidy one:
#   columns   a list of vectors, named by their headings, without blank rows
#   rows      where each row stood in what the user gave, for messages
#   arg       the argument's name
#   file      how the file was read, or NULL
#   decimal   the decimal mark, if the user gave it
#   heading_row   where the headings stood, if they were among the cells

tidy_table <- function(x, arg, sheet = 1, encoding = NULL) {
  file <- if (is_path(x)) read_table_file(x, sheet, encoding)
  columns <- file$columns %||% table_columns(check_was_split(x, arg), arg)
  rows <- seq_len(max(0L, lengths(columns)))
  top <- if (!is.null(file) || may_have_title(columns)) heading_row(columns)
  if (!is.null(file) && is.null(top)) {
    abort_input("The file ", format_value(x), " has no table in it.")
  }
  if (!is.null(top)) names(columns) <- row_text(columns, top)
  filled <- !Reduce(`&`, lapply(columns, is_blank), TRUE)
  rows <- rows[filled & rows > (top %||% 0L)]
  if (length(rows) > 1L && is_units_row(columns, rows[1L])) {
    units <- row_text(columns, rows[1L])
    names(columns) <- trim_spaces(paste(names(columns), units))
    rows <- rows[-1L]
  }
  table <- list(
    columns = lapply(columns, function(v) one_type(v[rows])), rows = rows,
    arg = arg, file = file[names(file) != "columns"], heading_row = top
  )
  if (is.null(file)) table else check_file_rows(table)
}

is_blank <- function(x) {
  if (is.factor(x)) x <- as.character(x)
  if (is.list(x)) x <- cell_text(x)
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
  vapply(cells, function(cell) {
    if (is.numeric(cell) && !is.na(cell)) {
      # With an exponent, 1.125 cannot be taken for a thousand and more.
      sub("^([0-9]{1,3}[.][0-9]{3})$", "\\1e0", sprintf("%.15g", cell))
    } else {
      as.character(cell)
    }
  }, "", USE.NAMES = FALSE)
}

one_type <- function(cells) {
  if (!is.list(cells)) {
    return(cells)
  }
  is_number <- vapply(cells, function(x) is.numeric(x) || is.na(x), NA)
  if (all(is_number)) as.numeric(unlist(cells)) else cell_text(cells)
}

row_text <- function(columns, row) {
  text <- cell_text(lapply(columns, `[[`, row))
  trim_spaces(replace(text, is.na(text), ""))
}

# Under a title, the true headings make every column text.
may_have_title <- function(columns) {
  is_text <- vapply(columns, \(v) is.character(v) || all(is.na(v)), NA)
  made_up <- is_made_up_heading(names(columns))
  all(is_text) && !made_up[1L] %in% c(TRUE, NA) && sum(!made_up) <= 2L &&
    any(made_up & !vapply(columns, \(v) all(is_blank(v)), NA)) &&
    sum(is_known_heading(names(columns))) < 2L
}

# The first well-filled row that has the most known headings. None is sought
# below a full row with numbers in it. NULL for an empty table.
heading_row <- function(columns) {
  rows <- lapply(
    seq_len(min(max(0L, lengths(columns)), 50L)), row_text, columns = columns
  )
  filled <- vapply(rows, function(text) sum(nzchar(text)), 0L)
  if (!any(filled > 0L)) {
    return(NULL)
  }
  has_numbers <- vapply(rows, function(text) any(is_numeral(text)), NA)
  usable <- filled >= min(2L, max(filled)) &
    cumsum(has_numbers & filled == max(filled) & filled > 2L) == 0L
  if (!any(usable)) {
    return(which.max(filled))
  }
  known <- vapply(rows, function(text) sum(is_known_heading(text)), 0L)
  order(!usable, has_numbers, -known * (known > 1L), -filled)[1L]
}

# A row with nothing but units, over at least one column of numbers.
is_units_row <- function(columns, row) {
  if (!all(vapply(columns, \(v) !is.numeric(v) || is.na(v[row]), NA))) {
    return(FALSE)
  }
  text <- row_text(columns, row)
  is_unit <- grepl(unit_cell_pattern, heading_words(text)) | text == "%"
  numbers <- vapply(columns[is_unit], \(v) is_number_column(one_type(v)), NA)
  any(numbers) && !any(is_numeral(text)) && sum(nzchar(text) & !is_unit) <= 1L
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
  used <- headed | !vapply(table$columns, function(v) all(is_blank(v)), NA)
  table$columns <- table$columns[used]
  table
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
