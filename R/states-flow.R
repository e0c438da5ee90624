# Flows through series and parallel blocks. A distribution here is a list of
# rising whole `value`s, each with its `probability`.

flow_output <- function(system, states, at, highest) {
  check_flow_system(system)
  units <- flow_units(states, system)
  cap <- max(units$above(highest), 0)
  each <- Map(
    list, value = split(pmin(units$exact(states$value), cap), states$component),
    probability = split(states$probability, states$component)
  )
  each <- rep_len(unname(each), n_components(system))
  whole <- fold_flows(system, each, \(parts) sum_of(parts, cap), least_of)
  output_in_units(whole$value, whole$probability, units, at)
}

flow_units <- function(states, system) {
  check_range(states$value, "states$value", 0, Inf, "0 or more in a flow")
  value_units(states$value, n_components(system))
}

# Joins what `each` component passes, by a function of a list for each kind of
# block.
fold_flows <- function(system, each, in_parallel, in_series) {
  block <- as_block(system)
  block$inputs <- as.character(match(block$inputs, block$components))
  block$components <- as.character(seq_along(each))
  fold_gates(block, function(gate, numbers, children) {
    parts <- c(each[as.integer(numbers[!is.na(numbers)])], children)
    if (gate$k == 1) in_parallel(parts) else in_series(parts)
  })
}

check_flow_system <- function(system) {
  for (gate in as_block(system)$gates) {
    if (gate$kind != "threshold" || !gate$k %in% c(1, gate$arity) ||
      gate$arity == 0L) {
      abort_input(
        "A flow has a meaning only in series and parallel blocks, but the ",
        "system has this: ", kind_of(gate)$title(gate),
        if (!is.null(gate[["name"]])) paste(", at", format_names(gate$name)),
        "."
      )
    }
  }
  inputs <- as_block(system)$inputs
  shared <- c(shared_names(system), inputs[duplicated(inputs, NA)])
  if (length(shared) > 0L) {
    abort_input(
      "A flow would count the component ", format_names(unique(shared)),
      " more than once. Put it in series with the blocks that it feeds."
    )
  }
}

sum_of <- function(parts, cap = Inf) {
  sizes <- lengths(lapply(parts, .subset2, "value"))
  parts <- parts[order(-sizes)]
  .Call(C_add_distributions, list(
    value = gather(parts, "value"), probability = gather(parts, "probability"),
    sizes = sort(sizes, TRUE), cap = cap, limit = conseck_option("max_nodes"),
    max_steps = conseck_option("max_steps")
  )) %||% abort_distinct_sums()
}

# The least is v if one is v and the other no less. Halves are taken apart, so
# that rounding does not build up over a long series.
least_of <- function(parts) {
  if (length(parts) == 1L) {
    return(sum_of(parts))
  }
  half <- seq_len(length(parts) %/% 2L)
  a <- least_of(parts[half])
  b <- least_of(parts[-half])
  value <- sort.int(unique.default(c(a$value, b$value)), method = "quick")
  on_values <- function(x) {
    chance <- numeric(length(value))
    chance[match(x$value, value)] <- x$probability
    list(at = chance, above = c(rev(cumsum(rev(chance)))[-1L], 0))
  }
  a <- on_values(a)
  b <- on_values(b)
  chance <- a$at * (b$at + b$above) + a$above * b$at
  list(value = value[chance > 0], probability = chance[chance > 0])
}
