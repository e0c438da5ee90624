# The long-run availability and the MTTF, by simulation.

#' Estimate the availability or the MTTF by simulation
#'
#' For a model that has no exact solution, or whose Markov chain is too large.
#' The true repair queue is simulated, even if a system's `model` is `"lumped"`.
#' Long runs show their progress in an interactive session. Results follow
#' [set.seed()], on any number of threads.
#'
#' A good system fails too seldom for plain simulation. So where it can be,
#' *importance sampling* is used: each spell of repairs is steered towards a
#' failure, and then weighted by how unlikely that was. The work then hardly
#' depends on how rare failures are. It needs constant failure rates, and a
#' system that often has all of its components working. Repair times must be
#' exponential. With one repairer, who is mostly idle and never interrupted,
#' they may also be fixed, Weibull or lognormal.
#'
#' Otherwise `estimate_availability()` follows many independent runs, event by
#' event. Each part starts in its own long-run state. If parts share repairers
#' or are tested, the start of each run is left out, until the starting state no
#' longer matters. With tested parts, the result is the mean over time.
#' `estimate_mttf()` takes the mean of simulated lives.
#'
#' @section The standard error:
#' The scatter of a sample cannot show what the sample has missed, such as one
#' very long repair in 10,000. So the error also allows for the longest lives
#' and repairs that their distributions could still bring. The run goes on until
#' it agrees with what is known exactly: the means of the lives and repairs, and
#' the answer itself if the parts are independent.
#'
#' A warning says when the error cannot be trusted: when a time has an infinite
#' variance, or when `conseck.max_steps` allows no run that is long enough to
#' forget its start or to pass those checks.
#'
#' The work grows as one over `precision` squared. If `conseck.max_steps` runs
#' out first, the estimate comes with a warning, or is refused if the system has
#' hardly failed at all.
#'
#' @param x A [repairable_system()] or a [maintained_system()], or one
#'   repairable or tested component. For `estimate_mttf()`, any [life].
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
    paste(
      "With a repairer each, and `suspend = FALSE` in a repairable_system(),",
      "availability() and mean_unavailability() are exact."
    )
  )
}

# The availability, the unavailability and their standard error.
long_run_estimate <- function(x, precision) UseMethod("long_run_estimate")

# One part is a system of one component.
#' @export
long_run_estimate.default <- function(x, precision) {
  if (!is_followed(x)) {
    availability_of(x)
    abort_input(
      "A <", class(x)[1L], "> is not simulated, since availability() solves ",
      "it exactly."
    )
  }
  long_run_estimate(maintained_system(series_system(1L), list(x)), precision)
}

#' @export
long_run_estimate.repairable_system <- function(x, precision) {
  check_repaired(x)
  x$model <- "exact"
  known <- known_long_run(x)
  steered_long_run(x, precision, known) %||%
    plant_estimate(repairable_plant(x, FALSE), precision, known)
}

#' @export
long_run_estimate.maintained_system <- function(x, precision) {
  same <- as_repairable(x)
  if (!is.null(same)) {
    return(long_run_estimate(same, precision))
  }
  known <- known_long_run(x)
  steered_long_run(x, precision, known) %||%
    plant_estimate(maintained_plant(x, FALSE), precision, known)
}

# The exact logit of the long run if the parts are independent, and have one.
known_long_run <- function(x) {
  if (!parts_of(x)$is_coupled) {
    tryCatch(c(availability_of(x)$logit(Inf)), conseck_error = \(e) NULL)
  }
}
