# Reads the numbers in a table's cells: "99%", "0,95", "1 234,5", "36 h".

# Each cell as its `digits`, with their marks, and the `unit` after them. Both
# are NA for a cell that is no number.
split_numerals <- function(text) {
  digits <- as.character(text)
  unit <- character(length(digits))
  other <- !grepl("^[0-9][0-9.,]*(e[-+]?[0-9]+)?$", digits, useBytes = TRUE)
  if (any(other)) {
    text <- plain_numerals(digits[other])
    form <- paste0(
      "^([-+]?(?:[0-9.,]*[0-9][.,]?(?:e[-+]?[0-9]+)?|infinity|inf))\\h*",
      "(%|(?:/\\h*|per\\h+)?\\p{L}+|\\[.+\\])?$"
    )
    fits <- grepl(form, text, perl = TRUE)
    part <- function(i) ifelse(fits, sub(form, i, text, perl = TRUE), NA)
    digits[other] <- part("\\1")
    unit[other] <- part("\\2")
    worded <- which(nzchar(unit, keepNA = TRUE))
    foreign <- worded[!is_unit_text(unit[worded])]
    digits[foreign] <- unit[foreign] <- NA
  }
  list(digits = digits, unit = unit)
}

# Without signs of money, or the spaces and apostrophes that group digits.
plain_numerals <- function(text) {
  text <- iconv(as_utf8(text), "UTF-8", "UTF-8", sub = "?")
  wide <- intToUtf8(c(0xff10:0xff19, 0xff0e, 0xff0c, 0xff05, 0x2212))
  text <- lower_case(trim_spaces(chartr(wide, "0123456789.,%-", text)))
  money <- "[$\u20ac\u00a3\u20ba\u00a5]|\\b(usd|eur|gbp|tl)\\b"
  text <- trim_spaces(gsub(money, "", text, perl = TRUE))
  # Turkish puts the sign first.
  text <- sub("^%\\h*(.*)", "\\1%", text, perl = TRUE)
  text <- sub("(?<=[0-9])\\h*[x*\u00d7]\\h*10\\^", "e", text, perl = TRUE)
  gsub("(?<=[0-9])[\\h'\u2019](?=[0-9]{3}(?![0-9]))", "", text, perl = TRUE)
}

# The value of `digits` if the decimal mark is `decimal`, or NA if they cannot
# be read so. The other mark may only stand between groups of three.
read_digits <- function(digits, decimal) {
  if (decimal == ",") digits <- chartr(",.", ".,", digits)
  grouped <- grepl("^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]*)?$", digits)
  digits[grouped] <- gsub(",", "", digits[grouped], fixed = TRUE)
  suppressWarnings(as.numeric(digits))
}

# The two readings of each cell, as columns.
both_readings <- function(digits) {
  cbind("." = read_digits(digits, "."), "," = read_digits(digits, ","))
}

is_numeral <- function(text) {
  numeral <- grepl("[0-9]|^inf|\\xef\\xbc", text, perl = TRUE, useBytes = TRUE)
  if (any(numeral)) {
    readings <- both_readings(split_numerals(text[numeral])$digits)
    numeral[numeral] <- rowSums(!is.na(readings)) > 0
  }
  numeral
}

is_number_column <- function(column) {
  if (!is.character(column)) {
    return(is.numeric(column) || is.logical(column))
  }
  cells <- utils::head(column[!is_blank(column)], 200L)
  length(cells) > 0L && mean(is_numeral(cells)) >= 0.5
}

# The decimal mark that these cells prove, or NULL.
proven_mark <- function(text) {
  readings <- !is.na(both_readings(split_numerals(text)$digits))
  marks <- colnames(readings)[colSums(readings & !readings[, 2:1]) > 0]
  if (length(marks) == 1L) marks
}

# What settles "8,000" in column j: the user, that column, or the table's other
# quantities. In a file with commas between its cells a point is a decimal mark,
# unless zeros at the end suggest that it groups thousands.
table_mark <- function(table, j, unclear) {
  is_plain_csv <- identical(table$file$separator, ",") &&
    all(grepl("[.][0-9]{2}[1-9]$", unclear))
  # A workbook's text cells were typed one by one, and need not be alike.
  is_workbook <- !is.null(table$file$lacks_formats)
  alike <- vapply(names(table$columns), holds_amounts, NA) & !is_workbook
  table$decimal %||% proven_mark(table$columns[[j]]) %||%
    mark_among(table, alike) %||% if (is_plain_csv) "."
}

mark_among <- function(table, kept) {
  numbers <- Filter(is_number_column, Filter(is.character, table$columns[kept]))
  proven_mark(unlist(numbers, use.names = FALSE))
}

# Any other column is weak evidence: "1.2" may be a position or a version.
guessed_mark <- function(table, j, i, readings) {
  mark <- mark_among(table, name_heading_rank(names(table$columns)) == 0)
  report <- if (is.null(mark) || isTRUE(table$is_strict)) abort_input else warn
  report(
    cell_place(table, j, i), " has ", format_value(table$columns[[j]][i]),
    ", which may be ", format_value(readings[[1L]]), " or ",
    format_value(readings[[2L]]), ". ",
    if (identical(report, warn)) {
      list("It is taken as ", format_value(readings[[mark]]), ". ")
    },
    if (isTRUE(table$has_fixed_columns)) {
      "Write it without a mark between the thousands, or with an exponent."
    } else {
      list(
        "For the first, use ", settling_call(table, list(decimal = ".")),
        ", and for the second ", settling_call(table, list(decimal = ",")), "."
      )
    }
  )
  mark
}

# Column j as `values`, NA where blank, with each cell's own `unit`. No reading
# above `largest` is taken if there is another.
cell_numbers <- function(table, j, largest = Inf) {
  column <- table$columns[[j]]
  if (!is.character(column)) {
    arg <- paste0(table$arg, "$", names(table$columns)[j])
    return(list(values = as.vector(check_numeric(column, arg)), unit = ""))
  }
  cells <- split_numerals(column)
  readings <- both_readings(cells$digits)
  if (!is.null(table$decimal)) {
    readings[, colnames(readings) != table$decimal] <- NA
  }
  blank <- rowSums(!is.na(readings)) == 0
  for (i in which(blank)[!says_nothing(column[blank])]) {
    abort_input(
      cell_place(table, j, i), " has ", format_value(column[i]),
      ", which is not a number",
      if (!is.null(table$decimal)) " with that `decimal`", "."
    )
  }
  values <- unname(pmin(readings[, 1L], readings[, 2L], na.rm = TRUE))
  high <- pmax(readings[, 1L], readings[, 2L])
  unclear <- which(high != values & high <= largest * 100^(cells$unit == "%"))
  if (length(unclear) > 0L) {
    mark <- table_mark(table, j, cells$digits[unclear]) %||%
      guessed_mark(table, j, unclear[1L], readings[unclear[1L], ])
    values[unclear] <- readings[unclear, mark]
  }
  list(values = values, unit = replace(cells$unit, blank, ""))
}

says_nothing <- function(text) {
  is_blank(text) | grepl("^(n/?a|-+)$", heading_text(trim_spaces(text)))
}

# cell_numbers(), or NULL where that would complain.
readable_numbers <- function(table, j) {
  tryCatch(
    cell_numbers(table, j),
    conseck_error = function(e) NULL, conseck_warning = function(w) NULL
  )
}
