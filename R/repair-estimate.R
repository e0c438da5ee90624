# The long-run availability by simulation.

#' Estimate the long-run availability by simulation
#'
#' For a system whose exact Markov chain is too large. One long history is
#' simulated, with the true repair queue even if the system's `model` is
#' `"lumped"`. It is cut into 64 to 128 batches, whose spread gives the standard
#' error. That also allows for outages too rare to have been seen yet, so a run
#' lasts many times the longest repair that could matter. Runs of more than two
#' seconds show their progress in an interactive session, and results follow
#' [set.seed()].
#'
#' The work grows as one over `precision` squared, and with the number of
#' component failures for each failure of the system. If `conseck.max_steps`
#' runs out first, the estimate comes with a warning, or is refused if the
#' system has hardly failed at all.
#'
#' @param x A [repairable_system()] whose repair rates are positive.
#' @param precision The wanted half-width of the 95% interval, relative to the
#'   smaller of availability and unavailability.
#' @return A data frame of one row: `availability`, `unavailability`, the
#'   `std_error` of either, and the `lower` and `upper` ends of a 95% interval
#'   for the availability.
#' @seealso [availability()], which is exact.
#' @concept Monte Carlo
#' @examples
#' line <- repairable_system(consecutive_system(100, 2), 0.01, 0.5, Inf)
#' estimate_availability(line, precision = 0.05)
#' @export
estimate_availability <- function(x, precision = 0.01) {
  if (inherits(check_repairable(x), "repairable_standby")) {
    abort_input("A repairable_standby() is solved exactly by availability().")
  }
  rule <- "from 1e-6 to 0.5"
  precision <- check_one(precision, "precision", check_range, 1e-6, 0.5, rule)
  check_repaired(x)
  found <- .Call(C_estimate_availability, c(repair_model(x), list(
    precision = precision, seed = draw_seeds(1L), progress = interactive(),
    max_steps = conseck_option("max_steps")
  ))) %||% abort_limit(
    "The system fails too seldom to be simulated", "max_steps",
    "With `suspend = FALSE` and a repairer each, availability() is exact."
  )
  reached <- 2 * found[3L] / min(found[1:2])
  if (reached > precision) {
    warn(
      "`conseck.max_steps` ran out at a precision of ", signif(reached, 2), "."
    )
  }
  data.frame(
    availability = found[1L], unavailability = found[2L], std_error = found[3L],
    lower = max(found[1L] - 2 * found[3L], 0),
    upper = min(found[1L] + 2 * found[3L], 1)
  )
}
