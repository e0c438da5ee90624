# Bisection for many monotone problems at once, down to neighbouring doubles.

# Moves each `good` towards its `bad` until no value lies between them.
# `meets(x, i)` tests the values `x` of the elements `i`.
bisect <- function(good, bad, meets, middle = middle_count) {
  open <- which(!is.na(good + bad))
  repeat {
    x <- middle(pmin(good[open], bad[open]), pmax(good[open], bad[open]))
    between <- x != good[open] & x != bad[open]
    open <- open[between]
    if (length(open) == 0L) {
      return(good)
    }
    x <- x[between]
    met <- meets(x, open)
    good[open[met]] <- x[met]
    bad[open[!met]] <- x[!met]
  }
}

# Both halve the exponent first, and then the digits.
middle_count <- function(low, high) {
  far <- high > 4 * (low + 2)
  middle <- floor(sqrt(low + 2) * sqrt(high))
  ifelse(far, middle, low + floor((high - low) / 2))
}

middle_real <- function(low, high) {
  least <- pmax(low, 5e-324)
  ifelse(high > 4 * least, sqrt(least) * sqrt(high), low + (high - low) / 2)
}
