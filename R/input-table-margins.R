# What stands around the data: titles, headings, units and footnotes.

# Under a title, the true headings make every column text.
may_have_title <- function(columns) {
  is_text <- vapply(columns, \(v) is.character(v) || all(is.na(v)), NA)
  made_up <- is_made_up_heading(names(columns))
  all(is_text) && !made_up[1L] %in% c(TRUE, NA) && sum(!made_up) <= 2L &&
    any(made_up & !vapply(columns, \(v) all(is_blank(v)), NA)) &&
    sum(is_known_heading(names(columns))) < 2L
}

heading_depth <- 50L

# The first well-filled row that has the most known headings. None is sought
# below a full row with numbers in it. NULL for an empty table.
heading_row <- function(columns) {
  rows <- lapply(
    seq_len(min(max(0L, lengths(columns)), heading_depth)), row_text,
    columns = columns
  )
  filled <- vapply(rows, function(text) sum(nzchar(text)), 0L)
  if (!any(filled > 0L)) {
    return(NULL)
  }
  has_numbers <- vapply(rows, function(text) any(is_numeral(text)), NA)
  usable <- filled >= min(2L, max(filled)) &
    cumsum(has_numbers & filled == max(filled) & filled > 2L) == 0L
  if (!any(usable)) {
    return(which.max(filled))
  }
  known <- integer(length(rows))
  judged <- usable & (!has_numbers | all(has_numbers[usable]))
  known[judged] <- vapply(rows[judged], \(text) sum(is_known_heading(text)), 0L)
  top <- order(!usable, has_numbers, -known * (known > 1L), -filled)[1L]
  has_second_row <- isFALSE(has_numbers[top + 1L]) &&
    is_under_group(rows[[top + 1L]], rows[[top]])
  top + has_second_row
}

# Whether the `lower` row names a quantity where the `upper` one has a gap.
is_under_group <- function(lower, upper) {
  cells <- lower[nzchar(lower) & !nzchar(upper)]
  any(is_converted(heading_quantities(cells)) & !is_unit_text(cells))
}

# The table below row `top`, under the headings in that row.
with_headings <- function(table, top) {
  above <- lapply(seq_len(top - 1L), row_text, columns = table$columns)
  notes <- as.character(c(unlist(above), names(table$columns)))
  headings <- row_text(table$columns, top)
  if (top > 1L && sum(nzchar(above[[top - 1L]])) > 1L) {
    headings <- under_groups(headings, above[[top - 1L]])
  }
  notes <- unique(notes[nzchar(notes)])
  is_used <- vapply(notes, function(note) {
    any(grepl(note, headings, fixed = TRUE, useBytes = TRUE))
  }, NA)
  table$notes <- notes[!is_used]
  names(table$columns) <- headings
  table_rows(table, -seq_len(top))
}

# Headings in two rows. A cell of the `upper` row spans the blanks to its right.
# It heads a column that has no heading, and lends its unit to those that have
# none, if they are of its dimension.
under_groups <- function(headings, upper) {
  group <- filled_down(upper)
  for (j in which(!is.na(group) & nzchar(headings))) {
    pair <- read_headings(c(group[j], headings[j]))
    has_unit <- vapply(pair, \(own) any(own$items$kind %in% unit_kinds), NA)
    kinds <- dimensions[gather(pair, "quantity")]
    if (has_unit[1L] && !has_unit[2L] && isTRUE(kinds[1L] == kinds[2L])) {
      headings[j] <- paste0(headings[j], " (", group[j], ")")
    }
  }
  ifelse(nzchar(headings) | !is_known_heading(upper), headings, upper)
}

# A first row without numbers goes into the headings, if it names no part or has
# a unit over a column of numbers.
with_units_row <- function(table) {
  is_worded <- function(v) !is.numeric(v[[1L]]) || is.na(v[[1L]])
  if (length(table$rows) < 2L || !all(vapply(table$columns, is_worded, NA))) {
    return(table)
  }
  text <- row_text(table$columns, 1L)
  numerals <- text[is_numeral(text) & !startsWith(text, "1/")]
  # "1000 h" is a unit only in a row that names no part.
  if (!all(grepl("^10+ ?[a-zA-Z]", numerals, useBytes = TRUE))) {
    return(table)
  }
  below <- lapply(table$columns, \(v) one_type(utils::head(v[-1L], 200L)))
  is_number <- vapply(below, is_number_column, NA)
  is_nameless <- any(!is_number) && all(says_nothing(text[!is_number]))
  at <- which(is_number & !says_nothing(text))
  is_plain <- any(is_unit_text(text[at])) && length(numerals) == 0L
  if (!is_nameless && !is_plain) {
    return(table)
  }
  units <- sub("^[[(](.*)[])]$", "\\1", text[at])
  names(table$columns)[at] <- sprintf(
    "%s (%s)", names(table$columns)[at], units
  )
  table_rows(table, -1L)
}

footnote_start <- paste0(
  "^([*\u2020\u00b9\u00b2]|[[(]?[0-9a-z][])] |",
  "(notes?|sources?|remarks?|nb|not|kaynak|hinweis|quelle|remarque)",
  "( [0-9])? ?:)"
)

# The last rows are footnotes if each has one cell, which begins as a note does,
# or is a sentence below a gap. `filled` counts each row's cells.
without_footnotes <- function(table, filled) {
  last_full <- max(0L, which(filled > 1L))
  if (last_full %in% c(0L, length(filled))) {
    return(table)
  }
  lone <- (last_full + 1L):length(filled)
  cells <- lapply(table$columns, function(v) cell_text(v[lone]))
  text <- trim_spaces(Reduce(\(a, b) ifelse(is_blank(a), b, a), cells))
  text <- iconv(as_utf8(text), "UTF-8", "UTF-8", sub = "?")
  is_apart <- table$rows[lone] - table$rows[last_full] > seq_along(lone)
  is_note <- grepl(footnote_start, lower_case(text), perl = TRUE) |
    is_apart & lengths(strsplit(text, " +")) > 3L
  is_note <- rev(cumprod(rev(is_note))) == 1
  table$notes <- c(table$notes, text[is_note])
  table$left_out <- table$rows[lone[is_note]]
  table_rows(table, setdiff(seq_along(filled), lone[is_note]))
}

without_dittos <- function(cells) {
  if (!is.character(cells)) {
    return(cells)
  }
  marks <- c(ditto_mark, "\"", "''", "\u201d", "-\"-", "ditto")
  is_ditto <- cells %in% marks
  if (!any(is_ditto) || is_ditto[1L]) {
    return(cells)
  }
  cells[cummax(seq_along(cells) * !is_ditto)]
}

# A column of units goes into the cells of the column that it describes, as in
# "5 [years]".
with_unit_columns <- function(table) {
  words <- heading_words(names(table$columns))
  is_headed <- grepl(unit_column_pattern, words, perl = TRUE)
  is_text <- vapply(table$columns, is.character, NA)
  for (j in rev(which(is_headed & is_text))) {
    target <- described_column(table, j)
    if (is.na(target)) next
    units <- trim_spaces(table$columns[[j]])
    given <- !says_nothing(units)
    if (!isTRUE(mean(is_unit_text(utils::head(units[given], 50L))) >= 0.5)) {
      table$foreign_units[names(table$columns)[target]] <- units[given][1L]
      next
    }
    cells <- cell_text(table$columns[[target]])
    given <- given & !says_nothing(cells)
    cells[given] <- paste0(cells[given], " [", units[given], "]")
    table$columns[[target]] <- cells
    table$columns[[j]] <- NULL
  }
  table
}

# The column whose units column j may hold: the one that its heading names, as
# in "MTBF unit", or else the nearest one without a unit, to the left first.
described_column <- function(table, j) {
  headings <- read_headings(names(table$columns))
  meaning <- replace(gather(headings, "quantity"), j, NA)
  named <- which(has_time_unit(meaning) & meaning == headings[[j]]$quantity)
  is_timed <- has_time_unit(meaning) & vapply(table$columns, has_numbers, NA)
  is_bare <- is_timed & !vapply(headings, names_time_unit, NA)
  place <- seq_along(meaning)
  c(
    named, rev(which(is_bare & place < j)), which(is_timed & place == j - 1L),
    if (j > 1L) which(is_bare)
  )[1L]
}

# component_table() keeps a column such as "Eta (years)" beside the `scale` that
# it makes of it. Where the table has been copied or saved since, the old column
# is known by its values.
without_copies <- function(table) {
  headings <- names(table$columns)
  # count_records() looks for these by name.
  pooled <- paste0("pooled_", c("failures", count_base))
  table$unread <- union(table$unread, intersect(headings, pooled))
  meaning <- heading_quantities(headings)
  twice <- intersect(added_quantities, meaning[duplicated(meaning)])
  for (quantity in intersect(headings, twice)) {
    made <- readable_numbers(table, match(quantity, headings))$values
    for (j in which(meaning == quantity)) {
      if (headings[j] == quantity || is.null(made)) next
      read <- tryCatch(
        quietly(column_values(table, j, quantity)), conseck_error = \(e) NULL
      )
      hours <- in_hours(read$values %||% -1, read$time_unit %||% NA, quantity)
      if (all(abs(hours - made) <= 1e-12 * made, na.rm = TRUE)) {
        table$unread <- union(table$unread, headings[j])
      }
    }
  }
  table
}
