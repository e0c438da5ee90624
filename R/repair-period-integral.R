# Integrals over a period, of functions that follow from availabilities. Each
# `f(t)` gives logs, with a row for each time and so many `columns`. The
# `curves` say where it is rough, as availability_of() describes.

# The integrals of all columns of f(x), which is evaluated once for each x.
log_column_integrals <- function(f, columns, cuts, rule = usual_rule) {
  if (columns == 1L) {
    return(log_integrals(\(x, i) f(x), rbind(cuts), rule))
  }
  log_integrals(function(x, i) {
    distinct <- unique(x)
    f(distinct)[cbind(match(x, distinct), i)]
  }, matrix(cuts, columns, length(cuts), byrow = TRUE), rule)
}

# `is_rate` says that f has the poles and jumps of the parts' failure rates.
log_period_integrals <- function(f, columns, curves, from, to, is_rate) {
  stretches <- folded_period(curves$cycle, from, to)
  last <- max(vapply(stretches, `[[`, 0, "to"))
  # Ever closer to time 0, where a chain's quick changes are.
  cuts <- c(last / 16^(1:10), times_of(curves, "instants", last))
  poles <- if (is_rate) times_of(curves, "poles", last)
  Reduce(log_add, lapply(stretches, function(x) {
    pieces <- period_pieces(cuts, poles, x[["from"]], x[["to"]])
    logs <- log_column_integrals(
      away_from_poles(f, pieces, columns), columns, pieces$cuts,
      period_rule(length(pieces$cuts), curves$tolerance)
    )
    if (is_rate) {
      logs <- log_add(logs, log_singular_integrals(f, columns, curves, pieces))
    }
    logs + log(x[["times"]])
  }))
}

times_of <- function(curves, field, to) {
  as.numeric(if (!is.null(curves[[field]])) curves[[field]](to))
}

# Many pieces are each short and smooth, and start with fewer points.
period_degrees <- data.frame(pieces = c(0, 100, 500), degree = c(32L, 8L, 4L))

period_rule <- function(pieces, tolerance) {
  degree <- period_degrees$degree[findInterval(pieces, period_degrees$pieces)]
  panel_rule(degree, 4 * rounding_share, max(tolerance, usual_tolerance))
}

# The `cuts` from `from` to `to`, and for each piece between them the `pole`
# that it touches, or NA. No piece touches two.
period_pieces <- function(cuts, poles, from, to) {
  ends <- c(from, to)
  poles <- distinct_times(as.numeric(poles))
  at_ends <- match_times(ends, poles)
  if (!isTRUE(at_ends[1L] == at_ends[2L])) {
    ends[!is.na(at_ends)] <- poles[at_ends[!is.na(at_ends)]]
  }
  poles <- poles[poles >= ends[1L] & poles <= ends[2L]]
  cuts <- c(cuts, poles[-1L] - diff(poles) / 2)
  is_clear <- findInterval(cuts * (1 - rounding_reach), poles) ==
    findInterval(cuts * (1 + rounding_reach), poles)
  is_inner <- cuts > ends[1L] * (1 + same_time_share) &
    cuts < ends[2L] * (1 - same_time_share)
  cuts <- distinct_times(cuts[is_clear & is_inner])
  cuts <- sort(unique(c(ends, poles, cuts)))
  at_pole <- poles[match(cuts, poles)]
  first <- at_pole[-length(cuts)]
  list(cuts = cuts, pole = ifelse(is.na(first), at_pole[-1L], first))
}

# Rising, and without those that differ only by rounding.
distinct_times <- function(times) {
  times <- sort(times)
  times[diff(c(-Inf, times)) > same_time_share * times]
}

away_from_poles <- function(f, pieces, columns) {
  if (all(is.na(pieces$pole))) {
    return(f)
  }
  function(t) {
    away <- is.na(pieces$pole[findInterval(t, pieces$cuts, all.inside = TRUE)])
    logs <- matrix(-Inf, length(t), columns)
    if (any(away)) logs[away, ] <- f(t[away])
    logs
  }
}

# What the pieces at poles and the jumps add.
log_singular_integrals <- function(f, columns, curves, pieces) {
  rule <- panel_rule(32L, 0, max(curves$tolerance, usual_tolerance))
  ends <- range(pieces$cuts) * (1 + same_time_share)
  jumps <- distinct_times(times_of(curves, "jumps", max(pieces$cuts)))
  jumps <- jumps[jumps > ends[1L] & jumps <= ends[2L]]
  total <- rep(-Inf, columns)
  if (length(jumps) > 0L) {
    within <- summed_near(f, columns, jumps, jump_width)
    total <- log_column_integrals(within, columns, c(0, 1), rule)
  }
  at <- which(!is.na(pieces$pole))
  if (length(at) == 0L) {
    return(total)
  }
  poles <- pieces$pole[at]
  other_ends <- pieces$cuts[at + (pieces$cuts[at] == poles)]
  widths <- other_ends - poles
  log_add(total, log_integrals_to_pole(
    summed_near(f, columns, poles, widths), columns, rule,
    lowest = log(least_offset / min(abs(widths), 1))
  ))
}

# As a function of a share: the sum of f at that share of each `width` from its
# origin, times that width. Its integral from 0 to 1 covers all those stretches.
summed_near <- function(f, columns, origins, widths) {
  widths <- rep_len(widths, length(origins))
  function(share) {
    each <- function(x) rep(x, each = length(share))
    logs <- f(near_times(each(origins), each(widths) * share)) +
      each(log(abs(widths)))
    dim(logs) <- c(length(share), length(origins), columns)
    by_origin <- matrix(aperm(logs, c(1L, 3L, 2L)), ncol = length(origins))
    matrix(row_log_sum_exp(by_origin), length(share))
  }
}

# Nearer to its pole than this, a rate is taken as a plain power.
least_offset <- 1e-250

# The integral of f from its pole at 0 to 1, in the log of its argument. Below
# the log `lowest`, it is that of a power.
log_integrals_to_pole <- function(f, columns, rule, lowest) {
  pole_cuts <- lowest * c(1, 4^-(1:3), 0)
  in_logs <- function(u) u + f(exp(u))
  last <- in_logs(pole_cuts[1L] + c(0, 10))
  power <- (last[2L, ] - last[1L, ]) / 10
  if (any(power <= 0, na.rm = TRUE)) {
    abort_unconverged("a failure rate rises too steeply towards its pole")
  }
  rest <- ifelse(is.finite(power), last[1L, ] - log(abs(power)), -Inf)
  log_add(log_column_integrals(in_logs, columns, pole_cuts, rule), rest)
}
