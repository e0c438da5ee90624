# The mean of a life, as the integral of its reliability.

#' @rdname life
#' @export
mttf <- function(x, ...) {
  check_given(x, "x")
  UseMethod("mttf")
}

#' @rdname life
#' @export
mttf.conseck_life <- function(x, given = 0, ...) {
  check_no_dots(...)
  curves <- checked_curves(x)
  vapply(check_ages(given, x), function(age) {
    if (is.na(age)) age else mean_life(residual_curves(curves, age))
  }, 0)
}

#' @rdname life
#' @export
mean.conseck_life <- function(x, ...) mttf(x, ...)

#' @export
mttf.default <- function(x, ...) abort_wrong_kind(x, "x", "a life")

log_time_range <- c(-700, 600)

# Log times, ever further from the life's scale, until `far_enough(s, logit)`.
walk_out <- function(curves, direction, far_enough) {
  steps <- log(curves$scale) + direction * c(0, 2^(0:11))
  steps <- unique(pmin(pmax(steps, log_time_range[1L]), log_time_range[2L]))
  for (i in seq_along(steps)) {
    if (far_enough(steps[i], curves$logit(exp(steps[i])))) break
  }
  steps[seq_len(i)]
}

# The integral of t R(t) over s = log t.
mean_life <- function(curves) {
  if (!is.null(curves$mean)) {
    return(curves$mean())
  }
  if (isTRUE(curves$forever > -Inf)) {
    return(Inf)
  }
  ignoring_negligible(integrated_life(curves))
}

# R falls, so t R(t) is bounded between any two times. That bounds the two ends
# left out, and finds the stretches in which a peak could hide.
with_peaks_in_view <- function(grid, values) {
  width <- diff(grid)
  matters <- values[-length(grid)] + width > max(values) - 40
  parts <- ifelse(matters, ceiling(width / 16), 1)
  steps <- (sequence(parts) - 1) * rep(width / parts, parts)
  c(rep(grid[-length(grid)], parts) + steps, max(grid))
}

integrated_life <- function(curves) {
  integrand <- function(s) s + log_works(curves$logit(exp(s)))
  early <- walk_out(curves, -1, function(s, logit) logit > 30)
  late <- walk_out(curves, 1, function(s, logit) logit < -1400)
  grid <- sort(unique(c(early, late)))
  values <- integrand(grid)
  peak <- max(values)
  if (peak == -Inf) {
    return(0)
  }
  endless <- max(grid) == log_time_range[2L]
  tail <- if (endless) power_tail(integrand, peak) else 0
  kinks <- log(as.numeric(curves$breaks))
  grid <- with_peaks_in_view(grid, values)
  grid <- sort(unique(c(grid, kinks[kinks > grid[1L] & kinks < max(grid)])))
  body <- log_integrals(\(s, i) integrand(s) - peak, rbind(grid))
  exp(values[1L]) + exp(peak + body) + tail
}

# What lies past the last time that a double can hold: nothing, or the tail of a
# power of t, which is checked over a factor of e^100.
power_tail <- function(integrand, peak) {
  last <- integrand(log_time_range[2L] - c(100, 50, 0))
  slopes <- diff(last) / 50
  if (last[3L] < peak - 40 && !isTRUE(slopes[2L] >= 0)) {
    return(0)
  }
  if (abs(diff(slopes)) > 1e-12) {
    abort_unconverged("the life's tail is too long")
  }
  if (slopes[2L] > -1e-12) Inf else exp(last[3L]) / -slopes[2L]
}

# One fixed rule for the mean lives of many similar lives, such as the draws or
# the arrangements of one system. `curves` are those of a typical one, whose
# `mean` must be positive and finite, and `longest(t)` is a logit that none of
# them exceeds. The rule has panels in log time, each cut into `pieces`:
#   times, weights  sum(weights * R(times)) is the mean life
#   checks          two columns of weights, whose sums over a `panel` are the
#                   last two terms of the integrand's Chebyshev series there
mean_life_grid <- function(curves, longest = curves$logit,
                           mean = mean_life(curves), pieces = 1L) {
  cuts <- grid_cuts(curves, longest, mean)
  half <- rep(diff(cuts) / 2 / pieces, each = pieces)
  middle <- cuts[1L] + cumsum(2 * half) - half
  rule <- panel_rule(grid_degree)
  panel <- rep(seq_along(half), each = grid_degree + 1L)
  times <- exp(middle[panel] + half[panel] * rule$nodes)
  last_terms <- chebyshev_transform(grid_degree)[grid_degree + 0:1, ]
  list(
    mean = mean, times = times, panel = panel,
    weights = times * half[panel] * rule$weights[, 1L],
    checks = times * half[panel] *
      cbind(rep(last_terms[1L, ], length(half)), last_terms[2L, ])
  )
}

grid_degree <- 12L

# The grid leaves out what is below this log share of the mean, at both ends.
grid_log_share <- -25

# Panels widen with the distance from the mean. They also end at the typical
# life's quantiles, kinks and peaks.
grid_cuts <- function(curves, longest, mean) {
  first <- log(mean) + grid_log_share
  last <- max(walk_out(
    list(scale = mean, logit = longest), 1, function(s, logit) s + logit < first
  ))
  from_mean <- c(-12, -6, -3, -1.5, -0.5, 0.5, 1, 2^(1:9))
  quantiles <- times_at(curves, c(6, 2, 0, -2, -6, -14))
  cuts <- c(
    first, last, log(mean) + from_mean, log(c(quantiles, landmarks(curves)))
  )
  sort(unique(cuts[cuts >= first & cuts <= last]))
}

# The mean of each life, from a row of `reliabilities` at the grid's times. It
# is NA unless the series has died out on every panel, and both ends are
# negligible, to 1e-6 in all.
grid_means <- function(reliabilities, grid) {
  means <- c(reliabilities %*% grid$weights)
  by_time <- t(reliabilities)
  on_panels <- function(j) {
    colSums(abs(rowsum(by_time * grid$checks[, j], grid$panel)))
  }
  last <- which.max(grid$times)
  ends <- min(grid$times) + 100 * grid$times[last] * reliabilities[, last]
  replace(means, !on_panels(1L) + on_panels(2L) + ends <= 1e-6 * means, NA)
}
