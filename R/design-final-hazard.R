# The limit of H(t) / t, for the cumulative hazard H. It is the long-run number
# of minimal repairs per unit of time.

final_hazard <- function(life) UseMethod("final_hazard")

#' @export
final_hazard.weibull_life <- function(life) {
  if (life$shape == 1) 1 / life$scale else if (life$shape > 1) Inf else 0
}

#' @export
final_hazard.aged_life <- function(life) final_hazard(life$life)

#' @export
final_hazard.shifted_life <- function(life) final_hazard(life$life)

#' @export
final_hazard.mixture_life <- function(life) {
  min(vapply(life$lives[life$weights > 0], final_hazard, 0))
}

# The limit is the least sum of the parts' limits over a path. With the chances
# e^(-limit t), the system's reliability is between that of this path and 2^n
# times as much, which leaves H(t) / t an error below n / t.
#' @export
final_hazard.system_life <- function(life) {
  if (!is.null(life$dependence)) {
    return(NextMethod())
  }
  limits <- vapply(life$lives, final_hazard, 0)
  t <- far_exposure / min(limits[limits > 0 & limits < Inf], far_exposure)
  logits <- ifelse(limits == 0, Inf, -limits * t)
  logits <- rbind(rep_len(logits, n_components(life$system)))
  -log_works(c(system_structure(life$system)$logit(logits))) / t
}

far_exposure <- 1e30

# A component that is a plain probability.
#' @export
final_hazard.numeric <- function(life) if (life > 0) 0 else Inf

# No value of an unknown function bounds its limit. H(t) / t is read at three
# times far apart, and is trusted if it has come to rest, or moves as a power
# of t would, or has left the range in which it could matter.
#' @export
final_hazard.default <- function(life) {
  curves <- curves_of(life)
  times <- curves$scale * c(1e40, 1e70, 1e100)
  logs <- log_cumulative(c(curves$logit(times))) - log(times)
  steps <- diff(logs)
  if (!all(is.finite(logs)) || abs(steps[2L]) < least_gain_of_planning) {
    return(exp(logs[3L]))
  }
  is_power <- abs(diff(steps)) < least_gain_of_planning * abs(steps[1L])
  is_gone <- abs(logs[3L] + log(curves$scale)) > -log(.Machine$double.eps)
  if (is_power || is_gone) {
    return(if (steps[2L] > 0) Inf else 0)
  }
  warn(
    "The hazard of this life has not settled by the age ", format(times[3L]),
    ". The cost rate of minimal repairs alone is the one up to then."
  )
  exp(logs[3L])
}
