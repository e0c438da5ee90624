# Chooses the columns that hold a quantity, and merges their values.

# The values of the `quantity` that an argument asks for, as merged_values()
# gives them.
quantity_values <- function(table, quantity) {
  meaning <- column_quantities(table)
  wanted <- if (isTRUE(table$inverts)) family_of(quantity) else quantity
  at <- columns_of(meaning, wanted)
  found <- if (length(at) > 0L) merged_values(table, at, meaning[at], quantity)
  found <- with_counted_values(found, table, meaning, quantity)
  if (is.null(found)) {
    j <- unheaded_column(table, meaning, quantity)
    check_heading(table, j, meaning, quantity)
    found <- merged_values(table, j, quantity, quantity)
  }
  warn_of_unused(table, replace(meaning, found$at, NA), quantity)
  tell_of_unread(table, wanted, replace(meaning, found$at, quantity))
  found$values <- with_type_values(found$values, table)
  found
}

columns_of <- function(meaning, wanted) {
  unlist(lapply(wanted, function(quantity) which(meaning == quantity)))
}

# Whether each column's heading is too vague to contradict a `quantity`.
is_vague_for <- function(table, meaning, quantity) {
  is_vague <- vapply(read_headings(names(table$columns)), `[[`, NA, "is_vague")
  is_vague & !is.na(meaning) & dimensions[meaning] %in% dimensions[quantity]
}

# The row numbers that write.csv() adds have no heading, and do not count.
number_columns <- function(table) {
  headings <- names(table$columns)
  is_index <- is_made_up_heading(headings) & seq_along(headings) == 1L
  vapply(table$columns, is_number_column, NA) & !blank_columns(table) &
    !is_index
}

# The column that an argument for a `quantity` takes, if no heading names that.
unheaded_column <- function(table, meaning, quantity) {
  headings <- names(table$columns)
  filled <- !blank_columns(table)
  numbers <- number_columns(table) & !meaning %in% "error_factor"
  chosen <- which(Find(any, list(
    is_vague_for(table, meaning, quantity),
    meaning %in% opposite_of[names(opposite_of) == quantity],
    numbers, filled, !filled
  )) %||% FALSE)
  stored <- chosen[!vapply(table$columns[chosen], is.character, NA)]
  if (length(chosen) > 1L && length(stored) == 1L &&
    could_hold(table, meaning, quantity)[stored]) {
    warn(
      "`", table$arg, "` has numbers under ", format_names(headings[chosen]),
      ", and ", format_value(headings[stored]), " is used. ",
      choosing_advice(table, quantity, stored)
    )
    chosen <- stored
  }
  if (length(chosen) > 1L && all(meaning[chosen] %in% family_of(quantity))) {
    abort_rival_columns(table, meaning[chosen[1L]], chosen)
  }
  if (length(chosen) != 1L) abort_no_column(table, meaning, quantity, chosen)
  chosen
}

# Whether nothing in each column's heading speaks against a `quantity`.
could_hold <- function(table, meaning, quantity) {
  headings <- names(table$columns)
  likely <- heading_quantities(headings)
  likely %in% quantity | is_vague_for(table, meaning, quantity) |
    !vapply(likely, is_converted, NA) & !vapply(headings, holds_amounts, NA)
}

choosing_advice <- function(table, quantity, j) {
  if (!quantity %in% table_roles || isTRUE(table$has_fixed_columns)) {
    return("Keep the names and one such column.")
  }
  call <- role_call(table, quantity, names(table$columns)[j])
  list("Choose one, as in ", call, ".")
}

abort_rival_columns <- function(table, quantity, rivals, example = rivals[1L]) {
  abort_input(
    "`", table$arg, "` must have one column of values, but it has ",
    format_names(names(table$columns)[rivals]), ". ",
    choosing_advice(table, quantity, example)
  )
}

# Only a column that could hold the quantity is ever advised.
abort_no_column <- function(table, meaning, quantity, chosen) {
  open <- chosen[could_hold(table, meaning, quantity)[chosen]]
  if (length(open) > 0L) abort_rival_columns(table, quantity, chosen, open[1L])
  abort_input(
    "`", table$arg, "` has no column of ", quantity_title(quantity),
    if (length(chosen) > 0L) {
      list(", only ", format_names(names(table$columns)[chosen]))
    }, ".",
    if (all(c("shape", "scale") %in% meaning) && has_time_unit(quantity)) {
      list(" For its lives, use ", quote(weibull_life(table)), ".")
    }
  )
}

# The argument says what a lone column holds, unless its heading says otherwise.
check_heading <- function(table, j, meaning, quantity) {
  heading <- names(table$columns)[j]
  if (meaning[j] %in% c(NA, harmless_for(quantity)) ||
    !holds_amounts(heading) || is_vague_for(table, meaning, quantity)[j]) {
    return(j)
  }
  abort_input(
    "`", table$arg, "` takes ", quantity_title(quantity), ", but the heading ",
    format_value(heading), " says that the column holds ",
    quantity_title(meaning[j]), ". ", other_use(table, meaning[j], quantity),
    # Nobody heads failures as repairs by mistake.
    if (meaning[j] %in% family_of("mttr") && has_time_unit(quantity)) {
      "Repairs go to repairable_system() or maintained_system()."
    } else if (quantity %in% table_roles) {
      call <- role_call(table, quantity, heading)
      list("If the heading is wrong, use ", call, ".")
    } else {
      "If the heading is wrong, correct it."
    }
  )
}

# The other quantities whose headings do not contradict a `quantity`.
harmless_for <- function(quantity) {
  c(
    if (!quantity %in% c("p", "q")) "time",
    if (!dimensions[quantity] %in% "time") "chance",
    if (quantity %in% c("q", "failure_rate")) "failures",
    # These may be anything that adds up.
    if (!is_converted(quantity)) c("cost", "count", "failures", "trials")
  )
}

# Where a column that holds the quantity `meaning` would belong.
other_use <- function(table, meaning, quantity) {
  arg <- c(p = "p", q = "q", failure_rate = "rate", mtbf = "mean")[meaning]
  if (!is.na(arg) && meaning %in% opposite_of[quantity] &&
    table$arg != "rates") {
    paste0("Give it as `", arg, " =`. ")
  } else if (meaning %in% family_of("mtbf") && quantity %in% c("p", "q")) {
    "Those need a time: see exponential_life() and system_life(). "
  }
}

# A rate and a mean time that are further apart than rounding explains.
disagreeing_share <- 0.05

# A `quantity` from the columns `at`, which hold the quantities `meaning`: its
# `values`, their `time_unit`, and the `reads` of those columns. Each row takes
# the first value that it has, so a sheet may give an MTBF for some parts and a
# FIT rate for others. `doubt` is told if two disagree.
merged_values <- function(table, at, meaning, quantity, doubt = warn) {
  reads <- Map(function(j, own) {
    read <- column_values(table, j, own)
    if (own != quantity) read$values <- 1 / read$values
    c(read, list(is_inverse = own != quantity))
  }, at, meaning)
  check_own_columns(table, at, reads)
  common <- in_common_unit(reads, quantity)
  columns <- common$columns
  values <- columns[[1L]]
  for (i in seq_along(reads)[-1L]) {
    apart <- which(abs(columns[[i]] / values - 1) > disagreeing_share)
    for (row in utils::head(apart, 1L)) {
      doubt(
        cell_place(table, at[i], row), " disagrees with ",
        format_value(reads[[1L]]$heading), ", which comes first. ",
        choosing_advice(table, meaning[1L], at[1L])
      )
    }
    values[is.na(values)] <- columns[[i]][is.na(values)]
  }
  list(
    values = values, time_unit = common$time_unit, at = at, reads = reads,
    notes = vapply(reads, source_note, "")
  )
}

# The values of the `reads` as `columns`, in hours if their units differ.
in_common_unit <- function(reads, quantity = "failure_rate") {
  reads <- Filter(length, reads)
  units <- unique(gather(reads, "time_unit"))
  columns <- lapply(reads, function(read) {
    if (length(units) == 1L) read$values else
      in_hours(read$values, read$time_unit, quantity)
  })
  list(columns = columns, time_unit = if (length(units) > 1L) "hour" else units)
}

# How a column was read, for the print of a component_table().
source_note <- function(read) {
  paste0(
    if (read$is_inverse) "1 / ", format_value(read$heading),
    if (read$factor != 1) paste(" x", format_value(signif(read$factor, 7L))),
    if (!is.na(read$time_unit) && !read$has_cell_units) {
      unit_phrase(read$time_unit, read$quantity)
    }
  )
}

# Two columns of one quantity may share the rows, but not overlap.
check_own_columns <- function(table, at, reads) {
  meaning <- gather(reads, "quantity")
  for (quantity in unique(meaning[duplicated(meaning)])) {
    own <- meaning == quantity
    given <- Reduce(`+`, lapply(reads[own], \(read) !is.na(read$values)))
    if (any(given > 1L)) abort_rival_columns(table, quantity, at[own])
  }
  if (!isTRUE(table$is_read_whole)) check_time_units(table, reads)
}

# A blank among the rows `open` takes the value that the other parts of its type
# agree on.
with_type_values <- function(values, table, open = TRUE) {
  type <- if (anyNA(values)) row_types(table)
  if (is.null(type)) {
    return(values)
  }
  given <- !is.na(values) & !is.na(type)
  shared <- values[given][match(type, type[given])]
  shared[type %in% type[given & values != shared]] <- NA
  taken <- is.na(values) & !is.na(shared) & open
  if (any(taken) && isTRUE(table$file$lacks_formats)) {
    warn(
      "Row ", table$rows[taken][1L], " takes a value from its type. Its own ",
      "cell is blank or an error, which only an .xlsx file tells apart."
    )
  }
  replace(values, taken, shared[taken])
}
