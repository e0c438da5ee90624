# What every kind of system provides.

check_system <- function(x, arg = "system") {
  check_object(
    x, arg, "conseck_system", "a system, such as consecutive_system(10, 2)"
  )
}

#' Names of a system's components
#'
#' Lists a system's components, in the order in which a `p` without names is
#' read. Use it to check that order, or to start a table of values.
#'
#' @param system A system, such as one from [consecutive_system()].
#' @return A character vector. Unnamed components are `"1"`, `"2"`, and so on.
#' @seealso [component_tables] says how these names are matched.
#' @concept components
#' @examples
#' component_names(consecutive_system(3, 2, components = c("a", "b", "c")))
#' @export
component_names <- function(system) names_of(check_system(system))

#' The dual of a system
#'
#' The system with working and failing exchanged: it works when the same
#' components would, by failing, have stopped the original. So its reliability
#' at `p` is the original's unreliability at `q = p`. F becomes G, series
#' becomes parallel, and path sets become cut sets.
#'
#' @inheritParams component_names
#' @return A system with the same components.
#' @seealso [consecutive_system()], whose F and G types are duals.
#' @concept duality
#' @examples
#' line <- consecutive_system(10, 2)
#' dual_system(line)
#' reliability(dual_system(line), p = 0.1)
#' unreliability(line, q = 0.1)
#' @export
dual_system <- function(system) dual_of(check_system(system))

dual_of <- function(system) UseMethod("dual_of")

#' @export
dual_of.row_system <- function(system) with_other_type(system)

with_other_type <- function(system) {
  replace(system, "type", if (system$type == "F") "G" else "F")
}

# The last line of every system's print.
independence_sentence <-
  "Components fail independently, unless a `dependence` is given."
