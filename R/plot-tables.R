# Draws the tables that have a name and a number in each row.

#' @rdname failure_shares
#' @param ... Graphical parameters.
#' @export
plot.failure_shares <- function(x, ...) {
  draw_column(x, "component", "share", "Share of the system's failures", ...)
}

#' @rdname first_pattern
#' @param x A result of `first_pattern()`.
#' @param ... Graphical parameters.
#' @export
plot.pattern_race <- function(x, ...) {
  draw_column(x, "pattern", "probability", "Chance of coming first", ...)
}

# A glance at the first column of numbers shows a misplaced unit or digit.
#' @export
plot.component_table <- function(x, ...) {
  column <- names(Filter(is.numeric, as.list(x)))[1L]
  if (is.na(column)) abort_input("The table has no numbers to draw.")
  draw_column(x, "component", column, column, ...)
}

draw_column <- function(.table, .names, .values, .title, ...) {
  modes <- stats::setNames(c("character", "numeric"), c(.names, .values))
  values <- check_columns(.table, modes, "x")[[.values]]
  if (all(is.na(values))) abort_input("There is no value to draw.")
  draw_ranked_bars(stats::setNames(values, .table[[.names]]), .title, ...)
  invisible(.table)
}
