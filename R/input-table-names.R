# Decides which column of a tidy table holds the names.

# The table of `x` without its column of names, which become its `labels`. Those
# are NULL if there are none. `wanted` are the names to expect, if any are
# known, and `heading` is the user's own choice of column.
with_labels <- function(table, x, wanted = NULL, heading = NULL) {
  if (has_component_rows(x, wanted) &&
    (!is.null(wanted) || name_column(table) == 0L)) {
    table <- with_names_added(table, rownames(x)[table$rows])
    table$label_heading <- "row name"
  }
  if (is.null(heading)) table <- with_paired_names(table, wanted)
  at <- if (is.null(heading) || identical(heading, NA)) {
    name_column(table, wanted)
  } else {
    typed_column(table, check_text(heading, "component"), "component")
  }
  if (at == 0L) table else with_labels_from(table, at, wanted)
}

with_labels_from <- function(table, at, wanted) {
  is_type <- heading_quantities(names(table$columns)[at]) %in% "type"
  cells <- table$columns[[at]]
  # Types that repeat name no part, so the rows go by position.
  if (is_type && anyDuplicated(cells) > 0L && !any(cells %in% wanted)) {
    table$labels <- as.character(seq_along(cells))
    return(table)
  }
  if (!any(utils::tail(cells, 1L) %in% wanted)) {
    table <- without_totals(table, at)
  }
  table$labels <- column_names(table, at)
  if (at > 1L || is.null(table$label_heading)) {
    table$label_heading <- names(table$columns)[at]
  }
  if (is_type) table$types <- table$labels
  table$columns <- table$columns[-at]
  table
}

with_names_added <- function(table, names) {
  table$columns <- c(list(component = names), table$columns)
  table
}

# Row names that are numbers may be no more than what subsetting left.
has_component_rows <- function(x, wanted) {
  rows <- if (is.data.frame(x)) attr(x, "row.names") else rownames(x)
  if (!is.character(rows) || is.null(wanted)) {
    return(is.character(rows))
  }
  if (all(grepl("^[0-9.]+$", rows, useBytes = TRUE))) {
    return(length(rows) == length(wanted) && setequal(rows, wanted))
  }
  share_known(rows, wanted) > 0.5
}

# The share of `names` that are spelt like one of `wanted`, or of `wanted` that
# are among `names`, whichever is larger.
share_known <- function(names, wanted) {
  names <- unique(names[!is_blank(names)])
  if (length(names) == 0L || length(wanted) == 0L) {
    return(0)
  }
  if (is.numeric(names)) names <- sprintf("%.15g", unclass(names))
  key <- spelling_key(c(tidy_names(as.character(names)), wanted))
  own <- seq_along(names)
  sum(key[own] %in% key[-own]) / min(length(names), length(wanted))
}

holds_amounts <- function(heading) {
  quantity <- heading_quantities(heading)
  is_converted(quantity) || quantity %in% c("cost", "count", "weights", "reach")
}

# Whole numbers that can be neither probabilities nor a quantity by heading.
could_number_parts <- function(column, heading) {
  if (is.character(column)) {
    if (!all(grepl("^[0-9]*$", column, useBytes = TRUE) | is.na(column))) {
      return(name_heading_rank(heading) > 0)
    }
    column <- as.numeric(column)
  }
  is.numeric(column) && !is.object(column) &&
    !holds_amounts(heading) &&
    all(column == round(column), na.rm = TRUE) &&
    (any(column > 1, na.rm = TRUE) || name_heading_rank(heading) > 0)
}

# The column that holds the names, or 0 if none does. It is the one that has the
# `wanted` names, or else the one that is headed as names, or else the first of
# text.
name_column <- function(table, wanted = NULL) {
  columns <- table$columns
  if (length(columns) < 2L) {
    return(0L)
  }
  text <- vapply(columns, \(v) is.character(v) && !is_number_column(v), NA)
  text <- text & !blank_columns(table)
  whole <- !text & mapply(could_number_parts, columns, names(columns))
  known <- numeric(length(columns))
  known[text | whole] <- vapply(columns[text | whole], share_known, 0, wanted)
  known[known <= 0.5] <- 0
  rank <- name_heading_rank(names(columns))
  usable <- known > 0 | text | whole & rank > 0
  if (!any(usable)) {
    return(0L)
  }
  best <- order(!usable, -known, rank < 2, rank < 0, !text, -rank)[1L]
  rivals <- known > 0 & known == known[best] & rank == rank[best]
  if (length(unique(lapply(columns[rivals], as.character))) > 1L) {
    warn(
      "The columns ", format_names(names(columns)[rivals]), " of `", table$arg,
      "` could each name the components. The first is used. To choose, use ",
      role_call(table, "component", names(columns)[best]), "."
    )
  }
  best
}

# Some tables name a component by two columns: an edge by its ends, and the cell
# of a lattice by its row and column. This gives them a `component` column.
with_paired_names <- function(table, wanted) {
  if ("component" %in% heading_words(names(table$columns))) {
    return(table)
  }
  ends <- if (is.null(wanted) || any(grepl("-", wanted, fixed = TRUE))) {
    headed_ends(table$columns)
  }
  cell <- match(c("row", "column", "layer"), column_quantities(table))
  if (!is.null(ends)) {
    nodes <- lapply(ends, column_names, table = table)
    names <- default_edge_names(nodes[[1L]], nodes[[2L]])
  } else if (!anyNA(cell[1:2])) {
    ends <- cell[!is.na(cell)]
    names <- place_names(
      do.call(cbind, lapply(ends, grid_numbers, table = table))
    )
  } else {
    return(table)
  }
  table$columns <- table$columns[-ends]
  with_names_added(table, names)
}

# The labels of a grid's rows or columns as numbers: 3, "r3" and "C" are third.
grid_numbers <- function(table, j) {
  labels <- lower_case(column_names(table, j))
  numbers <- match(labels, letters)
  numbered <- grepl("^[a-z ]*[0-9]{1,9}$", labels)
  numbers[numbered] <- as.integer(gsub("[a-z ]", "", labels[numbered]))
  for (i in which(is.na(numbers))) {
    abort_input(cell_place(table, j, i), " must be a number or a letter.")
  }
  numbers
}

# The types of the rows, NA where blank, or NULL if the table has none.
row_types <- function(table) {
  headings <- names(table$columns)
  at <- which(
    heading_quantities(headings) == "type" & !headings %in% table$unread
  )
  if (length(at) != 1L) {
    return(table$types)
  }
  types <- tidy_names(as.character(table$columns[[at]]))
  replace(types, is_blank(types), NA)
}

# A last row of totals is no component. It is left out in silence only if its
# numbers are the sums of their columns.
without_totals <- function(table, at) {
  last <- length(table$rows)
  words <- if (last > 1L) heading_words(row_text(table$columns, last))
  totals <- c("total", "totals", "grand total", "sum", "summe", "toplam")
  if (!any(words[c(1L, at)] %in% totals)) {
    return(table)
  }
  adds_up <- vapply(seq_along(table$columns)[-at], function(j) {
    x <- readable_numbers(table, j)$values[seq_len(last)] %||% NA
    abs(sum(x[-last], na.rm = TRUE) / x[last] - 1) < 1e-3
  }, NA)
  if (last < 3L || !isTRUE(all(adds_up[!is.na(adds_up)]) && any(adds_up))) {
    warn("Row ", table$rows[last], " holds totals, and is left out.")
  }
  table$left_out <- c(table$rows[last], table$left_out)
  table_rows(table, -last)
}
