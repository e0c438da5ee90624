# The poles of a life's density, and its atoms: times at which it ends with a
# positive chance. Both can lie only at 0 and at the `breaks`. The curves here
# may have a column for each of several lives.

# The log of the chance of ending between two times, from their logits. It is
# -Inf if it is lost in the error of the tails.
log_chance_between <- function(earlier, later) {
  sign <- ifelse(earlier > 0 & later > 0, -1, 1)
  a <- log_works(sign * earlier)
  b <- log_works(sign * later)
  is_resolved <- abs(a - b) > 1e-10 * pmax(1, pmin(abs(a), abs(b)))
  ifelse(is_resolved %in% TRUE, pmax(a, b) + log_complement(-abs(a - b)), -Inf)
}

positive_breaks <- function(curves) {
  breaks <- as.numeric(curves$breaks)
  sort(unique(breaks[breaks > 0 & breaks < Inf]))
}

# An atom has this many times the chance of the roundings beside it.
least_atom_ratio <- 1000

# The atoms after time 0: their `time`, and with a row for each, the logits
# `before` and `after` it and its `log_chance`. A break is a rounded sum, so an
# atom may lie just to either side.
atoms_of <- function(curves) {
  time <- positive_breaks(curves)
  if (length(time) == 0L) {
    return(NULL)
  }
  at <- lapply(-2:2, function(step) {
    beside <- time * (1 + 4 * step * .Machine$double.eps)
    matrix(curves$logit(beside), length(time))
  })
  between <- \(i, j) log_chance_between(at[[i]], at[[j]])
  left <- between(1L, 2L) + log(least_atom_ratio)
  right <- between(4L, 5L) + log(least_atom_ratio)
  is_early <- between(2L, 3L) > left
  is_late <- !is_early & between(2L, 4L) > pmax(left, right)
  after <- replace(at[[3L]], is_late, at[[4L]][is_late])
  before <- replace(after, is_early | is_late, at[[2L]][is_early | is_late])
  log_chance <- matrix(log_chance_between(before, after), length(time))
  kept <- rowSums(log_chance > -Inf) > 0
  rows <- \(x) x[kept, , drop = FALSE]
  if (any(kept)) {
    list(
      time = time[kept], before = rows(before), after = rows(after),
      log_chance = rows(log_chance)
    )
  }
}

log_densities <- function(curves, t) {
  works <- matrix(log_works(curves$logit(t)), length(t))
  ifelse(works == -Inf, -Inf, works + c(curves$log_hazard(t)))
}

# A density has a pole where it grows like a power below this.
weakest_pole <- -1e-4

poles_of <- function(curves) {
  breaks <- positive_breaks(curves)
  first <- max(1e-100 * min(curves$scale, 1e100), curves$earliest)
  origin <- c(0, breaks, breaks)
  offset <- c(first, same_time_share * c(breaks, -breaks))
  rise <- log_densities(curves, origin + offset) -
    log_densities(curves, origin + 100 * offset)
  power <- -rise / log(100)
  is_pole <- rowSums(power < weakest_pole & power > -Inf, na.rm = TRUE) > 0
  sort(unique(origin[is_pole]))
}

# Beyond this share of a pole's time from it, rounding does no harm.
rounding_reach <- 1e-6

# The `logit` and `log_hazard` at an `offset` from a pole. From the nearest time
# that can be asked, the chance since the pole goes on as a power of the offset.
beside_pole <- function(curves, origin, offset) {
  asked <- origin + sign(offset) * pmax(abs(offset), same_time_share * origin)
  distance <- abs(asked - origin)
  at_pole <- c(curves$logit(origin))
  logit <- c(curves$logit(asked))
  density <- c(log_densities(curves, asked))
  power <- exp(log(distance) + density - log_chance_between(at_pole, logit))
  shrink <- rep_len(log(abs(offset) / distance), length(logit))
  on <- which(power > 0 & power < Inf)
  logit[on] <- blended_logit(at_pole, logit, exp(power * shrink))[on]
  density[on] <- (density + (power - 1) * shrink)[on]
  list(logit = logit, log_hazard = density - log_works(logit))
}

# The same a `share` of the way through the atoms with the numbers `i`.
within_atoms <- function(atoms, i, share) {
  logit <- blended_logit(c(atoms$before[i, ]), c(atoms$after[i, ]), share)
  log_rate <- c(atoms$log_chance[i, ]) - log(jump_width)
  list(logit = logit, log_hazard = log_rate - log_works(logit))
}

# The curves with the fields `poles` and `jumps` of availability_of(), if they
# have any. They then take near_times().
with_singular_times <- function(curves) {
  poles <- poles_of(curves)
  atoms <- atoms_of(curves)
  if (length(poles) == 0L && is.null(atoms)) {
    return(curves)
  }
  answer <- function(field, t) {
    found <- curves[[field]](as.vector(t))
    if (!are_near_times(t)) {
      return(found)
    }
    origin <- attr(t, "origin")
    offset <- attr(t, "offset")
    rows <- function(is_wanted) rep_len(is_wanted, length(found))
    pole <- poles[match_times(origin, poles)]
    atom <- match_times(origin, as.numeric(atoms$time))
    near <- !is.na(pole) & abs(offset) < rounding_reach * origin &
      (is.na(atom) | offset > 0)
    if (any(near)) {
      found[rows(near)] <-
        beside_pole(curves, pole[near], offset[near])[[field]]
    }
    within <- !is.na(atom) & offset > 0 & offset <= jump_width
    if (any(within)) {
      found[rows(within)] <-
        within_atoms(atoms, atom[within], offset[within] / jump_width)[[field]]
    }
    found
  }
  utils::modifyList(curves, list(
    logit = \(t) answer("logit", t), log_hazard = \(t) answer("log_hazard", t),
    poles = function(to) poles, jumps = function(to) atoms$time
  ))
}
