# Reads the types of unit on offer, and the budgets.

# One entry for each type that each component may have, by `component`: its
# `type`, `p`, `q`, and a column of `use` for each resource. With a time `t`,
# the chances are those of the types' lives.
read_options <- function(options, system, resources, t = NULL) {
  listed <- life_column(check_given(options, "options"), t)
  table <- user_table(
    if (is.null(listed)) options else options[-listed], "options",
    "type, p or q, and cost"
  )
  at <- resource_columns(table, resources)
  others <- replace(table, "columns", list(table$columns[-at]))
  chances <- if (is.null(t)) {
    option_chances(others)
  } else if (is.null(listed)) {
    chances_at(option_parts(others), t)
  } else {
    chances_at(unclass(options[[listed]])[table$rows], t)
  }
  others <- with_names_as_types(others, system)
  rows <- option_rows(others, system)
  c(
    list(component = rows$component, type = option_types(others, rows)),
    lapply(chances, `[`, rows$row),
    list(use = resource_use(table, at)[rows$row, , drop = FALSE])
  )
}

# The columns of the `resources`, and of any other cost or weight, by name.
resource_columns <- function(table, resources) {
  at <- vapply(resources, resource_column, 0L, table)
  is_amount <- column_quantities(table) %in% c("cost", "weights")
  for (j in setdiff(which(is_amount), at)) {
    if (!is_number_column(table$columns[[j]])) next
    at[heading_words(names(table$columns)[j])] <- j
  }
  at
}

resource_use <- function(table, at) {
  use <- vapply(at, function(j) {
    arg <- paste0("options$", names(table$columns)[j])
    check_not_negative(filled_values(table, j), arg)
  }, numeric(length(table$rows)))
  matrix(use, ncol = length(at), dimnames = list(NULL, names(at)))
}

# A component_table() calls any column of names `component`. Those are types if
# nothing else is, and they cannot be the system's: none is known, none repeats,
# and there is not one for each.
with_names_as_types <- function(table, system) {
  j <- match("component", names(table$columns))
  if (is.na(j) || !is.null(find_column(table, "type", optional = TRUE))) {
    return(table)
  }
  given <- column_names(table, j)
  are_types <- all(is.na(find_components(given, system))) &&
    !anyDuplicated(given) && length(given) != n_components(system)
  if (are_types) names(table$columns)[j] <- "type"
  table
}

option_types <- function(table, rows) {
  j <- find_column(table, "type", optional = TRUE)
  types <- if (is.null(j)) as.character(rows$row) else
    column_names(table, j)[rows$row]
  for (i in which(duplicated(cbind(rows$component, types)))) {
    abort_input(
      "`options` repeats the type ", format_names(types[i]),
      ". Types that differ by component need a `component` column."
    )
  }
  types
}

resource_column <- function(name, table) {
  headings <- names(table$columns)
  words <- heading_words(headings)
  at <- Find(length, list(
    which(headings == name), which(words == heading_words(name)),
    which(startsWith(words, paste0(heading_words(name), " "))),
    if (name == "cost") which(heading_quantities(headings) == "cost")
  ))
  if (length(at) != 1L) {
    abort_input(
      "`options` must have one column for the resource ", format_names(name),
      ". It has ", format_names(headings), "."
    )
  }
  at
}

option_chances <- function(table) {
  meaning <- column_quantities(table)
  at <- which(meaning %in% c("p", "q"))
  if (length(at) != 1L) {
    abort_input(
      "`options` must have one column `p` or `q`, but it has ",
      if (length(at) == 0L) "none" else format_names(names(table$columns)[at]),
      ".",
      if (any(meaning %in% life_quantities)) {
        " For lives, give the time as `t =`."
      }
    )
  }
  warn_of_unused(table, meaning, meaning[at])
  x <- check_probabilities(
    filled_values(table, at, meaning[at]), paste0("options$", meaning[at])
  )
  if (meaning[at] == "p") list(p = x, q = 1 - x) else list(p = 1 - x, q = x)
}

life_quantities <- c("failure_rate", "mtbf", "scale")

# The column of a data frame that is a list of lives, or NULL.
life_column <- function(options, t) {
  has_lives <- function(column) {
    is.list(column) && any(vapply(column, inherits, NA, "conseck_life"))
  }
  at <- if (is.data.frame(options)) which(vapply(options, has_lives, NA))
  if (length(at) > 1L) abort_input("`options` must have one column of lives.")
  if (length(at) == 1L && is.null(t)) {
    abort_input("`options` has lives, so give the time as `t =`.")
  }
  if (length(at) == 1L) at
}

option_parts <- function(table) {
  if (!any(column_quantities(table) %in% life_quantities)) {
    abort_input(
      "`t` needs lives, but `options` has no failure rate, MTBF or Weibull ",
      "scale. Leave out `t` if `p` or `q` is already that of the mission."
    )
  }
  parts_of_rows(table)
}

# The chances that each of the `parts` is up at the time `t`, and is not.
chances_at <- function(parts, t) {
  parts <- check_lives(unname(parts), "options", check_part)
  each <- maintained_system(series_system(seq_along(parts)), parts)
  logits <- rep_len(parts_of(each)$columns()$logit(t), length(parts))
  list(p = stats::plogis(logits), q = stats::plogis(-logits))
}

# For each entry, its `component` and its `row` of the table.
option_rows <- function(table, system) {
  named <- owner_column(table, system)
  n <- check_component_count(n_components(system))
  rows <- seq_along(table$rows)
  if (is.null(named)) {
    return(list(component = rep(1:n, each = length(rows)), row = rep(rows, n)))
  }
  owner <- row_owners(table, named, system)
  list(component = sort(owner), row = order(owner))
}

read_budget <- function(budget) {
  if (is.null(budget)) {
    return(numeric())
  }
  budget <- as_plain_vector(budget, "budget")
  budget <- check_complete(
    check_range(budget, "budget", 0, Inf, "0 or more"), "budget"
  )
  if (is.null(names(budget)) && length(budget) == 1L) names(budget) <- "cost"
  if (is.null(names(budget))) {
    abort_input("`budget` must be named, as in c(cost = 130, weight = 190).")
  }
  names(budget) <- as_names(names(budget), "names(budget)")
  check_distinct_rows(c(budget[budget < Inf]), "budget")
}
