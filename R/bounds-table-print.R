# Shows and exports a table of bounds with its row of norms and its marks: in
# the console and in knitr. It serves bounds_table() and published_table().

# What goes with the numbers. NULL for a table that has lost what it takes.
table_annotations <- function(x) UseMethod("table_annotations")

#   keys, columns  the names of n, k and p or q, and of the other columns
#   norms, marks   one for each of those columns, and a sign or "" for each cell
#   norm_marks     the same for each norm. They become the last row of `marks`
#   meanings       of the signs, under them as names
#   marks_column   the name of the column that lists the marks in a data frame
#   is_fixed       whether even tiny numbers keep fixed decimals, as in print
new_annotations <- function(keys, columns, norms, marks, meanings, title,
                            marks_column, norm_marks = "", is_fixed = FALSE) {
  marks <- rbind(marks, norm_marks, deparse.level = 0L)
  list(
    keys = keys, columns = columns, norms = norms, marks = marks,
    meanings = meanings[names(meanings) %in% marks], title = title,
    marks_column = marks_column, is_fixed = is_fixed
  )
}

has_table_shape <- function(x, needed) {
  nrow(x) > 0L && all(needed %in% names(x)) && !anyDuplicated(names(x)) &&
    all(vapply(x, is.numeric, NA))
}

check_annotations <- function(x) {
  table_annotations(x) %||% abort_input(
    "The norms need a table with some rows, and all its columns but bounds: ",
    "`n`, `k`, `p` or `q`, and `exact`. Choose the bounds with `[`."
  )
}

footnotes <- function(notes) paste(names(notes$meanings), notes$meanings)

# A number that would keep fewer than two digits gets an exponent.
format_cells <- function(x, digits, is_fixed) {
  text <- sprintf("%.*f", digits, x)
  tiny <- 10^min(1 - digits, -3)
  far <- which(!is_fixed & x != 0 & (abs(x) < tiny | abs(x) >= 1e6))
  replace(text, far, sprintf("%.*e", max(digits - 4L, 1L), x[far]))
}

format_keys <- function(x) {
  is_blurred <- anyDuplicated(signif(unique(c(x, 1)), 7L)) > 0L
  format(
    x, digits = if (is_blurred) 15L else 7L, decimal.mark = ".", trim = TRUE,
    scientific = 3L
  )
}

check_decimals <- function(digits) {
  as.integer(check_one(
    digits, "digits", check_range, 0, 22, "a whole number up to 22", TRUE
  ))
}

# The table as text: its `keys`, and its `cells` with their `marks`. Each has
# the norms as its last row.
table_text <- function(x, notes, digits) {
  digits <- check_decimals(digits)
  values <- rbind(column_matrix(unclass(x)[notes$columns]), notes$norms)
  cells <- values
  cells[] <- format_cells(values, digits, notes$is_fixed)
  cells[nrow(cells), is.na(notes$norms)] <- ""
  keys <- column_matrix(lapply(unclass(x)[notes$keys], format_keys))
  list(keys = rbind(keys, ""), cells = cells, marks = notes$marks)
}

# The columns of `cells` in parts, each of which fits into `width` characters
# beside the keys.
table_parts <- function(text, width) {
  widths <- function(columns, marks) {
    columns[] <- paste0(columns, marks)
    1L + apply(nchar(rbind(colnames(columns), columns), "width"), 2L, max)
  }
  room <- width - sum(widths(text$keys, "")) - nchar("norm ")
  fitting_parts(widths(text$cells, "*"), room)
}

# Splits 1, 2, ... into stretches whose `sizes` add up to at most `room`. One
# that is larger stands alone.
fitting_parts <- function(sizes, room) {
  parts <- list()
  left <- seq_along(sizes)
  while (length(left) > 0L) {
    fit <- seq_len(max(1L, sum(cumsum(sizes[left]) <= room)))
    parts <- c(parts, list(left[fit]))
    left <- left[-fit]
  }
  parts
}

# The keys and the `part`, as one matrix. `mark` gives what follows each cell.
marked_part <- function(text, part, mark) {
  cells <- text$cells[, part, drop = FALSE]
  cells[] <- paste0(cells, mark(text$marks[, part]))
  cbind(text$keys, cells)
}

# For a document, the last row is named in its first cell.
with_norm_label <- function(rows) replace(rows, nrow(rows), "norm")

#' @rdname bounds_table
#' @param x,object A result of `bounds_table()` or of [published_table()].
#' @param digits The number of decimals.
#' @param ... For `plot()`, as for [consecutive_bounds()].
#' @export
print.bounds_table <- function(x, digits = 7, ...) {
  notes <- table_annotations(x)
  if (is.null(notes)) {
    return(NextMethod())
  }
  text <- table_text(x, notes, digits %||% 7)
  writeLines(notes$title)
  for (part in table_parts(text, getOption("width"))) {
    rows <- marked_part(text, part, \(marks) formatC(marks, width = 1L))
    rownames(rows) <- c(rep("", nrow(x)), "norm")
    print(rows, quote = FALSE, right = TRUE)
  }
  writeLines(footnotes(notes))
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.bounds_table <- function(x, ...) {
  notes <- table_annotations(x)
  if (is.null(notes)) {
    return(NextMethod())
  }
  latex <- knitr::is_latex_output() && is.null(knitr::pandoc_to())
  # In Markdown a star must be escaped.
  star <- function(text) if (latex) text else sub("[*]", "\\\\*", text)
  text <- table_text(x, notes, 7L)
  parts <- vapply(table_parts(text, 90L), function(part) {
    rows <- with_norm_label(marked_part(text, part, star))
    paste(knitr::kable(rows, align = "r"), collapse = "\n")
  }, "")
  knitr::asis_output(paste(
    c("", notes$title, parts, star(footnotes(notes)), ""), collapse = "\n\n"
  ))
}

# nolint start: object_name_linter. This is R's own argument name.

#' @rdname bounds_table
#' @param row.names,optional As in [as.data.frame()].
#' @param norms Whether to add the error norms and the marks.
#' @export
as.data.frame.bounds_table <- function(x, row.names = NULL, optional = FALSE,
                                       ..., norms = FALSE) {
  table <- as.data.frame.data.frame(x, row.names, ...)
  if (check_flag(norms, "norms")) {
    return(with_norms(table, check_annotations(x)))
  }
  # kable() is not generic: this call is all that it asks of a class, and other
  # callers need the table's own rows and numbers. So only the caller can tell
  # the two apart. Should kable() change, it gets the table without its norms.
  for_kable <- isNamespaceLoaded("knitr") &&
    identical(sys.function(sys.parent()), knitr::kable)
  notes <- if (for_kable) table_annotations(x)
  if (is.null(notes)) {
    return(table)
  }
  digits <- get0("digits", parent.frame(), inherits = FALSE, ifnotfound = 7L)
  text <- table_text(x, notes, max(digits))
  rows <- marked_part(text, seq_along(notes$columns), identity)
  as.data.frame(with_norm_label(rows))
}

# nolint end

with_norms <- function(table, notes) {
  count <- nrow(table)
  table[count + 1L, notes$columns] <- as.list(notes$norms)
  marked <- apply(notes$marks, 1L, function(marks) {
    # The star is the only mark of its table, and needs no repeating.
    toString(paste0(notes$columns, sub("[*]", "", marks))[nzchar(marks)])
  })
  columns <- c(list(row = rep(c("value", "norm"), c(count, 1L))), table)
  columns[[notes$marks_column]] <- marked
  list2DF(columns)
}

# A choice of columns would lose the attributes that the norms and marks need.
#' @export
`[.bounds_table` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) {
    lost <- setdiff(names(attributes(x)), names(attributes(part)))
    for (name in lost) attr(part, name) <- attr(x, name)
  }
  part
}
