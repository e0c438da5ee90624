# Reads one value per component from a table or a named list.

#' Component tables
#'
#' Wherever one value per component goes (probabilities, rates, weights, mean
#' lives), it may come as a table with one row per component, such as
#' [read.csv()] gives. A named vector or a named list of numbers does too.
#'
#' The table is a data frame, tibble or data.table. It has a column of component
#' names, or such row names, and a column of values. The order of rows and
#' columns does not matter. Blank rows and other text columns are ignored. A
#' missing, extra or repeated row is an error that names it.
#'
#' The argument says what the values are: a column given as `q` holds failure
#' probabilities. A heading that contradicts this, such as "reliability" given
#' as `q` or "MTBF" given as `failure_rate`, is an error. Of several numeric
#' columns, the one whose heading names the quantity is used.
#'
#' A [consecutive_system()] without `components` has no names to match. Its
#' table has either the positions 1 to n, or labels in the order of the line.
#' A [network_system()] without edge names takes the columns `from` and `to`.
#'
#' @section Names:
#' Spaces around a name, no-break ones included, are no part of it. Longer names
#' that differ only in letter case, inner spacing, a final full stop or Unicode
#' form are different components, with a warning that shows both spellings. A
#' system saved by version 0.1.0 keeps its names as they were.
#'
#' @section Numbers:
#' Numbers with a class, such as a `table` or a `bit64::integer64`, count by
#' their value. Units are never converted, so a `units` or `difftime` object is
#' an error, except in [fit_repairable()].
#' @seealso [reliability()], [exponential_life()], [repairable_system()]
#' @concept spreadsheet
#' @concept CSV
#' @examples
#' station <- series_system("valve", parallel_system("pumpA", "pumpB"))
#' parts <- data.frame(
#'   name = c("pumpB", "valve", "pumpA"),
#'   reliability = c(0.8, 0.99, 0.9), mtbf = c(4500, 99000, 9500)
#' )
#' reliability(station, p = parts)
#' mttf(system_life(station, exponential_life(mean = parts)))
#' @name component_tables
NULL

# What a heading says that its column holds. The first match counts.
heading_patterns <- c(
  repair_time = "\\b(mttr|mdt)\\b|repair time|time to repair",
  mean = "\\b(mtbf|mttf)\\b|mean (life|time)|^mean$",
  repair_rate = "repair rate|^mu$",
  failure_rate = "\\b(rate|lambda|hazard)\\b",
  q = "^q\\b|unreliab|unavailab|\\bfail|\\bpfd\\b",
  p = "^[pr]$|\\breliab|\\bavailab|\\bsurviv|\\bsuccess|\\bwork(s|ing)?\\b",
  shape = "\\b(shape|beta)\\b", scale = "\\b(scale|eta)\\b",
  location = "\\blocation\\b", weights = "\\bweights?\\b",
  reach = "\\b(reach|range)\\b"
)

quantity_titles <- c(
  repair_time = "mean repair times", mean = "mean lives",
  repair_rate = "repair rates", failure_rate = "failure rates",
  q = "failure probabilities", p = "reliabilities", shape = "shapes",
  scale = "scales", location = "locations", weights = "weights",
  reach = "reaches"
)

heading_quantities <- function(headings) {
  words <- heading_words(headings)
  found <- rep(NA_character_, length(words))
  for (quantity in rev(names(heading_patterns))) {
    found[grepl(heading_patterns[[quantity]], words)] <- quantity
  }
  found
}

is_name_heading <- function(headings) {
  grepl(
    "\\b(id|name|component|position|part|item|tag|label|event|node|no)\\b",
    heading_words(headings)
  )
}

# The share of `names` that are spelt like one of `wanted`, or of `wanted` that
# are among `names`, whichever is larger.
share_known <- function(names, wanted) {
  names <- unique(names[!is_blank(names)])
  if (length(names) == 0L || length(wanted) == 0L) {
    return(0)
  }
  if (is.numeric(names)) names <- sprintf("%.15g", unclass(names))
  key <- spelling_key(c(as.character(names), wanted))
  own <- seq_along(names)
  sum(key[own] %in% key[-own]) / min(length(names), length(wanted))
}

# Whole numbers that can be neither probabilities nor a quantity by heading.
could_be_numbers_of_parts <- function(column, heading) {
  is.numeric(column) && !is.object(column) &&
    is.na(heading_quantities(heading)) &&
    all(column == round(column), na.rm = TRUE) &&
    (any(column > 1, na.rm = TRUE) || is_name_heading(heading))
}

# Which column holds the names, or 0 if none does.
name_column <- function(columns, wanted) {
  text <- vapply(columns, is.character, NA)
  whole <- mapply(could_be_numbers_of_parts, columns, names(columns))
  known <- numeric(length(columns))
  known[text | whole] <- vapply(columns[text | whole], share_known, 0, wanted)
  headed <- is_name_heading(names(columns))
  # Text such as "0,95" is a value that was read wrongly.
  numerals <- vapply(columns, function(v) {
    is.character(v) && mean(grepl("^[0-9 .,%eE+-]+$", v, useBytes = TRUE)) > 0.5
  }, NA)
  usable <- known > 0.5 | (text | whole) & headed | text & !numerals
  if (!any(usable)) {
    return(0L)
  }
  order(!usable, -known * (known > 0.5), !headed, !text)[1L]
}

value_column <- function(columns, arg, quantity) {
  headings <- names(columns)
  meaning <- heading_quantities(headings)
  numeric <- vapply(columns, \(v) is.numeric(v) || is.logical(v), NA)
  blank <- vapply(columns, function(v) all(is_blank(v)), NA)
  # The row numbers that write.csv() adds have no heading.
  index <- is_made_up_heading(headings) & seq_along(columns) == 1L
  choices <- list(
    meaning %in% quantity, numeric & !blank & !index, !blank, blank
  )
  chosen <- which(Find(any, choices) %||% FALSE)
  if (length(chosen) != 1L) {
    abort_input(
      "`", arg, "` must have one column of values, but it has ",
      if (length(chosen) == 0L) "none" else format_names(headings[chosen]),
      ". Keep the names and one such column",
      if (any(numeric)) "." else ", which must be numeric."
    )
  }
  # A "failure rate" is also a common word for a share that fails.
  agrees <- c(NA, quantity, if (quantity == "q") "failure_rate")
  if (quantity == "repair_rate" && heading_words(headings[chosen]) == "rate") {
    agrees <- c(agrees, "failure_rate")
  }
  if (!meaning[chosen] %in% agrees) {
    abort_heading(headings[chosen], meaning[chosen], arg, quantity)
  }
  chosen
}

abort_heading <- function(heading, meaning, arg, quantity) {
  pair <- sort(c(meaning, quantity))
  abort_input(
    "`", arg, "` takes ", quantity_titles[[quantity]], ", but the heading ",
    format_value(heading), " says that the column holds ",
    quantity_titles[[meaning]], ". ",
    switch(toString(pair),
      "p, q" = paste0("Give it as `", meaning, " =`"),
      "failure_rate, mean" = ,
      "repair_rate, repair_time" = "A rate is one over a mean time. Convert it",
      "Give the right column"
    ),
    ", or correct the heading."
  )
}

# Row names that are numbers may be no more than what subsetting left.
has_component_rows <- function(x, wanted) {
  rows <- if (is.data.frame(x)) attr(x, "row.names") else rownames(x)
  if (!is.character(rows)) {
    return(FALSE)
  }
  if (is.null(wanted)) {
    return(TRUE)
  }
  if (all(grepl("^[0-9.]+$", rows, useBytes = TRUE))) {
    return(length(rows) == length(wanted) && setequal(rows, wanted))
  }
  share_known(rows, wanted) > 0.5
}

# Under a title, the headings make every column text.
check_no_title_row <- function(columns, arg) {
  filled <- Filter(function(v) !all(is_blank(v)), columns)
  if (!all(vapply(filled, is.character, NA))) {
    return(invisible())
  }
  for (column in filled) {
    number <- !is.na(suppressWarnings(as.numeric(iconv(column, "", "ASCII"))))
    above <- which.max(number) - 1L
    if (above > 0L && all(number[-seq_len(above)]) &&
      any(is_made_up_heading(names(columns)))) {
      abort_title_row(arg, above)
    }
  }
}

# The values of a component table, named by its rows and in their order, or NULL
# if `x` has no names. `wanted` are the names to expect, if any are known.
read_component_table <- function(x, arg, quantity, wanted = NULL) {
  check_was_split(x, arg)
  by_rows <- has_component_rows(x, wanted)
  if (ncol(x) == 0L || (!by_rows && !is.data.frame(x))) {
    return(NULL)
  }
  columns <- table_columns(x, arg)
  if (by_rows && (!is.null(wanted) || name_column(columns, NULL) == 0L)) {
    columns <- c(list(name = rownames(x)), columns)
  }
  columns <- with_edge_names(without_blank_rows(columns), wanted)
  at <- if (length(columns) > 1L) name_column(columns, wanted) else 0L
  if (at == 0L) {
    return(NULL)
  }
  check_no_title_row(columns, arg)
  labels <- as_names(columns[[at]], paste0(arg, "$", names(columns)[at]))
  columns <- columns[-at]
  at <- value_column(columns, arg, quantity)
  values <- check_numeric(columns[[at]], paste0(arg, "$", names(columns)[at]))
  stats::setNames(as.vector(values), labels)
}

# A list of single numbers as a vector, with its names.
list_to_vector <- function(x, arg) {
  single <- lengths(x) == 1L
  if (!all(single)) {
    abort_input(
      "A list given as `", arg, "` must hold one number for each component, ",
      "but ", format_element(arg, x, which.min(single)), " has ",
      lengths(x)[!single][1L], ". For several scenarios, use a data frame."
    )
  }
  plain <- vapply(x, function(v) is.numeric(v) && !is.object(v), NA)
  for (i in which(!plain)) {
    x[[i]] <- check_numeric(x[[i]], paste0(arg, "[[", i, "]]"))
  }
  stats::setNames(as.numeric(unlist(x, use.names = FALSE)), names(x))
}

is_position_names <- function(names) setequal(names, seq_along(names))

check_distinct_rows <- function(values, arg) {
  repeated <- unique(names(values)[duplicated(names(values))])
  if (length(repeated) > 0L) {
    abort_input("`", arg, "` repeats ", format_names(repeated), ".")
  }
  values
}

# A table's values for `system`, ready for match_components(), or NULL if `x` is
# no component table. Unlike a vector, a table never stands for all components.
table_for_system <- function(x, system, arg, quantity) {
  # A column of scenarios must not make a vast line list its components.
  wanted <- if (ncol(x) > 1L || !is_numbered(system)) names_of(system)
  values <- read_component_table(x, arg, quantity, wanted %||% character())
  if (is.null(values)) {
    return(NULL)
  }
  found <- find_components(names(values), system)
  if (!has_given_names(system) && all(is.na(found))) {
    return(check_position_labels(values, wanted, arg))
  }
  order <- order_by_names(names(values), wanted, arg, found = found)
  stats::setNames(values[order], wanted)
}

# Where the components have no names, a table's text labels them in order.
# Numbers would be positions, and must match.
check_position_labels <- function(values, wanted, arg) {
  if (all(grepl("^[0-9]+$", names(values), useBytes = TRUE))) {
    order_by_names(names(values), wanted, arg)
  }
  if (length(values) != length(wanted)) {
    abort_input(
      "`", arg, "` has ", counted(length(values), "row"), " for ",
      counted(length(wanted), "component"), " without names. Give one row ",
      "for each position, or give the system its `components`."
    )
  }
  check_distinct_rows(values, arg)
}

# Whether the columns of `x` are components, so that its rows are scenarios.
has_component_columns <- function(x, system) {
  n <- n_components(system)
  is_chances <- function(v) is.numeric(v) && !any(v > 1, na.rm = TRUE)
  if (!has_given_names(system) && ncol(x) > 1L) {
    return(ncol(x) == n && all(vapply(x, is_chances, NA)))
  }
  (ncol(x) >= n || nrow(x) == 1L) && !is_numbered(system) &&
    share_known(as.character(colnames(x)), names_of(system)) > 0.5
}

# Turns a named list or a component table into a named vector. Anything else,
# such as a table of scenarios, is returned as it is.
as_component_values <- function(x, system, arg, quantity = arg) {
  if (is_plain_list(x)) {
    return(list_to_vector(x, arg))
  }
  tabular <- is.data.frame(x) ||
    (is.matrix(x) && ncol(x) == 1L && !is.null(rownames(x)))
  if (!tabular || has_component_columns(x, system)) {
    return(x)
  }
  table_for_system(x, system, arg, quantity) %||% x
}

# Values that have no scenarios, as a vector. One row or one column of numbers
# is that vector, with its names.
as_value_vector <- function(x, arg, quantity, wanted = NULL) {
  x <- check_given(x, arg)
  if (is_plain_list(x)) {
    return(list_to_vector(x, arg))
  }
  if (!inherits(x, c("data.frame", "matrix"))) {
    return(x)
  }
  wide <- all(nrow(x) == 1L, ncol(x) > 1L)
  by_column <- wide && share_known(as.character(colnames(x)), wanted) > 0.5
  values <- if (!by_column) read_component_table(x, arg, quantity, wanted)
  if (!is.null(values)) {
    return(check_distinct_rows(values, arg))
  }
  if (is.data.frame(x)) {
    x <- as.data.frame(x)
    if (!by_column) x <- x[value_column(table_columns(x, arg), arg, quantity)]
    x <- frame_to_matrix(x, arg)
  }
  labels <- if (all(wide, ncol(x) > 1L)) colnames(x)
  stats::setNames(as.vector(check_numeric(x, arg)), labels)
}

# One checked number for all components or one for each, in their order.
numbers_per_component <- function(x, system, arg, check, noun, quantity = arg) {
  x <- as_component_values(check_given(x, arg), system, arg, quantity)
  wanted <- if (length(dim(x)) == 2L) names_of(system)
  x <- check(as_value_vector(x, arg, quantity, wanted), arg)
  as.vector(per_component(x, system, arg, noun))
}
