# Times that are closer to another, their `origin`, than a double can tell.
#
# A rate can have a pole at a time above 0, and much of its integral then lies
# within the rounding of that time. So such a time also carries its exact
# `offset`, for the curves that have `poles`. Any other curve gets the plain
# time, which is kept on the right side of the origin.

# Times that differ by less than this share are one, reached by two sums.
same_time_share <- 1e-13

# A jump is spread evenly over the offsets from 0 to this, so that it has a
# rate. Jumps at one time then happen in random order.
jump_width <- 1e-290

near_times <- function(origin, offset) {
  clear <- pmax(abs(offset), 32 * .Machine$double.eps * origin)
  structure(origin + sign(offset) * clear, origin = origin, offset = offset)
}

are_near_times <- function(t) !is.null(attr(t, "offset", exact = TRUE))

# t[i], with the offsets if there are any.
some_times <- function(t, i) {
  if (!are_near_times(t)) {
    return(t[i])
  }
  structure(t[i], origin = attr(t, "origin")[i], offset = attr(t, "offset")[i])
}

# For each of `x`, the place of the same time among the rising `times`, or NA.
match_times <- function(x, times) {
  below <- findInterval(x * (1 + same_time_share), times)
  below[below == 0L] <- NA
  replace(below, times[below] < x * (1 - same_time_share), NA)
}

# The logit of the mixture of two states, with the `share` of the second. That
# may pass 1 by rounding.
blended_logit <- function(first, second, share) {
  blend <- function(a, b) {
    top <- pmax(a, b, -.Machine$double.xmax)
    top + log(pmax((1 - share) * exp(a - top) + share * exp(b - top), 0))
  }
  blend(log_works(first), log_works(second)) -
    blend(log_fails(first), log_fails(second))
}
