# The availability of a component with any life and repair, from the tables of
# the solver in src/renewal/. renewal.h has the equations.

# `phases` has the curves of the `life`, of the `repair` (or its fixed time),
# and of a `first` life if that differs.

# The solver's times are in a `unit` near one typical cycle. It is a power of 2,
# so that no time is rounded on the way.
cycle_unit <- function(phases) {
  cycle <- phase_times(phases$life, 0) + phase_times(phases$repair, 0)
  2^round(log2(min(max(cycle, 1e-120), 1e120)))
}

# What the solver reads of a life's curves, or of a fixed time.
solver_distribution <- function(curves, unit) {
  if (!is.list(curves)) {
    return(list(atom_times = curves / unit, atom_logs = 0))
  }
  atoms <- atoms_of(curves)
  logs <- c(log_fails(c(curves$logit(0))), atoms$log_chance)
  list(
    logit = function(t) as.numeric(curves$logit(t * unit)),
    log_density = function(t) {
      logs <- as.numeric(log_density_at(curves, t * unit))
      # Where the hazard is lost, its log is nothing beside that of the tail.
      lost <- which(is.nan(logs))
      if (length(lost) > 0L) {
        works <- log_works(curves$logit(t[lost] * unit))
        logs[lost] <- ifelse(works < -1e5, works, NaN)
      }
      logs + log(unit)
    },
    atom_times = c(0, atoms$time)[logs > -Inf] / unit,
    atom_logs = logs[logs > -Inf], knots = positive_breaks(curves) / unit,
    peaks = as.numeric(curves$peaks[, 1L]) / unit,
    earliest = max(curves$earliest, 0) / unit
  )
}

# The quantiles of a life's curves, or of a fixed time.
phase_times <- function(phase, logits) {
  if (is.list(phase)) times_at(phase, logits) else rep(phase, length(logits))
}

phase_mean <- function(phase) if (is.list(phase)) mean_life(phase) else phase

# Before so many cycles, it is not worth asking whether the rate has settled.
fewest_cycles_to_settle <- 32

# A life or repair outlasts its quantile at this logit with a chance of 1e-13.
memory_logit <- -30

# The `log_limit` of the failure rate, and the `memory` for which it must have
# stayed there. With a mean that is infinite or unknown, it never settles.
never_settles <- list(log_limit = -Inf, memory = Inf)

settling_rule <- function(phases, unit) {
  tryCatch(
    {
      longest <- vapply(Filter(length, phases), phase_times, 0, memory_logit)
      cycle <- phase_mean(phases$life) + phase_mean(phases$repair)
      list(log_limit = log(unit / cycle), memory = sum(longest) / unit)
    },
    conseck_limit_error = function(e) never_settles
  )
}

# A rate that settles mostly does so within this many memories. The solver goes
# further by the same factor at a time.
horizon_growth <- 1e4

# The tables up to the time `to`, or until they have settled.
renewal_tables <- function(phases, unit, to) {
  to <- min(max(1.001 * (to / unit), 1e-6), 1e290 / max(unit, 1))
  rule <- if (to > fewest_cycles_to_settle) settling_rule(phases, unit) else
    never_settles
  problem <- c(
    lapply(Filter(length, phases), solver_distribution, unit), rule,
    max_steps = conseck_option("max_steps")
  )
  horizon <- rule$memory
  repeat {
    horizon <- min(horizon_growth * horizon, to)
    tables <- .Call(C_solve_renewal, c(problem, horizon = horizon))
    check_solved(tables)
    if (tables$is_settled || horizon == to) {
      return(tables)
    }
  }
}

check_solved <- function(tables) {
  if (tables$is_too_long) {
    abort_limit(
      "The renewal equation needs many steps to reach so late a time",
      "max_steps", "Ask for an earlier one, or for the long run at t = Inf."
    )
  }
  if (tables$is_too_rough) {
    abort_unconverged(paste(
      "the life or the repair time is too rough, or its density disagrees with",
      "its distribution function. The long run, t = Inf, needs only the means"
    ))
  }
}

# The `logit` and `log_hazard` at times within the tables.
tabulated_availability <- function(tables, unit, t) {
  read <- function(origin, offset) {
    .Call(C_renewal_values, list(
      tables = tables, anchors = origin / unit, offsets = offset / unit
    ))
  }
  origin <- as.numeric(attr(t, "origin") %||% t)
  offset <- attr(t, "offset") %||% numeric(length(t))
  found <- read(origin, offset)
  found$log_rate <- found$log_rate - log(unit)
  within <- which(offset > 0 & offset <= jump_width)
  if (length(within) > 0L) {
    atom <- match_times(origin[within], tables$atom_times * unit)
    just_before <- rep(-jump_width * max(unit, 1), length(within))
    before <- read(origin[within], just_before)$logit
    found$logit[within] <-
      blended_logit(before, found$logit[within], offset[within] / jump_width)
    found$log_rate[within] <-
      ifelse(is.na(atom), -Inf, tables$atom_logs[atom] - log(jump_width))
  }
  up <- log_works(found$logit)
  list(logit = found$logit, log_hazard = found$log_rate - up)
}

# As in src/renewal/panel.h. Before it, the tables go on as powers of the time.
earliest_tabulated <- 1e-150

# Not every life starts as a power, but so `early` no repair has ended.
with_earliest_times <- function(found, phases, t, early) {
  early <- which(early & t > 0)
  if (length(early) == 0L || are_near_times(t) || identical(phases$repair, 0)) {
    return(found)
  }
  first <- phases$first %||% phases$life
  own <- list(first$logit(t[early]), log_hazard_at(first, t[early]))
  Map(replace, found, list(early), own)
}

long_run_availability <- function(phases) {
  means <- c(phase_mean(phases$life), phase_mean(phases$repair))
  if (all(means == Inf)) {
    abort_input("The mean life and the mean repair time are both infinite.")
  }
  list(logit = -diff(log(means)), log_hazard = -log(means[1L]))
}

# The tables are this accurate, so no integral of them need be more so.
renewal_tolerance <- 1e-9

# The availability over time, as availability_of() describes it.
renewal_curves <- function(phases) {
  delayedAssign("unit", cycle_unit(phases))
  delayedAssign("long_run", long_run_availability(phases))
  known <- list(end = -Inf, is_settled = FALSE)
  up_to <- function(to) {
    if (to / unit >= known$end && !known$is_settled) {
      known <<- renewal_tables(phases, unit, max(to, 2 * known$end * unit))
    }
    known
  }
  over_time <- function(t) {
    tables <- up_to(max(t))
    found <- tabulated_availability(tables, unit, t)
    early <- t / unit < earliest_tabulated
    found <- with_earliest_times(found, phases, t, early)
    late <- t / unit >= tables$end
    if (any(late) && !tables$is_settled) {
      abort_input("`t` is too late for a number to count the cycles up to it.")
    }
    if (any(late)) Map(replace, found, list(late), long_run) else found
  }
  c(availability_from(over_time, \() long_run), list(
    scale = phases$life$scale, tolerance = renewal_tolerance,
    instants = \(to) unit * c(up_to(to)$instants, known$end),
    poles = \(to) unit * up_to(to)$poles,
    jumps = \(to) unit * up_to(to)$atom_times
  ))
}
