# Lists a system's minimal path sets and cut sets.

#' Minimal path sets and cut sets
#'
#' A path set is a set of components whose working is enough for the system to
#' work, and a cut set one whose failure is enough to stop it. A set is minimal
#' if no component can be left out. The system works just when some minimal path
#' works, and has failed just when some minimal cut has.
#'
#' The order of a set is its number of components. A cut of order 1 is a single
#' point of failure. The sets are found all at once, in a compact form, so they
#' can be counted and ranked even where they are far too many to list.
#' [conseck_options] limits how many are listed.
#'
#' In a [fault_tree()] with negation, a cut lists failed events only, by the
#' usual convention: it is a minimal set whose failure, with all others working,
#' causes the top event. Its probability leaves out that the others must work.
#'
#' @param system A system. A [system_life()], [maintained_system()] or
#'   [repairable_system()] stands for its system, and gives `rank_cuts()` the
#'   chances of its parts, which must be independent.
#' @param p,q The components' reliabilities, or their failure probabilities: one
#'   scenario, as in [reliability()].
#' @param t One time, for a system over time. With repair the default is `Inf`,
#'   the long run.
#' @param max_order The most components in a set that is listed.
#' @param top How many cuts to give.
#' @return `minimal_paths()` and `minimal_cuts()` give a list of character
#'   vectors, the smallest sets first. `count_cuts()` gives a data frame with
#'   the `count` of minimal cuts of each `order` that occurs. `rank_cuts()`
#'   gives the likeliest minimal cuts: each `cut` as text, its `order`, and the
#'   `probability` that all its components have failed.
#' @seealso [fault_tree()], [component_importance()], [reliability_bounds()]
#' @concept cut set
#' @concept single point of failure
#' @examples
#' line <- consecutive_system(4, 2)
#' minimal_cuts(line)
#' minimal_paths(line)
#' count_cuts(window_system(200, 4, 20))
#' rank_cuts(line, p = c(0.98, 0.91, 0.87, 0.94))
#' @export
minimal_paths <- function(system, max_order = Inf) {
  system <- structure_of(system)
  named_sets(system, list_sets(system, FALSE, max_order))
}

#' @rdname minimal_paths
#' @export
minimal_cuts <- function(system, max_order = Inf) {
  system <- structure_of(system)
  named_sets(system, list_sets(system, TRUE, max_order))
}

#' @rdname minimal_paths
#' @export
count_cuts <- function(system) {
  counts <- find_sets(structure_of(system), TRUE, Inf, 0)$counts
  data.frame(order = which(counts > 0) - 1L, count = counts[counts > 0])
}

#' @rdname minimal_paths
#' @export
rank_cuts <- function(system, p, q, top = 20, t) {
  moment <- read_independent_moment(system, p, q, t, "Ranking cuts")
  system <- moment$system
  one <- moment$one
  check_complete(one$x, one$arg)
  top <- check_set_limit(top, "top")
  if (top > conseck_option("max_sets")) list_sets(system, TRUE)
  logs <- log_fails(logit_of(one))
  # A q of 0 needs a finite weight, below that of any cut that can fail.
  weight <- pmax(logs, sum(logs[logs > -Inf]) - 1)
  sets <- with_set_numbers(.Call(
    C_heaviest_cuts,
    model_args(coherent_model(system), list(weight = weight, top = top))
  ) %||% abort_node_limit())
  members <- split_members(sets)
  q <- failure_chances(one)
  table <- data.frame(
    cut = vapply(members, function(i) toString(one$labels[i]), ""),
    order = sets$sizes, probability = vapply(members, \(i) prod(q[i]), 0)
  )
  data.frame(table[order(-table$probability), ], row.names = NULL)
}

check_set_limit <- function(x, arg) {
  check_one(x, arg, check_range, 0, Inf, "a whole number, 0 or more", TRUE)
}

# The `counts` by order, from 0, and the sets if they are at most `most`.
find_sets <- function(system, cuts, max_order, most) {
  if (!cuts) check_coherent(system, "minimal paths")
  .Call(C_minimal_sets, model_args(coherent_model(system), list(
    cuts = cuts, largest = max_order, most_sets = min(most, 2^30),
    most_members = min(50 * most, 2^30)
  ))) %||% abort_node_limit()
}

# The `members` of all sets as component numbers, and the `set` of each.
list_sets <- function(system, cuts, max_order = Inf) {
  force(system)
  most <- conseck_option("max_sets")
  max_order <- check_set_limit(max_order, "max_order")
  found <- find_sets(system, cuts, max_order, most)
  if (is.null(found$sizes)) {
    count <- sum(found$counts)
    what <- counted(count, if (cuts) "minimal cut" else "minimal path")
    if (count <= most) {
      total <- sum(found$counts * (seq_along(found$counts) - 1))
      what <- paste(what, "with the members of", format_count(total / 50))
    }
    abort_limit(
      paste("The system has", what), "max_sets",
      "Give a `max_order`, or use count_cuts() or rank_cuts()."
    )
  }
  with_set_numbers(found)
}

with_set_numbers <- function(found) {
  set <- rep(seq_along(found$sizes), found$sizes)
  members <- found$members[order(set, found$members)] + 1L
  list(members = members, sizes = found$sizes, set = set)
}

split_members <- function(sets, values = sets$members) {
  levels <- as.character(seq_along(sets$sizes))
  unname(split(values, structure(sets$set, levels = levels, class = "factor")))
}

named_sets <- function(system, sets) {
  sizes <- sets$sizes
  starts <- cumsum(sizes) - sizes
  # Sets of one size go by their first few members.
  keys <- lapply(seq_len(min(max(sizes, 0L), 8L)), function(j) {
    sets$members[starts + pmin(j, sizes)]
  })
  listed <- split_members(sets, names_of(system)[sets$members])
  listed[do.call(order, c(list(sizes), keys))]
}
