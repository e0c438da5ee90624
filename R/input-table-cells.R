# Reads the numbers in a table's cells: "99%", "0,95", "1 234,5", "36 h".

# Each cell as its `digits`, with their marks, and the `unit` after them.
split_numerals <- function(text) {
  text <- iconv(as_utf8(text), "UTF-8", "UTF-8", sub = "?")
  wide <- intToUtf8(c(0xff10:0xff19, 0xff0e, 0xff0c, 0xff05, 0x2212))
  text <- lower_case(trim_spaces(chartr(wide, "0123456789.,%-", text)))
  money <- "[$\u20ac\u00a3\u20ba\u00a5]|\\b(usd|eur|gbp|tl)\\b"
  text <- trim_spaces(gsub(money, "", text, perl = TRUE))
  # Turkish puts the sign first. Spaces and apostrophes only group digits.
  text <- sub("^%\\h*(.*)", "\\1%", text, perl = TRUE)
  text <- gsub(
    "(?<=[0-9])[\\h'\u2019](?=[0-9]{3}(?![0-9]))", "", text, perl = TRUE
  )
  form <- paste0(
    "^([-+]?(?:[0-9.,]*[0-9][.,]?(?:e[-+]?[0-9]+)?|inf|infinity))\\h*",
    "(%|(?:/\\h*|per\\h+)?(?:", paste(time_words, collapse = "|"), "))?$"
  )
  fits <- grepl(form, text, perl = TRUE)
  part <- function(i) ifelse(fits, sub(form, i, text, perl = TRUE), NA)
  list(digits = as.character(part("\\1")), unit = as.character(part("\\2")))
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

# What settles "8,000" in column j: the user, that column, or the other numbers.
# In a file with commas between its cells a point is a decimal mark, unless
# zeros at the end suggest that it groups thousands.
table_mark <- function(table, j, unclear) {
  others <- Filter(\(v) is.character(v) && is_number_column(v), table$columns)
  others <- others[name_heading_rank(names(others)) == 0]
  is_plain_csv <- identical(table$file$separator, ",") &&
    all(grepl("[.][0-9]{2}[1-9]$", unclear))
  table$decimal %||% proven_mark(table$columns[[j]]) %||%
    proven_mark(unlist(others, use.names = FALSE)) %||% if (is_plain_csv) "."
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
  blank <- is_blank(column) |
    grepl("^(n/?a|-+)$", heading_text(trim_spaces(column)))
  for (i in which(rowSums(!is.na(readings)) == 0 & !blank)) {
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
      abort_unclear(table, j, unclear[1L], readings[unclear[1L], ])
    values[unclear] <- readings[unclear, mark]
  }
  list(values = values, unit = replace(cells$unit, blank, ""))
}

abort_unclear <- function(table, j, i, readings) {
  abort_input(
    cell_place(table, j, i), " has ", format_value(table$columns[[j]][i]),
    ", which may be ", format_value(readings[[1L]]), " or ",
    format_value(readings[[2L]]), ". For the first, use ",
    settling_call(table, decimal = "."), ", and for the second ",
    settling_call(table, decimal = ","), "."
  )
}

# The call that settles a doubt.
settling_call <- function(table, ...) {
  given <- c(...)
  names(given) <- sub("^(scale|time)$", "mtbf", names(given))
  paste0(
    "component_table(", if (is.null(table$file)) "table" else "path", ", ",
    paste(names(given), "=", format_value(given), collapse = ", "), ")"
  )
}

# Column j as a `quantity`: its `values`, their `time_unit` or NA, and the
# `factor` that the heading's unit gave.
column_values <- function(table, j, quantity) {
  heading <- names(table$columns)[j]
  unit <- heading_unit(heading, quantity)
  is_chance <- quantity %in% c("p", "q")
  cells <- cell_numbers(table, j, if (is_chance) 1 / unit$factor else Inf)
  if (is_chance || quantity %in% rate_quantities) {
    unit$factor <- checked_factor(table, heading, quantity, unit$factor, cells)
  }
  own <- rep_len(cells$unit, length(cells$values))
  # A division keeps 99% exactly 0.99.
  scaled <- function(x, by) if (by < 1) x / signif(1 / by, 15L) else x * by
  values <- scaled(cells$values, unit$factor)
  time_units <- rep(unit$time_unit %||% NA_character_, length(own))
  for (text in setdiff(own, "")) {
    in_cell <- heading_unit(text, quantity)
    if (in_cell$factor == 1 && is.na(in_cell$time_unit %||% NA)) {
      abort_input(
        cell_place(table, j, match(text, own)), " has the unit ",
        format_value(text), ", which does not fit its quantity."
      )
    }
    values[own == text] <- scaled(cells$values[own == text], in_cell$factor)
    if (text != "%") time_units[own == text] <- in_cell$time_unit
  }
  read <- list(values = values, factor = unit$factor, heading = heading)
  in_one_unit(read, time_units, table, j, quantity)
}

# Cells with units of their own are brought to one: hours, if they differ.
in_one_unit <- function(read, time_units, table, j, quantity) {
  used <- unique(time_units[!is.na(read$values)])
  read$time_unit <- c(used, NA)[1L]
  if (length(used) > 1L) {
    for (i in which(is.na(time_units) & !is.na(read$values))) {
      abort_input(cell_place(table, j, i), " has no unit, but other rows do.")
    }
    read$values <- in_hours(read$values, time_units, quantity)
    read$time_unit <- "hour"
  }
  read
}

in_hours <- function(values, time_unit, quantity) {
  hours <- ifelse(is.na(time_unit), 1, hours_in[time_unit])
  if (quantity %in% rate_quantities) values / hours else values * hours
}

# The heading's factor, with a warning where the cells may not need it.
checked_factor <- function(table, heading, quantity, factor, cells) {
  if ("%" %in% cells$unit) {
    return(factor)
  }
  if (factor == 1 && has_lost_unit(heading)) {
    warn(
      "The heading ", format_value(heading), " may have lost a unit such as ",
      "\"%\" to read.csv(). Its values are taken as they stand. To keep the ",
      "unit, read the file with component_table(path)."
    )
  }
  is_fractions <- factor == 0.01 && !any(cells$values > 1, na.rm = TRUE)
  if (is_fractions && (quantity == "p" || isTRUE(table$file$is_excel))) {
    if (quantity == "p") factor <- 1
    warn(
      "The heading ", format_value(heading), " says per cent, but no value is ",
      "above 1, as when a spreadsheet shows 0.99 as 99%. They are taken as ",
      if (factor == 1) "fractions" else "percentages", ". If they are ",
      "fractions, take the % out of the heading."
    )
  }
  factor
}
