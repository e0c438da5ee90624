# The long-run availability and the MTTF, by simulation.

#' Estimate the availability or the MTTF by simulation
#'
#' For a model that has no exact solution, or whose Markov chain is too large.
#' The true repair queue is simulated, even if a system's `model` is `"lumped"`.
#' Long runs show their progress in an interactive session. Results follow
#' [set.seed()], on any number of threads.
#'
#' A good system fails too seldom for plain simulation. If all rates are
#' constant, *importance sampling* is used: each spell of repairs is steered
#' towards a failure, and then weighted by how unlikely that was. The work then
#' hardly depends on how rare failures are. It needs a system that often has all
#' of its components working.
#'
#' Otherwise `estimate_availability()` follows 32 independent histories, leaves
#' out the first fifth of each, and takes the standard error from their spread.
#' That also allows for outages too rare to have been seen yet. With tested
#' parts, the result is the mean over time. `estimate_mttf()` takes the mean of
#' simulated lives.
#'
#' The work grows as one over `precision` squared. If `conseck.max_steps` runs
#' out first, the estimate comes with a warning, or is refused if the system has
#' hardly failed at all.
#'
#' @param x A [repairable_system()] or a [maintained_system()], or for
#'   `estimate_mttf()` any [life].
#' @param precision The wanted half-width of the 95% interval, relative to the
#'   MTTF, or to the smaller of availability and unavailability.
#' @return A data frame of one row: the `availability` and `unavailability`, or
#'   the `mttf`; its `std_error`; and the `lower` and `upper` ends of a 95%
#'   interval for the availability or the MTTF.
#' @seealso [availability()] and [mttf()], which are exact.
#' @concept Monte Carlo
#' @concept rare event
#' @examples
#' line <- repairable_system(consecutive_system(100, 3), 1e-5, 0.1)
#' estimate_availability(line, precision = 0.1)
#' estimate_mttf(line, precision = 0.1)
#' @export
estimate_availability <- function(x, precision = 0.01) {
  x <- check_repairable(x)
  precision <- check_precision(precision)
  found <- long_run_estimate(x, precision)
  warn_of_imprecision(2 * found[3L] / min(found[1:2]), precision)
  data.frame(
    availability = found[1L], unavailability = found[2L], std_error = found[3L],
    lower = max(found[1L] - 2 * found[3L], 0),
    upper = min(found[1L] + 2 * found[3L], 1)
  )
}

#' @rdname estimate_availability
#' @export
estimate_mttf <- function(x, precision = 0.01) {
  x <- check_life(x, "x")
  precision <- check_precision(precision)
  found <- mean_estimate(x, precision)
  warn_of_imprecision(2 * found[2L] / found[1L], precision)
  data.frame(
    mttf = found[1L], std_error = found[2L],
    lower = max(found[1L] - 2 * found[2L], 0), upper = found[1L] + 2 * found[2L]
  )
}

check_precision <- function(x) {
  check_one(x, "precision", check_range, 1e-6, 0.5, "from 1e-6 to 0.5")
}

warn_of_imprecision <- function(reached, precision) {
  if (isTRUE(reached > precision * (1 + 1e-9))) {
    warn(
      "`conseck.max_steps` ran out at a precision of ", signif(reached, 2), "."
    )
  }
}

abort_too_seldom <- function() {
  abort_limit(
    "The system fails, or recovers, too seldom to be simulated", "max_steps",
    "With `suspend = FALSE` and a repairer each, availability() is exact."
  )
}

# A ratio and its relative error, or nothing if plain simulation suits better.
regenerative_estimate <- function(x, precision, to_failure) {
  .Call(C_regenerative_estimate, c(repair_model(x), run_settings(
    precision = precision, to_failure = to_failure, progress = interactive()
  ))) %||% abort_too_seldom()
}

# The availability, the unavailability and their standard error.
long_run_estimate <- function(x, precision) UseMethod("long_run_estimate")

#' @export
long_run_estimate.default <- function(x, precision) {
  abort_input("A ", class(x)[1L], "() is solved exactly by availability().")
}

#' @export
long_run_estimate.repairable_system <- function(x, precision) {
  check_repaired(x)
  found <- regenerative_estimate(x, precision, FALSE)
  if (length(found) > 0L) {
    return(c(1 - found[1L], found[1L], prod(found)))
  }
  parts <- repairable_modes(x)
  scales <- plant_scales(parts, n_components(x$system), x$repairers)
  plant <- plant_model(x$system, parts, x$repairers, is_suspended(x))
  calendar_estimate(plant, scales, precision)
}

#' @export
long_run_estimate.maintained_system <- function(x, precision) {
  if (!is.null(x$dependence)) {
    abort_input("Under `dependence`, availability() is exact.")
  }
  same <- as_repairable(x)
  if (!is.null(same)) {
    return(long_run_estimate(same, precision))
  }
  timed <- is_queued(x) | vapply(x$parts, inherits, NA, "tested_component")
  parts <- rep(list(list(new_mode())), length(timed))
  parts[timed] <- lapply(x$parts[timed], modes_of)
  scales <- plant_scales(parts, n_components(x$system), x$repairers)
  parts[!timed] <- lapply(x$parts[!timed], settled_mode, scales$memory)
  calendar_estimate(
    plant_model(x$system, parts, x$repairers), scales, precision
  )
}

calendar_estimate <- function(plant, scales, precision) {
  settings <- run_settings(precision = precision)
  .Call(C_long_run_shares, c(plant, scales, settings)) %||% abort_too_seldom()
}

# The MTTF and its standard error.
mean_estimate <- function(x, precision) UseMethod("mean_estimate")

fewest_draws <- 1000
steps_per_draw <- 200

#' @export
mean_estimate.default <- function(x, precision) {
  curves <- curves_of(x)
  most <- max(fewest_draws, conseck_option("max_steps") / steps_per_draw)
  times <- draw_times(curves, fewest_draws)
  repeat {
    unit <- mean(times)
    if (unit %in% c(0, Inf)) {
      return(c(unit, 0))
    }
    error <- stats::sd(times / unit) / sqrt(length(times))
    if (2 * error <= precision || length(times) >= most) {
      return(c(unit, unit * error))
    }
    wanted <- min(most, 1.05 * length(times) * (2 * error / precision)^2)
    times <- c(times, draw_times(curves, ceiling(wanted - length(times))))
  }
}

#' @export
mean_estimate.repairable_system <- function(x, precision) {
  x$model <- "exact"
  found <- if (all(x$repair_rate > 0)) regenerative_estimate(x, precision, TRUE)
  if (length(found) > 0L) c(1, found[2L]) / found[1L] else
    mean_estimate.default(x, precision)
}

#' @export
mean_estimate.maintained_system <- function(x, precision) {
  same <- as_repairable(x)
  if (is.null(same)) NextMethod() else mean_estimate(same, precision)
}
