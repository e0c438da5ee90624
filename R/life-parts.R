# Makes a list of parts from arguments that are given by component.

# Whether any of a constructor's arguments is given by component: as a vector, a
# plain list or a table. Those named in `whole` are one value, however long.
has_columns <- function(given, whole = NULL) {
  any(vapply(given[setdiff(names(given), whole)], is_column, NA))
}

is_column <- function(x) {
  is_plain_list(x) || is.data.frame(x) || is.atomic(x) && length(x) > 1L
}

# A list of what `make` builds from each component's own value of the arguments
# `given`, named and matched as in weibull_life().
parts_from_columns <- function(given, make, whole = NULL) {
  varying <- vapply(given, is_column, NA) & !names(given) %in% whole
  tables <- names(given)[varying & vapply(given, is.data.frame, NA)]
  if ("rate" %in% tables) warn_of_shares_left(given, names(given)[!varying])
  given[tables] <- Map(table_column, given[tables], tables)
  check_one_unit(lapply(given[tables], attr, "time_unit"))
  columns <- Map(as_column, given[varying], names(given)[varying])
  labels <- NULL
  for (arg in names(columns)) {
    own <- names(columns[[arg]])
    if (is.null(own)) next
    labels <- labels %||% as_names(own, paste0("names(", arg, ")"))
    columns[[arg]] <- columns[[arg]][order_by_names(own, labels, arg)]
  }
  check_column_lengths(c(columns, list(components = labels)))
  rows <- .mapply(list, lapply(columns, unname), NULL)
  parts <- built_once(
    rows, labels, \(row) do.call(make, c(row, given[!varying]), quote = TRUE)
  )
  by_position_names(stats::setNames(parts, labels))
}

# A table's rate may be divided by shares that the `fixed` arguments pass over.
warn_of_shares_left <- function(given, fixed) {
  headed <- heading_quantities(names(given$rate))
  shares <- intersect(c("coverage", "diagnostic"), headed)
  for (arg in intersect(shares, fixed)) {
    warn(
      "The column ", format_value(names(given$rate)[match(arg, headed)]),
      " of `rate` is not used. Give the table as `", arg, "` too, or drop it."
    )
  }
}

as_column <- function(x, arg) {
  if (length(x) == 0L) abort_input("`", arg, "` has no values.")
  as.list(if (is.list(x)) x else c(check_numeric(x, arg)))
}

# The quantities in a table that an argument takes, by preference, where its own
# name does not say.
argument_quantities <- list(
  rate = "failure_rate", repair = c("fixed_repair", "mttr"),
  first = c("first", "interval")
)

# The values of the argument `arg` in a table.
table_column <- function(x, arg) {
  table <- labelled_table(x, arg, NULL)
  table$inverts <- TRUE
  meaning <- column_quantities(table)
  wanted <- argument_quantities[[arg]] %||% arg
  if (!is_converted(wanted[1L])) {
    abort_input(
      "`", arg, "` must be lives, not a table. Make them with weibull_life() ",
      "or exponential_life(), or give the table to maintained_system()."
    )
  }
  # Lives do not know their unit, so it must be that of the whole table.
  timed <- which(has_time_unit(meaning))
  units <- lapply(timed, \(j) column_unit(table, j, meaning[j])$time_unit)
  if (!table$is_per_hour) check_one_unit(units)
  quantity <- c(intersect(wanted, meaning), rev(wanted))[1L]
  check_distinct_rows(labelled_values(table, quantity), arg)
}

check_one_unit <- function(units) {
  units <- unique(stats::na.omit(unlist(units)))
  if (length(units) > 1L) {
    abort_input(
      "The parameters are in ", units[1L], "s and in ", units[2L], "s. Bring ",
      "them to one unit: ", quote(component_table(table)), " gives hours."
    )
  }
}

# `make` for each of the `rows`, once for equal ones. An error says whose it is.
built_once <- function(rows, labels, make) {
  first <- match_objects(rows)
  parts <- vector("list", length(rows))
  tryCatch(
    for (i in unique(first)) parts[[i]] <- make(rows[[i]]),
    conseck_input_error = function(e) {
      whose <- if (is.null(labels)) i else format_value(labels[i])
      e$message <- paste0("For the component ", whose, ": ", e$message)
      stop(e)
    }
  )
  parts[first]
}
