# Rows in which each component has a value of its own: a weight or a reach.

#' Components of unequal weight or reach
#'
#' In a `weighted_system()` each component has a weight, such as a generator's
#' capacity. An F system fails when the failed components weigh `k` or more, and
#' a G system works when the working ones do. If `consecutive`, that weight must
#' lie in one unbroken run. With all weights 1 these are the k-out-of-n and the
#' consecutive-k-out-of-n systems.
#'
#' In a `relay_system()` a signal goes from a source at position 0, through
#' stations at 1 to n, to a receiver at n + 1. A station with reach 2 passes it
#' to the next two positions, if it works and has the signal. The source and the
#' receiver never fail. If every reach is k, this is a
#' consecutive-k-out-of-n:F system.
#'
#' The work grows with n times the number of different sums below `k`, or times
#' the longest reach, so round the weights to the digits that matter. Decimal
#' weights are added exactly, and so are multiples of one unit, such as thirds.
#' Unless all are decimals, a sum within a relative 1e-12 of `k` reaches it.
#'
#' @param weights One weight for each component, in their order: a vector, or a
#'   table as in [component_tables]. Its names become the `components`.
#' @param k The weight that decides the system's state.
#' @param consecutive Whether that weight must lie in one run.
#' @param reach The n + 1 reaches, as whole numbers, with the source's first.
#'   They may be named or a table, like `weights`.
#' @inheritParams consecutive_system
#' @return A system, for [reliability()] and every other question.
#' @seealso [k_of_n_system()], [consecutive_system()]. [look_alikes] compares
#'   `relay_system()` with [relay_line()].
#' @concept capacity
#' @concept weighted voting
#' @examples
#' # At least 120 MW must be available
#' plant <- weighted_system(c(a = 100, b = 60, c = 60, d = 40), 120, type = "G")
#' reliability(plant, p = 0.95)
#' minimal_cuts(plant)
#'
#' reliability(relay_system(c(2, 1, 3, 2, 2, 1)), p = 0.9)
#' @export
weighted_system <- function(weights, k, type = "F", consecutive = FALSE,
                            components = NULL) {
  refuse_uncertain_arguments()
  weights <- as_value_vector(weights, "weights", "weights")
  weights <- check_complete(check_not_negative(weights, "weights"), "weights")
  rule <- "positive, from 1e-290 to 1e290"
  k <- check_one(k, "k", check_range, 1e-290, 1e290, rule)
  placed <- in_position_order(weights, components, "weights")
  whole <- weights_in_units(placed$values, k)
  if (sum(whole$weights) < whole$k) {
    abort_input(
      "`k` (", format(k), ") must not exceed the total weight (",
      format(sum(weights)), ")."
    )
  }
  sizes <- list(
    n = as.numeric(length(weights)), weights = placed$values, k = k,
    consecutive = check_flag(consecutive, "consecutive")
  )
  new_row_system("weighted_system", sizes, type, "linear", placed$components)
}

# Values and names in the order of the positions. Named values give the
# components their names, or are matched to the given ones.
in_position_order <- function(values, components, arg) {
  given <- names(values)
  if (!is.null(given) && !is.null(components)) {
    components <- as_component_names(components, "components")
    wanted <- unique(components)
    values <- values[order_by_names(given, wanted, arg)]
    values <- values[match(components, wanted)]
  } else if (!is.null(given) && is_position_names(given)) {
    values <- values[order(as.numeric(given))]
  }
  list(values = as.vector(values), components = components %||% names(values))
}

# The weights and `k` as whole numbers, few enough for their sums to be exact. A
# weight above `k` does no more than `k`.
weights_in_units <- function(weights, k) {
  units <- value_units(weights, length(weights), limit = k, max_count = 2^51)
  k <- units$at_or_above(k)
  list(weights = pmin(units$exact(weights), k), k = k)
}

#' @rdname weighted_system
#' @export
relay_system <- function(reach, components = NULL) {
  refuse_uncertain_arguments()
  reach <- as_value_vector(reach, "reach", "reach")
  reach <- check_complete(check_counts(reach, "reach", 0), "reach")
  if (length(reach) < 2L || reach[[1L]] == 0) {
    abort_input(
      "`reach` must start with the source's, of 1 or more, and go on with one ",
      "for each station."
    )
  }
  if (length(components) > 0L && length(components) == length(reach)) {
    abort_input(
      "`reach` needs one value more than `components`: the source's is first."
    )
  }
  stations <- in_position_order(reach[-1L], components, "reach")
  sizes <- list(n = length(reach) - 1, reach = c(reach[[1L]], stations$values))
  new_row_system("relay_system", sizes, "F", "linear", stations$components)
}

#' @export
rebuild.weighted_system <- function(x) {
  weighted_system(x$weights, x$k, x$type, x$consecutive, x$components)
}

# The type is G only for a dual_system().
#' @export
rebuild.relay_system <- function(x) {
  replace(relay_system(x$reach, x$components), "type", check_type(x$type))
}

#' @export
row_gate.weighted_system <- function(system) {
  c(
    list(kind = "weighted"), weights_in_units(system$weights, system$k),
    list(consecutive = system$consecutive)
  )
}

#' @export
row_gate.relay_system <- function(system) {
  list(kind = "relay", reach = system$reach)
}

#' @export
system_rule.weighted_system <- function(system) {
  paste0(
    "a %s weight of ", format(system$k), if (system$consecutive) " in a row",
    ", of ", format(sum(system$weights)), " in all"
  )
}

#' @export
system_rule.relay_system <- function(system) {
  "a run of %s stations that no reach spans"
}
