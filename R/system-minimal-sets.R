# Lists a system's minimal path sets and cut sets.

#' Minimal path sets and cut sets
#'
#' A path set is a set of components whose working is enough for the system to
#' work, and a cut set one whose failure is enough to stop it. A set is minimal
#' if no component can be left out, so that
#' \deqn{\phi(x) = \max_P \min_{i \in P} x_i = \min_C \max_{i \in C} x_i.}{
#' phi(x) = max_P min_{i in P} x_i = min_C max_{i in C} x_i.}
#'
#' The sets are counted before they are listed, and [conseck_options] limits
#' their number.
#'
#' @inheritParams component_names
#' @return A list of character vectors, the smallest sets first.
#' @inherit series_system references
#' @examples
#' minimal_cuts(consecutive_system(4, 2))
#' minimal_paths(consecutive_system(4, 2))
#' @export
minimal_paths <- function(system) named_sets(check_system(system), FALSE)

#' @rdname minimal_paths
#' @export
minimal_cuts <- function(system) named_sets(check_system(system), TRUE)

# The `members` of all sets as component numbers, and the `set` of each.
list_sets <- function(system, cuts) {
  model <- bdd_model(system)
  most <- conseck_option("max_sets")
  found <- .Call(C_minimal_sets, model_args(model, list(
    cuts = cuts, most_sets = min(most, 2^30),
    most_members = min(50 * most, 2^30)
  ))) %||% abort_node_limit()
  if (is.null(found$sizes)) {
    what <- counted(found$count, if (cuts) "minimal cut" else "minimal path")
    if (found$count <= most) {
      what <- paste(what, "with the members of", format_count(found$total / 50))
    }
    abort_limit(
      paste("The system has", what), "max_sets",
      "reliability() and component_importance() are exact without them."
    )
  }
  list(
    members = model$order[found$levels + 1L] + 1L, sizes = found$sizes,
    set = rep(seq_along(found$sizes), found$sizes)
  )
}

named_sets <- function(system, cuts) {
  sets <- list_sets(system, cuts)
  members <- sets$members[order(sets$set, sets$members)]
  sizes <- sets$sizes
  starts <- cumsum(sizes) - sizes
  # Sets of one size go by their first few members.
  keys <- lapply(seq_len(min(max(sizes, 0L), 8L)), function(j) {
    members[starts + pmin(j, sizes)]
  })
  groups <- structure(
    sets$set,
    levels = as.character(seq_along(sizes)), class = "factor"
  )
  listed <- unname(split(names_of(system)[members], groups))
  listed[do.call(order, c(list(sizes), keys))]
}
