# A system given by its path sets or its cut sets.

#' A system from its path sets or cut sets
#'
#' `path_system()` works when every component of at least one set works, as when
#' the sets are the routes through a plant. `cut_system()` fails when every
#' component of at least one set has failed. Any coherent system can be given in
#' either way. The sets need not be minimal.
#'
#' @param paths,cuts A list of vectors of component names (text or numbers).
#' @return A system, as from [series_system()].
#' @seealso [minimal_paths()] goes the other way, from a system to its sets.
#' @concept tie set
#' @concept cut set
#' @examples
#' bridge <- path_system(list(c(1, 3), c(2, 4), c(1, 5, 4), c(2, 5, 3)))
#' reliability(bridge, p = 0.9)
#' cut_system(minimal_cuts(bridge))
#' @export
path_system <- function(paths) sets_system(paths, "paths", FALSE)

#' @rdname path_system
#' @export
cut_system <- function(cuts) sets_system(cuts, "cuts", TRUE)

sets_system <- function(sets, arg, dual) {
  sets <- read_sets(sets, arg)
  inputs <- unlist(sets, use.names = FALSE)
  gate <- list(kind = "sets", sizes = lengths(sets, use.names = FALSE))
  components <- warn_of_lookalikes(in_reading_order(inputs))
  one_gate_system(gate, inputs, components, dual)
}

read_sets <- function(sets, arg) {
  sets <- check_given(sets, arg)
  if (!is_plain_list(sets)) {
    abort_input(
      "`", arg, "` must be a list of one or more sets, such as ",
      "list(c(1, 2), 3), not ", describe(sets), "."
    )
  }
  lapply(seq_along(sets), function(i) {
    if (length(sets[[i]]) == 0L) {
      abort_input("`", arg, "[[", i, "]]` is an empty set.")
    }
    unique(as_component_names(sets[[i]], paste0(arg, "[[", i, "]]")))
  })
}
