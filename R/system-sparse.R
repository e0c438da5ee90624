# Rows that fail with k failures that are close together.

#' Sparse runs
#'
#' A relative of [consecutive_system()] in which the failures need not touch. An
#' F system fails when it has `k` failures with at most `d` working components
#' between each of them and the next. A G system works when it has `k` working
#' components with at most `d` failed ones between each and the next. With
#' `d = 0` it is a consecutive system.
#'
#' @inheritParams consecutive_system
#' @param n The number of components.
#' @param k The number of components in a sparse run.
#' @param d The longest gap within a run.
#' @return A system. `plot()` draws it, and marks one set of components that
#'   would decide its state.
#' @seealso [window_system()] limits the whole length of the run instead.
#' @concept sparse d
#' @examples
#' reliability(sparse_system(10, k = 3, d = 1), p = 0.9)
#' reliability(consecutive_system(10, 3), p = 0.9)
#' @export
sparse_system <- function(n, k, d, type = "F", layout = "linear",
                          components = NULL) {
  n <- check_count(n, "n")
  k <- check_at_most(check_count(k, "k"), n, "k", "n")
  sizes <- list(n = n, k = k, d = check_count(d, "d", 0))
  with_format(new_row_system("sparse_system", sizes, type, layout, components))
}

#' @export
rebuild.sparse_system <- function(x) {
  sparse_system(x$n, x$k, x$d, x$type, x$layout, x$components)
}

#' @export
row_gate.sparse_system <- function(system) {
  if (system$d == 0) {
    return(runs_gate(system$k))
  }
  list(kind = "sparse", k = system$k, d = min(system$d, system$n))
}

#' @export
system_rule.sparse_system <- function(system) {
  paste0(
    format_count(system$k), " %s, with gaps of at most ", format_count(system$d)
  )
}
