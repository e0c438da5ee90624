# Reads every quantity of a table's model at once, for component_table() and for
# the parts of a maintained system.

rate_quantities <- c("failure_rate", "repair_rate")

main_quantities <- c("p", "q", rate_quantities)

# Version 0.3.0 kept these columns as they were, so component_table() still
# does, beside the plain ones that it makes of them.
added_quantities <- c(
  "shape", "scale", "location", "age", "fixed_repair", "interval", "first",
  "coverage", "overhaul", "diagnostic"
)

# Without a scale, "beta" may be a common cause's share and "location" a place.
model_quantities <- function(table, meaning) {
  is_weibull <- "scale" %in% meaning
  lone <- setdiff(c("shape", "location"), table$roles)
  setdiff(c(main_quantities, added_quantities), if (!is_weibull) lone)
}

# What merged_values() gives, for each quantity that the table has.
read_model <- function(table) {
  meaning <- column_quantities(table)
  wanted <- model_quantities(table, meaning)
  tell_of_unread(table, c(family_of(wanted), "failures", "trials"), meaning)
  table$checks_units_later <- TRUE
  # Counts fill the blanks of a column `p`, and otherwise make a `q`.
  counted <- c("failure_rate", if ("p" %in% meaning) "p", "q")[1:2]
  found <- list()
  for (quantity in wanted) {
    at <- columns_of(meaning, family_of(quantity))
    found[[quantity]] <- if_readable(table, quantity, {
      own <- if (length(at) > 0L) {
        checked_values(table, merged_values(
          table, at, meaning[at], quantity, abort_input
        ), quantity)
      }
      if (!quantity %in% counted) own else
        with_counted_values(own, table, meaning, quantity)
    })
  }
  with_values_by_type(with_known_units(found, table), table)
}

# A column that version 0.3.0 did not read is no reason to refuse a table.
if_readable <- function(table, quantity, code) {
  if (isTRUE(table$is_strict) || !quantity %in% added_quantities) {
    return(code)
  }
  tryCatch(code, conseck_input_error = function(e) {
    e$message <- paste0(e$message, " No column `", quantity, "` is made.")
    class(e) <- c("conseck_warning", "warning", "condition")
    warning(e)
    NULL
  })
}

checked_values <- function(table, found, quantity) {
  values <- stats::setNames(found$values, table$labels)
  if (dimensions[quantity] == "share") {
    check_probabilities(values, quantity)
  } else if (quantity %in% c("repair_rate", "overhaul", "interval")) {
    check_times(values, quantity)
  } else {
    check_not_negative(values, quantity)
  }
  found
}

reads_of <- function(found) {
  c(gather(found, "reads"), gather(lapply(found, `[[`, "records"), "reads"))
}

# A time without a unit, beside one in years, is an error. In a column that
# version 0.3.0 did not convert it is a warning, and the column is dropped.
with_known_units <- function(found, table) {
  units_of <- function(own) gather(own$reads, "time_unit")
  main <- gather(found[names(found) %in% main_quantities], "reads")
  main_units <- gather(main[has_time_unit(gather(main, "quantity"))], "time_unit")
  is_clash <- anyNA(main_units) && any(main_units != "hour", na.rm = TRUE)
  refuse <- if (isTRUE(table$is_strict) || is_clash) abort_input else warn
  check_time_units(table, reads_of(found), refuse)
  units <- gather(reads_of(found), "time_unit")
  if (isTRUE(table$is_per_hour) || all(units %in% c(NA, "hour"))) {
    return(found)
  }
  # Times with a unit cannot be converted beside rates without one, either.
  is_mixed <- vapply(found, \(own) anyNA(units_of(own)), NA) | anyNA(main_units)
  is_timed <- has_time_unit(names(found)) & names(found) %in% added_quantities
  found[!(is_timed & is_mixed)]
}

# A part's age and the date of its first test are its own. How it is tested and
# how it wears go by type only in a row that gives no life of its own.
with_values_by_type <- function(found, table) {
  is_blank_in <- function(quantities) {
    values <- lapply(found[names(found) %in% quantities], `[[`, "values")
    Reduce(`&`, lapply(values, is.na), TRUE)
  }
  has_no_life <- is_blank_in(c("p", "q", "failure_rate", "scale"))
  open <- list(
    p = TRUE, q = TRUE, failure_rate = is_blank_in("scale"),
    repair_rate = is_blank_in("fixed_repair"), age = FALSE, first = FALSE,
    shape = has_no_life | !is_blank_in("scale")
  )
  for (quantity in names(found)) {
    found[[quantity]]$values <- with_type_values(
      found[[quantity]]$values, table, open[[quantity]] %||% has_no_life
    )
  }
  found
}

model_time_units <- function(found) {
  units <- gather(found, "time_unit")
  unique(units[!is.na(units)])
}

model_in_hours <- function(found) {
  Map(function(own, quantity) {
    own$values <- in_hours(own$values, own$time_unit, quantity)
    if (!is.null(own$records)) {
      unit <- own$records$time_unit
      own$records$base <- in_hours(own$records$base, unit, "exposure")
    }
    own
  }, found, names(found))
}
