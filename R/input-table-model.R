# Reads every quantity of a table's model at once, for component_table() and for
# the parts of a maintained system.

rate_quantities <- c("failure_rate", "repair_rate")

main_quantities <- c("p", "q", rate_quantities)

# A part needs one of these.
failing_quantities <- c("p", "q", "failure_rate", "scale")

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
  table$is_read_whole <- TRUE
  found <- with_safety_rates(table, meaning, read_quantities)
  check_model_units(found, table)
  with_values_by_type(found[intersect(wanted, names(found))], table)
}

read_quantities <- function(table, meaning) {
  found <- list()
  for (quantity in model_quantities(table, meaning)) {
    at <- columns_of(meaning, family_of(quantity))
    if (length(at) == 0L) next
    found[[quantity]] <- read_or_warn(
      checked_values(table, at, meaning[at], quantity),
      is_needed = isTRUE(table$is_strict) || quantity %in% main_quantities,
      paste0("No column `", quantity, "` is made.")
    )
  }
  # Counts fill the blanks of a column `p`, and otherwise make a `q`.
  for (quantity in c("failure_rate", if ("p" %in% meaning) "p" else "q")) {
    found[[quantity]] <- read_or_warn(
      with_counted_values(found[[quantity]], table, meaning, quantity),
      is_needed = isTRUE(table$is_strict) || is.null(found[[quantity]]),
      "The counts are not used."
    ) %||% found[[quantity]]
  }
  found
}

# A column that version 0.3.0 did not read is no reason to refuse a table. The
# error becomes a warning that ends with the `outcome`, and the result is NULL.
read_or_warn <- function(code, is_needed, outcome) {
  if (is_needed) {
    return(code)
  }
  tryCatch(code, conseck_input_error = function(e) {
    e$message <- paste(e$message, outcome)
    class(e) <- c("conseck_warning", "warning", "condition")
    warning(e)
    NULL
  })
}

checked_values <- function(table, at, meaning, quantity) {
  found <- merged_values(table, at, meaning, quantity, abort_input)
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

# A rate without a unit, beside one per year, is an error. A time that version
# 0.3.0 did not convert gets a warning instead.
check_model_units <- function(found, table) {
  main <- gather(found[names(found) %in% rate_quantities], "reads")
  units <- gather(main, "time_unit")
  is_clash <- anyNA(units) && any(units != "hour", na.rm = TRUE)
  check_time_units(table, reads_of(found), isTRUE(table$is_strict) || is_clash)
}

# Whether each row has a value of any of the `quantities`.
has_value <- function(found, quantities) {
  values <- lapply(found[names(found) %in% quantities], `[[`, "values")
  !Reduce(`&`, lapply(values, is.na), TRUE)
}

# A part's age and the date of its first test are its own. How it is tested and
# how it wears go by type only in a row that gives no life of its own.
with_values_by_type <- function(found, table) {
  has_no_life <- !has_value(found, failing_quantities)
  open <- list(
    p = TRUE, q = TRUE, failure_rate = !has_value(found, "scale"),
    repair_rate = !has_value(found, "fixed_repair"), age = FALSE, first = FALSE,
    shape = has_no_life | has_value(found, "scale")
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
