# Reads the types of unit on offer, and the budgets.

# One entry for each type that each component may have, by `component`: its
# `type`, `p`, `q`, and a column of `use` for each resource.
read_options <- function(options, system, resources) {
  table <- user_table(
    check_given(options, "options"), "options", "type, p or q, and cost"
  )
  headings <- names(table$columns)
  at <- vapply(resources, resource_column, 0L, table)
  meaning <- replace(column_quantities(table), at, NA)
  named <- headed_column(table, "^(component|position|subsystem)$", "", TRUE)
  type <- headed_column(
    table, "\\b(type|kind|grade|model|option)$", "type", TRUE
  )
  for (j in setdiff(which(meaning %in% c("cost", "weights")), at)) {
    if (!is_number_column(table$columns[[j]])) next
    at[heading_words(headings[j])] <- j
  }
  rows <- option_rows(table, named, system)
  use <- vapply(at, function(j) {
    check_not_negative(filled_values(table, j), paste0("options$", headings[j]))
  }, numeric(length(table$rows)))
  use <- matrix(use, ncol = length(at), dimnames = list(NULL, names(at)))
  types <- if (is.null(type)) as.character(seq_along(table$rows)) else
    column_names(table, type)
  for (i in which(duplicated(cbind(rows$component, types[rows$row])))) {
    abort_input(
      "`options` repeats the type ", format_names(types[rows$row[i]]),
      ". Types that differ by component need a `component` column."
    )
  }
  c(
    list(component = rows$component, type = types[rows$row]),
    lapply(option_chances(table, meaning), `[`, rows$row),
    list(use = use[rows$row, , drop = FALSE])
  )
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

option_chances <- function(table, meaning) {
  at <- which(meaning %in% c("p", "q"))
  if (length(at) != 1L) {
    abort_input(
      "`options` must have one column `p` or `q`, but it has ",
      format_names(names(table$columns)), ".",
      if (any(meaning %in% c("failure_rate", "mtbf"))) {
        " For a mission of length t, q is 1 - exp(-rate * t)."
      }
    )
  }
  x <- check_probabilities(
    filled_values(table, at, meaning[at]), paste0("options$", meaning[at])
  )
  if (meaning[at] == "p") list(p = x, q = 1 - x) else list(p = 1 - x, q = x)
}

option_rows <- function(table, named, system) {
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
