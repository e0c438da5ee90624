# Makes a part of a maintained system from each row of a table.

# One part for each of the `rows` of a tidy table.
parts_of_rows <- function(table, rows = seq_along(table$rows)) {
  table$is_strict <- TRUE
  found <- in_own_unit(read_model(table), table)
  if (!any(failing_quantities %in% names(found))) abort_no_lives(table)
  warn_of_columns_left(table, found)
  columns <- Map(function(own, quantity) {
    values <- as.list(own$values)
    if (quantity %in% names(count_base)) {
      numbers <- row_numbers(table, quantity, own)
      values[lengths(numbers) > 0L] <- Filter(length, numbers)
    }
    values[rows]
  }, found, names(found))
  cells <- lapply(.mapply(list, columns, NULL), \(row) row[!is.na(row)])
  parts <- built_once(cells, table$labels[rows], part_of_row)
  warn_of_cells_left(table, found, rows)
  parts
}

abort_no_lives <- function(table) {
  abort_input(
    "`", table$arg, "` has no column of failure rates, mean lives, Weibull ",
    "scales or reliabilities. It has ", format_names(names(table$columns)),
    ". Say which holds what in component_table(), or see ?table_headings."
  )
}

# A data frame with one unit of time keeps it. Any other table is in hours.
in_own_unit <- function(found, table) {
  units <- model_time_units(found)
  is_direct <- is.null(table$file) && !isTRUE(table$is_per_hour)
  if (is_direct && length(units) <= 1L) {
    return(found)
  }
  if (is_direct) {
    warn(
      "`", table$arg, "` has ", paste0(units, "s", collapse = " and "), ", so ",
      "all times are converted to hours. ", quote(component_table(table)),
      " does that without a warning."
    )
  }
  model_in_hours(found)
}

warn_of_columns_left <- function(table, found) {
  likely <- likely_quantities(table)
  is_lone_shape <- is.null(found$scale) && is.null(found$shape)
  warn_of_columns(
    table, likely, c("count", "unmodelled", if (is_lone_shape) "shape")
  )
  if (!is.null(found$scale)) {
    wearing <- table_rows(table, !is.na(found$scale$values))
    warn_of_columns(wearing, column_quantities(table), "error_factor")
  }
  is_hidden <- failure_kinds(table, likely) %in% "undetected"
  is_untested <- is.null(found$interval) && !is.null(found$repair_rate)
  if (any(is_hidden) && is_untested) {
    warn(
      "The failures under ", format_names(names(table$columns)[is_hidden]),
      " are undetected, but are taken to be repaired at once. Give `",
      table$arg, "` a column \"Test interval (h)\"."
    )
  }
}

# Values that the kind of part in their row does not take.
warn_of_cells_left <- function(table, found, rows) {
  values <- function(quantity) found[[quantity]]$values %||% NA
  has <- function(quantity) !is.na(values(quantity))
  has_life <- has("scale") | has("failure_rate")
  is_tested <- has_life & has("interval")
  # A register often lists the availability that its own rates give.
  down <- values("failure_rate") /
    (values("failure_rate") + values("repair_rate"))
  repeats_rates <- \(q) !is_tested & abs(q / down - 1) < disagreeing_share
  is_used <- list(
    q = !has_life | repeats_rates(values("q")),
    p = repeats_rates(1 - values("p")) |
      !has_life & (!has("q") | sums_to_one(values("p") + values("q"))),
    location = has("scale"), age = TRUE,
    fixed_repair = has_life & !is_tested,
    repair_rate = is_tested | has_life & !has("fixed_repair"),
    first = is_tested, coverage = is_tested, overhaul = is_tested,
    diagnostic = is_tested
  )
  for (quantity in names(found)) {
    is_left <- has(quantity) & !(is_used[[quantity]] %||% has_life) %in% TRUE
    if (!any(is_left[rows])) next
    heading <- names(table$columns)[found[[quantity]]$at[1L]]
    warn(
      "The column ", format_value(heading), " of `", table$arg, "` has values ",
      "that their rows do not use. See ?maintained_system for what each kind ",
      "of part takes."
    )
  }
}

test_quantities <- c(
  "interval", "first", "coverage", "overhaul", "repair_rate", "diagnostic",
  "age"
)

# The part that the filled cells of one `row` describe. A constructor's checks
# would take most of a long table's time, so the commonest parts, whose values
# have passed them as columns, are put together without it.
part_of_row <- function(row) {
  is_weibull <- !is.null(row$scale)
  if (!is_weibull && is.null(row$failure_rate)) {
    return(constant_part(row))
  }
  life <- life_of_row(row)
  if (!is.null(row$interval)) {
    return(tested_part(if (is_weibull) life else row$failure_rate, row))
  }
  repair <- row$fixed_repair %||% repair_of_rate(row$repair_rate %||% 0)
  # Without wear, the age does not matter.
  is_aged <- is_weibull && isTRUE(row$age > 0)
  if (is.numeric(life) || is.null(repair)) {
    if (is_aged) aged_life(life, row$age) else life
  } else if (is_aged) {
    repairable_component(life, repair, row$age)
  } else {
    with_format(new_life("repairable_component", life = life, repair = repair))
  }
}

tested_part <- function(rate, row) {
  tests <- row[names(row) %in% test_quantities]
  is_plain <- all(names(tests) %in% c("interval", "repair_rate")) &&
    are_plain_parameters(rate, row$interval, row$repair_rate %||% 1)
  if (!is_plain) {
    return(do.call(tested_component, c(list(rate), tests)))
  }
  with_format(new_life(
    "tested_component",
    rate = rate, interval = row$interval, first = row$interval, coverage = 1,
    overhaul = Inf, repair_rate = row$repair_rate %||% Inf
  ))
}

# An MTTR is the mean of an exponential time, as in repairable_system(). NULL
# for a part that is never repaired.
repair_of_rate <- function(rate) {
  if (rate == Inf) 0 else if (rate > 0) exponential_life(rate)
}

# 1 for a part that never fails.
life_of_row <- function(row) {
  rate <- row$failure_rate
  if (is.null(row$scale)) {
    if (isTRUE(row$shape != 1)) {
      abort_input("Its row has a shape, but no scale.")
    }
    return(if (rate > 0) exponential_life(rate) else 1)
  }
  if (is.null(row$shape)) abort_input("Its row has a scale, but no shape.")
  location <- row$location %||% 0
  life <- weibull_life(row$shape, row$scale, location)
  mean <- location + row$scale * gamma(1 + 1 / row$shape)
  if (!is.null(rate) && abs(as.numeric(rate) * mean - 1) > disagreeing_share) {
    abort_input(
      "Its row has a Weibull life with the mean ",
      format_value(signif(mean, 4L)), ", but also an MTBF or rate that ",
      "disagrees. Leave one of them blank."
    )
  }
  life
}

# Below this, 1 - q keeps fewer than eight digits of q.
smallest_constant_q <- 1e-8

constant_part <- function(row) {
  q <- row[["q"]]
  if (is.null(q) || is_uncertain(q)) {
    return(q %||% row[["p"]] %||% abort_input(
      "Its row has no failure rate, mean life, scale or reliability."
    ))
  }
  if (q > 0 && q < smallest_constant_q) {
    warn(
      "A constant part is kept as its chance of working, so the `q` of ",
      format_value(q), " loses digits."
    )
  }
  1 - q
}
