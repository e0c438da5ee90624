# Makes the parts of a maintained system from the rows of a table.

# `parts` as a list for the components, if it is a table or goes by `types`.
# Anything else stays as it is. A table's priorities are the attribute
# "priority".
read_parts <- function(parts, system, types) {
  if (is_path(types) && utils::file_test("-f", types)) {
    types <- list2DF(tidy_table(types, "types")$columns)
  }
  # A table of types may have columns of its own, such as ages.
  if (is_table(parts) && has_model_columns(types)) {
    parts_of_table(list(types, parts), system, NULL)
  } else if (is_table(parts) || is_two_tables(parts)) {
    parts_of_table(parts, system, types)
  } else if (is.null(types)) {
    parts
  } else {
    type <- as.character(read_types(types, system))
    unname(parts[match_types(type, as.character(names(parts)), "parts")])
  }
}

parts_of_table <- function(parts, system, types) {
  type <- if (!is.null(types)) as.character(read_types(types, system))
  table <- labelled_table(parts, "parts", unique(type) %||% names_of(system))
  rows <- rows_of_components(table, system, type)
  priority <- find_column(table, "priority", optional = TRUE)
  structure(
    parts_of_rows(table, rows),
    priority = if (!is.null(priority)) {
      readable_numbers(table, priority)$values[rows] %||% NA
    }
  )
}

has_model_columns <- function(x) {
  is.data.frame(x) &&
    any(is_converted(likely_quantities(tidy_table(x, "types"))))
}

rows_of_components <- function(table, system, type) {
  if (is.null(table$labels)) {
    is_line <- is.null(type) && !has_given_names(system)
    if (is_line && length(table$rows) == n_components(system)) {
      return(seq_along(table$rows))
    }
    abort_input(
      "`parts` has no column of ", if (is.null(type)) "names" else "types",
      if (is_line) ", nor one row for each component", "."
    )
  }
  if (is.null(type)) {
    table$labels <- with_cell_names(table$labels, system)
    return(rows_for_system(table, system, names_of(system)))
  }
  check_distinct_rows(stats::setNames(nm = table$labels), "parts")
  match_types(type, table$labels, "parts")
}

# One part for each of the `rows` of a tidy table.
parts_of_rows <- function(table, rows = seq_along(table$rows)) {
  table$is_strict <- TRUE
  found <- in_own_unit(read_model(table), table)
  warn_of_columns_left(table, found)
  columns <- Map(function(own, quantity) {
    values <- as.list(own$values)
    if (quantity %in% names(count_base)) {
      numbers <- row_numbers(table, quantity, own)
      values[lengths(numbers) > 0L] <- Filter(length, numbers)
    }
    values[rows]
  }, found, names(found))
  if (!any(failing_quantities %in% names(found))) abort_no_lives(table)
  cells <- lapply(.mapply(list, columns, NULL), \(row) row[!is.na(row)])
  unused <- character()
  parts <- built_once(cells, table$labels[rows], function(row) {
    made <- part_of_row(row)
    unused <<- union(unused, setdiff(names(row), made$used))
    made$part
  })
  for (quantity in unused) {
    heading <- names(table$columns)[found[[quantity]]$at[1L]]
    warn(
      "The column ", format_value(heading), " of `", table$arg, "` has values ",
      "that their rows do not use. See ?maintained_system for what each kind ",
      "of part takes."
    )
  }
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
  meaning <- column_quantities(table)
  warn_of_unused(table, replace(meaning, meaning != "count", NA), "mtbf")
  if (!is.null(found$scale)) {
    wearing <- table_rows(table, !is.na(found$scale$values))
    warn_of_unused(wearing, replace(meaning, meaning == "count", NA), "scale")
  }
  is_shape <- likely_quantities(table) %in% "shape"
  for (j in which(is_shape & is.null(found$scale) & is.null(found$shape))) {
    if (all(readable_numbers(table, j)$values %||% 0 == 1, na.rm = TRUE)) next
    warn(
      "The column ", format_value(names(table$columns)[j]), " of `", table$arg,
      "` is not used. A Weibull shape needs a scale beside it, and common ",
      "causes are given as `dependence`."
    )
  }
}

test_quantities <- c(
  "interval", "first", "coverage", "overhaul", "repair_rate", "diagnostic"
)

# The `part` that the values of one `row` describe, and which of them it `used`.
part_of_row <- function(row) {
  given <- function(...) row[intersect(c(...), names(row))]
  is_weibull <- !is.null(row$scale)
  if (!is_weibull && is.null(row$failure_rate)) {
    return(constant_part(row))
  }
  failing <- given("shape", "scale", "failure_rate", if (is_weibull) "location")
  life <- life_of_row(failing)
  if (is.null(row$interval)) {
    upkeep <- c(
      utils::head(given("fixed_repair", "repair_rate"), 1L), given("age")
    )
    part <- untested_part(life, upkeep)
  } else {
    upkeep <- given(test_quantities)
    rate <- if (is_weibull) life else row$failure_rate
    part <- do.call(tested_component, c(list(rate), upkeep))
  }
  # Without wear, the age does not matter.
  used <- c(names(failing), names(upkeep), if (!is_weibull) "age")
  list(part = part, used = used)
}

untested_part <- function(life, upkeep) {
  repair <- upkeep$fixed_repair %||% repair_of_rate(upkeep$repair_rate %||% 0)
  age <- upkeep$age %||% 0
  if (is.numeric(life)) {
    life
  } else if (!is.null(repair)) {
    repairable_component(life, repair, age)
  } else if (age > 0) {
    aged_life(life, age)
  } else {
    life
  }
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
  used <- intersect(c("q", "p"), names(row))
  if (length(used) == 0L) {
    abort_input("Its row has no failure rate, mean life, scale or reliability.")
  }
  chance <- row[[used[1L]]]
  if (used[1L] == "q" && !is_uncertain(chance)) {
    if (chance > 0 && chance < smallest_constant_q) {
      warn(
        "A constant part is kept as its chance of working, so the `q` of ",
        format_value(chance), " loses digits."
      )
    }
    chance <- 1 - chance
  }
  agrees <- length(used) == 2L && !is_uncertain(chance) &&
    sums_to_one(row$p + row$q)
  list(part = chance, used = if (agrees) used else used[1L])
}
