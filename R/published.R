# Reads the papers' tables, and computes them anew.

read_extdata <- function(name, ...) {
  path <- system.file("extdata", name, package = "conseck", mustWork = TRUE)
  utils::read.csv(path, encoding = "UTF-8", ...)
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
#' The tables of four papers, as printed or as the package computes them. "The
#' thesis" is Demiralp (2020), and "the article" Demiralp and Güngör (2021).
#'
#' * `"article-2"` to `"article-6"` and `"thesis-4.1"` to `"thesis-4.12"`
#'   compare bounds with the exact value. Each bound is computed in the form
#'   that its paper states. They print with the mean relative error
#'   \eqn{|1 - B / R|} of each column at the foot, and a star on each cell where
#'   print and computation differ by more than one unit of the last digit.
#' * `"thesis-4.7"` and `"thesis-4.8"` list formulas, so they are views of
#'   [bound_catalog()].
#' * `"assignment-1"` is the pipeline of Gökdere and Güral (2018). It has
#'   three sets of ten reliabilities, each drawn with a mean `mu` and a standard
#'   deviation `sigma`. Every `component` has its `p`, its `position` in the
#'   best arrangement, and that arrangement's `reliability`.
#' * `"repair-1"` has the mean times to failure of Gökdere (2017): the `printed`
#'   one, and those of the `lumped` and `exact` models of [repairable_system()].
#'
#' @param id A table's name. Without one, the tables are listed.
#' @param values `"computed"` or `"printed"`.
#' @param headings For a table of bounds, `"labels"` heads the columns as in
#'   [bound_catalog()], and `"printed"` as the paper does. In the article's
#'   Turkish, "Alt Sınır" is a lower bound, "Üst Sınır" an upper bound and "Tam
#'   Güvenilirlik" the exact value. Where it uses one heading twice, the
#'   equation's number is added.
#' @return A data frame. A table of bounds has `n`, `k`, then `p` (G systems) or
#'   `q` (F systems), one column per label, and `exact`. It goes to knitr,
#'   [knitr::kable()], `toLatex()` and `as.data.frame(x, norms = TRUE)` with its
#'   stars and norms, as [bounds_table()] describes. The other tables have
#'   neither, and go to `toLatex()` too.
#' @seealso [published_errata()] lists the starred cells with their causes, and
#'   [bounds_table()] makes such a table for any grid. See also
#'   `vignette("tables")`.
#' @references
#' Demiralp (2020) and Demiralp and Güngör (2021): see [bound_catalog()].
#' Gökdere and Güral (2018): see [optimize_assignment()]. Gökdere (2017): see
#' [repairable_system()].
#' @concept published tables
#' @examples
#' published_table()
#' published_table("article-6")
#' tail(as.data.frame(published_table("article-6"), norms = TRUE), 3)
#' @export
published_table <- function(id, values = "computed", headings = "labels") {
  headings <- check_choice(headings, c("labels", "printed"), "headings")
  values <- check_choice(values, c("computed", "printed"), "values")
  tables <- read_extdata("tables.csv")
  if (missing(id) || is.null(id)) {
    return(as_published_data(tables))
  }
  id <- check_choice(id, tables$id, "id")
  switch(id,
    "thesis-4.7" = as_published_data(formula_table("lower")),
    "thesis-4.8" = as_published_data(formula_table("upper")),
    "assignment-1" = as_published_data(assignment_table(values)),
    "repair-1" = as_published_data(repair_table(values)),
    paper_bounds_table(id, values, headings)
  )
}

# A table without norms. Its class serves only toLatex().
as_published_data <- function(table) {
  structure(table, class = c("published_data", "data.frame"))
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

paper_bounds_table <- function(id, values, headings) {
  cells <- table_cells(id)
  table <- cells[cells$column == "exact", attr(cells, "keys")]
  for (column in c(setdiff(cells$column, "exact"), "exact")) {
    table[[column]] <- as.numeric(cells[[values]][cells$column == column])
  }
  rownames(table) <- NULL
  if (headings == "printed") {
    names(table) <- translate_headings(names(table), id, "column", "heading")
  }
  structure(
    table,
    class = c("published_table", "data.frame"), id = id, values = values
  )
}

# Between the package's `column` labels and a paper's own `heading`s.
translate_headings <- function(names, id, from, to) {
  known <- read_extdata("printed_headings.csv")
  known <- known[known$table == id, ]
  at <- match(names, known[[from]])
  ifelse(is.na(at), names, known[[to]][at])
}
