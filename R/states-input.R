# Reads the states of components that have more than two.

# One entry for each state that can occur, by `component` and then by `value`,
# with its `probability`. If all are alike there is only component 1. `count`
# says how many components there are entries for.
read_states <- function(states, system) {
  table <- user_table(
    check_given(states, "states"), "states", "value and probability"
  )
  at <- state_columns(table)
  value <- check_range(
    filled_values(table, at$value), "states$value", -1e100, 1e100, "finite"
  )
  chance <- filled_values(table, at$probability, "p")
  chance <- check_probabilities(chance, "states$probability")
  labels <- if (!is.null(at$component)) names_of(system)
  component <- rep(1L, length(value))
  if (!is.null(labels)) component <- row_owners(table, at$component, system)
  sums <- c(rowsum(chance, component))
  for (i in utils::head(which(!sums_to_one(sums)), 1L)) {
    abort_input(
      "The chances of ", if (is.null(labels)) "the states" else
        paste("the component", format_names(labels[i])),
      " add up to ", format(sums[i], digits = 12L), ", not 1.",
      if (is.null(labels) && sums[i] > 1.5) " Is a `component` column missing?"
    )
  }
  kept <- intersect(order(component, value), which(chance > 0))
  list(
    component = component[kept], value = value[kept], count = length(sums),
    probability = (chance / sums[component])[kept]
  )
}

state_columns <- function(table) {
  names <- heading_words(names(table$columns))
  value <- if ("value" %in% names) "^value$" else
    "^(value|level|capacity|output|reach|state|performance|flow)\\b"
  at <- list(
    value = headed_column(table, value, "value"),
    probability = headed_column(
      table, "^(p|prob\\w*|chance)\\b", "probability"
    ),
    component = headed_column(
      table, if ("component" %in% names) "^component$" else
        "^(component|name|part|unit|tag|id|position)\\b", "component", TRUE
    )
  )
  warn_of_unused(table, column_quantities(table), "p")
  at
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
