# Standby by numerical convolution. Let g_j be the density of the time at which
# the units up to j are used up, and D_j the dormant reliability of spare j:
#   a_j = switch D_j g_(j-1)                 spare j starts
#   g_j = a_j * f_j + (1 - D_j) g_(j-1)      it fails, or was dead
#   R = R_1 + sum a_j * R_j,   f = g_last + sum (1 - switch) D_j g_(j-1).
#
# Each of these functions is a sum of pieces. A piece is zero until its `start`,
# and `at(u)` is its log at u after the start, so that a pole there is resolved.

new_piece <- function(start, at, breaks) {
  breaks <- unique(as.numeric(breaks[breaks > 0]))
  # Breaks only speed the quadrature up, so a long list is cut short.
  list(start = start, at = at, breaks = utils::head(breaks, 40L))
}

# A law without closed forms is costly, so it is interpolated.
law_piece <- function(law, start, at) {
  breaks <- c(law$breaks, law$scale)
  new_piece(
    start, if (is.null(law$time_at)) interpolated(at, breaks) else at, breaks
  )
}

survival_piece <- function(law) {
  law_piece(law, 0, function(u) log_works(law$logit(u)))
}

density_piece <- function(law) {
  start <- law$start %||% 0
  law <- law$shifted %||% law
  law_piece(law, start, function(u) log_density_at(law, u))
}

pieces_at <- function(pieces, t) {
  total <- rep(-Inf, length(t))
  for (piece in pieces) {
    on <- which(t >= piece$start)
    if (length(on) == 0L) next
    total[on] <- log_add(total[on], piece$at(t[on] - piece$start))
  }
  total
}

joined <- function(pieces) {
  starts <- gather(pieces, "start")
  lapply(unique(starts), function(start) {
    same <- lapply(pieces[starts == start], replace, "start", 0)
    new_piece(start, function(u) pieces_at(same, u), gather(same, "breaks"))
  })
}

# Multiplies by a constant, and by the `tail` of a dormant law if there is one.
weighted <- function(pieces, factor, dormant = NULL, tail = log_works) {
  force(dormant)
  lapply(if (factor > 0) pieces, function(piece) {
    new_piece(piece$start, function(u) {
      waited <- if (!is.null(dormant)) tail(dormant$logit(piece$start + u))
      weight <- log(factor) + (waited %||% 0)
      ifelse(rep_len(weight > -Inf, length(u)), weight + piece$at(u), -Inf)
    }, c(piece$breaks, dormant$breaks - piece$start))
  })
}

# The log of t^power (a * b)(t), over z = logit(u / t). That stretches both
# ends, where the poles are, and with `power` makes the value free of units.
log_convolution <- function(a, b, t, power) {
  far <- pmin(log(t) + 700, 740)
  kinks <- function(piece) stats::qlogis(pmin(outer(1 / t, piece$breaks), 1))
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

convolved <- function(pieces, other, density) {
  lapply(pieces, function(piece) {
    breaks <- unique(c(outer(c(0, piece$breaks), c(0, other$breaks), "+")))
    direct <- function(t) log_convolution(piece, other, t, density)
    smooth <- interpolated(direct, utils::head(breaks[-1L], 40L))
    new_piece(piece$start + other$start, function(u) {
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

standby_pieces <- function(units, dormant, switch) {
  used_up <- list(density_piece(units[[1L]]))
  running <- list(survival_piece(units[[1L]]))
  stopped <- list()
  for (j in seq_along(dormant)) {
    spare <- units[[j + 1L]]
    started <- weighted(used_up, switch, dormant[[j]])
    stopped <- c(stopped, weighted(used_up, 1 - switch, dormant[[j]]))
    running <- c(running, convolved(started, survival_piece(spare), FALSE))
    used_up <- joined(c(
      convolved(started, density_piece(spare), TRUE),
      weighted(used_up, !is.null(dormant[[j]]), dormant[[j]], log_fails)
    ))
  }
  list(running = running, density = joined(c(stopped, used_up)))
}

convolved_law <- function(units, dormant, switch) {
  check_convolvable(units)
  pieces <- standby_pieces(units, dormant, switch)
  failed <- convolved(pieces$density, new_piece(0, \(u) 0, NULL), FALSE)
  middle <- sum(gather(units, "scale")) / 2
  list(
    logit = function(t) {
      logit_from_tails(function(fails, i) {
        pieces_at(if (fails) failed else pieces$running, t[i])
      }, t < middle)
    },
    log_hazard = function(t) {
      rate <- pieces_at(pieces$density, t) - pieces_at(pieces$running, t)
      replace(rate, t %in% gather(pieces$density, "start"), NaN)
    },
    breaks = standby_breaks(units), earliest = 1e-150
  )
}

# Where the units' supports start and end, alone and added up.
standby_breaks <- function(units) {
  sums <- 0
  for (law in units) {
    own <- c(0, law$breaks)
    sums <- sort(unique(c(outer(sums, own, "+"))))
    if (length(sums) > 40L) sums <- sums[c(1:20, length(sums) - 19:0)]
  }
  sums[-1L]
}

check_convolvable <- function(units) {
  if (length(units) > 100L) {
    abort_input("At most 100 units that are not exponential can be convolved.")
  }
  for (law in units) {
    law <- law$shifted %||% law
    if (isTRUE(law$forever > -Inf) || log_fails(law$logit(1e-150)) > -25) {
      abort_unconverged("a standby unit can fail at once, or never")
    }
  }
}
