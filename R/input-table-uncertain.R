# The columns of a table that say how uncertain its values are.

# What failures are counted against: trials for a chance, and time for a rate.
count_base <- c(
  p = "trials", q = "trials", failure_rate = "exposure", mtbf = "exposure"
)

# Each row's record for a `quantity`, or NULL if the table has no counts: its
# `failures` and their `base`, pooled by type, with the `kind` of base, its
# `time_unit`, and the columns `at` with their `reads`.
count_records <- function(table, meaning, quantity) {
  kinds <- unname(c("failures", count_base[quantity]))
  if (anyNA(kinds) || !all(kinds %in% meaning)) {
    return(NULL)
  }
  for (kind in intersect(kinds, meaning[duplicated(meaning)])) {
    abort_rival_columns(table, kind, which(meaning == kind))
  }
  # component_table() has pooled these, and they are in hours.
  at <- match(paste0("pooled_", kinds), names(table$columns))
  if (anyNA(at)) {
    at <- match(kinds, meaning)
  } else {
    table$roles[names(table$columns)[at]] <- kinds
    table$pool <- FALSE
  }
  reads <- Map(column_values, list(table), at, kinds)
  records <- list(
    failures = reads[[1L]]$values, base = reads[[2L]]$values, kind = kinds[2L],
    time_unit = reads[[2L]]$time_unit, at = at, reads = reads
  )
  # Some rows may count against trials, and others against time.
  for (j in which(meaning %in% setdiff(count_base, kinds))) {
    records$failures[is.na(records$base) & !is_blank(table$columns[[j]])] <- NA
  }
  pooled_by_type(check_records(records, table), table)
}

# The `records` in the unit of time of the values that were `found` beside them.
# If only one has a unit, a table that is being converted takes hours for the
# other, and has said so. Any other takes the same unit for both.
in_unit_of <- function(records, found, table) {
  units <- c(records$time_unit, found$time_unit)
  if (records$kind == "trials" || all(is.na(units))) {
    return(records)
  }
  if (anyNA(units) && !isTRUE(table$is_read_whole) && !table$is_per_hour) {
    headings <- names(table$columns)[c(found$at[1L], records$at[2L])]
    warn(
      "Only one of ", format_names(headings), " has a unit, so both are taken ",
      "in ", units[!is.na(units)], "s."
    )
    return(records)
  }
  hours <- in_hours(1, units, "exposure")
  records$base <- records$base * hours[1L] / hours[2L]
  replace(records, "time_unit", found$time_unit)
}

# observed() words the error for the first row that it would refuse.
check_records <- function(records, table) {
  f <- records$failures
  base <- records$base
  is_sound <- f >= 0 & f == round(f) & base > 0 & base < Inf &
    (records$kind == "exposure" | base >= f & base == round(base))
  for (i in which(!is_sound %in% TRUE & !(is.na(f) & is.na(base)))) {
    in_row(table, records$at[1L], i, record_number(records, i, NULL))
  }
  records
}

record_number <- function(records, i, name) {
  if (records$kind == "trials") {
    observed(records$failures[i], records$base[i], name = name)
  } else {
    observed(records$failures[i], exposure = records$base[i], name = name)
  }
}

# The rows of a type get the sums of their counts, as `table$pool` says. Without
# that they do if they differ. Equal rows may each repeat the type's record.
pooled_by_type <- function(records, table) {
  types <- row_types(table)
  if (is.null(types) || isFALSE(table$pool)) {
    return(records)
  }
  counted <- which(!is.na(records$failures) & !is.na(types))
  groups <- split(counted, factor(types[counted], unique(types[counted])))
  groups <- groups[lengths(groups) > 1L]
  is_equal <- vapply(groups, function(rows) {
    all(records$failures[rows] == records$failures[rows[1L]]) &&
      all(records$base[rows] == records$base[rows[1L]])
  }, NA)
  if (!isTRUE(table$pool)) {
    if (any(is_equal)) warn_of_equal_counts(table, names(groups)[is_equal])
    groups <- groups[!is_equal]
  }
  rows <- unlist(groups)
  for (field in c("failures", "base")) {
    sums <- vapply(groups, function(own) sum(records[[field]][own]), 0)
    records[[field]][rows] <- rep(sums, lengths(groups))
  }
  records
}

warn_of_equal_counts <- function(table, types) {
  warn(
    "The rows of the type ", format_names(types), " have equal counts, which ",
    "are taken as one record of the whole type. If each is a part's own, use ",
    settling_call(table, list(pool = TRUE)), ", and if not, ",
    settling_call(table, list(pool = FALSE)), "."
  )
}

in_row <- function(table, j, i, code) {
  tryCatch(code, conseck_input_error = function(e) {
    abort_input(cell_place(table, j, i), " is refused: ", conditionMessage(e))
  })
}

# `found`, as merged_values() gives it or NULL, with the means of the counts
# wherever it has no value, and with the `records`. The means are observed()'s.
with_counted_values <- function(found, table, meaning, quantity) {
  records <- count_records(table, meaning, quantity)
  if (is.null(records)) {
    return(found)
  }
  if (!is.null(found)) records <- in_unit_of(records, found, table)
  is_chance <- records$kind == "trials"
  means <- (records$failures + 0.5) / (records$base + is_chance)
  means <- switch(quantity, p = 1 - means, mtbf = 1 / means, means)
  found <- found %||% list(
    values = means, at = records$at[1L], time_unit = records$time_unit
  )
  found$values[is.na(found$values)] <- means[is.na(found$values)]
  found$records <- records
  found
}

# An uncertain number or NULL for each row, named by the rows' labels. Each is a
# chance of failing or a rate, whichever way the table states its values.
table_numbers <- function(table, quantity) {
  if (quantity %in% names(count_base)) {
    found <- quietly(quantity_values(table, quantity))
    stats::setNames(row_numbers(table, quantity, found), table$labels)
  }
}

# The same for values that have been `found`. A row's type names its source.
row_numbers <- function(table, quantity, found) {
  means <- switch(
    quantity, p = 1 - found$values, mtbf = 1 / found$values, found$values
  )
  types <- row_types(table) %||% rep(NA_character_, length(means))
  name <- function(i) if (!is.na(types[i])) types[i]
  numbers <- vector("list", length(means))
  records <- found$records
  counted <- which(!is.na(records$failures))
  numbers[counted] <- once_for_equal(
    counted, list(records$failures, records$base, types),
    function(i) record_number(records, i, name(i))
  )
  for (j in utils::head(
    which(column_quantities(table) == "error_factor"), 1L
  )) {
    factors <- column_values(table, j, "error_factor")$values
    factors <- with_type_values(factors, table)
    rough <- which(!is.na(factors) & means > 0 & lengths(numbers) == 0L)
    numbers[rough] <- once_for_equal(rough, list(means, factors, types), \(i) {
      x <- in_row(table, j, i, uncertain(means[i], factors[i], name(i)))
      is_chance <- quantity %in% c("p", "q")
      attr(x, "law")$means <- if (is_chance) "chance" else "rate"
      x
    })
  }
  # A part without figures of its own shares those of its type.
  has <- lengths(numbers) > 0L
  donor <- which(has)[match(types, types[has], incomparables = NA)]
  shares <- which(!has & abs(means / means[donor] - 1) < 1e-12)
  numbers[shares] <- numbers[donor[shares]]
  numbers
}

# `make` for each of the `rows`, once for those that are equal in all `columns`.
once_for_equal <- function(rows, columns, make) {
  keys <- do.call(paste, lapply(columns, \(v) match(v[rows], v[rows])))
  first <- !duplicated(keys)
  lapply(rows[first], make)[match(keys, keys[first])]
}
