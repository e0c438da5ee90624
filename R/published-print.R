# Shows and exports a table of bounds with its error norms, and with marks on
# the cells where print and computation differ.

# The `keys` (n, k and p or q), the other `columns`, their `norms` and a matrix
# of `marks`. NULL for a table that was cut or extended by column.
table_annotations <- function(x) {
  id <- attr(x, "id")
  if (is.null(id) || nrow(x) == 0L) {
    return(NULL)
  }
  cells <- table_cells(id)
  keys <- attr(cells, "keys")
  labels <- translate_headings(names(x), id, "heading", "column")
  if (!setequal(labels, c(keys, cells$column))) {
    return(NULL)
  }
  columns <- setdiff(names(x), keys)
  labels <- setdiff(labels, keys)
  row_key <- function(rows) do.call(paste, unclass(rows)[keys])
  wrong <- paste(row_key(cells), cells$column)[cells$differs]
  norms <- if (attr(x, "values") == "computed") {
    vapply(x[columns], error_norm, 0, exact = x[[columns[labels == "exact"]]])
  } else {
    printed <- read_printed("printed_norms.csv")
    printed <- printed[printed$table == id, ]
    as.numeric(printed$printed[match(labels, printed$column)])
  }
  list(
    keys = keys, columns = columns,
    norms = replace(norms, labels == "exact", NA),
    marks = matrix(outer(row_key(x), labels, paste) %in% wrong, nrow(x))
  )
}

# The table as text, in parts of at most `width` characters that each repeat the
# keys.
table_parts <- function(x, notes, width) {
  keys <- do.call(cbind, lapply(x[notes$keys], \(key) c(format(key), "")))
  rownames(keys) <- c(rep("", nrow(x)), "norm")
  cells <- rbind(
    matrix(sprintf(
      "%.7f%s", unlist(x[notes$columns]), ifelse(notes$marks, "*", " ")
    ), nrow(x)),
    ifelse(is.na(notes$norms), "", sprintf("%.7f ", notes$norms))
  )
  colnames(cells) <- notes$columns
  widths <- function(text) {
    1L + apply(nchar(rbind(colnames(text), text), "width"), 2L, max)
  }
  room <- width - sum(widths(keys)) - nchar("norm ")
  needed <- widths(cells)
  parts <- list()
  left <- seq_along(needed)
  while (length(left) > 0L) {
    fit <- seq_len(max(1L, sum(cumsum(needed[left]) <= room)))
    parts <- c(parts, list(cbind(keys, cells[, left[fit], drop = FALSE])))
    left <- left[-fit]
  }
  parts
}

table_title <- function(x) {
  paste0("Table ", attr(x, "id"), ", ", attr(x, "values"), " values")
}

table_footnote <- "* Print and computation differ."

#' @export
print.published_table <- function(x, ...) {
  notes <- table_annotations(x)
  if (is.null(notes)) {
    return(NextMethod())
  }
  writeLines(table_title(x))
  for (part in table_parts(x, notes, getOption("width"))) {
    print(part, quote = FALSE, right = TRUE)
  }
  if (any(notes$marks)) writeLines(table_footnote)
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.published_table <- function(x, ...) {
  notes <- table_annotations(x)
  if (is.null(notes)) {
    return(NextMethod())
  }
  latex <- knitr::is_latex_output() && is.null(knitr::pandoc_to())
  # In Markdown a star must be escaped.
  star <- function(text) if (latex) text else sub("[*]", "\\\\*", text)
  parts <- vapply(table_parts(x, notes, 90L), function(part) {
    part[] <- star(part)
    paste(knitr::kable(part, align = "r"), collapse = "\n")
  }, "")
  footnote <- if (any(notes$marks)) star(table_footnote)
  knitr::asis_output(
    paste(c("", table_title(x), parts, footnote, ""), collapse = "\n\n")
  )
}

# nolint start: object_name_linter. This is R's own argument name.

#' @rdname published_table
#' @param x A table of bounds.
#' @param row.names,optional,... As in [as.data.frame()].
#' @param norms Whether to add the error norms and the marks.
#' @export
as.data.frame.published_table <- function(x, row.names = NULL, optional = FALSE,
                                          ..., norms = FALSE) {
  table <- as.data.frame.data.frame(x, row.names, ...)
  if (!check_flag(norms, "norms")) {
    return(table)
  }
  notes <- table_annotations(x) %||%
    abort_input("The norms need a table with all its columns, and some rows.")
  table[nrow(x) + 1L, notes$columns] <- as.list(notes$norms)
  starred <- apply(notes$marks, 1L, function(row) toString(notes$columns[row]))
  data.frame(
    row = rep(c("value", "norm"), c(nrow(x), 1L)), table,
    differs = c(starred, ""), row.names = NULL, check.names = FALSE
  )
}

# nolint end
