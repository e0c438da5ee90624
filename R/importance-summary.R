# The summary of a system.

#' A system at a glance
#'
#' Says how large a system is and how it is most easily stopped. A *cut* is a
#' set of components whose failure stops the system, and a *single point of
#' failure* is a cut of one. With `p` or `q`, it also gives the reliability, and
#' the components that are most worth improving.
#'
#' @param object A system.
#' @param p,q Optional probabilities that the components work (`p`) or fail
#'   (`q`): one for all, or one for each.
#' @param x A summary.
#' @param ... Unused; anything here is an error.
#' @return A list with the system's `title`, its number of `components`, its
#'   `single_points` of failure, the `cut_order` (size) of its smallest cuts,
#'   their number `cut_count`, and up to five of those `cuts`. If the cuts of a
#'   large system cannot be found within the limits of [conseck_options], those
#'   are `NULL`. With `p` or `q` it also has the `reliability`, the
#'   `unreliability` and the five rows of [component_importance()] with the
#'   highest criticality, as `importance`.
#' @seealso [minimal_cuts()] and [rank_cuts()] list more cuts.
#' @concept single point of failure
#' @examples
#' plant <- series_system("valve", parallel_system("pump A", "pump B"))
#' summary(plant, p = c(valve = 0.999, "pump A" = 0.9, "pump B" = 0.95))
#' @export
summary.conseck_system <- function(object, p, q, ...) {
  check_no_dots(...)
  check_system(object, "object")
  facts <- c(
    list(title = system_title(object), components = n_components(object)),
    tryCatch(smallest_cuts(object), conseck_limit_error = function(e) NULL)
  )
  if (!missing(p) || !missing(q)) {
    table <- component_importance(object, p, q)
    facts$reliability <- unname(reliability(object, p, q))
    facts$unreliability <- unname(unreliability(object, p, q))
    facts$importance <- utils::head(table[order(-table$criticality), ], 5L)
  }
  structure(facts, class = "summary.conseck_system")
}

smallest_cuts <- function(system) {
  counts <- count_cuts(system)
  if (nrow(counts) == 0L) {
    return(list(single_points = character(), cut_order = Inf, cut_count = 0))
  }
  # With equal, small chances the likeliest cuts are the smallest.
  shown <- min(counts$count[1L], 5)
  list(
    single_points = as.character(unlist(minimal_cuts(system, 1))),
    cut_order = counts$order[1L], cut_count = counts$count[1L],
    cuts = rank_cuts(system, q = 0.01, top = shown)$cut
  )
}

cut_lines <- function(x) {
  if (is.null(x$cut_count)) {
    return("  Its cuts are past the limits of ?conseck_options.")
  }
  single <- x$single_points
  c(
    paste(
      "  Single points of failure:",
      if (length(single) > 0L) format_some(single, 10L) else "none"
    ),
    if (x$cut_count > 0 && x$cut_order > 1L) {
      c(
        paste0(
          "  Smallest cuts: ", format_count(x$cut_count), ", of ",
          counted(x$cut_order, "component"),
          if (x$cut_count > length(x$cuts)) ". Some of them:"
        ),
        strwrap(x$cuts, indent = 4L, exdent = 6L)
      )
    }
  )
}

#' @rdname summary.conseck_system
#' @export
print.summary.conseck_system <- function(x, ...) {
  writeLines(c(
    x$title, paste("  Components:", format_count(x$components)), cut_lines(x)
  ))
  if (!is.null(x$reliability)) {
    writeLines(c(
      paste("  Reliability:  ", format(x$reliability)),
      paste("  Unreliability:", format(x$unreliability)),
      "Most worth improving (criticality is the share of the risk removed):"
    ))
    columns <- c("component", "p", "birnbaum", "criticality")
    print(as.data.frame(x$importance)[columns], digits = 3L, row.names = FALSE)
  }
  invisible(x)
}
