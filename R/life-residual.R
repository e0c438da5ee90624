# What is left of a life that has survived to an age.

# The cumulative hazard over (age, age + t) is a difference, or an integral
# where that would cancel.
aged_logit <- function(curves, t, age) {
  if (!is.null(curves$log_aged)) {
    return(logit_of_cumulative(curves$log_aged(t, age)))
  }
  ages <- unique(age)
  before <- log_cumulative(logit_at(curves, ages))[match(age, ages)]
  if (any(before == Inf)) {
    abort_input(
      "Nothing survives to the age `given` (", age[before == Inf][1L], ")."
    )
  }
  after <- log_cumulative(logit_at(curves, age + t))
  share <- log_complement(pmin(before - after, 0))
  gained <- ifelse(after == -Inf, after, after + share)
  close <- which(share < log(0.01) & t > 0 & t < Inf)
  close <- close[!meets_pole(curves, age[close], t[close])]
  if (length(close) > 0L) {
    gained[close] <- log_hazard_gain(curves, age[close], t[close])
  }
  logit_of_cumulative(gained)
}

# Rounded times cannot resolve a pole of the hazard, but it gains so much that
# the difference does not cancel.
meets_pole <- function(curves, age, t) {
  breaks <- as.numeric(curves$breaks)
  near <- outer(age - t / 100, breaks, "<=") & outer(age + t, breaks, ">")
  if (!any(near)) {
    return(logical(length(age)))
  }
  rowSums(near[, log_hazard_at(curves, breaks) %in% Inf, drop = FALSE]) > 0
}

# The log of the integral of the hazard. It is checked against the difference of
# the cumulative hazards, which shows any peak that the quadrature has missed.
# The two halves of the time are then taken apart, until the peak is in view.
log_hazard_gain <- function(curves, age, t, halvings = 40L) {
  cuts <- -outer(age, sort(landmarks(curves)), "-") / t
  gain <- log(t) + log_integrals(
    function(u, i) log_hazard_at(curves, age[i] + u * t[i]),
    cbind(0, pmin(pmax(cuts, 0), 1), 1)
  )
  before <- log_cumulative(logit_at(curves, age))
  after <- log_cumulative(logit_at(curves, age + t))
  rounding <- 1e-9 * pmax(1, abs(after))
  missed <- which(after - log_add(before, gain) > rounding +
    1e-8 * exp(gain - after) * pmax(1, abs(gain)))
  if (length(missed) > 0L) {
    if (halvings == 0L || length(missed) > 1e4) {
      abort_unconverged("the hazard has a peak that it cannot resolve")
    }
    half <- t[missed] / 2
    parts <- matrix(log_hazard_gain(
      curves, age[missed] + c(0 * half, half), c(half, half), halvings - 1L
    ), ncol = 2L)
    gain[missed] <- log_add(parts[, 1L], parts[, 2L])
  }
  gain
}

# The curves of the further time after `age`.
residual_curves <- function(curves, age) {
  if (age == 0) {
    return(curves)
  }
  logit <- function(t) aged_logit(curves, t, rep(age, length(t)))
  pace <- exp(-log_hazard_at(curves, age))
  list(
    logit = logit, forever = logit(Inf),
    scale = min(curves$scale, pace[isTRUE(pace > 0)]),
    breaks = (curves$breaks - age)[curves$breaks > age],
    peaks = peaks_after(curves$peaks, age)
  )
}
