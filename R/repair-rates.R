# Reads the failure and repair rates of a repairable system.

# Both rates in one unit of time, each as one number or one for each component.
read_rates <- function(system, failure_rate, repair_rate) {
  if (is_path(check_given(failure_rate, "failure_rate")) &&
    !is_numeral(failure_rate)) {
    failure_rate <- component_table(failure_rate)
  }
  is_one_table <- is.data.frame(failure_rate) || is_table_pair(failure_rate)
  if (missing(repair_rate) && is_one_table) {
    repair_rate <- check_has_repairs(failure_rate, system)
  }
  given <- list(failure_rate, check_given(repair_rate, "repair_rate"))
  rates <- Map(function(x, arg) {
    numbers_per_component(x, system, arg, check_rates, "rate")
  }, given, rate_quantities)
  units <- vapply(rates, \(x) attr(x, "time_unit") %||% NA_character_, "")
  if (!anyNA(units) && units[1L] != units[2L]) {
    warn(
      "Failures are per ", units[1L], " and repairs per ", units[2L], ", so ",
      "both are converted, and all times are in hours. component_table() does ",
      "that without a warning."
    )
    rates <- Map(in_hours, rates, units, rate_quantities)
  } else if (sum(is.na(units)) == 1L && identical(given[[1L]], given[[2L]])) {
    warn(
      "Only one of the table's two rates has a unit, so both are taken per ",
      units[!is.na(units)], ". Add the other's unit to its heading."
    )
  }
  lapply(rates, function(x) as.vector(if (all(x == x[1L])) x[1L] else x))
}

check_has_repairs <- function(x, system) {
  table <- quietly(labelled_table(x, "failure_rate", names_of(system)))
  meaning <- column_quantities(table)
  if (!any(meaning %in% family_of("mttr"))) {
    tell_of_unread(c(table, is_strict = TRUE), family_of("mttr"), meaning)
    abort_input(
      "The table has no repair rate or MTTR. Give `repair_rate`, or name its ",
      "column as `mttr =` in component_table()."
    )
  }
  x
}
