# R's conventions for the d, p, q and r functions of a discrete distribution.

tail_question <- function(lower, log) {
  new_question(!check_flag(lower, "lower.tail"), check_flag(log, "log.p"))
}

nearly_whole <- function(x) abs(x - round(x)) <= 1e-7 * pmax(1, abs(x))

# `x` rounded, with -1, which never occurs, for a value that is not whole.
whole_or_never <- function(x) {
  broken <- is.finite(x) & !nearly_whole(x)
  if (any(broken)) warn("non-integer x = ", format(x[broken][1L]))
  replace(round(x), broken, -1)
}

draw_count <- function(n) {
  n <- check_given(n, "n")
  check_result_size(if (length(n) == 1L) {
    floor(check_one(n, "n", check_not_negative))
  } else {
    length(n)
  })
}

# Whether `p` is the probability `before` a quantile, only rounded differently,
# and not the one `at` it.
is_rounded_step <- function(p, before, at) {
  miss <- abs(before - p)
  (miss <= 64 * .Machine$double.eps * abs(p) & miss < abs(at - p)) %in% TRUE
}
