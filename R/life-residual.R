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
  if (length(close) > 0L) gained[close] <- log_hazard_gain(
    curves, age[close], t[close]
  )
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

log_hazard_gain <- function(curves, age, t) {
  kinks <- -outer(age, sort(as.numeric(curves$breaks)), "-") / t
  log(t) + log_integrals(
    function(u, i) log_hazard_at(curves, age[i] + u * t[i]),
    cbind(0, pmin(pmax(kinks, 0), 1), 1)
  )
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
    breaks = (curves$breaks - age)[curves$breaks > age]
  )
}
