# Turns numbers into whole multiples of a unit, so that their sums are exact.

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

# A unit of which all `values` are whole multiples, as thirds are of 1 / 3, or
# NULL. Each is checked to be within a relative 1e-15 of its multiple.
common_measure <- function(values) {
  if (length(values) == 0L) {
    return(NULL)
  }
  ratios <- values / min(values)
  is_whole <- function(x) abs(x - round(x)) <= 1e-15 * x
  parts <- 1
  while (!all(is_whole(ratios * parts))) {
    odd <- ratios[!is_whole(ratios * parts)][1L]
    multiples <- parts * seq_len(1e5 %/% parts)
    parts <- multiples[is_whole(odd * multiples)][1L]
    if (is.na(parts)) {
      return(NULL)
    }
  }
  min(values) / parts
}
