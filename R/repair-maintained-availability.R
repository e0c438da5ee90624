# The availability of a maintained system, from those of its parts.

# The parts' availabilities, side by side. Equal parts are solved once.
part_columns <- function(x) {
  first_equal <- match_objects(x$parts)
  at <- unname(split(seq_along(first_equal), first_equal))
  own <- availability_groups(x$parts[unique(first_equal)], at)
  c(side_by_side(own$groups, own$at), shared_times(own$groups))
}

# The optional fields of availability_of(), for all of the `groups` together.
shared_times <- function(groups) {
  all_times <- function(field) {
    having <- Filter(\(own) !is.null(own[[field]]), groups)
    function(to) unlist(lapply(having, times_of, field, to))
  }
  list(
    instants = all_times("instants"), poles = all_times("poles"),
    jumps = all_times("jumps"), cycle = common_cycle(groups),
    tolerance = max(gather(groups, "tolerance"), 0),
    settling = function() max(unlist(lapply(groups, time_to_settle)), 1e-100)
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
  times <- c("instants", "poles", "jumps", "cycle", "tolerance", "settling")
  c(curves, parts[times], scale = max(parts$scale, 1e-100))
}

#' @export
parts_of.maintained_system <- function(x) {
  list(
    system = x$system, dependence = dependence_of_parts(x),
    parts = function() x$parts, is_repaired = TRUE,
    is_coupled = shares_repairers(x), columns = function() part_columns(x)
  )
}
