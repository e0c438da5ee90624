# The life of a standby group with one running unit, by numerical convolution.
#
# Unit j has the density f_j and the reliability R_j once it runs, and survives
# a wait of t with chance D_j(t). Let g_j be the density of the time at which
# the units up to j are used up, and write * for convolution. Then
#   a_j = switch D_j g_(j-1)              the density of spare j starting,
#   g_j = a_j * f_j + (1 - D_j) g_(j-1)   it runs and fails, or was found dead,
#   R = R_1 + sum_j a_j * R_j             some unit is running,
#   f = g_last + sum_j (1 - switch) D_j g_(j-1)
#                                         none is left, or the switch fails.
# If its ageing is kept, a spare goes on from a virtual age, not from 0. A
# switch with a life S must only outlast the latest start, so it is left out of
# a_j:
#   R = R_1 + sum_j (S a_j) * R_j,
#   f = S g_last + sum_j (a_j(u) (S(u) - S(t))) * f_j.
#
# A density can have a pole where its support starts, and t - start would round
# next to it. So each function is kept as a sum of terms, each with
#   start   the time before which it is zero
#   at(u)   its log at the time u after that
#   breaks  the values of u at which it may not be smooth
#   peaks   its narrow peaks, as in life-peaks.R
# A life that can fail at once adds an `atom` at time 0, as a log chance.

new_term <- function(start, at, breaks, peaks = NULL) {
  breaks <- unique(as.numeric(breaks[breaks > 0]))
  list(start = start, at = at, breaks = breaks, peaks = peaks)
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
    at <- function(u) terms_at(same, u)
    new_term(start, at, gather(same, "breaks"), peaks_of(same))
  })
}

# The logit of `curves` at start + u, without rounding that sum if it can help.
logit_after <- function(curves, start, u) {
  if (is.null(curves$shifted) || start < curves$start) {
    return(curves$logit(start + u))
  }
  curves$shifted$logit((start - curves$start) + u)
}

# Multiplies by exp(log_factor), and by the `tail` of `curves` if there are any.
weighted <- function(terms, log_factor, curves = NULL, tail = log_works) {
  force(curves)
  force(tail)
  lapply(if (log_factor > -Inf) terms, function(term) {
    at <- function(u) {
      own <- if (!is.null(curves)) tail(logit_after(curves, term$start, u))
      weight <- rep_len(log_factor + (own %||% 0), length(u))
      ifelse(weight > -Inf, weight + term$at(u), -Inf)
    }
    new_term(
      term$start, at, c(term$breaks, curves$breaks - term$start),
      all_peaks(list(term$peaks, peaks_after(curves$peaks, term$start)))
    )
  })
}

# Adds the `curve` that C reads, up to the `horizon` of the `grid`. Terms that
# start after it are dropped.
tabulated <- function(terms, grid) {
  terms <- Filter(function(term) term$start < grid$horizon, terms)
  lapply(terms, function(term) {
    curve <- log_curve(
      term$at, grid$horizon - term$start, term$breaks, term$peaks
    )
    term$at <- function(u) curve_values(curve, u)
    c(term, list(curve = curve))
  })
}

# Convolves tabulated terms with another. The result's values are integrals.
# `age(start, u)` is the virtual age at the time u after a term's start.
convolved <- function(terms, others, grid, age = NULL, wear = NULL) {
  unlist(lapply(others, function(other) {
    lapply(terms, function(term) {
      args <- list(
        a = term$curve, b = other$curve,
        age = if (!is.null(age)) age_curve(age, term, grid),
        wear = if (!is.null(wear)) wear_curve(wear, term, grid)
      )
      kinks <- c(0, term$breaks)
      lag <- function(u) if (is.null(age)) u else u - age(term$start, u)
      at <- function(u) {
        logs <- .Call(C_convolve, c(args, list(times = as.numeric(u))))
        if (anyNA(logs)) abort_unconverged("its integrand is too rough")
        logs
      }
      # The spare's peaks come that much sooner as it is old when it starts.
      lags <- rbind(term$peaks, c(0, 0))
      lags[, 1L] <- lag(lags[, 1L])
      new_term(
        term$start + other$start, at,
        c(kinks, outer(lag(kinks), other$breaks, "+")),
        all_peaks(list(term$peaks, summed_peaks(lags, other$peaks)))
      )
    })
  }), recursive = FALSE)
}

age_curve <- function(age, term, grid) {
  at <- function(u) log(age(term$start, u))
  log_curve(at, grid$horizon - term$start, term$breaks)
}

wear_curve <- function(switch, term, grid) {
  at <- function(u) {
    pmin(log_cumulative(logit_after(switch, term$start, u)), 700)
  }
  log_curve(
    at, grid$horizon - term$start, switch$breaks - term$start,
    peaks_after(switch$peaks, term$start)
  )
}

# The `density` and `survival` of a unit as terms. With `shift`, the density
# starts where the unit's failures do.
unit_terms <- function(curves, shift) {
  own <- (if (shift) curves$shifted) %||% curves
  density <- function(u) log_density_at(own, u)
  start <- if (shift && !is.null(curves$shifted)) curves$start else 0
  list(
    density = list(new_term(start, density, own$breaks, own$peaks)),
    survival = list(
      new_term(0, \(u) log_works(curves$logit(u)), curves$breaks, curves$peaks)
    ),
    atom = log_fails(curves$logit(0))
  )
}

# A spare's own functions, tabulated. One that keeps its age is needed up to the
# horizon after the greatest age at which it can start.
spare_terms <- function(spare, grid, switch) {
  is_kept <- !is.null(spare$age)
  if (is_kept) {
    grid$horizon <- min(grid$horizon + spare$age(grid$horizon), 1e300)
  }
  own <- unit_terms(spare$unit, !is_kept && is.null(switch$logit))
  own[1:2] <- lapply(own[1:2], tabulated, grid)
  if (!is.null(spare$exposed)) {
    shifted <- unit_terms(spare$unit$shifted, FALSE)
    own$shifted <- lapply(shifted[1:2], tabulated, grid)
  }
  own
}

# Convolves the density of a spare's start with its "density" or "survival". A
# virtual age just past the unit's location would round, so where the spare is
# known to be that old, its age is counted from there.
after_start <- function(starts, spare, own, what, grid, wear = NULL) {
  age <- if (!is.null(spare$age)) function(start, u) spare$age(start + u)
  is_old <- gather(starts, "start") >= (spare$exposed$from %||% Inf)
  c(
    convolved(starts[!is_old], own[[what]], grid, age, wear),
    convolved(
      starts[is_old], own$shifted[[what]], grid, spare$exposed$age, wear
    )
  )
}

# Spare j takes over from `used_up`, which has the `terms` and the `atom` of
# g_(j-1). Gives g_j, and what the spare adds to R (`running`), to f (`stopped`)
# and to the chance of failing at once. `starts` is the density of its start.
take_over <- function(used_up, spare, own, switch, grid) {
  wait <- spare$dormant
  at_once <- if (is.null(wait)) Inf else wait$logit(0)
  alive <- weighted(used_up$terms, 0, wait)
  starts <- weighted(alive, log(switch$chance))
  atom <- used_up$atom + log_works(at_once) + log(switch$chance)
  if (!is.null(spare$age)) {
    # It is known to have reached its virtual age.
    aged <- list(logit = function(t) spare$unit$logit(spare$age(t)))
    survivor <- function(logit) pmin(-log_works(logit), -lowest_log)
    starts <- weighted(starts, 0, aged, survivor)
    atom <- atom - log_works(spare$unit$logit(0))
    own$atom <- -Inf
  }
  starts <- tabulated(starts, grid)
  worn <- if (!is.null(switch$logit)) switch
  in_time <- starts
  if (!is.null(worn)) in_time <- tabulated(weighted(starts, 0, worn), grid)
  ends <- tabulated(after_start(starts, spare, own, "density", grid), grid)
  list(
    terms = joined(c(
      ends, weighted(starts, own$atom), weighted(own$density, atom),
      if (!is.null(wait)) weighted(used_up$terms, 0, wait, log_fails)
    )),
    atom = log_add(atom + own$atom, used_up$atom + log_fails(at_once)),
    running = c(
      after_start(in_time, spare, own, "survival", grid),
      weighted(own$survival, atom)
    ),
    stopped = c(
      weighted(alive, log1p(-switch$chance)),
      if (!is.null(worn)) {
        c(
          after_start(in_time, spare, own, "density", grid, worn),
          weighted(own$density, atom, worn, log_fails)
        )
      }
    ),
    stopped_atom = used_up$atom + log_works(at_once) + log1p(-switch$chance),
    starts = list(terms = in_time, atom = atom)
  )
}

# The whole group up to the grid's horizon, as terms of its reliability
# (`running`), its `density` and its unreliability (`failed`, with an `atom`).
standby_terms <- function(group, grid) {
  first <- unit_terms(group$first, TRUE)
  step <- list(terms = tabulated(first$density, grid), atom = first$atom)
  worn <- if (!is.null(group$switch$logit)) group$switch
  early <- if (!is.null(worn)) weighted(step$terms, 0, worn, log_fails)
  steps <- tables <- list()
  for (j in seq_along(group$spares)) {
    spare <- group$spares[[j]]
    tables[[j]] <- if (spare$first_equal < j) {
      tables[[spare$first_equal]]
    } else {
      spare_terms(spare, grid, group$switch)
    }
    steps[[j]] <- step <- take_over(
      step, spare, tables[[j]], group$switch, grid
    )
  }
  density <- tabulated(joined(c(
    early, gather(steps, "stopped"), weighted(step$terms, 0, worn)
  )), grid)
  one <- tabulated(list(new_term(0, function(u) 0 * u, NULL)), grid)
  list(
    running = c(first$survival, gather(steps, "running")), density = density,
    failed = convolved(density, one, grid), horizon = grid$horizon,
    atom = log_sum_exp(c(step$atom, gather(steps, "stopped_atom"))),
    start_chance = function(j) {
      starts <- steps[[j]]$starts
      log_add(
        terms_at(convolved(starts$terms, one, grid), grid$horizon), starts$atom
      )
    }
  )
}

convolved_curves <- function(group) {
  units <- c(list(group$first), lapply(group$spares, `[[`, "unit"))
  known <- NULL
  up_to <- function(t) {
    if (max(t, 0) >= (known$horizon %||% 0)) {
      middle <- sum(vapply(check_convolvable(units), times_at, 0, target = 0))
      grid <- list(horizon = max(1.001 * t, 2 * known$horizon, middle, 1e-140))
      known <<- ignoring_negligible(standby_terms(group, grid))
    }
    known
  }
  list(
    logit = function(t) {
      tails <- checked_tails(up_to(t), t)
      tails$works - tails$fails
    },
    log_hazard = function(t) {
      terms <- up_to(t)
      rate <- terms_at(terms$density, t) - checked_tails(terms, t)$works
      replace(rate, t %in% gather(terms$density, "start"), NaN)
    },
    # The chance that each spare is ever started. The units together outlast
    # this horizon with a chance below e^-30 for each.
    start_chances = function() {
      terms <- up_to(min(sum(vapply(units, times_at, 0, target = -30)), 1e290))
      checked_tails(terms, 0.999 * terms$horizon)
      exp(vapply(seq_along(group$spares), terms$start_chance, 0))
    },
    breaks = standby_breaks(units, group), earliest = 1e-150,
    peaks = Reduce(summed_peaks, lapply(units, .subset2, "peaks"))
  )
}

# The logs of both tails. They are found apart, so their sum shows any mass that
# was missed, at the very times that were asked for.
checked_tails <- function(terms, t) {
  works <- terms_at(terms$running, t)
  fails <- log_add(terms_at(terms$failed, t), terms$atom)
  if (any(abs(exp(works) + exp(fails) - 1) > 1e-8)) {
    abort_unconverged("a density is too steep. simulate() still works")
  }
  list(works = works, fails = fails)
}

# Where the units' supports start and end, alone and added up.
standby_breaks <- function(units, group) {
  waits <- c(lapply(group$spares, `[[`, "dormant"), list(group$switch))
  sums <- unique(c(0, gather(waits, "breaks")))
  for (curves in units) {
    sums <- sort(unique(c(outer(sums, c(0, curves$breaks), "+"))))
    if (length(sums) > 40L) sums <- sums[c(1:20, length(sums) - 19:0)]
  }
  sums[-1L]
}

check_convolvable <- function(units) {
  if (length(units) > 100L) {
    abort_input("At most 100 units that are not exponential can be convolved.")
  }
  if (any(gather(units, "forever") > -Inf)) {
    abort_unconverged("a standby unit may never fail. simulate() still works")
  }
  units
}
