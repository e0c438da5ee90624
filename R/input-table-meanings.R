# Decides which quantity each column holds, and whether its heading leaves a
# doubt. The user's own `roles` and `units` come first.

# The quantities that version 0.3.0 read from any heading that had their words.
# Such a reading may have been the intended one, so it stays, with a warning.
lenient_quantities <- c(
  "p", "q", "failure_rate", "mtbf", "repair_rate", "mttr", "error_factor",
  "exposure", "shape", "scale", "location", "chance", "time"
)

family_of <- function(quantity) {
  c(quantity, unname(reciprocal_of[names(reciprocal_of) %in% quantity]))
}

has_numbers <- function(column) {
  !is.character(column) || all(is_blank(column)) ||
    any(is_numeral(utils::head(column[!is_blank(column)], 50L)))
}

# The quantity that each column is, or resembles. A column of words holds none
# that is a number.
likely_quantities <- function(table) {
  headings <- names(table$columns)
  meaning <- heading_quantities(headings)
  numeric <- which(dimensions[meaning] != "label")
  meaning[numeric[!vapply(table$columns[numeric], has_numbers, NA)]] <- NA
  meaning[headings %in% table$unread] <- NA
  given <- headings %in% names(table$roles)
  replace(meaning, given, table$roles[headings[given]])
}

# The quantity that each column is read as, or NA. A heading that is not
# understood gives way to one that is.
column_quantities <- function(table) {
  meaning <- likely_quantities(table)
  doubts <- Map(heading_doubt, list(table), seq_along(meaning), meaning)
  is_sure <- lengths(doubts) == 0L
  is_usable <- vapply(doubts, \(doubt) isTRUE(doubt$is_usable), NA) &
    meaning %in% setdiff(lenient_quantities, meaning[is_sure])
  replace(meaning, !is_sure & !is_usable, NA)
}

# The unit of column j as a `quantity`: see heading_unit().
column_unit <- function(table, j, quantity) {
  heading <- names(table$columns)[j]
  given <- if (heading %in% names(table$units)) table$units[[heading]]
  heading_unit(read_heading(given %||% heading), quantity)
}

is_settled <- function(table, j) {
  isTRUE(table$has_names_as_headings) ||
    names(table$columns)[j] %in% c(names(table$roles), names(table$units))
}

# NULL if the heading of column j is understood as a `quantity`. Otherwise `why`
# not, and whether the column `is_usable` all the same.
heading_doubt <- function(table, j, quantity) {
  if (!is_converted(quantity) || is_settled(table, j)) {
    return(NULL)
  }
  heading <- read_heading(names(table$columns)[j])
  unit <- column_unit(table, j, quantity)
  # A heading such as "x" or "after upgrade" is only a label.
  is_label <- is.na(heading$quantity) &&
    !any(heading$items$kind %in% c(unit_kinds, "pause", "per", "median"))
  why <- doubt_of_words(table, j, heading, quantity) %||% unit$misfit
  if (!is.null(why) && !is_label) {
    list(why = why, is_usable = !heading$is_guess && !unit$is_other)
  }
}

doubt_of_words <- function(table, j, heading, quantity) {
  is_lone_median <- is_median(table, j) &&
    is.null(median_factors(table, quantity))
  unknown <- unique(c(heading$unknown, if (is_lone_median) "median"))
  if (length(unknown) > 0L) {
    paste0("has ", format_names(unknown), ", which is not understood")
  } else if (quantity == "mttr" && may_be_total(table, heading)) {
    "may be the total over all the failures that are counted"
  }
}

may_be_total <- function(table, heading) {
  words <- heading$items$text
  any(words %in% summed_repair_words) && !any(words %in% mean_words) &&
    "failures" %in% heading_quantities(names(table$columns))
}

is_median <- function(table, j) {
  "median" %in% read_heading(names(table$columns)[j])$items$kind
}

# The column of error factors by which a median becomes a mean, or NULL.
median_factors <- function(table, quantity) {
  at <- if (quantity %in% c("q", "failure_rate", "mtbf")) {
    which(likely_quantities(table) == "error_factor")
  }
  if (length(at) == 1L) at
}
