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
# A life that can fail at once adds an `atom` at time 0, as a log chance.

new_term <- function(start, at, breaks) {
  list(start = start, at = at, breaks = unique(as.numeric(breaks[breaks > 0])))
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
    new_term(term$start, function(u) {
      own <- if (!is.null(curves)) tail(logit_after(curves, term$start, u))
      weight <- rep_len(log_factor + (own %||% 0), length(u))
      ifelse(weight > -Inf, weight + term$at(u), -Inf)
    }, c(term$breaks, curves$breaks - term$start))
  })
}

# Adds the `curve` that C reads, up to the `horizon` of the `grid`. Terms that
# start after it are dropped.
tabulated <- function(terms, grid) {
  terms <- Filter(function(term) term$start < grid$horizon, terms)
  lapply(terms, function(term) {
    curve <- log_curve(
      term$at, grid$horizon - term$start, term$breaks,
      grid$landmarks - term$start
    )
    term$at <- function(u) curve_values(curve, u)
    c(term, list(curve = curve))
  })
}

# Convolves tabulated terms with another. The result's values are integrals.
convolved <- function(terms, others, grid, age = NULL, wear = NULL) {
  unlist(lapply(others, function(other) {
    lapply(terms, function(term) {
      args <- list(
        a = term$curve, b = other$curve, coarsest = grid$coarsest,
        age = if (!is.null(age)) age_curve(age, term, grid),
        wear = if (!is.null(wear)) wear_curve(wear, term, grid)
      )
      kinks <- c(0, term$breaks)
      lag <- if (!is.null(age)) kinks - age(term$start + kinks) else kinks
      new_term(term$start + other$start, function(u) {
        logs <- .Call(C_convolve, c(args, list(times = as.numeric(u))))
        if (anyNA(logs)) abort_unconverged("its integrand is too rough")
        logs
      }, c(kinks, outer(lag, other$breaks, "+")))
    })
  }), recursive = FALSE)
}

age_curve <- function(age, term, grid) {
  at <- function(u) log(age(term$start + u))
  log_curve(at, grid$horizon - term$start, term$breaks)
}

wear_curve <- function(switch, term, grid) {
  at <- function(u) {
    pmin(log_cumulative(logit_after(switch, term$start, u)), 700)
  }
  log_curve(at, grid$horizon - term$start, switch$breaks - term$start)
}

# The `density` and `survival` of a unit as terms. With `shift`, the density
# starts where the unit's failures do.
unit_terms <- function(curves, shift) {
  own <- (if (shift) curves$shifted) %||% curves
  density <- function(u) log_density_at(own, u)
  start <- if (shift && !is.null(curves$shifted)) curves$start else 0
  list(
    density = list(new_term(start, density, own$breaks)),
    survival = list(
      new_term(0, \(u) log_works(curves$logit(u)), curves$breaks)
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
  own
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
  ends <- tabulated(convolved(starts, own$density, grid, spare$age), grid)
  list(
    terms = joined(c(
      ends, weighted(starts, own$atom), weighted(own$density, atom),
      if (!is.null(wait)) weighted(used_up$terms, 0, wait, log_fails)
    )),
    atom = log_add(atom + own$atom, used_up$atom + log_fails(at_once)),
    running = c(
      convolved(in_time, own$survival, grid, spare$age),
      weighted(own$survival, atom)
    ),
    stopped = c(
      weighted(alive, log1p(-switch$chance)),
      if (!is.null(worn)) {
        c(
          convolved(in_time, own$density, grid, spare$age, worn),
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
    tables[[j]] <- if (spare$twin < j) {
      tables[[spare$twin]]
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

# Where the densities can have narrow peaks, and how narrow those are.
standby_grid <- function(units) {
  quartiles <- vapply(units, times_at, numeric(3L), target = log(3) * (1:-1))
  spread <- min(
    (quartiles[3L, ] - quartiles[1L, ]) / quartiles[2L, ], 1, na.rm = TRUE
  )
  medians <- quartiles[2L, ]
  landmarks <- unique(c(medians, if (spread < 0.5) cumsum(medians)))
  list(
    landmarks = landmarks, middle = sum(medians),
    coarsest = max(min(0.25, spread / sqrt(length(units))), 2^-10)
  )
}

convolved_curves <- function(group) {
  units <- c(list(group$first), lapply(group$spares, `[[`, "unit"))
  known <- grid <- NULL
  up_to <- function(t) {
    if (max(t, 0) >= (known$horizon %||% 0)) {
      grid <<- grid %||% standby_grid(check_convolvable(units))
      grid$horizon <- max(1.001 * t, 2 * known$horizon, grid$middle, 1e-140)
      known <<- ignoring_negligible(
        checked_mass(standby_terms(group, grid), grid)
      )
    }
    known
  }
  list(
    logit = function(t) {
      terms <- up_to(t)
      logit_from_tails(function(fails, i) {
        standby_tail(terms, t[i], fails)
      }, t < grid$middle / 2)
    },
    log_hazard = function(t) {
      terms <- up_to(t)
      rate <- terms_at(terms$density, t) - terms_at(terms$running, t)
      replace(rate, t %in% gather(terms$density, "start"), NaN)
    },
    # The chance that each spare is ever started.
    start_chances = function() {
      terms <- up_to(min(sum(vapply(units, times_at, 0, target = -30)), 1e290))
      exp(vapply(seq_along(group$spares), terms$start_chance, 0))
    },
    breaks = standby_breaks(units, group), earliest = 1e-150
  )
}

standby_tail <- function(terms, t, fails) {
  tail <- terms_at(if (fails) terms$failed else terms$running, t)
  pmin(if (fails) log_add(tail, terms$atom) else tail, -1e-300)
}

# The two tails are found apart, so their sum shows any mass that was missed.
checked_mass <- function(terms, grid) {
  t <- c(grid$middle / 2, grid$middle, grid$horizon) * 0.999
  total <- exp(terms_at(terms$running, t)) + exp(terms_at(terms$failed, t))
  if (any(abs(total + exp(terms$atom) - 1) > 1e-8)) {
    abort_unconverged("a density is too steep. simulate() still works")
  }
  terms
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
