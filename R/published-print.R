# The norms of a published table of bounds, and its stars: the cells where print
# and computation differ. It is shown and exported as a bounds_table() is.

#' @export
table_annotations.published_table <- function(x) {
  id <- attr(x, "id")
  if (is.null(id)) {
    return(NULL)
  }
  cells <- table_cells(id)
  keys <- attr(cells, "keys")
  columns <- setdiff(names(x), keys)
  labels <- translate_headings(columns, id, "heading", "column")
  if (!has_table_shape(x, keys) || !"exact" %in% labels ||
    !all(labels %in% cells$column)) {
    return(NULL)
  }
  row_key <- function(rows) do.call(paste, unclass(rows)[keys])
  wrong <- paste(row_key(cells), cells$column)[cells$differs]
  norms <- if (attr(x, "values") == "computed") {
    vapply(x[columns], error_norm, 0, exact = x[[columns[labels == "exact"]]])
  } else {
    printed <- read_printed("printed_norms.csv")
    printed <- printed[printed$table == id, ]
    as.numeric(printed$printed[match(labels, printed$column)])
  }
  starred <- outer(row_key(x), labels, paste) %in% wrong
  new_annotations(
    keys, columns, replace(norms, labels == "exact", NA),
    matrix(ifelse(starred, "*", ""), nrow(x)),
    c("*" = "Print and computation differ."),
    paste0("Table ", id, ", ", attr(x, "values"), " values"),
    marks_column = "differs", is_fixed = TRUE
  )
}

#' @export
print.published_table <- print.bounds_table

#' @exportS3Method knitr::knit_print
knit_print.published_table <- knit_print.bounds_table

#' @export
toLatex.published_table <- toLatex.bounds_table

#' @export
as.data.frame.published_table <- as.data.frame.bounds_table

#' @export
`[.published_table` <- `[.bounds_table`
