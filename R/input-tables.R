# Cleans a table as a spreadsheet or read.csv() delivers it, and recognises one
# that was read wrongly.

is_blank <- function(x) {
  if (is.factor(x)) x <- as.character(x)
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

without_blank_rows <- function(columns) {
  blank <- Reduce(`&`, lapply(columns, is_blank))
  if (any(blank)) lapply(columns, `[`, !blank) else columns
}

# The words of a heading in lower case, such as "failure rate per h".
heading_words <- function(headings) {
  headings <- iconv(enc2utf8(headings), "UTF-8", "ASCII", sub = " ")
  headings <- gsub("([a-z])([A-Z])", "\\1 \\2", headings)
  # read.csv() turns a byte-order mark into a prefix of its own.
  headings <- sub("^X[.]U[.]FEFF[.]|^X[.]{2,3}(?=.)", "", headings, perl = TRUE)
  trimws(gsub("[^a-z0-9]+", " ", tolower(headings)))
}

# The names that read.csv() and readxl give to a column without a heading.
is_made_up_heading <- function(headings) {
  grepl("^(X([.][0-9]+)?|[.]{3}[0-9]+)$", headings, useBytes = TRUE)
}

# A file with another separator arrives as one column, or, if it has decimal
# commas, with the start of each line as a row name.
check_was_split <- function(x, arg) {
  if (!is.data.frame(x) || ncol(x) != 1L || nrow(x) == 0L) {
    return(x)
  }
  cells <- as.character(x[[1L]])
  if (is.character(attr(x, "row.names"))) {
    cells <- paste0(rownames(x), ",", cells)
  }
  readers <- c(
    ";" = "read.csv2()", "\t" = "read.delim()", "|" = "sep = \"|\"",
    "," = "read.csv()"
  )
  if (is.character(attr(x, "row.names"))) readers <- readers[1:2]
  for (mark in names(readers)) {
    # A comma between digits may be a decimal comma.
    has <- grepl(mark, cells, fixed = TRUE, useBytes = TRUE) &
      !grepl("^ *[0-9]*,[0-9]+ *$", cells, useBytes = TRUE)
    if (mean(has) > 0.5) {
      abort_input(
        "`", arg, "` has only one column, with cells such as ",
        format_value(cells[has][1L]), ". Its file has the separator ",
        format_value(mark), ": read it with ", readers[[mark]], "."
      )
    }
  }
  x
}

abort_title_row <- function(arg, row) {
  abort_input(
    "The headings of `", arg, "` are in its row ", row, ", so a title was ",
    "read as the header. Read the file with `skip` set to the number of lines ",
    "above the headings."
  )
}
