# Reads the failure and repair rates of a repairable system.

# Both rates in one unit of time, each as one number or one for each component.
read_rates <- function(system, failure_rate, repair_rate) {
  is_table <- is.data.frame(check_given(failure_rate, "failure_rate")) ||
    is_table_pair(failure_rate)
  if (missing(repair_rate) && is_table) {
    repair_rate <- failure_rate
    table <- labelled_table(repair_rate, "failure_rate", names_of(system))
    if (!any(column_quantities(table) %in% c("repair_rate", "mttr"))) {
      abort_input(
        "The table has no repair rate or MTTR. Give `repair_rate`, or name ",
        "its ",
        "column, as in component_table(table, mttr = \"Repair\")."
      )
    }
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
  } else if (identical(given[[1L]], given[[2L]])) {
    named <- setdiff(units, c(NA, "hour"))
    if (anyNA(units) && length(named) > 0L) {
      warn(
        "Only one of the table's two rates has a unit, so both are taken per ",
        named, ". Add the other's unit to its heading."
      )
    }
  }
  lapply(rates, function(x) as.vector(if (all(x == x[1L])) x[1L] else x))
}
