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
#' Birnbaum importance \eqn{I_i}. A system that is down from the start has not
#' failed in any period.
#' @inheritParams state_probabilities
#' @param to,from The end and the start of the period. Either may be a vector.
#' @return One number for each period or time.
#' @seealso [maintained_system()], [tested_component()], [failure_shares()]
#' @concept PFD
#' @concept ROCOF
#' @examples
#' line <- repairable_system(consecutive_system(4, 2), 0.001, 0.1)
#' 8760 * mean_unavailability(line, to = 8760) # hours down in the first year
#' expected_failures(line, to = 8760)
#' failure_frequency(line)
#' @export
mean_unavailability <- function(x, to, from = 0) {
  over_periods(x, to, from, TRUE, \(curves, t) log_fails(c(curves$logit(t))))
}

#' @rdname mean_unavailability
#' @export
expected_failures <- function(x, to, from = 0) {
  over_periods(x, to, from, FALSE, log_frequency)
}

#' @rdname mean_unavailability
#' @export
failure_frequency <- function(x, t = Inf) {
  at_known_times(x, t, function(curves, t) exp(log_frequency(curves, t)))
}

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
    pieces <- period_pieces(curves, from[i], to[i])
    total <- log_integrals(
      function(t, row) log_value(curves, t), rbind(pieces$cuts), pieces$rule
    )
    result[i] <- exp(total - if (is_mean) log(result[i]) else 0)
  }
  with_shape(result, ends)
}

# So many pieces are each short and smooth, and start with fewer points.
most_pieces_at_full_degree <- 100L

# The period is cut at each test, and ever closer to time 0, where a chain's
# quick changes are.
period_pieces <- function(curves, from, to) {
  cuts <- c(to / 16^(1:10), if (!is.null(curves$instants)) curves$instants(to))
  cuts <- sort(c(from, cuts[cuts > from & cuts < to * (1 - 1e-13)], to))
  cuts <- cuts[c(TRUE, diff(cuts) > 1e-13 * cuts[-1L]) | cuts == to]
  degree <- c(32L, 8L, 4L)[
    findInterval(length(cuts), most_pieces_at_full_degree * c(0, 1, 10))
  ]
  list(cuts = cuts, rule = panel_rule(degree, 4 * rounding_share))
}
