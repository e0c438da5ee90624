# A unit with spares that wait. Exponential lives make a Markov chain, and
# others go to life-standby-convolution.R.

#' A unit with standby spares
#'
#' One unit runs at a time. When it fails, the next spare that has survived its
#' wait is switched in and starts as new. The group fails when no spare is
#' left, or when the switch fails.
#'
#' With two units, a dormant reliability \eqn{D} and a switch \eqn{s},
#' \deqn{R(t) = R_1(t) + s \int_0^t f_1(u) D(u) R_2(t - u) du.}{
#' R(t) = R1(t) + s * integral_0^t f1(u) D(u) R2(t - u) du.}
#' A spare that failed while waiting is passed over without using the switch.
#'
#' Exponential lives are solved as a Markov chain, unless many different warm
#' spares make it too large. Others are convolved numerically, for times from
#' 1e-150. That takes under a second per unit, or several for warm spares.
#'
#' @param units A list of lives, in the order of use.
#' @param dormant The life of a waiting spare. `NULL` means cold spares, which
#'   cannot fail. Otherwise it is one life for all, or a list with a life or
#'   `NULL` for each spare. The list may also start with an unused entry for the
#'   first unit, so that `dormant = units` gives hot spares. Named lists are
#'   matched by name.
#' @param switch The probability that the switch works, at each use.
#' @inherit system_life return
#' @inherit series_system references
#' @examples
#' pump <- exponential_life(mean = 1000)
#' mttf(standby_life(list(pump, pump), switch = 0.9))
#' mttf(standby_life(list(pump, pump), dormant = exponential_life(mean = 5000)))
#' summary(standby_life(list(weibull_life(2, 1000), pump)))
#' @export
standby_life <- function(units, dormant = NULL, switch = 1) {
  units <- check_lives(units, "units")
  shared <- intersect(names(dormant), names(units))
  if (is_plain_list(dormant) && any(nzchar(shared))) {
    # The first unit never waits, so it needs no entry.
    first <- seq_along(units) == 1L & !names(units) %in% names(dormant)
    waiting <- names(units)[!first]
    order <- order_by_names(names(dormant), waiting, "dormant", "unit")
    dormant <- dormant[order]
  }
  units <- unname(units)
  new_life(
    "standby_life",
    units = units, dormant = read_dormant(dormant, length(units) - 1L),
    switch = check_one(switch, "switch", check_probabilities)
  )
}

read_dormant <- function(dormant, spares) {
  if (is.object(dormant) || !is.list(dormant)) {
    dormant <- rep(list(dormant), spares + 1L)
  }
  if (!length(dormant) %in% (spares + 0:1)) {
    abort_input(
      "`dormant` has ", length(dormant), " entries for ",
      counted(spares, "spare"), ". Give one life for all, or one for each."
    )
  }
  for (life in unique(dormant)) if (!is.null(life)) check_life(life, "dormant")
  unname(utils::tail(dormant, spares))
}

#' @export
rebuild.standby_life <- function(x) standby_life(x$units, x$dormant, x$switch)

#' @export
life_lines.standby_life <- function(life) {
  warm <- which(lengths(life$dormant) > 0L)
  c(
    paste0(
      if (length(warm) == 0L) "Cold standby" else "Standby", " of ",
      counted(length(life$units), "unit"), ", switch ", format(life$switch)
    ),
    listed_lives(life$units, paste("Unit", seq_along(life$units))),
    if (length(warm) > 0L) {
      listed_lives(life$dormant[warm], paste("Unit", warm + 1L, "waiting"))
    }
  )
}

#' @export
curves_of.standby_life <- function(life) {
  units <- lapply(life$units, curves_of)
  if (length(units) == 1L || life$switch == 0) {
    return(units[[1L]])
  }
  dormant <- lapply(life$dormant, function(x) if (!is.null(x)) curves_of(x))
  chain <- standby_chain(life)
  curves <- if (is.null(chain)) {
    convolved_curves(units, dormant, life$switch)
  } else if (length(chain$down) > 128L + length(units)) {
    chain_curves_or(chain, convolved_curves(units, dormant, life$switch))
  } else {
    chain_curves(chain)
  }
  curves$scale <- sum(gather(units, "scale"))
  curves$draw <- \(count) draw_standby(units, dormant, life$switch, count)
  if (all(lengths(dormant) == 0L)) {
    curves$mean <- function() {
      sum(vapply(units, mean_life, 0) * life$switch^(seq_along(units) - 1L))
    }
  }
  curves
}

draw_standby <- function(units, dormant, switch, count) {
  time <- draw_times(units[[1L]], count)
  going <- rep(TRUE, count)
  for (j in seq_along(dormant)) {
    used <- going
    if (!is.null(dormant[[j]])) {
      used <- used & draw_times(dormant[[j]], count) > time
    }
    going[used] <- stats::runif(sum(used)) < switch
    used <- used & going
    time[used] <- time[used] + draw_times(units[[j + 1L]], sum(used))
  }
  time
}

# The Markov chain of exponential lives. A state lists the kinds of the running
# unit and of the living spares. NULL for other lives, or too many states.
standby_chain <- function(life) {
  lives <- c(life$units, Filter(length, life$dormant))
  if (!all(vapply(lives, inherits, NA, "exponential_life"))) {
    return(NULL)
  }
  running <- gather(life$units, "rate")
  waiting <- c(0, vapply(life$dormant, function(x) x$rate %||% 0, 0))
  kinds <- sprintf("%a %a", running, waiting)
  states <- list(match(kinds, kinds))
  keys <- toString(states[[1L]])
  jumps <- list()
  while ((from <- length(jumps) + 1L) <= length(states)) {
    if (length(states) > 2048L + length(running)) {
      return(NULL)
    }
    state <- states[[from]]
    switched <- if (length(state) > 1L) life$switch else 0
    rate <- c(running[state[1L]] * switched, waiting[state[-1L]])
    after <- lapply(which(rate > 0), function(lost) state[-lost])
    after_keys <- vapply(after, toString, "")
    new <- !duplicated(after_keys) & !after_keys %in% keys
    states <- c(states, after[new])
    keys <- c(keys, after_keys[new])
    jumps[[from]] <- list(
      from = rep(from, length(after) + 1L), to = c(match(after_keys, keys), 0L),
      rate = c(rate[rate > 0], running[state[1L]] * (1 - switched))
    )
  }
  new_chain(
    gather(jumps, "from"), gather(jumps, "to"), log(gather(jumps, "rate")),
    logical(length(states))
  )
}
