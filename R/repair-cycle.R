# Availabilities that repeat. A `cycle` is c(start, length): after `start`, the
# curves are the same at t and at t + length. NULL means that they never repeat.

# The cycle of what starts afresh at the times first, first + interval, ... of
# several series. One that begins after just one interval is in step from time
# 0, which is a fresh start too.
cycle_of_series <- function(first, interval) {
  length <- common_multiple(unique(interval))
  if (!is.null(length)) c(max(first * (first != interval)), length)
}

# The cycle that all of the `curves` share.
common_cycle <- function(curves) {
  cycles <- lapply(curves, .subset2, "cycle")
  if (length(cycles) == 0L || any(lengths(cycles) == 0L)) {
    return(NULL)
  }
  cycles <- matrix(unlist(cycles), 2L)
  length <- common_multiple(unique(cycles[2L, ]))
  if (!is.null(length)) c(max(cycles[1L, ]), length)
}

most_intervals_in_cycle <- 60L

# The least multiple of all `intervals`, up to rounding. NULL if it is long.
common_multiple <- function(intervals) {
  if (length(intervals) == 1L) {
    return(intervals)
  }
  is_multiple <- function(length) {
    counts <- length / intervals
    all(abs(counts - round(counts)) <= rounding_share / 4 * counts)
  }
  Find(is_multiple, max(intervals) * seq_len(most_intervals_in_cycle))
}

# Stretches c(from, to, times) whose integrals, each taken so many `times`, add
# up to the integral over the period.
folded_period <- function(cycle, from, to) {
  start <- max(from, cycle[1L])
  count <- if (!is.null(cycle)) floor((to - start) / cycle[2L]) else 0
  if (count < 2) {
    return(list(c(from = from, to = to, times = 1)))
  }
  # What is left after the whole cycles is like the beginning of the first.
  rest <- max(to - count * cycle[2L], start)
  stretches <- list(
    c(from = from, to = start, times = 1),
    c(from = start, to = rest, times = count + 1),
    c(from = rest, to = start + cycle[2L], times = count)
  )
  # A stretch as short as rounding holds nothing.
  Filter(\(x) x[["to"]] > x[["from"]] * (1 + rounding_share), stretches)
}
