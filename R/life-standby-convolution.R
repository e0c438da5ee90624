# The life of a standby group, by numerical convolution.
#
# Unit j has the density f_j and the reliability R_j once it runs, and survives
# a wait of t with chance D_j(t). Let g_j be the density of the time at which
# the units up to j are used up, and write * for convolution. Then
#   a_j = switch D_j g_(j-1)              the density of spare j starting,
#   g_j = a_j * f_j + (1 - D_j) g_(j-1)   it runs and fails, or was found dead,
#   R = R_1 + sum_j a_j * R_j             some unit is running,
#   f = g_last + sum_j (1 - switch) D_j g_(j-1)
#                                         none is left, or the switch fails.
#
# A density can have a pole where its support starts, and t - start would round
# next to it. So each function is kept as a sum of terms, each with
#   start   the time before which it is zero
#   at(u)   its log at the time u after that
#   breaks  the values of u at which it may not be smooth

new_term <- function(start, at, breaks) {
  breaks <- unique(as.numeric(breaks[breaks > 0]))
  # Breaks only speed the quadrature up, so a long list is cut short.
  list(start = start, at = at, breaks = utils::head(breaks, 40L))
}

# Curves without closed forms are costly, so they are interpolated.
curves_term <- function(curves, start, at) {
  breaks <- c(curves$breaks, curves$scale)
  new_term(
    start, if (is.null(curves$time_at)) interpolated(at, breaks) else at, breaks
  )
}

survival_term <- function(curves) {
  curves_term(curves, 0, function(u) log_works(curves$logit(u)))
}

density_term <- function(curves) {
  start <- curves$start %||% 0
  curves <- curves$shifted %||% curves
  curves_term(curves, start, function(u) log_density_at(curves, u))
}

terms_at <- function(terms, t) {
  total <- rep(-Inf, length(t))
  for (term in terms) {
    on <- which(t >= term$start)
    if (length(on) == 0L) next
    total[on] <- log_add(total[on], term$at(t[on] - term$start))
  }
  total
}

joined <- function(terms) {
  starts <- gather(terms, "start")
  lapply(unique(starts), function(start) {
    same <- lapply(terms[starts == start], replace, "start", 0)
    new_term(start, function(u) terms_at(same, u), gather(same, "breaks"))
  })
}

# Multiplies by a constant, and by the `tail` of a dormant life if there is one.
weighted <- function(terms, factor, dormant = NULL, tail = log_works) {
  force(dormant)
  lapply(if (factor > 0) terms, function(term) {
    new_term(term$start, function(u) {
      waited <- if (!is.null(dormant)) tail(dormant$logit(term$start + u))
      weight <- log(factor) + (waited %||% 0)
      ifelse(rep_len(weight > -Inf, length(u)), weight + term$at(u), -Inf)
    }, c(term$breaks, dormant$breaks - term$start))
  })
}

# The log of t^power (a * b)(t), over z = logit(u / t). That stretches both
# ends, where the poles are, and with `power` makes the value free of units.
log_convolution <- function(a, b, t, power) {
  far <- pmin(log(t) + 700, 740)
  kinks <- function(term) stats::qlogis(pmin(outer(1 / t, term$breaks), 1))
  fixed <- outer(rep(1, length(t)), c(-740, -100, -24, -6, 0, 6, 24, 100, 740))
  z <- pmin(pmax(cbind(fixed, kinks(a), -kinks(b)), -far), far)
  log_integrals(function(z, i) {
    shares <- cbind(log_works(z), log_fails(z))
    times <- t[i] * exp(shares)
    a$at(times[, 1L]) + b$at(times[, 2L]) + rowSums(shares) +
      (1 + power) * log(t[i])
  }, matrix(z[order(row(z), z)], length(t), byrow = TRUE))
}

# Before this time a convolution is continued as a power of t.
earliest_time <- exp(-400)

convolved <- function(terms, other, density) {
  lapply(terms, function(term) {
    breaks <- unique(c(outer(c(0, term$breaks), c(0, other$breaks), "+")))
    direct <- function(t) log_convolution(term, other, t, density)
    smooth <- interpolated(direct, utils::head(breaks[-1L], 40L))
    new_term(term$start + other$start, function(u) {
      value <- rep(-Inf, length(u))
      inner <- which(u > 0 & u < Inf)
      if (length(inner) == 0L) {
        return(value)
      }
      t <- pmax(u[inner], earliest_time)
      logs <- if (density || length(t) > 100L) smooth(t) else direct(t)
      early <- which(u[inner] < t & logs > -Inf)
      if (length(early) > 0L) {
        power <- diff(smooth(earliest_time * exp(0:1)))
        logs[early] <- logs[early] + power * log(u[inner] / t)[early]
      }
      replace(value, inner, logs - density * log(u[inner]))
    }, breaks)
  })
}

standby_terms <- function(units, dormant, switch) {
  used_up <- list(density_term(units[[1L]]))
  running <- list(survival_term(units[[1L]]))
  stopped <- list()
  for (j in seq_along(dormant)) {
    spare <- units[[j + 1L]]
    started <- weighted(used_up, switch, dormant[[j]])
    stopped <- c(stopped, weighted(used_up, 1 - switch, dormant[[j]]))
    running <- c(running, convolved(started, survival_term(spare), FALSE))
    used_up <- joined(c(
      convolved(started, density_term(spare), TRUE),
      weighted(used_up, !is.null(dormant[[j]]), dormant[[j]], log_fails)
    ))
  }
  list(running = running, density = joined(c(stopped, used_up)))
}

convolved_curves <- function(units, dormant, switch) {
  check_convolvable(units)
  terms <- standby_terms(units, dormant, switch)
  failed <- convolved(terms$density, new_term(0, \(u) 0, NULL), FALSE)
  middle <- sum(gather(units, "scale")) / 2
  list(
    logit = function(t) {
      logit_from_tails(function(fails, i) {
        terms_at(if (fails) failed else terms$running, t[i])
      }, t < middle)
    },
    log_hazard = function(t) {
      rate <- terms_at(terms$density, t) - terms_at(terms$running, t)
      replace(rate, t %in% gather(terms$density, "start"), NaN)
    },
    breaks = standby_breaks(units), earliest = 1e-150
  )
}

# Where the units' supports start and end, alone and added up.
standby_breaks <- function(units) {
  sums <- 0
  for (curves in units) {
    own <- c(0, curves$breaks)
    sums <- sort(unique(c(outer(sums, own, "+"))))
    if (length(sums) > 40L) sums <- sums[c(1:20, length(sums) - 19:0)]
  }
  sums[-1L]
}

check_convolvable <- function(units) {
  if (length(units) > 100L) {
    abort_input("At most 100 units that are not exponential can be convolved.")
  }
  for (curves in units) {
    curves <- curves$shifted %||% curves
    at_once <- log_fails(curves$logit(1e-150)) > -25
    if (at_once || isTRUE(curves$forever > -Inf)) {
      abort_unconverged("a standby unit can fail at once, or never")
    }
  }
}
