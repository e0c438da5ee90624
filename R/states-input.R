# Reads the states of components that have more than two.

# One entry for each state that can occur, by `component` and then by `value`,
# with its `probability`. If all are alike there is only component 1. `count`
# says how many components there are entries for.
new_states <- function(component, value, probability) {
  kept <- intersect(order(component, value), which(probability > 0))
  structure(class = "component_states", list(
    component = component[kept], value = value[kept], count = max(component),
    probability = probability[kept]
  ))
}

read_states <- function(states, system) {
  if (inherits(check_given(states, "states"), "component_states")) {
    return(check_kept_states(states, system))
  }
  table <- user_table(states, "states", "value and probability")
  states_of_table(table, find_column(table, c("chance", "p")), system)
}

# States that were read earlier, and kept with a result.
check_kept_states <- function(states, system) {
  fields <- states[c("component", "value", "probability")]
  owners <- unique(states$component)
  is_sound <- all(vapply(fields, is.numeric, NA)) &&
    length(unique(lengths(fields))) == 1L &&
    length(owners) %in% c(1L, n_components(system)) &&
    identical(owners, seq_along(owners))
  if (!is_sound) abort_edited(states, "output")
  new_states(
    states$component, check_outputs(states$value, "states$value"),
    check_probabilities(states$probability, "states$probability")
  )
}

# `chances` is the table's column of those.
states_of_table <- function(table, chances, system) {
  warn_of_unused(table, column_quantities(table), "p")
  value <- output_column(table)
  chance <- check_probabilities(
    filled_values(table, chances, "p"), "states$probability"
  )
  owners <- owner_column(table, system)
  component <- if (is.null(owners)) rep(1L, length(value)) else
    row_owners(table, owners, system)
  sums <- c(rowsum(chance, component))
  for (i in utils::head(which(!sums_to_one(sums)), 1L)) {
    abort_input(
      "The chances of ", if (is.null(owners)) "the states" else
        paste("the component", format_names(names_of(system)[i])),
      " add up to ", format(sums[i], digits = 12L), ", not 1.",
      if (is.null(owners) && sums[i] > 1.5) " Is a `component` column missing?"
    )
  }
  new_states(component, value, chance / sums[component])
}

# States are often numbered, so that column counts only if there is no other.
output_column <- function(table) {
  at <- find_column(table, c("output", "reach", "state"))
  check_outputs(filled_values(table, at), "states$value")
}

# Inf stands for a capacity without limit.
check_outputs <- function(x, arg) {
  x <- check_complete(check_numeric(x, arg), arg)
  rule <- "between -1e100 and 1e100, or Inf"
  check_range(replace(x, x == Inf, 0), arg, -1e100, 1e100, rule)
  x
}

# The states of components while they are up: a table of states as above, or
# one output for all or for each.
read_states_while_up <- function(states, system) {
  if (inherits(check_given(states, "states"), "component_states")) {
    return(check_kept_states(states, system))
  }
  refuse_uncertain(states, "states")
  if (is.data.frame(states) || is_path(states)) {
    table <- user_table(states, "states", "component and value")
    chances <- find_column(table, "chance", optional = TRUE)
    if (!is.null(chances)) {
      return(states_of_table(table, chances, system))
    }
    warn_of_unused(table, column_quantities(table), "p")
    owners <- owner_column(table, system)
    states <- output_column(table)
    if (!is.null(owners)) {
      names(states) <- names_of(system)[row_owners(table, owners, system)]
      check_distinct_rows(states, "states")
    }
  }
  value <- check_outputs(as_plain_vector(states, "states"), "states")
  value <- as.vector(per_component(value, system, "states", "output"))
  new_states(seq_along(value), value, rep(1, length(value)))
}

# Each component's log chance of a value for which `holds` is TRUE.
log_chance_that <- function(states, holds) {
  log(c(rowsum(states$probability * holds, states$component)))
}

abort_distinct_sums <- function() {
  abort_limit(
    "The values have too many distinct sums", "max_nodes",
    "Round them to fewer digits, or ask only for some thresholds with `at`."
  )
}
