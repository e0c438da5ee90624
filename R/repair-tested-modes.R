# The independent ways in which a tested component fails, called its modes, and
# their availability at a constant rate. repair-tested-wear.R has other lives.

# A failure is found by the next test of any of the series first, first +
# interval, ..., or by an overhaul. An interval of 0 finds it at once. `rate` is
# NA for a life that wears.
new_tested_mode <- function(x, share, first = numeric(), interval = numeric()) {
  rate <- tested_rate(x) * share
  list(
    life = if (is.na(rate)) x$rate else
      new_life("exponential_life", rate = rate),
    first_life = if (is.na(rate) && !is.null(x[["age"]])) first_tested_life(x),
    rate = rate, repair_rate = x$repair_rate, first = first,
    interval = interval, overhaul = x$overhaul
  )
}

# The modes of `x`, with the share `hidden` of its hidden failures and the share
# `detected` of the others.
tested_modes <- function(x, hidden = 1, detected = 1) {
  hidden <- hidden * (1 - diagnostic_share(x))
  detected <- detected * diagnostic_share(x)
  missed <- 1 - sum(x$coverage)
  can_fail <- !identical(x$rate, 0)
  c(
    lapply(which(can_fail & hidden * x$coverage > 0), function(i) {
      new_tested_mode(x, hidden * x$coverage[i], x$first[i], x$interval[i])
    }),
    if (can_fail && hidden > 0 && missed > rounding_share / 4) {
      list(new_tested_mode(x, hidden * missed))
    },
    if (can_fail && detected > 0) list(new_tested_mode(x, detected, 0, 0))
  )
}

is_found_at_once <- function(mode) 0 %in% mode$interval

# All the series of times at which a mode's failures are found.
test_series <- function(mode) {
  if (is_found_at_once(mode)) {
    return(list(first = numeric(), interval = numeric()))
  }
  overhaul <- mode$overhaul[mode$overhaul < Inf]
  list(first = c(mode$first, overhaul), interval = c(mode$interval, overhaul))
}

# Times that differ by less than this share are the same time, rounded.
rounding_share <- 8 * .Machine$double.eps

# Time 0, and then the distinct times of all tests before `to`, in order.
test_instants <- function(series, to) {
  counts <- pmax(ceiling((to - series$first) / series$interval), 0)
  if (sum(counts) > conseck_option("max_results") / 100) {
    abort_limit(
      paste("This follows", counted(sum(counts), "test")), "max_results",
      "Each counts as 100 results. The pattern repeats: use earlier times."
    )
  }
  steps <- (sequence(counts) - 1) * rep(series$interval, counts)
  times <- c(0, rep(series$first, counts) + steps)
  if (length(counts) > 1L) times <- sort(times)
  times[c(TRUE, diff(times) > rounding_share * times[-1L])]
}

# The place among the `instants` of the last one before each time.
last_instant <- function(t, instants) {
  findInterval(as.vector(t) * (1 - rounding_share), instants)
}

# The logs of the chances of being up and down, a time u after a repair began.
# It is up with the chance b (e^-au - e^-bu) / (b - a), for the rates a and b.
after_found <- function(rate, repair, u) {
  slow <- min(rate, repair) * u
  gap <- abs(repair - rate) * u
  mean_decay <- ifelse(gap > 0, -expm1(-gap) / gap, 1)
  # Down: still in repair, or both times are over. Early on that difference
  # cancels, and is summed as a mixture of gamma variables with the faster rate.
  fast <- slow + gap
  both <- -expm1(-slow) - slow * exp(-slow) * mean_decay
  early <- which(fast < 1)
  if (length(early) > 0L) {
    share <- min(rate, repair) / max(rate, repair)
    stages <- outer(fast[early], 2:25, stats::pgamma)
    both[early] <- stages %*% (share * (1 - share)^(0:23))
  }
  list(
    up = log(repair * u * mean_decay) - slow,
    down = log_add(-repair * u, log(both))
  )
}

# A row for each time u after a test, with the log chances of going from up to
# up, up to down, down to up, and down to down.
moves_after_test <- function(mode, u) {
  found <- after_found(mode$rate, mode$repair_rate, u)
  cbind(-mode$rate * u, log_complement(-mode$rate * u), found$up, found$down)
}

# The moves `a` and then `b`: a product of 2 by 2 matrices in each row.
chained_moves <- function(a, b) {
  columns <- function(x, at) x[, at, drop = FALSE]
  log_add(
    columns(a, c(1L, 1L, 3L, 3L)) + columns(b, c(1L, 2L, 1L, 2L)),
    columns(a, c(2L, 2L, 4L, 4L)) + columns(b, c(3L, 4L, 3L, 4L))
  )
}

repaired_mode_logit <- function(mode, t) {
  instants <- test_instants(test_series(mode), max(t))
  # Each round doubles the number of intervals that a row has chained, until
  # all reach back to time 0.
  moves <- moves_after_test(mode, c(0, diff(instants)))
  for (reach in 2^seq(0, length.out = ceiling(log2(nrow(moves))))) {
    later <- (reach + 1):nrow(moves)
    moves[later, ] <- chained_moves(
      moves[later - reach, , drop = FALSE], moves[later, , drop = FALSE]
    )
  }
  last <- last_instant(t, instants)
  now <- chained_moves(
    moves[last, , drop = FALSE], moves_after_test(mode, t - instants[last])
  )
  now[, 1L] - now[, 2L]
}

constant_mode_logit <- function(mode, t) {
  if (is_found_at_once(mode)) {
    rates <- list(failure_rate = mode$rate, repair_rate = mode$repair_rate)
    return(c(repaired_columns(rates)$logit(t)))
  }
  if (mode$repair_rate < Inf) {
    return(repaired_mode_logit(mode, t))
  }
  mended_logits(mode$rate, test_series(mode), t)
}

# For failures that a test mends at once. Several rates share out the `series`,
# and have a column each.
mended_logits <- function(rate, series, t) {
  .Call(C_tested_logits, c(series, list(
    rate = rate, times = as.numeric(t), rounding = rounding_share
  )))
}

# Past so many intervals, a double no longer says where between two tests it is.
most_intervals <- 1e12

check_tested_times <- function(t, interval) {
  latest <- max(t)
  if (latest == Inf) {
    abort_input(
      "A tested component has no limit at `t = Inf`: its availability rises ",
      "and falls with the tests. Give times, or use mean_unavailability() ",
      "over a period."
    )
  }
  if (latest > most_intervals * min(interval)) {
    abort_input("`t` is too late for a number to tell the tests apart.")
  }
  t
}

# The availability of modes of constant rate, which are in series.
constant_modes_curves <- function(modes) {
  list(
    logit = function(t) {
      logits <- lapply(modes, constant_mode_logit, t)
      if (length(modes) > 0L) Reduce(series_logit, logits) else t + Inf
    },
    log_hazard = function(t) rep(log(sum(gather(modes, "rate"))), length(t)),
    instants = function(to) unlist(lapply(modes, mode_instants, to)),
    cycle = common_cycle(lapply(modes, \(mode) list(cycle = mode_cycle(mode))))
  )
}

# A repair is over, but for a chance of e^-40, after so many of its mean times.
mean_repairs_to_end <- 40

# The tests, and the ends of the repairs after them if those are far sooner.
mode_instants <- function(mode, to) {
  tests <- test_instants(test_series(mode), to)
  if (mode$repair_rate == Inf) {
    return(tests)
  }
  repair <- mean_repairs_to_end / mode$repair_rate
  is_brief <- repair < diff(c(tests, to))
  c(tests, tests[is_brief] + repair)
}

# A mode starts afresh at each test, unless a repair may outlast one.
mode_cycle <- function(mode) {
  series <- test_series(mode)
  if (mode$repair_rate == Inf && length(series$first) > 0L) {
    cycle_of_series(series$first, series$interval)
  }
}

#' @export
availability_of.tested_component <- function(x) {
  modes <- tested_modes(x)
  curves <- if (is.na(tested_rate(x))) wearing_curves(modes[[1L]]) else
    constant_modes_curves(modes)
  checked <- function(f) function(t) f(check_tested_times(t, x$interval))
  list(
    logit = checked(curves$logit), log_hazard = checked(curves$log_hazard),
    instants = curves$instants, poles = curves$poles, jumps = curves$jumps,
    cycle = curves$cycle,
    scale = max(x$interval, x$overhaul[x$overhaul < Inf], curves$scale) / 2
  )
}
