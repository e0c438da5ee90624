# Finds the columns of a table that has a fixed set of them, by their headings.

# The tidy table of a data frame or a file, which must have the `columns`.
user_table <- function(x, arg, columns) {
  if (!is_path(x) && (!is.data.frame(x) || nrow(x) == 0L)) {
    abort_input(
      "`", arg, "` must be a data frame with the columns ", columns,
      ", or the path of such a file, not ", describe(x), "."
    )
  }
  table <- c(tidy_table(x, arg), has_fixed_columns = TRUE)
  # A state may be called "total", but then its row has no gaps.
  has_gaps <- is_path(x) &&
    !all(nzchar(row_text(table$columns, length(table$rows))))
  if (has_gaps) without_totals(table, 1L) else table
}

# The numbers in column j, none of them blank. A `quantity` may have a unit.
filled_values <- function(table, j, quantity = NULL) {
  read <- if (is.null(quantity)) cell_numbers(table, j) else
    column_values(table, j, quantity)
  for (i in utils::head(which(is.na(read$values)), 1L)) {
    abort_input(cell_place(table, j, i), " is blank.")
  }
  as.vector(read$values)
}

# The component that each row belongs to. Every component must have a row.
row_owners <- function(table, j, system) {
  table$columns[[j]] <- filled_down(table$columns[[j]])
  owner <- match_names(column_names(table, j), system, table$arg)
  lacking <- setdiff(seq_len(n_components(system)), owner)
  if (length(lacking) > 0L) {
    abort_input(
      "`", table$arg, "` has no row for the component ",
      format_names(names_of(system)[lacking]), "."
    )
  }
  owner
}

# The column that holds the first of the `wanted` quantities that the table has.
# NULL if it is `optional` and there is none. A heading that is understood
# outranks one that only has the quantity's word.
find_column <- function(table, wanted, optional = FALSE) {
  headings <- names(table$columns)
  meaning <- column_quantities(table)
  words <- heading_words(headings)
  candidates <- c(
    lapply(wanted, function(quantity) {
      at <- which(meaning == quantity)
      plain <- at[words[at] %in% c(quantity, "value")]
      if (length(plain) == 1L) plain else at
    }),
    if ("type" %in% wanted) list(which(
      mentions(headings, c("type", "option")) & !is_converted(meaning)
    )),
    lapply(wanted, \(quantity) which(heading_quantities(headings) == quantity))
  )
  at <- Find(length, candidates)
  name <- c(
    chance = "probability", failure_rate = "rate", output = "value"
  )[wanted[1L]]
  if (is.na(name)) name <- wanted[1L]
  if (is.null(at) && !optional) {
    abort_input(
      "`", table$arg, "` lacks the column `", name, "`. It has ",
      format_names(headings), "."
    )
  }
  if (name == "value" && any(grepl(loss_pattern, words[at], perl = TRUE))) {
    warn(
      "The column ", format_names(headings[at]), " of `", table$arg, "` is ",
      "taken as the output, but may hold what is lost of it. Give the output ",
      "that remains, under \"value\"."
    )
  }
  check_one_column(table, at, name)
}

check_one_column <- function(table, at, name) {
  if (length(at) > 1L) {
    abort_input(
      "The columns ", format_names(names(table$columns)[at]), " of `",
      table$arg, "` could each be its `", name, "`. Keep one of them."
    )
  }
  if (length(at) == 1L) unname(at)
}

# The column that says which component of `system` each row is for, or NULL. It
# is headed "component", or else has the components' names.
owner_column <- function(table, system) {
  headings <- names(table$columns)
  words <- heading_words(headings)
  if ("component" %in% words) {
    return(check_one_column(table, which(words == "component"), "component"))
  }
  is_headed <- name_heading_rank(headings) > 0
  is_place <- words %in% c("position", "subsystem")
  is_text <- !vapply(table$columns, is_number_column, NA)
  could <- is_headed | is_text & is.na(heading_quantities(headings))
  known <- numeric(length(words))
  known[could] <- vapply(table$columns[could], share_known, 0, names_of(system))
  # Numbers that never repeat may only count the rows.
  counts_rows <- !is_text & !is_place & words != "tag" &
    !vapply(table$columns, anyDuplicated, 0L)
  matches <- known > 0.5 & known == max(known * !counts_rows) & !counts_rows
  at <- Find(length, lapply(
    list(matches & is_place, matches & is_headed, matches, is_place), which
  ))
  for (j in if (is.null(at)) which(known > 0.5 | words == "tag")) {
    warn(
      "The column ", format_value(headings[j]), " of `", table$arg, "` is not ",
      "taken to name the components, so each row is for all of them. If it ",
      "does name them, head it \"component\"."
    )
  }
  check_one_column(
    table, at[!duplicated(lapply(table$columns[at], as.character))], "component"
  )
}

# The rates in column j as a list: uncertain() where a row has an error factor.
rates_with_errors <- function(table, j) {
  rates <- as.list(filled_values(table, j, "failure_rate"))
  for (at in find_column(table, "error_factor", optional = TRUE)) {
    factors <- cell_numbers(table, at)$values
    for (i in which(!is.na(factors) & rates > 0)) {
      rates[[i]] <- in_row(table, at, i, uncertain(rates[[i]], factors[i]))
    }
  }
  rates
}
