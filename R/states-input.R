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
  if (!is.null(labels)) component <- state_owners(table, at$component, system)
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

state_owners <- function(table, j, system) {
  table$columns[[j]] <- filled_down(table$columns[[j]])
  owner <- match_names(column_names(table, j), system, "states")
  lacking <- setdiff(seq_len(n_components(system)), owner)
  if (length(lacking) > 0L) {
    abort_input(
      "`states` has no row for the component ",
      format_names(names_of(system)[lacking]), "."
    )
  }
  owner
}

# Each component's log chance of a value for which `holds` is TRUE.
log_chance_that <- function(states, holds) {
  log(c(rowsum(states$probability * holds, states$component)))
}

# Turns values into `exact` whole multiples of a unit, so that sums are exact:
# in floating point 0.7 + 0.1 would fall short of 0.8. `terms` is the most in
# one sum. `plain` turns them back. The other two give the multiples next to a
# threshold.
value_units <- function(values, terms) {
  values <- unique(abs(values[values != 0]))
  largest <- max(values, 0) * terms
  scale <- Find(function(scale) {
    all(abs(values * scale - round(values * scale)) <= 1e-15 * values * scale)
  }, 10^(0:12)[largest * 10^(0:12) <= 1e15])
  scale <- scale %||% (1 / (common_measure(values) %||% 0))
  if (!largest * scale <= 1e15) scale <- 2^floor(log2(2^52 / largest))
  # A value with no short form is rounded, and each term's rounding adds up.
  slack <- if (all(abs(values * scale - round(values * scale)) <=
    2e-15 * values * scale) && largest * scale <= 1e15) 0 else terms
  list(
    exact = function(x) round(x * scale), plain = function(x) x / scale,
    at_or_above = \(x) ceiling(x * scale - 2e-15 * abs(x * scale) - slack),
    above = \(x) floor(x * scale + 2e-15 * abs(x * scale) + slack) + 1
  )
}

abort_distinct_sums <- function() {
  abort_limit(
    "The values have too many distinct sums", "max_nodes",
    "Round them to fewer digits, or ask only for some thresholds with `at`."
  )
}
