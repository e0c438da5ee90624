# The limit of a rate just after a pole, where it is 0 times infinity. At the
# offset d it is d^power (c + a d^p + b d^q + ...), so its limit is 0, Inf or c.

# The error allowed in the log of c.
limit_tolerance <- 5e-7

# Closer to a later pole than this share of its time, curves go on as powers
# that were estimated. An estimate can be wrong by an amount in this range.
nearest_known_share <- 1e-11
doubtful_powers <- c(4e-10, 0.04)

# `f` gives the rate's log, and takes near_times(). `scale` is a typical time.
log_limit_after <- function(f, pole, scale) {
  found <- approach_pole(f, pole, 1e-100 * scale, 1e10)
  if (pole > 0 && findInterval(abs(found$power), doubtful_powers) == 1L) {
    # A power of 2 is added to the pole without rounding.
    nearest <- 2^ceiling(log2(nearest_known_share * pole))
    found <- approach_pole(f, pole, nearest, 4)
  }
  if (is.na(found$log_limit)) {
    abort(
      "conseck_limit_error", "A part's hazard is infinite at the time ",
      format_value(pole), ", and the limit there cannot be told from ",
      "rounding. Ask for a time just after it."
    )
  }
  found$log_limit
}

# The `power` and the `log_limit`, or NA if that is unsure, from offsets that
# fall by the `factor` down to the `nearest`.
approach_pole <- function(f, pole, nearest, factor) {
  offsets <- nearest * factor^(7:0)
  logs <- f(near_times(rep(pole, length(offsets)), offsets))
  if (!all(is.finite(logs))) {
    return(list(power = Inf, log_limit = logs[length(logs)]))
  }
  rise <- extrapolated(diff(logs))
  constant <- extrapolated(logs)
  log_limit <- if (abs(rise$limit) > limit_tolerance + 100 * rise$error) {
    rise$limit * Inf
  } else {
    if (constant$error <= limit_tolerance) constant$limit else NA
  }
  list(power = -rise$limit / log(factor), log_limit = log_limit)
}

# The `limit` of a sequence, by Aitken's method: each pass takes out the largest
# geometric term. The `error` is the largest change that is left.
extrapolated <- function(x) {
  while (length(x) > 3L) {
    steps <- diff(x)
    ratio <- steps[-1L] / steps[-length(steps)]
    is_geometric <- (ratio > 0 & ratio < 0.95) %in% TRUE
    x <- x[-(1:2)] + ifelse(is_geometric, steps[-1L] * ratio / (1 - ratio), 0)
  }
  list(limit = x[length(x)], error = max(abs(diff(x))))
}
