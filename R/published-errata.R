# Lists the printed numbers that the package does not reproduce, with causes.

#' Where the papers and the package disagree
#'
#' Recomputes every printed number of [published_table()], and the worked
#' example of Gökdere and Güral (2018). It lists those that are wrong by more
#' than one unit of their last digit. It also lists five wrong answers in the
#' teaching notes from which `vignette("guide")` takes its problems.
#'
#' @return A data frame with one row for each such number:
#' * `table`: a name from [published_table()], `"assignment-example"` for the
#'   worked example, or one such as `"guide-11"` for example 11 of the notes;
#' * `n`, `k`, `p`, `q` and `column`: where it stands, with `NA` for what does
#'   not apply;
#' * the `printed` and the `computed` number, and the `cause` as far as it is
#'   known;
#' * `kind`: `"cell"` for a cell of a table of bounds, `"norm"` for the error
#'   norm at the foot of a column, or `"value"` for any other number.
#' @inherit published_table references
#' @seealso [published_table()] recomputes the tables.
#' @concept errata
#' @examples
#' errata <- published_errata()
#' table(errata$table, errata$kind)
#' @export
published_errata <- function() {
  ids <- unique(read_printed("printed_cells.csv")$table)
  cells <- do.call(rbind, lapply(ids, table_cells))
  found <- rbind(
    erratum_rows(cells, "cell"), erratum_rows(norm_rows(cells), "norm"),
    erratum_rows(assignment_values(), "value"),
    erratum_rows(repair_values(), "value"),
    erratum_rows(guide_values(), "value", all_differ = TRUE)
  )
  rownames(found) <- NULL
  found
}

norm_rows <- function(cells) {
  norms <- read_printed("printed_norms.csv")
  for (i in seq_len(nrow(norms))) {
    table <- cells[cells$table == norms$table[i], ]
    own <- table[table$column == norms$column[i], ]
    exact <- table[table$column == "exact", ]
    norms$computed[i] <- error_norm(own$computed, exact$computed)
    of_print <- error_norm(as.numeric(own$printed), as.numeric(exact$printed))
    norms$cause[i] <- if (any(exact$differs)) {
      "The printed exact values have errors"
    } else if (any(own$differs)) {
      "The printed values of this bound have errors"
    } else if (!differs_from_print(of_print, norms$printed[i])) {
      "The norm was taken from the rounded cells"
    } else {
      "Unknown"
    }
  }
  norms
}

erratum_rows <- function(rows, kind, all_differ = FALSE) {
  if (is.null(rows$cause)) {
    causes <- read_extdata("causes.csv")
    key <- function(x) paste(x$table, x$column)
    rows$cause <- causes$cause[match(key(rows), key(causes))]
    rows$cause[is.na(rows$cause)] <- "Unknown"
  }
  rows[setdiff(c("n", "k", "p", "q"), names(rows))] <- NA_real_
  rows <- rows[all_differ | differs_from_print(rows$computed, rows$printed), ]
  rows$printed <- as.numeric(rows$printed)
  rows$kind <- rep(kind, nrow(rows))
  rows[c(
    "table", "n", "k", "p", "q", "column", "printed", "computed", "cause",
    "kind"
  )]
}
