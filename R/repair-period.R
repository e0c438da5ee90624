# How often a maintained system fails, and its means over a period.

#' Downtime and failures over a period
#'
#' `mean_unavailability()` is the share of the time between `from` and `to` for
#' which the system is expected to be down. For a safety function that is the
#' average probability of failure on demand. `failure_frequency()` is the
#' expected number of system failures per unit of time, at the time `t`, and
#' `expected_failures()` is its integral over the period.
#'
#' With independent parts the frequency is \eqn{\sum_i I_i \nu_i}{sum_i I_i
#' v_i}, where part i fails with the frequency \eqn{\nu_i}{v_i} and has the
#' Birnbaum importance \eqn{I_i}. Where that jumps, or a part's hazard is
#' infinite, it is the limit just after `t`. A system that is down from the
#' start has not failed in any period.
#'
#' @section What counts as a failure:
#' Every change from up to down counts, whether or not anyone notices it. For a
#' [tested_component()] that includes the share `diagnostic`, which is found at
#' once. Safety standards ask instead for the frequency of *dangerous* failures
#' (PFH), and leave out a detected failure that trips the plant to a safe state.
#' If every detected failure does so, model only the undetected rate,
#' `rate * (1 - diagnostic)`, and divide `expected_failures()` by the length of
#' the period, as in the example.
#' @inheritParams state_probabilities
#' @param to,from The end and the start of the period. Either may be a vector.
#' @return One number for each period or time.
#' @seealso [maintained_system()], [tested_component()], [failure_shares()]
#' @concept PFD
#' @concept ROCOF
#' @concept PFH
#' @examples
#' line <- repairable_system(consecutive_system(4, 2), 0.001, 0.1)
#' 8760 * mean_unavailability(line, to = 8760) # hours down in the first year
#' expected_failures(line, to = 8760)
#' failure_frequency(line)
#'
#' # A channel with a rate of 4e-6 per hour, 95% of it found at once
#' channel <- tested_component(4e-6, 8760, repair_rate = 0.1, diagnostic = 0.95)
#' expected_failures(channel, 8760) / 8760 # all failures
#' undetected <- tested_component(4e-6 * (1 - 0.95), 8760, repair_rate = 0.1)
#' expected_failures(undetected, 8760) / 8760 # the PFH
#' @export
mean_unavailability <- function(x, to, from = 0) {
  over_periods(x, to, from, TRUE, log_unavailability)
}

#' @rdname mean_unavailability
#' @export
expected_failures <- function(x, to, from = 0) {
  over_periods(x, to, from, FALSE, log_frequency)
}

#' @rdname mean_unavailability
#' @export
failure_frequency <- function(x, t = Inf) {
  at_known_times(x, t, function(curves, t) {
    logs <- log_frequency(curves, t)
    # At a part's pole, the frequency can be 0 times infinity.
    open <- which(is.nan(logs) & t < Inf)
    logs[open] <- vapply(t[open], function(pole) {
      log_limit_after(\(t) log_frequency(curves, t), pole, curves$scale)
    }, 0)
    exp(logs)
  })
}

log_unavailability <- function(curves, t) log_fails(c(curves$logit(t)))

log_frequency <- function(curves, t) {
  up <- log_works(c(curves$logit(t)))
  ifelse(up == -Inf, -Inf, up + c(curves$log_hazard(t)))
}

over_periods <- function(x, to, from, is_mean, log_value) {
  curves <- availability_of(check_repairable(x))
  ends <- list(check_not_negative(to, "to"), check_not_negative(from, "from"))
  sizes <- lengths(ends)
  if (sizes[1L] != sizes[2L] && !1L %in% sizes) {
    abort_input("`from` must be one time, or one for each of the times `to`.")
  }
  to <- rep_len(ends[[1L]], recycled_length(ends))
  from <- rep_len(ends[[2L]], length(to))
  if (any(to < from | is_mean & to == from, na.rm = TRUE)) {
    abort_input("`to` must be later than `from`. Were they swapped?")
  }
  result <- to - from
  # The longest first, since it may leave tables that serve the others.
  for (i in intersect(order(-to), which(to > from))) {
    total <- log_period_integrals(
      \(t) log_value(curves, t), 1L, curves, from[i], to[i], !is_mean
    )
    result[i] <- exp(total - if (is_mean) log(result[i]) else 0)
  }
  with_shape(result, ends)
}
