# Lines whose output depends on neighbours' values: window sums, and relays.

#' Sliding windows and relay lines
#'
#' Two lines of components with several states, for [output_distribution()].
#'
#' The output of a `sliding_window()` is the least sum of `r` neighbouring
#' values, such as the heat that a strip gets from the burners along it. The
#' work grows with the number of ways in which r - 1 values can add up.
#'
#' A `relay_line()` has senders at the positions 0 to `n - 1`. A sender's value
#' is its reach, a whole number of positions. The signal starts at position 0,
#' and each sender that it reaches passes it on. The output is the farthest
#' position that it gets to, which is `n` if it gets through.
#'
#' @param n The number of components.
#' @param r The length of a window.
#' @inheritParams consecutive_system
#' @param components Optional names, all different, in the order of the line. By
#'   default they are 1 to `n`.
#' @return A line, for [output_distribution()].
#' @seealso [window_system()] and [relay_system()] are the like for components
#'   that only work or fail; [look_alikes] compares them.
#' @concept multi-state
#' @concept consecutively connected
#' @examples
#' states <- data.frame(value = 0:3, probability = c(0.1, 0.2, 0.3, 0.4))
#' output_distribution(sliding_window(6, 3), states, at = 4)
#' output_distribution(relay_line(6), states)
#' @export
sliding_window <- function(n, r, layout = "linear", components = NULL) {
  refuse_uncertain_arguments()
  n <- check_count(n, "n")
  r <- check_at_most(check_count(r, "r"), n, "r", "n")
  new_line(
    "sliding_window", n, components, r = r, layout = check_layout(layout)
  )
}

#' @rdname sliding_window
#' @export
relay_line <- function(n, components = NULL) {
  refuse_uncertain_arguments()
  new_line("relay_line", check_count(n, "n"), components)
}

new_line <- function(class, n, components, ...) {
  components <- check_components(components, n)
  check_distinct_rows(stats::setNames(nm = components), "components")
  with_format(structure(
    list(n = n, ..., components = components), class = c(class, "conseck_line")
  ))
}

#' @export
rebuild.sliding_window <- function(x) {
  sliding_window(x[["n"]], x[["r"]], x[["layout"]], x[["components"]])
}

#' @export
rebuild.relay_line <- function(x) relay_line(x[["n"]], x[["components"]])

check_line <- function(x) check_object(x, "x", "conseck_line", "a line")

#' @export
print.conseck_line <- function(x, ...) {
  writeLines(c(
    if (is.null(check_line(x)[["r"]])) {
      c(
        paste("Relay line of", counted(x$n, "sender")),
        "  Its output is the farthest position that the signal reaches."
      )
    } else {
      shape <- if (x$layout == "linear") "line" else "ring"
      c(
        paste(
          "Sliding window of", format_count(x$r), "on a", shape, "of",
          format_count(x$n)
        ),
        "  Its output is the least sum of the values in any window."
      )
    },
    if (!is.null(x$components)) paste(
      "  Components:", format_some(x$components)
    )
  ))
  invisible(x)
}

#' @export
states_for.conseck_line <- function(x, states) {
  n <- check_component_count(check_line(x)$n)
  read_states(states, consecutive_system(n, 1, components = x$components))
}

# The chances as a matrix, with a row for each component and the given columns.
chance_matrix <- function(states, column) {
  chances <- matrix(0, states$count, max(column))
  cell <- states$component + (column - 1) * states$count
  chances[sort(unique(cell))] <- rowsum(states$probability, cell)
  chances
}

# A symbol of the automaton is a value if the components share few values. If
# not, it is a component's own first, second, ... value.
window_symbols <- function(states, value) {
  distinct <- sort(unique(value))
  own <- sequence(tabulate(states$component))
  if (length(distinct) <= 2 * max(own)) {
    chances <- chance_matrix(states, match(value, distinct))
    return(list(values = rbind(distinct), chances = chances))
  }
  values <- matrix(value[own == 1L], states$count, max(own))
  values[cbind(states$component, own)] <- value
  list(values = values, chances = chance_matrix(states, own))
}

window_totals <- function(values, x) {
  rows <- nrow(values)
  starts <- if (x$layout == "linear") max(1, rows - x$r + 1) else rows
  totals <- lapply(seq_len(starts), function(start) {
    sum_of(lapply((start + seq_len(x$r) - 2) %% rows + 1, function(i) {
      own <- sort(unique(values[i, ]))
      list(value = own, probability = rep(1, length(own)))
    }))$value
  })
  sort(unique(unlist(totals)))
}

# The logit that every window's sum reaches the `threshold`. The values are
# whole and not negative. `passes` is how many such questions share the steps.
window_logit <- function(threshold, symbols, x, passes) {
  if (threshold == Inf) {
    symbols$values <- (symbols$values == Inf) + 0
    threshold <- 1
  }
  symbols$values <- pmin(symbols$values, max(threshold, 0))
  .Call(C_window_sum_logit, c(symbols, list(
    symbols = ncol(symbols$values), threshold = max(threshold, 0), n = x$n,
    r = x$r, circular = x$layout == "circular",
    limit = conseck_option("max_nodes"),
    max_steps = conseck_option("max_steps") / passes
  ))) %||% abort_distinct_sums()
}

#' @export
output_of.sliding_window <- function(x, states, at) {
  units <- value_units(states$value, 2 * x$r)
  values <- units$exact(states$value)
  # Negative values are raised to 0, and every sum with them.
  least <- min(values, 0)
  if (any(values - least + least != values)) {
    abort_input(
      "The value ", format(min(states$value)), " is so far below 0 that sums ",
      "would lose the others. Use one just low enough to spoil its windows."
    )
  }
  symbols <- window_symbols(states, values - least)
  logits <- function(thresholds) {
    vapply(thresholds, window_logit, 0, symbols, x, length(thresholds))
  }
  base <- least * x$r
  if (!is.null(at)) {
    return(output_from_logits(
      at, logits(units$at_or_above(at) - base), logits(units$above(at) - base)
    ))
  }
  totals <- window_totals(symbols$values, x)
  # Sums this large are rounded, in a way that depends on their order.
  reached <- totals * (1 - threshold_tolerance * (totals >= largest_count))
  possible_rows(output_from_logits(units$plain(totals + base), logits(reached)))
}

#' @export
output_of.relay_line <- function(x, states, at) {
  reach <- check_counts(pmin(states$value, x$n), "states$value", 0)
  if (x$n * (max(reach) + 10) * 10 > conseck_option("max_steps")) {
    abort_limit("The relay takes too many steps", "max_steps", "Shorten it.")
  }
  chance <- .Call(C_relay_stops, list(
    n = x$n, reaches = max(reach) + 1,
    chances = chance_matrix(states, reach + 1)
  ))
  output_in_units(as.numeric(0:x$n), chance, whole_numbers(), at)
}
