# The availability of a maintained system, from those of its parts.

# The parts' availabilities, side by side. Equal parts are solved once.
part_columns <- function(x) {
  twin <- match_objects(x$parts)
  at <- unname(split(seq_along(twin), twin))
  groups <- lapply(x$parts[unique(twin)], availability_of)
  instants <- function(to) {
    unlist(lapply(groups, \(own) if (!is.null(own$instants)) own$instants(to)))
  }
  c(
    side_by_side(groups, at),
    list(instants = instants, cycle = common_cycle(groups))
  )
}

#' @export
availability_of.maintained_system <- function(x) {
  if (shares_repairers(x)) {
    return(availability_of(as_repairable(x) %||% abort_input(
      "Parts that wait for a repairer are solved exactly only if each is a ",
      "repairable_component() with constant rates. Use estimate_availability()."
    )))
  }
  parts <- part_columns(x)
  curves <- composed_under(dependence_of_parts(x), x$system, parts)
  if (!is_by_shocks(x$dependence)) {
    curves$log_hazard <- function(t) {
      abort_input(
        "This `dependence` does not say how often parts fail together, so the ",
        "system has no failure frequency. beta_factor() does."
      )
    }
  }
  c(curves, parts[c("instants", "cycle")], scale = max(parts$scale, 1e-100))
}

#' @export
parts_of.maintained_system <- function(x) {
  list(
    system = x$system, dependence = dependence_of_parts(x),
    parts = function() x$parts, is_repaired = TRUE,
    is_coupled = shares_repairers(x), columns = function() part_columns(x)
  )
}
