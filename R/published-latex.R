# Writes the papers' tables that have no norms as LaTeX.

# The gap between two columns, in characters.
column_gap <- 3

#' @export
toLatex.published_data <- function(object, digits = 7, width = 64, ...) {
  check_no_dots(...)
  if (nrow(object) == 0L || ncol(object) == 0L) {
    abort_input("`object` has no cells to write.")
  }
  plain_latex(object, check_decimals(digits), check_latex_width(width))
}

# If the table is too wide, each part repeats the first column.
# A column of long text is wrapped, and a long table is cut between rows.
plain_latex <- function(table, digits, width) {
  is_number <- vapply(table, is.numeric, NA)
  text <- column_matrix(lapply(table, plain_cells, digits))
  sizes <- nchar(text, "width")
  widths <- pmax(apply(sizes, 2L, max), nchar(names(table)))
  room <- max(1, width - widths[1L] - 2 * column_gap)
  # A character is about half an em wide.
  wrapped <- sprintf("p{%.1fem}", room / 2)
  alignments <- ifelse(is_number, "r", ifelse(widths > room, wrapped, "l"))
  text[, is_number] <- latex_numbers(text[, is_number])
  text[, !is_number] <- latex_text(text[, !is_number])
  parts <- fitting_parts(widths[-1L] + column_gap, room + column_gap)
  if (length(parts) == 0L) parts <- list(integer())
  latex_paragraphs(unlist(lapply(parts, function(part) {
    columns <- c(1L, part + 1L)
    heights <- ceiling(apply(sizes[, columns, drop = FALSE], 1L, max) / room)
    lapply(fitting_parts(heights, lines_per_tabular), function(rows) {
      latex_tabular(text[rows, columns, drop = FALSE], alignments[columns])
    })
  }), recursive = FALSE))
}

plain_cells <- function(column, digits) {
  if (!is.numeric(column)) {
    return(replace(as.character(column), is.na(column), "--"))
  }
  format(round(column, digits), digits = 15L, decimal.mark = ".", trim = TRUE)
}
