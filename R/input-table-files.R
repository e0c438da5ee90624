# Reads a CSV, TSV or Excel file into columns of cells, one row for each of the
# file's rows. Nothing is interpreted here, not even which row has the headings.

need_package <- function(name) {
  if (!requireNamespace(name, quietly = TRUE)) {
    abort_input(
      "This needs the package ", name, ": install.packages(\"", name, "\")."
    )
  }
}

is_path <- function(x) is.character(x) && length(x) == 1L && is.null(dim(x))

check_file <- function(path) {
  if (is.na(path) || !validEnc(path) || !utils::file_test("-f", path)) {
    abort_input(
      "There is no file ", format_value(path), ". Only local files are read."
    )
  }
  path
}

# The `columns`, and how the file was read: its `separator` and `encoding`, or
# for a workbook whether it `lacks_formats`.
read_table_file <- function(path, sheet = NULL, encoding = NULL) {
  size <- file.size(check_file(path))
  if (size > conseck_option("max_bytes")) {
    abort_limit("The file is too large", "max_bytes", "Save only the table.")
  }
  bytes <- readBin(path, raw(), size)
  starts_with <- function(...) identical(bytes[1:4], as.raw(c(...)))
  refuse <- function(e) {
    abort_input(format_value(path), " cannot be read: ", conditionMessage(e))
  }
  if (starts_with(0x50, 0x4b, 3, 4) || starts_with(0xd0, 0xcf, 0x11, 0xe0)) {
    return(read_workbook(path, sheet, is_zipped = bytes[1L] == 0x50, refuse))
  }
  need_package("data.table")
  decoded <- decode_text(bytes, encoding)
  lines <- strsplit(decoded$text, "\r\n|\r|\n", perl = TRUE)[[1L]]
  # The fence of a table that was copied from a web page, and Excel's own hint.
  lines[grepl("^(```|\"?sep=.\"?$)", lines)] <- ""
  found <- tryCatch(split_cells(lines), error = refuse, warning = refuse)
  c(found, encoding = decoded$encoding)
}

decode_text <- function(bytes, encoding) {
  encoding <- encoding %||% likely_encoding(bytes)
  if (!startsWith(encoding, "UTF-16")) bytes <- bytes[bytes != 0]
  text <- tryCatch(iconv(list(bytes), encoding, "UTF-8"), error = \(e) NA)
  if (is.na(text) || !validUTF8(text)) {
    abort_input(
      "The file is not text in the encoding ", format_value(encoding),
      ". Give component_table() its `encoding`, or save it as CSV UTF-8."
    )
  }
  Encoding(text) <- "UTF-8"
  list(text = sub("^\ufeff", "", text), encoding = encoding)
}

# Only names and notes depend on this choice, and a name that is read wrongly
# matches no component.
likely_encoding <- function(bytes) {
  zeros <- which(bytes == 0)
  if (length(zeros) > length(bytes) / 8) {
    return(if (mean(zeros %% 2L) < 0.5) "UTF-16LE" else "UTF-16BE")
  }
  if (validUTF8(rawToChar(bytes[bytes != 0]))) {
    return("UTF-8")
  }
  # The Turkish code page differs from the Western one in these six letters.
  turkish <- as.raw(c(0xd0, 0xdd, 0xde, 0xf0, 0xfd, 0xfe))
  if (any(turkish %in% bytes)) "CP1254" else "CP1252"
}

split_cells <- function(lines) {
  separator <- likely_separator(lines)
  lines <- with_ditto_marks(lines, separator)
  width <- max(cell_counts(paste(lines, collapse = "\n"), separator), 2L)
  # A first line of full width keeps fread() from skipping titles by itself.
  first <- paste0("V", seq_len(width), collapse = separator)
  cells <- data.table::fread(
    text = paste0(c(first, lines, ""), collapse = "\n"),
    sep = separator, header = TRUE, skip = 0, fill = TRUE,
    colClasses = "character", na.strings = NULL, blank.lines.skip = FALSE,
    encoding = "UTF-8", showProgress = FALSE, data.table = FALSE, nThread = 1L
  )
  columns <- lapply(unname(cells), \(x) gsub("\"\"", "\"", x, fixed = TRUE))
  for (column in columns) check_no_row_swallowed(column, separator, width)
  list(columns = columns, separator = separator)
}

# The lines of `text`, with each quoted cell as one letter.
without_quoted <- function(text, separator) {
  edge <- paste0("[", separator, "\n]")
  quoted <- paste0(
    "(?:^|(?<=", edge, ")) *\"(?:[^\"]++|\"\")*+\"(?= *(?:", edge, "|$))"
  )
  gsub(quoted, "x", text, perl = TRUE, useBytes = TRUE)
}

# The number of cells in each line of `text`, or 0 in an empty one.
cell_counts <- function(text, separator) {
  text <- paste0(without_quoted(text, separator), "\n")
  lines <- unlist(strsplit(text, "\n", fixed = TRUE, useBytes = TRUE))
  if (separator == " ") {
    lines <- gsub("^ +| +$|(?<= ) +", "", lines, perl = TRUE, useBytes = TRUE)
  }
  rest <- gsub(separator, "", lines, fixed = TRUE, useBytes = TRUE)
  nchar(lines, "bytes") - nchar(rest, "bytes") + nzchar(lines)
}

lines_to_judge_by <- 200L

# Of the separators that give many lines the same number of cells, the one that
# gives headings which are understood. Failing that, the one with the most such
# lines. A comma loses a tie, since it may also be a decimal mark.
likely_separator <- function(lines) {
  separators <- c("\t", ";", "|", ",", " ")
  lines <- utils::head(lines, lines_to_judge_by)
  even <- lapply(separators, function(separator) {
    counts <- cell_counts(lines, separator)
    which(counts == usual_count(counts))
  })
  agreeing <- lengths(even)
  if (any(agreeing[1:4] > 1L)) agreeing[5L] <- 0L
  rivals <- which(agreeing > 0L & agreeing >= max(agreeing) / 2)
  if (length(rivals) < 2L) {
    return(c(separators[rivals], ",")[1L])
  }
  understood <- vapply(rivals, function(i) {
    cells <- strsplit(lines[utils::head(even[[i]], 3L)], separators[i], TRUE)
    max(vapply(cells, count_understood, 0L))
  }, 0L)
  best <- order(-understood * (understood > 1L), -agreeing[rivals])[1L]
  separators[rivals[best]]
}

usual_count <- function(counts) {
  if (any(counts > 1L)) which.max(tabulate(counts[counts > 1L])) else -1L
}

count_understood <- function(headings) {
  sum(vapply(read_headings(headings), function(heading) {
    !is.na(heading$quantity) && length(heading$unknown) == 0L
  }, NA))
}

ditto_mark <- "\u3003"

# A quote that is alone in its cell means "as above", and opens nothing. It is
# known by a line that then has the usual number of cells.
with_ditto_marks <- function(lines, separator) {
  alone <- sprintf("(?:^|(?<=[%1$s])) *\" *(?=[%1$s]|$)", separator)
  marked <- gsub(alone, ditto_mark, lines, perl = TRUE)
  if (identical(marked, lines)) {
    return(lines)
  }
  counts <- cell_counts(marked, separator)
  is_closed <- nchar(gsub("[^\"]", "", marked, useBytes = TRUE)) %% 2L == 0L
  ifelse(counts == usual_count(counts) & is_closed, marked, lines)
}

# A cell may hold line breaks, but not whole rows.
check_no_row_swallowed <- function(cells, separator, width) {
  broken <- grep("\n", cells, fixed = TRUE)
  holds_row <- vapply(strsplit(cells[broken], separator, TRUE), function(own) {
    length(own) >= max(width, 3L) && any(is_numeral(own))
  }, NA)
  for (i in broken[holds_row]) {
    stop("a quote in row ", i, " is closed only in a later row.")
  }
}
