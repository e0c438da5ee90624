# Reads one sheet of an Excel file. readxl gives the values, and openxlsx what
# they hide: errors, merged cells, and formats that change what a number means.

# As read_table_file(). Without a `sheet` it takes the first that is visible and
# has a table. `refuse` words an error of the libraries.
read_workbook <- function(path, sheet, is_zipped, refuse) {
  need_package("readxl")
  if (is_zipped) {
    check_archive(tryCatch(utils::unzip(path, list = TRUE), error = refuse))
  }
  sheets <- tryCatch(readxl::excel_sheets(path), error = refuse)
  book <- if (is_zipped) workbook_formats(path)
  read <- function(sheet) {
    reader <- if (is_zipped) readxl::read_xlsx else readxl::read_xls
    cells <- tryCatch(suppressWarnings(reader(
      path, sheet, readxl::cell_limits(c(1, 1)),
      col_names = FALSE, col_types = "list", .name_repair = "minimal"
    )), error = refuse)
    columns <- unname(as.list(cells))
    at <- if (is.character(sheet)) match(sheet, sheets) else sheet
    if (is.null(book)) columns else with_formats(columns, book, at)
  }
  visible <- if (is.null(book)) sheets else
    sheets[openxlsx::sheetVisibility(book) == "visible"]
  columns <- if (is.null(sheet)) first_table(visible, read) else read(sheet)
  list(columns = columns, lacks_formats = is.null(book))
}

# openxlsx unpacks the file into a temporary folder.
check_archive <- function(entries) {
  if (sum(entries$Length) > 20 * conseck_option("max_bytes")) {
    abort_limit("The file is too large", "max_bytes", "Save only the table.")
  }
  if (any(grepl("(^|[/\\\\])[.][.][/\\\\]", entries$Name, useBytes = TRUE))) {
    abort_input("The file is no workbook: it has parts outside its own folder.")
  }
}

# The workbook as openxlsx has it, or NULL with a warning.
workbook_formats <- function(path) {
  is_installed <- requireNamespace("openxlsx", quietly = TRUE)
  book <- if (is_installed) {
    tryCatch(suppressWarnings(openxlsx::loadWorkbook(path)), error = \(e) NULL)
  }
  if (is.null(book)) {
    warn(
      "The formats of ", format_value(path), " are not read, so a hidden ",
      "sheet or a percentage may be misread. ",
      if (is_installed) "Save the table as CSV." else
        "They need the package openxlsx: install.packages(\"openxlsx\")."
    )
  }
  book
}

# The first of the `sheets` with a row of known headings, or else the first.
first_table <- function(sheets, read) {
  first <- read(sheets[1L])
  for (sheet in if (length(sheets) > 1L) sheets) {
    columns <- if (sheet == sheets[1L]) first else read(sheet)
    top <- heading_row(columns)
    if (is.null(top) || count_understood(row_text(columns, top)) < 2L) next
    if (sheet != sheets[1L]) {
      warn(
        "The sheet ", format_value(sheets[1L]), " has no known headings, so ",
        format_value(sheet), " is read. To choose, give the `sheet`, as in ",
        call("component_table", quote(path), sheet = sheet), "."
      )
    }
    return(columns)
  }
  first
}

# openxlsx's codes for the types of cell.
cell_types <- c(number = 0L, error = 4L)

# The `columns` of sheet number `at`, with text in each cell that is not the
# plain number or blank that it seems.
with_formats <- function(columns, book, at) {
  sheet <- book$worksheets[[at]]
  cells <- sheet$sheet_data
  text <- rep(NA_character_, length(cells$rows))
  numbers <- which(cells$t == cell_types[["number"]] & !is.na(cells$v))
  unit <- format_units(book, at, cells$rows[numbers], cells$cols[numbers])
  # A fraction that is shown as 98% is right as it is, unless the heading says
  # per cent too. So is 50000 that is shown as 50, unless it says thousands.
  is_headed <- function(kinds) {
    cells$cols[numbers] %in% which(has_heading_with(columns, kinds))
  }
  if (any(unit %in% "%")) unit[unit %in% "%" & !is_headed("share")] <- NA
  is_scaled <- unit %in% "thousands"
  shown <- !is.na(unit) & !is_scaled
  text[numbers[shown]] <- shown_numbers(cells$v[numbers[shown]], unit[shown])
  if (any(is_scaled)) {
    text[numbers[is_scaled & is_headed(c("multiple", "power", "count"))]] <-
      "a number that both its format and its heading scale"
  }
  errors <- which(cells$t == cell_types[["error"]])
  text[errors] <- cells$v[errors]
  text[!is.na(cells$f) & is.na(cells$v) & cells$t %in% c(NA, 0L)] <-
    "a formula that was never calculated"
  for (j in intersect(cells$cols[!is.na(text)], seq_along(columns))) {
    own <- which(
      !is.na(text) & cells$cols == j & cells$rows <= length(columns[[j]])
    )
    columns[[j]][cells$rows[own]] <- as.list(text[own])
  }
  with_merged_cells(columns, sheet$mergeCells)
}

# Whether a text near the top of each column has one of the `kinds` of item.
has_heading_with <- function(columns, kinds) {
  vapply(columns, function(cells) {
    texts <- unlist(Filter(is.character, utils::head(cells, heading_depth)))
    any(vapply(read_headings(as.character(texts[!is_numeral(texts)])), \(own) {
      any(kinds %in% own$items$kind)
    }, NA))
  }, NA)
}

# Excel counts a duration in days.
shown_numbers <- function(stored, unit) {
  factor <- ifelse(unit == "%", 100, ifelse(unit == "duration", 24, 1))
  digits <- number_text(as.numeric(stored) * factor)
  paste(digits, replace(unit, unit == "duration", "h"))
}

# For each cell, what its format makes of its number: see format_unit().
format_units <- function(book, at, rows, columns) {
  unit <- rep(NA_character_, length(rows))
  for (styled in book$styleObjects) {
    own <- format_unit(styled$style$numFmt)
    if (is.na(own) || styled$sheet != book$sheet_names[at]) next
    unit[paste(rows, columns) %in% paste(styled$rows, styled$cols)] <- own
  }
  unit
}

built_in_formats <- c(
  "9" = "0%", "10" = "0.00%", "20" = "h:mm", "21" = "h:mm:ss", "45" = "mm:ss",
  "46" = "[h]:mm:ss", "47" = "mm:ss.0"
)

# "%", "duration", "thousands", a unit that the format writes after the number,
# or NA.
format_unit <- function(format) {
  code <- format[["formatCode"]] %||%
    built_in_formats[as.character(format[["numFmtId"]] %||% 0)]
  code <- sub(";.*", "", gsub("&quot;", "\"", code, fixed = TRUE))
  literal <- "\"[^\"]*\"|\\\\."
  written <- paste(
    regmatches(code, gregexpr(literal, code))[[1L]], collapse = ""
  )
  written <- trimws(gsub("[\"\\\\]", "", written))
  # Brackets also hold colours and locales.
  code <- lower_case(gsub(paste0(literal, "|\\[[^]hms][^]]*\\]"), "", code))
  if (grepl("%", code, fixed = TRUE)) {
    "%"
  } else if (grepl("^[][hms:.0 ]*$", code) && grepl("[hs]|\\[m", code)) {
    "duration"
  } else if (grepl(", *$", code)) {
    "thousands"
  } else if (is_unit_text(written)) {
    paste0("[", written, "]")
  } else {
    NA_character_
  }
}

# Cells that are merged down a column all have the first one's value.
with_merged_cells <- function(columns, merges) {
  ranges <- regmatches(merges, regexec("([A-Z]+)([0-9]+):\\1([0-9]+)", merges))
  for (range in Filter(length, ranges)) {
    j <- openxlsx::col2int(range[2L])
    if (j > length(columns)) next
    rows <- intersect(
      seq_along(columns[[j]]), as.integer(range[3L]):as.integer(range[4L])
    )
    columns[[j]][rows] <- columns[[j]][rows[1L]]
  }
  columns
}
