# Lays the rows of consecutive_bounds() out as the papers do.

#' A table of bounds for a paper
#'
#' Lays out any result of [consecutive_bounds()] as [published_table()] shows
#' the papers' own: a row for each system, a column for each bound and for the
#' exact reliability, and at the foot each column's [error_norm()].
#'
#' A cell is marked "?" if the bound's conditions are not met, and otherwise "!"
#' if it lies on the wrong side of the exact value. As in the papers, a norm is
#' over all the cells of its column that have a value, marked or not.
#' `summary()` of `bounds` leaves out those marked "?". A norm is marked "<" if
#' errors below rounding make it only an upper limit.
#'
#' @section Export:
#' The norms and marks come along when the table is printed, knitted, or given
#' to `toLatex()` or [knitr::kable()]. They also survive a choice of rows, or of
#' bounds with `[`, as long as the first three columns and `exact` stay.
#' `toLatex()` gives a `tabular` that needs no LaTeX package, or several if the
#' table is wide or has more than 40 rows. `kable()` gets the cells as text, so
#' give it `align = "r"`. It does not explain the marks.
#'
#' `as.data.frame(x, norms = TRUE)` keeps the numbers as numbers. It adds the
#' norms as a last row, and two columns. `row` is `"value"` or `"norm"`. The
#' other lists the marked columns of each row: it is `marked` in a
#' `bounds_table()`, and `differs` in a [published_table()].
#'
#' @param bounds A result of [consecutive_bounds()], or some of its rows.
#' @param norm `"l1"`, `"l2"` or `"max"`: the mean, root mean square or largest
#'   relative error.
#' @return A data frame with `n`, `k`, then `p` (G systems) or `q` (F systems),
#'   one column for each bound, and `exact`. `plot()` draws it as it does
#'   `bounds`.
#' @inherit bound_catalog references
#' @seealso [consecutive_bounds()] takes bounds of your own, and
#'   `vignette("tables")` compares one with the published ones.
#' @concept bounds
#' @concept LaTeX
#' @examples
#' bounds <- consecutive_bounds(
#'   c(10, 50, 100), 2:4, q = rep(c(0.1, 0.5), each = 3),
#'   bounds = c("LLF1", "LLF5", "LLF22")
#' )
#' table <- bounds_table(bounds)
#' table
#' toLatex(table, digits = 4)
#' @order 1
#' @export
bounds_table <- function(bounds, norm = "l1") {
  if (!is.data.frame(check_given(bounds, "bounds"))) {
    abort_wrong_kind(bounds, "bounds", "a result of consecutive_bounds()")
  }
  norm <- check_choice(norm, norm_names, "norm")
  numbers <- vapply(c(point_keys, "value"), \(name) "numeric", "")
  cells <- judged_rows(check_columns(bounds, numbers, "bounds"), "bounds")
  cells <- cells[!is.na(cells$bound), ]
  cells$bound <- bound_labels(cells)
  row <- table_row_numbers(cells)
  keys <- c("n", "k", shown_probability(cells, attr(bounds, "type")))
  first <- !duplicated(row)
  values <- lapply(
    split(seq_along(row), factor(cells$bound, unique(cells$bound))),
    function(at) cells$value[at][match(row[first], row[at])]
  )
  with_format(structure(
    list2DF(c(cells[first, keys], values, list(exact = cells$exact[first]))),
    class = c("bounds_table", "data.frame"),
    cells = cells, keys = keys, norm = norm
  ), 4L)
}

# A point that was given twice gets two rows.
table_row_numbers <- function(cells) {
  point <- row_groups(cells[point_keys])
  cell <- row_groups(list(point, cells$bound))
  repeat_number <- replace(cell, order(cell), sequence(tabulate(cell)))
  row_groups(list(point, repeat_number))
}

# The papers show p for G systems and q for F systems. Where that has been
# rounded to 1, only the other one tells the points apart.
shown_probability <- function(cells, type) {
  catalog <- bound_catalog()
  types <- c(type, catalog$type[catalog$bound %in% cells$bound])
  pair <- if (identical(unique(types), "G")) c("p", "q") else c("q", "p")
  is_rounded <- cells[[pair[1L]]] == 1 & cells[[pair[2L]]] > 0
  pair[1L + any(is_rounded, na.rm = TRUE)]
}

# The row of `cells` behind each number in a `column`, or NA if it was edited.
# A column that was renamed is known by its numbers, if only one bound has them.
cells_of_column <- function(x, column) {
  cells <- attr(x, "cells")
  keys <- c(attr(x, "keys"), "exact")
  of_bound <- function(label) {
    own <- which(cells$bound == label)
    group <- row_groups(Map(
      c, unclass(x)[c(keys, column)], cells[own, c(keys, "value")]
    ))
    own[match(group[seq_len(nrow(x))], group[-seq_len(nrow(x))])]
  }
  if (column %in% c(cells$bound, "exact")) {
    return(of_bound(column))
  }
  absent <- setdiff(cells$bound, names(x))
  found <- Filter(Negate(anyNA), lapply(absent, of_bound))
  if (length(found) == 1L) found[[1L]] else of_bound(column)
}

cell_marks <- c(
  "?" = "The bound's conditions are not met.",
  "!" = "On the wrong side of the exact value.",
  "<" = "An upper limit, since errors are below rounding."
)

# A norm is marked unless it is surely at least this share of what is shown.
sure_share <- 0.999

#' @export
table_annotations.bounds_table <- function(x) {
  keys <- attr(x, "keys")
  if (is.null(keys) || !has_table_shape(x, c(keys, "exact"))) {
    return(NULL)
  }
  columns <- setdiff(names(x), keys)
  cells <- attr(x, "cells")
  norm <- attr(x, "norm")
  values <- unname(as.matrix(list2DF(unclass(x)[columns])))
  at <- vapply(columns, cells_of_column, integer(nrow(x)), x = x)
  errors <- abs(1 - values / x$exact)
  errors[!is.na(at)] <- cells$rel_error[at[!is.na(at)]]
  norms_of <- function(errors) {
    apply(errors, 2L, \(e) norm_of_errors(e[!is.na(e)], norm))
  }
  norms <- norms_of(errors)
  # The true norm lies between those with and without the limits.
  is_limit <- cells$below_rounding[at] %in% TRUE & !is.na(errors)
  least <- norms_of(replace(errors, is_limit, 0))
  marks <- matrix("", nrow(x), length(columns))
  marks[cells$holds[at] %in% FALSE] <- "!"
  marks[cells$applicable[at] %in% FALSE & !is.na(values)] <- "?"
  meaning <- c(l1 = "mean", l2 = "root mean square", max = "largest")[[norm]]
  new_annotations(
    keys, columns, replace(norms, columns == "exact", NA), marks, cell_marks,
    paste("Bounds on the reliability, and their", meaning, "relative error"),
    marks_column = "marked",
    norm_marks = ifelse((least < sure_share * norms) %in% TRUE, "<", "")
  )
}
