# Makes one life from single parameters, or a list of lives from columns.

# `columns` holds each parameter as the user gave it, and `make` builds a life
# from one checked value of each.
lives_from_columns <- function(columns, components, make) {
  listed <- vapply(columns, is.list, NA)
  for (arg in names(columns)) {
    quantity <- switch(arg, rate = "failure_rate", mean = "mtbf", arg)
    columns[[arg]] <- check_life_parameter(
      as_value_vector(columns[[arg]], arg, quantity), arg
    )
  }
  check_one_unit(lapply(columns, attr, "time_unit"))
  # The name of a lone number, as in coef(fit)["shape"], is no component's.
  varying <- listed | lengths(columns) != 1L
  if (!any(varying) && is.null(components)) {
    return(do.call(make, lapply(columns, as.vector)))
  }
  labels <- if (!is.null(components)) as_names(components, "components")
  from_table <- any(listed, !is.null(labels))
  for (arg in names(columns)[varying]) {
    given <- names(columns[[arg]])
    if (is.null(given)) next
    labels <- labels %||% as_names(given, paste0("names(", arg, ")"))
    columns[[arg]] <- columns[[arg]][order_by_names(given, labels, arg)]
  }
  check_column_lengths(c(columns[varying], list(components = labels)))
  count <- max(lengths(columns), length(labels))
  lives <- .mapply(make, lapply(columns, \(x) rep_len(unname(x), count)), NULL)
  names(lives) <- labels
  if (from_table) by_position_names(lives) else lives
}

# A table of positions is put in order, since a line without names has none to
# match.
by_position_names <- function(lives) {
  labels <- names(lives)
  by_number <- length(labels) > 0L && is_position_names(labels)
  if (by_number) lives[order(as.numeric(labels))] else lives
}

# The range of a scale leaves room for the tails on both sides.
check_life_parameter <- function(x, arg) {
  x <- if (arg == "location") {
    check_not_negative(x, arg)
  } else {
    check_range(x, arg, 1e-100, 1e100, "positive, from 1e-100 to 1e100")
  }
  if (length(x) == 0L) abort_input("`", arg, "` has no values.")
  check_complete(x, arg)
}

check_column_lengths <- function(columns) {
  sizes <- lengths(columns)[lengths(columns) > 0L]
  for (arg in names(sizes)[sizes != sizes[1L]]) {
    abort_input(
      "`", names(sizes)[1L], "` has ", counted(sizes[[1L]], "value"), ", but `",
      arg, "` has ", sizes[[arg]], ". Give one for all, or one for each."
    )
  }
  check_distinct_rows(
    stats::setNames(nm = as.character(columns$components)), "components"
  )
}
