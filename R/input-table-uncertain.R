# The columns of a table that say how uncertain its values are.

# What failures are counted against: trials for a chance, and time for a rate.
count_base <- c(
  p = "trials", q = "trials", failure_rate = "exposure", mtbf = "exposure"
)

# Each row's record for a `quantity`, or NULL if the table has no counts: its
# `failures` and their `base`, pooled by type, with the base's `time_unit` and
# the `reads` of both columns. The `time_unit` that is given is kept, if any.
count_records <- function(table, meaning, quantity, time_unit = NA) {
  kinds <- c("failures", count_base[quantity])
  if (anyNA(kinds) || !all(kinds %in% meaning)) {
    return(NULL)
  }
  # component_table() has pooled these, and they are in hours.
  pooled <- match(paste0("pooled_", kinds), names(table$columns))
  at <- if (anyNA(pooled)) match(kinds, meaning) else pooled
  for (kind in intersect(kinds, meaning[duplicated(meaning)])) {
    abort_rival_columns(table, kind, which(meaning == kind))
  }
  if (!anyNA(pooled)) {
    table$roles[names(table$columns)[at]] <- kinds
    table$pool <- FALSE
  }
  reads <- Map(column_values, list(table), at, kinds)
  own <- reads[[2L]]$time_unit
  factor <- unname(hours_in[own][1L] / hours_in[time_unit][1L])
  records <- list(
    failures = reads[[1L]]$values, at = at, reads = reads,
    base = reads[[2L]]$values * if (is.na(factor)) 1 else factor,
    time_unit = if (is.na(factor)) own else time_unit, kind = kinds[[2L]]
  )
  pooled_by_type(check_records(records, table), table)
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
    abort_input(cell_place(table, j, i), ": ", conditionMessage(e))
  })
}

# `found`, as merged_values() gives it or NULL, with the means of the counts
# wherever it has no value, and with the `records`. The means are observed()'s.
with_counted_values <- function(found, table, meaning, quantity) {
  records <- count_records(table, meaning, quantity, found$time_unit %||% NA)
  if (is.null(records)) {
    return(found)
  }
  means <- (records$failures + 0.5) / (records$base + (records$kind == "trials"))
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
    found <- quietly(quantity_values(table, quantity, table$inverts))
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
  for (i in which(!is.na(found$records$failures))) {
    numbers[[i]] <- record_number(found$records, i, name(i))
  }
  for (j in utils::head(which(column_quantities(table) == "error_factor"), 1L)) {
    factors <- column_values(table, j, "error_factor")$values
    factors <- with_type_values(factors, table)
    for (i in which(!is.na(factors) & means > 0 & lengths(numbers) == 0L)) {
      x <- in_row(table, j, i, uncertain(means[i], factors[i], name(i)))
      attr(x, "law")$means <- if (quantity %in% c("p", "q")) "chance" else "rate"
      numbers[[i]] <- x
    }
  }
  # A part without figures of its own shares those of its type.
  has <- lengths(numbers) > 0L
  donor <- which(has)[match(types, types[has], incomparables = NA)]
  shares <- which(!has & abs(means / means[donor] - 1) < 1e-12)
  numbers[shares] <- numbers[donor[shares]]
  numbers
}
