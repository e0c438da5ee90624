# Finds the columns of a table that has a fixed set of them, by their headings.

# The tidy table of a data frame or a file, which must have the `columns`.
user_table <- function(x, arg, columns) {
  if (!is_path(x) && (!is.data.frame(x) || nrow(x) == 0L)) {
    abort_input(
      "`", arg, "` must be a data frame with the columns ", columns,
      ", or the path of such a file, not ", describe(x), "."
    )
  }
  tidy_table(x, arg)
}

# The one column whose heading's words match `pattern`. NULL if it is `optional`
# and there is none.
headed_column <- function(table, pattern, name, optional = FALSE) {
  headings <- names(table$columns)
  at <- grep(pattern, heading_words(headings), perl = TRUE)
  if (length(at) > 1L) {
    abort_input(
      "The columns ", format_names(headings[at]), " of `", table$arg,
      "` could each be its `", name, "`. Keep one of them."
    )
  }
  if (length(at) == 0L && !optional) {
    abort_input(
      "`", table$arg, "` lacks the column `", name, "`. It has ",
      format_names(headings), "."
    )
  }
  if (length(at) == 1L) at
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

# The column that holds the first of the `quantities` that the table has. NULL
# if it is `optional` and there is none.
find_column <- function(table, quantities, optional = FALSE) {
  patterns <- c(
    from = "^(from|source)( state)?$", to = "^(to|target)( state)?$",
    type = "\\b(type|kind|grade|model|option)$", state = "^state\\b",
    output = "\\b(value|level|capacity|output|performance|flow)\\b"
  )
  headings <- names(table$columns)
  for (quantity in quantities) {
    at <- if (quantity %in% names(patterns)) {
      grep(patterns[[quantity]], heading_words(headings))
    } else {
      which(column_quantities(table) == quantity)
    }
    if (length(at) > 0L) break
  }
  if (length(at) == 1L || length(at) == 0L && optional) {
    return(if (length(at) == 1L) at)
  }
  abort_input(
    "`", table$arg, "` must have one column `", quantities[1L], "`. It has ",
    format_names(headings), "."
  )
}

# The column that says which component of `system` each row is for, or NULL.
owner_column <- function(table, system) {
  headed_column(
    table, "^(component|name|part|unit|tag|id|position|subsystem)\\b",
    "component", TRUE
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
