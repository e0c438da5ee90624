# The columns of a table that say how uncertain its values are.

# The columns of the failures and of their trials or exposure, or NULL.
count_columns <- function(meaning, quantity) {
  base <- switch(quantity,
    p = ,
    q = "trials",
    failure_rate = ,
    mtbf = "exposure"
  )
  at <- match(c("failures", base), meaning)
  if (length(at) == 2L && !anyNA(at)) at
}

# An observed() for each row, or NULL where its counts are blank, and the
# `time_unit` of the rates: that given, or else the exposure's own.
table_counts <- function(table, at, quantity, time_unit = NA) {
  is_chance <- quantity %in% c("p", "q")
  failures <- cell_numbers(table, at[1L])$values
  base <- if (is_chance) cell_numbers(table, at[2L]) else
    column_values(table, at[2L], "exposure")
  if (isTRUE(table$is_per_hour)) time_unit <- "hour"
  own <- base$time_unit %||% NA
  factor <- unname(hours_in[own][1L] / hours_in[time_unit][1L])
  if (is.na(factor)) time_unit <- own else base$values <- base$values * factor
  names <- source_names(table)
  numbers <- lapply(seq_along(failures), function(i) {
    if (is.na(failures[i]) && is.na(base$values[i])) {
      return(NULL)
    }
    in_row(table, at[1L], i, if (is_chance) {
      observed(failures[i], base$values[i], name = names[[i]])
    } else {
      observed(failures[i], exposure = base$values[i], name = names[[i]])
    })
  })
  list(numbers = numbers, time_unit = time_unit)
}

in_row <- function(table, j, i, code) {
  tryCatch(code, conseck_input_error = function(e) {
    abort_input(cell_place(table, j, i), ": ", conditionMessage(e))
  })
}

source_names <- function(table) {
  at <- which(is_type_heading(names(table$columns)))
  types <- if (length(at) == 1L) as.character(table$columns[[at]])
  lapply(seq_along(table$rows), function(i) {
    if (!is.null(types) && !is_blank(types[i])) tidy_names(types[i])
  })
}

# `found`, as merged_values() gives it or NULL, with the means of the counts
# wherever it has no value.
with_counted_values <- function(found, table, meaning, quantity) {
  at <- count_columns(meaning, quantity)
  if (is.null(at) || !is.null(found) && !anyNA(found$values)) {
    return(found)
  }
  counts <- table_counts(table, at, quantity, found$time_unit %||% NA)
  means <- vapply(counts$numbers, function(x) as.numeric(x %||% NA), 0)
  means <- switch(quantity, p = 1 - means, mtbf = 1 / means, means)
  if (!is.null(found)) {
    return(
      replace(
        found, "values", list(ifelse(is.na(found$values), means, found$values))
      )
    )
  }
  read <- list(
    heading = names(table$columns)[at[1L]], time_unit = counts$time_unit
  )
  list(
    values = with_type_values(means, table), reads = list(read), at = at[1L],
    time_unit = counts$time_unit, is_counted = TRUE
  )
}

# An uncertain number or NULL for each row, named by the rows' labels. Each is a
# chance of failing or a rate, whichever way the table states its values.
table_numbers <- function(table, quantity) {
  if (!quantity %in% c("p", "q", "failure_rate", "mtbf")) {
    return(NULL)
  }
  meaning <- column_quantities(table)
  found <- quantity_values(table, quantity, table$inverts)
  at <- count_columns(meaning, quantity)
  numbers <- vector("list", length(table$rows))
  if (!is.null(at)) {
    numbers <- table_counts(
      table, at, quantity, found$time_unit %||% NA
    )$numbers
  }
  names <- source_names(table)
  means <- switch(
    quantity, p = 1 - found$values, mtbf = 1 / found$values, found$values
  )
  for (j in utils::head(which(meaning == "error_factor"), 1L)) {
    factors <- with_type_values(cell_numbers(table, j)$values, table)
    for (i in which(!is.na(factors) & means > 0 & lengths(numbers) == 0L)) {
      x <- in_row(table, j, i, uncertain(means[i], factors[i], names[[i]]))
      is_chance <- quantity %in% c("p", "q")
      attr(x, "law")$means <- if (is_chance) "chance" else "rate"
      numbers[[i]] <- x
    }
  }
  # A part without figures of its own shares those of its type.
  types <- vapply(names, function(name) name %||% NA_character_, "")
  has <- lengths(numbers) > 0L
  twin <- which(has)[match(types, types[has], incomparables = NA)]
  shares <- which(!has & abs(means / means[twin] - 1) < 1e-12)
  numbers[shares] <- numbers[twin[shares]]
  stats::setNames(numbers, table$labels)
}
