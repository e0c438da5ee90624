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
  parts <- built_once(rows, labels, \(row) do.call(make, c(row, given[!varying])))
  by_position_names(stats::setNames(parts, labels))
}

as_column <- function(x, arg) {
  if (is.data.frame(x)) x <- as_value_vector(x, arg, arg)
  if (length(x) == 0L) abort_input("`", arg, "` has no values.")
  as.list(if (is.list(x)) x else c(check_numeric(x, arg)))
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
