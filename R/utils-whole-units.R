# Turns numbers into whole multiples of a unit, so that their sums are exact. In
# floating point 0.7 + 0.1 would fall short of 0.8.
#
# The unit is fine enough for the smallest value, however large the others are,
# and each tolerance is relative to the threshold that it serves. A sum of more
# than 2^53 units is rounded like any double, which the tolerance allows for.

# The relative error of a number that was typed, or worked out in a few steps.
typing_error <- 1e-15

# A sum this close to a threshold, relatively, counts as equal to it. Where all
# are decimals, only their typing errors are allowed for.
threshold_tolerance <- 1e-12

# The unit for sums of at most `terms` of the `values`, as four functions:
#   exact(x)        a value in whole units
#   plain(x)        whole units as a value again
#   at_or_above(x)  the fewest units that reach the threshold x
#   above(x)        the fewest units that exceed it
# Values beyond `limit`, the largest sum that matters, have no say in the unit,
# and stay beyond it. Nor has Inf, which stays Inf. The unit is made coarser if
# `limit` would be more than `max_count` of it.
value_units <- function(values, terms, limit = Inf, max_count = Inf) {
  is_beyond <- function(x) x > limit + threshold_tolerance * abs(limit)
  values <- values[is.finite(values) & values != 0 & !is_beyond(values)]
  unit <- unit_of(unique(abs(values)), terms)
  if (limit * unit$scale > max_count) unit <- binary_unit(limit / max_count)
  # Terms of both signs may cancel, and leave their rounding behind.
  rounding <- if (unit$kind == "binary" && any(values < 0)) terms else 0
  margin <- function(x) threshold_margin(x, unit) + rounding
  above <- function(x) floor(x * unit$scale + margin(x)) + 1
  list(
    exact = function(x) {
      whole <- round(x * unit$scale)
      beyond <- which(is_beyond(x))
      replace(whole, beyond, pmax(whole[beyond], above(limit)))
    },
    plain = function(x) x / unit$scale,
    at_or_above = function(x) ceiling(x * unit$scale - margin(x)),
    above = above
  )
}

# A unit is its `scale`, the number of it in 1, and its `kind`. The positive
# `sizes` are whole multiples of a "decimal" or a "common" one, and are rounded
# to a "binary" one.
unit_of <- function(sizes, terms) {
  scale <- decimal_scale(sizes)
  if (!is.null(scale)) {
    return(list(scale = scale, kind = "decimal"))
  }
  # No size may overflow when it is counted in units.
  finest <- max(max(sizes) * 2^-960, .Machine$double.xmin)
  measure <- if (min(sizes) > finest) common_measure(sizes)
  if (!is.null(measure)) {
    return(list(scale = 1 / measure, kind = "common"))
  }
  # As fine as keeps all sums exact, and finer if the least size would then be
  # rounded by more than 2^-43, an eighth of the tolerance.
  binary_unit(max(min(max(sizes) / 2^51 * terms, min(sizes) / 2^43), finest))
}

binary_unit <- function(at_least) {
  list(scale = 2^-ceiling(log2(at_least)), kind = "binary")
}

is_nearly_whole <- function(x) abs(x - round(x)) <= typing_error * abs(x)

# The least power of 10 that makes all `sizes` whole, or NULL. Past 14 digits
# any number would pass for a decimal, and past 10^22 the power is inexact.
decimal_scale <- function(sizes) {
  for (scale in 10^(0:22)) {
    sizes <- sizes[!is_nearly_whole(sizes * scale)]
    if (length(sizes) == 0L) {
      return(scale)
    }
    if (max(sizes) * scale >= 1e13) break
  }
  NULL
}

# A unit of which all `sizes` are whole multiples, as thirds are of 1 / 3, or
# NULL. The least size may be up to `most_parts` of it.
common_measure <- function(sizes, most_parts = 1e5) {
  ratios <- sizes / min(sizes)
  parts <- 1
  while (!all(is_nearly_whole(ratios * parts))) {
    odd <- ratios[!is_nearly_whole(ratios * parts)][1L]
    multiples <- parts * seq_len(most_parts %/% parts)
    parts <- multiples[is_nearly_whole(odd * multiples)][1L]
    if (is.na(parts)) {
      return(NULL)
    }
  }
  min(sizes) / parts
}

# In units, how far a sum may lie from the threshold x and still equal it.
threshold_margin <- function(x, unit) {
  count <- abs(x) * unit$scale
  are_decimals <- unit$kind == "decimal" &
    abs(signif(x, 13L) - x) <= typing_error * abs(x)
  exact_margin <- pmin(
    count * ifelse(are_decimals, 2 * typing_error, threshold_tolerance), 0.25
  )
  # An exact sum equals the threshold only if it is the nearest whole number.
  is_exact <- unit$kind != "binary" & count < 2^53
  margin <- ifelse(is_exact, exact_margin, count * threshold_tolerance)
  replace(margin, is.infinite(count), 0)
}
