# Tabulates the log of a function of time for C, as piecewise Chebyshev series.
# src/convolution/convolution.h describes the table.

# Before this time a curve is continued as a power of t.
earliest_time <- 1e-160

# What stands for log(0) in a table.
lowest_log <- -1e280

# The first panels of each segment, in its coordinate z. Next to a break, times
# are rounded, so the panels stop 1e-12 of its size short of it.
first_panels <- function(breaks, horizon, landmarks, earliest) {
  ends <- c(breaks[-1L], horizon)
  do.call(rbind, lapply(seq_along(breaks), function(s) {
    is_last <- s == length(breaks)
    span <- ends[s] - breaks[s]
    least <- c(if (s == 1L) earliest else earliest_time, earliest_time)
    gap <- pmin(pmax(1e-12 * c(breaks[s], ends[s]), least), span / 4)
    inner <- landmarks[landmarks > breaks[s] & landmarks < ends[s]] - breaks[s]
    z <- log(c(gap[1L], span, inner))
    if (!is_last) z <- z - log(c(span, gap[2L], span - inner))
    centre <- if (is_last) min(z[-1L]) else 0
    edges <- c(z, centre + c(-128, -32, -8, -2, 2, 8))
    edges <- sort(unique(pmin(pmax(edges, z[1L]), z[2L])))
    edges <- edges[c(diff(edges) > 1e-6, TRUE) | seq_along(edges) == 1L]
    cbind(segment = s, low = edges[-length(edges)], high = edges[-1L])
  }))
}

# Samples `f` on each panel. Gives the `series`, whether each `is_deep` in a
# tail, where log(-f) is the smoother, and whether it `fits`.
fit_panels <- function(f, panels, breaks) {
  segment <- panels[, "segment"]
  half <- (panels[, "high"] - panels[, "low"]) / 2
  z <- panels[, "low"] + half + outer(half, chebyshev_nodes(series_degree))
  start <- breaks[segment]
  span <- c(diff(breaks), NA)[segment]
  closed <- rep(!is.na(span), ncol(z))
  near <- ifelse(closed, span * stats::plogis(-abs(z)), exp(z))
  t <- ifelse(closed & z > 0, start + span - near, start + near)
  y <- f(t)
  if (anyNA(y)) abort_unconverged("its integrand is not a number")
  y <- matrix(pmin(pmax(y, lowest_log), 1e4), nrow(z))
  top <- row_max(y)
  is_deep <- top < -30
  size <- ifelse(is_deep, 1, pmax(1, -row_max(-abs(y))))
  samples <- list(t = t, y = y)
  y[is_deep, ] <- log(-y[is_deep, ])
  series <- y %*% series_transform
  # Rounding of t blurs the distance to a break by the share eps t / near. The
  # allowance for that may not reach far into the panel's sharper end.
  blur <- matrix(1e-14 * t / near, nrow(z))
  rounding <- pmin(row_max(blur), -100 * row_max(-blur))
  fits <- rowSums(abs(series[, series_degree + 0:1, drop = FALSE])) <
    size * (1e-10 + rounding)
  # A jump that no halving resolves, or a value that nothing can depend on.
  hopeless <- !fits & (half < 1e-7 | top < -1e30)
  series[hopeless, ] <- 0
  series[hopeless, 1L] <- y[hopeless, series_degree / 2 + 1]
  fits <- fits | hopeless
  list(
    series = series, is_deep = is_deep, fits = fits,
    samples = cbind(c(samples$t), c(samples$y))[rep(fits, ncol(y)), ]
  )
}

series_transform <- chebyshev_transform(series_degree)

# A peak whose width is less than this share of its time gets a part of each
# convolution to itself. Halving the step finds wider ones more cheaply.
narrow_share <- 0.01

# The local maxima among `samples` of times and logs, without the ripples of
# rounding.
sampled_tops <- function(samples) {
  samples <- samples[order(samples[, 1L]), , drop = FALSE]
  runs <- rle(signif(round(samples[, 2L], 1L), 6L))
  rising <- diff(runs$values) > 0
  is_top <- c(FALSE, rising) & c(!rising, FALSE)
  at <- (cumsum(runs$lengths) - runs$lengths %/% 2L)[is_top]
  list(tops = samples[at, 1L], top_logs = samples[at, 2L])
}

# `f` gives the log at a vector of times up to `horizon`. It may be rough at the
# `breaks`, and has no narrow peak but the `peaks`. It is not sampled before the
# time `earliest`.
log_curve <- function(f, horizon, breaks = NULL, peaks = NULL,
                      earliest = earliest_time) {
  breaks <- distinct_breaks(breaks, horizon)
  panels <- first_panels(breaks, horizon, as.numeric(peaks[, 1L]), earliest)
  done <- samples <- NULL
  while (nrow(panels) > 0L) {
    if (nrow(panels) > 2000L) abort_unconverged("its integrand is too rough")
    fit <- fit_panels(f, panels, breaks)
    done <- rbind(done, cbind(panels, fit$is_deep, fit$series)[fit$fits, ])
    samples <- rbind(samples, fit$samples)
    left <- right <- panels[!fit$fits, , drop = FALSE]
    left[, "high"] <- right[, "low"] <- (left[, "low"] + left[, "high"]) / 2
    panels <- rbind(left, right)
  }
  done <- done[order(done[, 1L], done[, 2L]), , drop = FALSE]
  curve <- list(
    breaks = breaks, first = c(0L, cumsum(tabulate(done[, 1L]))),
    low = done[, 2L], high = done[, 3L], is_deep = as.integer(done[, 4L]),
    series = c(t(done[, -(1:4), drop = FALSE])), first_slope = 0,
    narrows = as.numeric(peaks[peaks[, 2L] < narrow_share * peaks[, 1L], 1L])
  )
  curve <- c(curve, sampled_tops(samples))
  slope <- diff(curve_values(curve, earliest * exp(c(1, 5)))) / 4
  if (isTRUE(abs(slope) > 1e-6 && is.finite(slope))) curve$first_slope <- slope
  curve
}

# From 0, and without those that differ only by rounding.
distinct_breaks <- function(breaks, horizon) {
  breaks <- sort(c(0, breaks[breaks > 0 & breaks < horizon * (1 - 1e-9)]))
  breaks <- breaks[c(TRUE, diff(breaks) > 1e-10 * breaks[-1L])]
  if (length(breaks) > 400L) abort_unconverged("it has too many kinks")
  breaks
}

curve_values <- function(curve, times) {
  .Call(C_curve_values, list(curve = curve, times = as.numeric(times)))
}
