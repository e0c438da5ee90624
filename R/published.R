read_extdata <- function(name, ...) {
  path <- system.file("extdata", name, package = "conseck", mustWork = TRUE)
  utils::read.csv(path, ...)
}

read_printed <- function(name) {
  read_extdata(name, colClasses = c(printed = "character"))
}

# Whether a number is more than one unit of the last digit from its print. The
# tables have seven significant digits at most, and pad larger values with 0.
differs_from_print <- function(computed, printed) {
  unit <- 10^-nchar(sub(".*[.]", "", printed))
  printed <- as.numeric(printed)
  abs(computed - printed) > pmax(unit, 10^(floor(log10(abs(printed))) - 6))
}

#' The papers' tables, recomputed
#'
#' The tables of four papers, as printed or as the package computes them now.
#'
#' * `"article-2"` to `"article-6"` and `"thesis-4.1"` to `"thesis-4.12"`
#'   compare bounds with the exact value. Each bound is computed in the form
#'   that its paper states. They print with the mean relative error
#'   \eqn{|1 - B / R|} of each column at the foot, and a star on each cell where
#'   print and computation differ by more than one unit of the last digit.
#' * `"thesis-4.7"` and `"thesis-4.8"` list formulas, so they are views of
#'   [bound_catalog()].
#' * `"assignment-1"` is the pipeline case of [optimize_assignment()]: for
#'   each of three draws (`mu`, `sigma`), every `component` with its `p`, its
#'   `position` in the best arrangement, and that arrangement's `reliability`.
#' * `"repair-1"` has the mean time to failure of a [repairable_system()], with
#'   the printed value beside both models.
#'
#' @param id A table's name. Without one, the tables are listed.
#' @param values `"computed"` or `"printed"`.
#' @return A data frame. A table of bounds has `n`, `k`, then `p` (G) or `q`
#'   (F), one column per label, and `exact`.
#' @references
#' Demiralp (2020) and Demiralp and Güngör (2021): see [bound_catalog()].
#' Gökdere and Güral (2018): see [optimize_assignment()]. Gökdere (2017): see
#' [repairable_system()].
#' @examples
#' published_table()
#' published_table("article-6")
#' @export
published_table <- function(id, values = "computed") {
  values <- check_choice(values, c("computed", "printed"), "values")
  tables <- read_extdata("tables.csv")
  if (missing(id) || is.null(id)) {
    return(tables)
  }
  id <- check_choice(id, tables$id, "id")
  switch(id,
    "thesis-4.7" = formula_table("lower"),
    "thesis-4.8" = formula_table("upper"),
    "assignment-1" = assignment_table(values),
    "repair-1" = repair_table(values),
    bounds_table(id, values)
  )
}

formula_table <- function(side) {
  catalog <- bound_catalog()
  keep <- catalog$side == side & catalog$type == "F" &
    catalog$layout == "linear"
  data.frame(catalog[keep, ], row.names = NULL)
}

# The printed cells of one table of bounds, with their computed values.
table_cells <- function(id) {
  cells <- read_printed("printed_cells.csv")
  cells <- cells[cells$table == id, ]
  tables <- read_extdata("tables.csv")
  kind <- tables[tables$id == id, c("type", "layout")]
  given <- if (kind$type == "G") "p" else "q"
  cells$computed <- NA_real_
  for (column in unique(cells$column)) {
    rows <- cells$column == column
    args <- c(cells[rows, c("n", "k", given)], kind)
    cells$computed[rows] <- if (column == "exact") {
      do.call(consecutive_reliability, args)
    } else {
      form <- cells$form[rows][1L]
      do.call(consecutive_bounds, c(args, bounds = column, form = form))$value
    }
  }
  cells$differs <- differs_from_print(cells$computed, cells$printed)
  structure(cells, keys = c("n", "k", given))
}

bounds_table <- function(id, values) {
  cells <- table_cells(id)
  table <- cells[cells$column == "exact", attr(cells, "keys")]
  for (column in c(setdiff(cells$column, "exact"), "exact")) {
    table[[column]] <- as.numeric(cells[[values]][cells$column == column])
  }
  rownames(table) <- NULL
  structure(
    table,
    class = c("published_table", "data.frame"), id = id, values = values
  )
}

table_norms <- function(x, columns) {
  if (attr(x, "values") == "computed") {
    return(vapply(x[columns], error_norm, 0, exact = x$exact))
  }
  norms <- read_printed("printed_norms.csv")
  norms <- norms[norms$table == attr(x, "id"), ]
  as.numeric(norms$printed[match(columns, norms$column)])
}

#' @export
print.published_table <- function(x, ...) {
  id <- attr(x, "id")
  cells <- if (!is.null(id)) table_cells(id)
  keys <- attr(cells, "keys")
  columns <- setdiff(names(x), keys)
  # A table that was cut or extended by column prints as a plain data frame.
  if (nrow(x) == 0L || !setequal(names(x), c(keys, cells$column))) {
    return(NextMethod())
  }
  row_key <- function(rows) do.call(paste, unclass(rows)[keys])
  wrong <- paste(row_key(cells), cells$column)[cells$differs]
  norms <- replace(table_norms(x, columns), columns == "exact", NA)
  text <- lapply(x[keys], function(key) c(format(key), ""))
  for (j in seq_along(columns)) {
    marks <- ifelse(paste(row_key(x), columns[j]) %in% wrong, "*", " ")
    text[[columns[j]]] <- c(
      sprintf("%.7f%s", x[[columns[j]]], marks),
      if (is.na(norms[j])) "" else sprintf("%.7f ", norms[j])
    )
  }
  text <- do.call(cbind, text)
  rownames(text) <- c(rep("", nrow(x)), "norm")
  cat("Table ", id, ", ", attr(x, "values"), " values\n", sep = "")
  print(text, quote = FALSE, right = TRUE)
  if (length(wrong) > 0L) cat("* Print and computation differ.\n")
  invisible(x)
}
