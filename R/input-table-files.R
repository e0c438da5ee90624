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

# The `columns`, and how the file was read: `is_excel`, `separator`, `encoding`.
read_table_file <- function(path, sheet = 1, encoding = NULL) {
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
    need_package("readxl")
    read <- if (bytes[1L] == 0x50) readxl::read_xlsx else readxl::read_xls
    cells <- tryCatch(read(
      path, sheet, readxl::cell_limits(c(1, 1)),
      col_names = FALSE, col_types = "list", .name_repair = "minimal"
    ), error = refuse)
    return(list(columns = unname(as.list(cells)), is_excel = TRUE))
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

# The separator is the one that gives the most lines the same number of cells. A
# comma loses a tie, since it may also be a decimal mark.
split_cells <- function(lines) {
  separators <- c("\t", ";", "|", ",", " ")
  counts <- lapply(separators, function(separator) {
    text <- textConnection(lines, encoding = "bytes")
    on.exit(close(text))
    utils::count.fields(text, separator, "\"", comment.char = "")
  })
  agreeing <- vapply(counts, \(n) max(0, tabulate(c(0L, n))[-1L]), 0)
  if (any(agreeing[1:4] > 1)) agreeing[5L] <- 0
  best <- if (any(agreeing > 0)) which.max(agreeing) else 4L
  width <- max(counts[[best]], 2L, na.rm = TRUE)
  # A first line of full width keeps fread() from skipping titles by itself.
  first <- paste0("V", seq_len(width), collapse = separators[best])
  cells <- data.table::fread(
    text = paste0(c(first, lines, ""), collapse = "\n"),
    sep = separators[best], header = TRUE, skip = 0, fill = TRUE,
    colClasses = "character", na.strings = NULL, blank.lines.skip = FALSE,
    encoding = "UTF-8", showProgress = FALSE, data.table = FALSE, nThread = 1L
  )
  list(
    columns = lapply(unname(cells), \(x) gsub("\"\"", "\"", x, fixed = TRUE)),
    separator = separators[best]
  )
}
