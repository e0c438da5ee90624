# Decides which column of a tidy table holds the names, and which a quantity.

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

# Whole numbers that can be neither probabilities nor a quantity by heading.
could_number_parts <- function(column, heading) {
  if (is.character(column)) {
    if (!all(grepl("^[0-9]*$", column, useBytes = TRUE) | is.na(column))) {
      return(name_heading_rank(heading) > 0)
    }
    column <- as.numeric(column)
  }
  is.numeric(column) && !is.object(column) &&
    is.na(heading_quantities(heading)) &&
    all(column == round(column), na.rm = TRUE) &&
    (any(column > 1, na.rm = TRUE) || name_heading_rank(heading) > 0)
}

# The column that holds the names, or 0 if none does. It is the one that has the
# `wanted` names, or else the one that is headed as names, or else the first of
# text.
name_column <- function(table, wanted = NULL) {
  columns <- table$columns
  text <- vapply(columns, \(v) is.character(v) && !is_number_column(v), NA)
  text <- text & !vapply(columns, function(v) all(is_blank(v)), NA)
  whole <- !text & mapply(could_number_parts, columns, names(columns))
  known <- numeric(length(columns))
  known[text | whole] <- vapply(columns[text | whole], share_known, 0, wanted)
  known[known <= 0.5] <- 0
  rank <- name_heading_rank(names(columns))
  usable <- known > 0 | text | whole & rank > 0
  if (length(columns) < 2L || !any(usable)) {
    return(0L)
  }
  best <- order(!usable, -known, rank < 2, rank < 0, !text, -rank)[1L]
  rivals <- known > 0 & known == known[best] & rank == rank[best]
  if (length(unique(lapply(columns[rivals], as.character))) > 1L) {
    warn(
      "The columns ", format_names(names(columns)[rivals]), " of `", table$arg,
      "` could each name the components. The first is used. To choose, use ",
      settling_call(table, component = names(columns)[best]), "."
    )
  }
  best
}

# Some tables name a component by two columns: an edge by its ends, and the cell
# of a lattice by its row and column. This gives them a `component` column.
with_paired_names <- function(table, wanted) {
  words <- heading_words(names(table$columns))
  if ("component" %in% words) {
    return(table)
  }
  ends <- if (is.null(wanted) || any(grepl("-", wanted, fixed = TRUE))) {
    headed_ends(table$columns)
  }
  cell <- c(match("row", words), grep("^col(umn)?$", words))
  if (!is.null(ends)) {
    nodes <- lapply(ends, column_names, table = table)
    names <- default_edge_names(nodes[[1L]], nodes[[2L]])
  } else if (length(cell) == 2L && !anyNA(cell)) {
    ends <- c(cell, utils::head(which(words == "layer"), 1L))
    names <- place_names(
      do.call(cbind, lapply(ends, grid_numbers, table = table))
    )
  } else {
    return(table)
  }
  table$columns <- c(list(component = names), table$columns[-ends])
  table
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

# What each column holds, by its heading. A column of words holds no quantity.
column_quantities <- function(table) {
  has_numbers <- vapply(table$columns, function(v) {
    !is.character(v) || all(is_blank(v)) || any(is_numeral(utils::head(v, 50L)))
  }, NA)
  replace(heading_quantities(names(table$columns)), !has_numbers, NA)
}

# A mean time is one over a rate.
reciprocal_of <- c(
  failure_rate = "mtbf", repair_rate = "mttr", mtbf = "failure_rate"
)

# The vague heading that a quantity may go by.
vague_heading <- c(
  p = "chance", q = "chance", mtbf = "time", scale = "time",
  repair_rate = "failure_rate"
)

# The column that an argument for a `quantity` takes, if no heading names that.
unheaded_column <- function(table, meaning, quantity) {
  headings <- names(table$columns)
  meaning[
    heading_words(headings) != "rate" & meaning %in% "failure_rate"
  ] <- "-"
  filled <- !vapply(table$columns, function(v) all(is_blank(v)), NA)
  # The row numbers that write.csv() adds have no heading.
  index <- is_made_up_heading(headings) & seq_along(headings) == 1L
  numbers <- vapply(table$columns, is_number_column, NA) & filled & !index &
    !meaning %in% "error_factor"
  opposite <- c(p = "q", q = "p", reciprocal_of)[quantity]
  chosen <- which(Find(any, list(
    meaning %in% stats::na.omit(vague_heading[quantity]),
    meaning %in% stats::na.omit(opposite), numbers, filled, !filled
  )) %||% FALSE)
  stored <- chosen[!vapply(table$columns[chosen], is.character, NA)]
  if (length(chosen) > 1L && length(stored) == 1L && is.na(meaning[stored])) {
    warn(
      "`", table$arg, "` has numbers under ", format_names(headings[chosen]),
      ", and ", format_value(headings[stored]), " is used. ",
      choosing_advice(table, quantity, headings[stored])
    )
    chosen <- stored
  }
  if (length(chosen) != 1L) abort_value_columns(table, quantity, chosen)
  chosen
}

choosing_advice <- function(table, quantity, heading) {
  if (!quantity %in% table_roles) {
    return("Keep the names and one such column.")
  }
  call <- settling_call(table, stats::setNames(heading, quantity))
  paste0("Choose one, as in ", call, ".")
}

abort_value_columns <- function(table, quantity, chosen) {
  headings <- names(table$columns)[chosen]
  abort_input(
    "`", table$arg, "` must have one column of values, but it has ",
    if (length(chosen) == 0L) "none." else paste0(
      format_names(headings), ". ",
      choosing_advice(table, quantity, headings[1L])
    )
  )
}

check_heading <- function(table, j, meaning, quantity) {
  heading <- names(table$columns)[j]
  agrees <- c(
    NA, if (heading_words(heading) == "rate" || quantity != "repair_rate") {
      vague_heading[quantity]
    },
    # These may be anything that adds up.
    if (!quantity %in% c(table_roles, "shape", "scale")) {
      c("cost", "count", "chance", "time", "failures", "trials")
    },
    if (quantity %in% c(rate_quantities, "shape", "location")) "time",
    if (quantity %in% c(rate_quantities, "shape")) "chance",
    if (quantity %in% c("q", "failure_rate")) "failures"
  )
  if (meaning %in% agrees) {
    return(j)
  }
  other_arg <- c(
    p = "p", q = "q", failure_rate = "rate", mtbf = "mean"
  )[meaning]
  is_swapped <- meaning %in% c(p = "q", q = "p", reciprocal_of)[quantity]
  abort_input(
    "`", table$arg, "` takes ", quantity_title(quantity), ", but the heading ",
    format_value(heading), " says that the column holds ",
    quantity_title(meaning), ". ",
    if (is_swapped && table$arg != "rates") {
      paste0("Give it as `", other_arg, " =`. ")
    } else if (meaning %in% c("failure_rate", "mtbf")) {
      "Those need a time: see exponential_life() and system_life(). "
    },
    if (quantity %in% table_roles) {
      call <- settling_call(table, stats::setNames(heading, quantity))
      paste0("If the heading is wrong, use ", call, ".")
    } else {
      "If the heading is wrong, correct it."
    }
  )
}

# A `quantity` from the columns `at`, which hold the quantities `meaning`. Each
# row takes the first that it has, so a sheet may give an MTBF for some parts
# and a FIT rate for others. `doubt` is told if two disagree.
merged_values <- function(table, at, meaning, quantity, doubt = warn) {
  reads <- Map(function(j, own) {
    read <- column_values(table, j, own)
    if (own != quantity) read$values <- 1 / read$values
    c(read, list(is_inverse = own != quantity))
  }, at, meaning)
  units <- gather(reads, "time_unit")
  if (length(unique(units)) > 1L) {
    check_units_named(table, reads, units)
    for (i in seq_along(reads)) {
      reads[[i]]$values <- in_hours(reads[[i]]$values, units[i], quantity)
    }
  }
  values <- reads[[1L]]$values
  for (i in seq_along(reads)[-1L]) {
    other <- reads[[i]]$values
    if (meaning[i] == meaning[1L] && any(!is.na(values + other))) {
      abort_value_columns(table, quantity, at)
    }
    for (row in utils::head(which(abs(other / values - 1) > 0.05), 1L)) {
      doubt(
        cell_place(table, at[i], row), " disagrees with ",
        format_value(reads[[1L]]$heading), ", which comes first. ",
        choosing_advice(table, meaning[1L], reads[[1L]]$heading)
      )
    }
    values[is.na(values)] <- other[is.na(values)]
  }
  list(
    values = with_type_values(values, table), reads = reads, at = at,
    time_unit = if (length(unique(units)) > 1L) "hour" else units[1L]
  )
}

# Beside hours, a column without a unit is in hours on any reading. Beside years
# it may be in either.
check_units_named <- function(table, reads, units) {
  named <- setdiff(units, c(NA, "hour"))
  if (anyNA(units) && length(named) > 0L) {
    heading <- gather(reads, "heading")[is.na(units)][1L]
    abort_input(
      "One column of `", table$arg, "` is in ", named[1L], "s, but ",
      format_value(heading), " has no unit. Add it to that heading, as in ",
      format_value(paste(heading, "(hours)")), "."
    )
  }
}

# A blank takes the value that the other parts of its type agree on.
with_type_values <- function(values, table) {
  at <- which(is_type_heading(names(table$columns)))
  if (length(at) != 1L || !anyNA(values)) {
    return(values)
  }
  type <- tidy_names(as.character(table$columns[[at]]))
  given <- !is.na(values) & !is_blank(type)
  shared <- values[given][match(type, type[given])]
  shared[type %in% type[given & values != shared]] <- NA
  ifelse(is.na(values), shared, values)
}

# The values of the `quantity` that an argument asks for, as merged_values()
# gives them. Where it `inverts`, a mean time serves for a rate, and the
# reverse.
quantity_values <- function(table, quantity, inverts = FALSE) {
  meaning <- column_quantities(table)
  at <- which(meaning == quantity)
  if (inverts) at <- c(at, which(meaning == reciprocal_of[quantity]))
  warn_of_unused(table, meaning, quantity)
  found <- if (length(at) > 0L) merged_values(table, at, meaning[at], quantity)
  found <- with_counted_values(found, table, meaning, quantity)
  if (!is.null(found)) {
    return(found)
  }
  j <- unheaded_column(table, meaning, quantity)
  check_heading(table, j, meaning[j], quantity)
  merged_values(table, j, quantity, quantity)
}

# Columns that look like part of the model, but that this argument cannot use.
warn_of_unused <- function(table, meaning, quantity) {
  advice <- c(
    count = "Each row is one component, so give each part a row and a name",
    shape = "The life is exponential; for a shape, use weibull_life()"
  )
  unused <- c(
    if (quantity %in% c("p", "q", "failure_rate", "mtbf", "scale")) "count",
    if (table$arg %in% c("rate", "mean")) "shape"
  )
  for (j in which(meaning %in% unused)) {
    if (any(cell_numbers(table, j)$values != 1, na.rm = TRUE)) {
      warn(
        "The column ", format_value(names(table$columns)[j]), " of `",
        table$arg, "` is not used. ", advice[[meaning[j]]], ", or drop it."
      )
    }
  }
}
