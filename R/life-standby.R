# Units with spares that wait. Exponential lives make a Markov chain, and others
# are convolved.

#' Running units with standby spares
#'
#' When a running unit fails, the next spare that has survived its wait is
#' switched in. The group fails when no spare is left, or when the switch fails.
#' A *cold* spare cannot fail while it waits. A *warm* one can, and a *hot* one
#' fails as readily as if it ran.
#'
#' For two units, let \eqn{R_1} and \eqn{R_2} be their reliabilities and
#' \eqn{f_1} the density of the first one's life. Let \eqn{D(u)} be the chance
#' that the spare survives a wait of u, and \eqn{s} the chance that the switch
#' works. Then
#' \deqn{R(t) = R_1(t) + s \int_0^t f_1(u) D(u) R_2(t - u) du.}{
#' R(t) = R1(t) + s * integral_0^t f1(u) D(u) R2(t - u) du.}
#' A spare that failed while waiting is passed over without using the switch.
#'
#' That formula has `ageing = "reset"`: a spare starts as new. With `"kept"` it
#' starts at the age at which its running life has the reliability that its wait
#' left it, and hot spares are then a parallel system. Where both lives have a
#' `location`, a time before which nothing fails, waiting through half of the
#' one uses up half of the other.
#'
#' Exponential lives are solved as a Markov chain. Others are convolved
#' numerically, for times from 1e-150. With several `active` units only
#' exponential lives are solved, but `simulate()` works for all. Use it too
#' where an integral is refused as too rough, as with kept ageing or a switch's
#' life if that life can fail at time 0.
#'
#' @param units A list of lives, in the order of use.
#' @param dormant The life of a waiting spare. `NULL` means cold spares, which
#'   cannot fail. Otherwise it is one life for all, or a list with a life or
#'   `NULL` for each spare. The list may also start with unused entries for the
#'   running units, so that `dormant = units` gives hot spares. Named lists are
#'   matched by name.
#' @param switch The probability that the switch works, at each use. Or its
#'   life: once that has ended no spare can start, but the running units go on.
#' @param ageing `"reset"` or `"kept"`. By default it is kept for a spare whose
#'   dormant life is its running life, and reset for the others.
#' @param active How many units must run. The first ones start.
#' @seealso [repairable_standby()] adds repair.
#' @concept redundancy
#' @concept spare
#' @inherit system_life return
#' @examples
#' pump <- exponential_life(mean = 1000)
#' mttf(standby_life(list(pump, pump), switch = 0.9))
#' mttf(standby_life(list(pump, pump), dormant = exponential_life(mean = 5000)))
#' summary(standby_life(list(weibull_life(2, 1000), pump)))
#' @export
standby_life <- function(units, dormant = NULL, switch = 1, ageing = NULL,
                         active = 1) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  units <- check_lives(units, "units")
  active <- check_count(active, "active")
  if (active > length(units)) {
    abort_input("`units` must list the running units too, and then the spares.")
  }
  life <- new_life(
    "standby_life",
    units = unname(units), dormant = read_dormant(dormant, units, active),
    switch = if (inherits(switch, "conseck_life")) {
      check_life(switch, "switch")
    } else {
      check_one(switch, "switch", check_probabilities)
    }
  )
  # The defaults are left out, as in the objects of version 0.1.0.
  if (!is.null(ageing)) {
    life$ageing <- check_choice(ageing, c("reset", "kept"), "ageing")
  }
  if (active > 1) life$active <- active
  life
}

read_dormant <- function(dormant, units, active) {
  spares <- length(units) - active
  if (is.object(dormant) || !is.list(dormant)) {
    dormant <- rep(list(dormant), length(units))
  }
  if (any(nzchar(intersect(names(dormant), names(units))))) {
    # A unit that starts at once needs no entry.
    unlisted <- seq_along(units) <= active & !names(units) %in% names(dormant)
    waiting <- names(units)[!unlisted]
    dormant <- dormant[order_by_names(
      names(dormant), waiting, "dormant", "unit"
    )]
  }
  if (!length(dormant) %in% c(spares, length(units))) {
    abort_input(
      "`dormant` has ", length(dormant), " entries for ",
      counted(spares, "spare"), ". Give one life for all, or one for each."
    )
  }
  for (life in unique(dormant)) if (!is.null(life)) check_life(life, "dormant")
  unname(utils::tail(dormant, spares))
}

#' @export
rebuild.standby_life <- function(x) do.call(standby_life, unclass(x))

active_units <- function(life) life[["active"]] %||% 1

is_hot <- function(life) {
  spares <- life$units[-seq_len(active_units(life))]
  as.logical(Map(identical, spares, life$dormant))
}

keeps_age <- function(life) {
  kept <- if (is.null(life[["ageing"]])) is_hot(life) else life$ageing == "kept"
  kept & lengths(life$dormant) > 0L
}

# An exponential life has no memory, so its age changes nothing.
age_matters <- function(life) {
  spares <- life$units[-seq_len(active_units(life))]
  keeps_age(life) & is.na(vapply(spares, constant_rate, 0))
}

#' @export
is_repairable.standby_life <- function(x) FALSE

#' @export
life_lines.standby_life <- function(life) {
  warm <- which(lengths(life$dormant) > 0L)
  active <- active_units(life)
  ageing <- ifelse(keeps_age(life)[warm], "kept", "reset")
  c(
    paste0(
      if (length(warm) == 0L) "Cold standby" else "Standby", " of ",
      counted(length(life$units), "unit"),
      if (active > 1) paste0(", ", active, " running"),
      if (!is.list(life$switch)) paste(", switch", format(life$switch))
    ),
    listed_lives(life$units, paste("Unit", seq_along(life$units))),
    if (length(warm) > 0L) {
      labels <- paste0("Unit ", warm + active, " waiting, ageing ", ageing)
      listed_lives(life$dormant[warm], labels)
    },
    if (is.list(life$switch)) listed_lives(list(life$switch), "Switch")
  )
}

# The age at which `unit` has the reliability that a wait of t has left.
virtual_age <- function(unit, dormant) {
  safe <- c(times_at(unit, Inf), times_at(dormant, Inf))
  function(t) {
    age <- pmin(times_at(unit, dormant$logit(t)), 1e300)
    ifelse(t < safe[2L], t * (safe[1L] / safe[2L]), age)
  }
}

# For a `unit` with a location: the wait `from` which a spare has reached it,
# and the virtual `age` past it after a wait of start + u.
exposed_age <- function(unit, dormant) {
  if (is.null(unit$shifted)) {
    return(NULL)
  }
  list(from = times_at(dormant, Inf), age = function(start, u) {
    pmin(times_at(unit$shifted, logit_after(dormant, start, u)), 1e300)
  })
}

# The curves of a group's parts: the `running` units, of which one is `first`,
# the `switch` with its `chance` at each use, and the `spares`. Each of those
# has its `unit`, its `dormant` curves, its virtual `age` if that is kept, and
# as its `first_equal` the first spare that is the same.
standby_group <- function(life) {
  units <- lapply(life$units, curves_of)
  active <- seq_len(active_units(life))
  specs <- Map(list, life$units[-active], life$dormant)
  spares <- Map(function(unit, spec, kept, hot) {
    dormant <- if (!is.null(spec[[2L]])) curves_of(spec[[2L]])
    list(
      unit = unit, dormant = dormant,
      age = if (kept) (if (hot) identity else virtual_age(unit, dormant)),
      exposed = if (kept) exposed_age(unit, dormant),
      first_equal = Position(function(other) identical(other, spec), specs)
    )
  }, units[-active], specs, age_matters(life), is_hot(life))
  switch <- if (is.list(life$switch)) {
    c(curves_of(life$switch), chance = 1)
  } else {
    list(chance = life$switch)
  }
  list(
    running = units[active], first = units[[1L]], spares = spares,
    switch = switch, units = units
  )
}

#' @export
curves_of.standby_life <- function(life) {
  group <- standby_group(life)
  active <- length(group$running)
  # Without usable spares this is a series, and with hot ones a vote.
  idle <- length(group$spares) == 0L || identical(life$switch, 0)
  if (idle || all(identical(life$switch, 1), is_hot(life), keeps_age(life))) {
    units <- if (idle) group$running else group$units
    vote <- k_of_n_system(active, seq_along(units))
    if (length(units) == 1L) {
      return(units[[1L]])
    }
    curves <- composite_curves(system_structure(vote), side_by_side(units))
    if (curves$is_drawn_only) curves$draw <- \(count) draw_standby(group, count)
    return(curves)
  }
  curves <- solved_standby(life, group)
  curves$scale <- sum(gather(group$units, "scale")) / active^2
  curves$draw <- function(count) draw_standby(group, count)
  curves
}

solved_standby <- function(life, group) {
  is_single <- length(group$running) == 1L
  # Where it is possible, convolution is quicker than a large chain.
  can_convolve <- is_single && length(life$units) <= 100L
  most <- length(life$units) + if (can_convolve) 128 else 4096
  chain <- chain_of(life, TRUE, most)
  if (!is.null(chain)) {
    return(chain_curves(chain))
  }
  if (!is_single) {
    return(list(
      logit = refuse_active_units, log_hazard = refuse_active_units,
      is_drawn_only = TRUE
    ))
  }
  curves <- convolved_curves(group)
  if (!any(age_matters(life))) {
    curves$mean <- function() renewed_mean(life, group, curves$start_chances)
  }
  curves
}

refuse_active_units <- function(t) {
  abort_input(
    "With several `active` units, only exponential lives of a few kinds are ",
    "solved exactly. simulate() and estimate_mttf() work for any."
  )
}

# A spare that starts as new adds its mean life whenever it is started.
renewed_mean <- function(life, group, start_chances) {
  is_cold <- all(lengths(life$dormant) == 0L) && !is.list(life$switch)
  used <- if (is_cold) life$switch^seq_along(group$spares) else start_chances()
  used <- c(1, used)
  sum((used * vapply(group$units, mean_life, 0))[used > 0])
}

# `ends` has the time at which each running unit will fail.
draw_standby <- function(group, count) {
  ends <- matrix(
    vapply(group$running, draw_times, numeric(count), count), count
  )
  switch <- group$switch
  switch_end <- if (is.null(switch$logit)) Inf else draw_times(switch, count)
  going <- rep(TRUE, count)
  for (spare in if (count > 0) group$spares) {
    failing <- cbind(seq_len(count), max.col(-ends, "first"))
    time <- ends[failing]
    used <- going & time < switch_end
    if (!is.null(spare$dormant)) {
      used <- used & draw_times(spare$dormant, count) > time
    }
    going[used] <- stats::runif(sum(used)) < switch$chance
    used <- used & going
    start <- time[used]
    ends[failing[used, , drop = FALSE]] <- start + draw_run(spare, start)
  }
  -row_max(-ends)
}

# How long a spare runs that starts at `time`.
draw_run <- function(spare, time) {
  if (is.null(spare$age) || length(time) == 0L) {
    return(draw_times(spare$unit, length(time)))
  }
  age <- spare$age(time)
  left <- log_works(spare$unit$logit(age)) - stats::rexp(length(time))
  pmax(times_at(spare$unit, logit_of_log_works(left)) - age, 0)
}
