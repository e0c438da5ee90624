# Values without names go by position, so they do not follow the components
# that optimize_assignment() has moved. A system that was arranged for unnamed
# chances therefore keeps `worst_to_best`: its positions, from that of the least
# reliable component up. Values that may be in the old order get a warning.

is_arranged <- function(system) !is.null(system[["worst_to_best"]])

# `x` is `p` or `q`, with a row for each scenario if it is a matrix. Chances
# that rank the components as the arrangement did are in the new order.
doubt_unmoved_chances <- function(system, x, arg) {
  if (!is_arranged(system)) {
    return(invisible())
  }
  x <- rbind(x)
  positions <- system[["worst_to_best"]]
  if (is.null(colnames(x)) && ncol(x) == length(positions)) {
    merits <- t(x[, positions, drop = FALSE]) * if (arg == "q") -1 else 1
    if (any(diff(merits) < 0, na.rm = TRUE)) warn_unmoved(arg)
  }
}

# Lives, rates and the like have no ranks to tell their order by.
doubt_unmoved_values <- function(system, x, arg) {
  if (is_arranged(system) && !session$rebuilding && is.null(names(x)) &&
    length(unique(x)) > 1L) {
    warn_unmoved(arg)
  }
}

warn_unmoved <- function(arg) {
  warn(
    "The system was rearranged, but `", arg, "` has no names, so it goes by ",
    "the new positions. If it is in the old order, give it the ",
    "component_names() of the old system as its names."
  )
}
