# A repairable system, and its life up to the first failure.

#' A repairable system
#'
#' Components fail and are repaired at constant rates. Failed components queue
#' for the repairers, first come, first served. While the system is down its
#' working components are suspended, and repairs go on. At time 0 all work.
#'
#' The system is a [life], that of its first failure: `mttf()`, `reliability()`,
#' `simulate()` and the other questions apply. [availability()] looks past the
#' first failure.
#'
#' * `"exact"` is the Markov chain on the ordered repair queue. Its states grow
#'   quickly: with one repairer, the default limit of [conseck_options] allows
#'   the MTTF of a 2-out-of-16:F line. Beyond it only `simulate()` works.
#' * `"lumped"` is Gökdere's approximation for identical components, whose
#'   states only count the failures. With \eqn{M_j} working states of j
#'   failures, the next failure leaves the system working with probability
#'   \deqn{\frac{(j + 1) M_{j+1}}{(n - j) M_j},}{
#'   (j + 1) M[j + 1] / ((n - j) M[j]),}
#'   and any repair restores a failed system. It is exact for k-out-of-n
#'   systems.
#'
#' The chains are solved without subtraction, so the relative error stays below
#' 1e-8 however much faster repair is than failure. `simulate()` follows the
#' exact model event by event. If failures are too rare for that, and for the
#' lumped model, it inverts the solved distribution.
#'
#' @inheritParams component_names
#' @param failure_rate,repair_rate One rate for all components, or one for each,
#'   by name or position, or as a table: see [component_tables].
#' @param repairers How many components can be in repair at once; `Inf` for all.
#' @param model `"exact"` or `"lumped"`.
#' @return A repairable system.
#' @seealso [fit_repairable()] estimates the rates.
#' @references
#' Gökdere, G. (2017). Repairable consecutive 2-out-of-n:F system (in Turkish).
#' @examples
#' line <- repairable_system(consecutive_system(4, 2), 0.001, 0.1)
#' mttf(line)
#' reliability(line, t = 8760)
#' summary(line)
#' @export
repairable_system <- function(system, failure_rate, repair_rate, repairers = 1,
                              model = "exact") {
  check_system(system)
  rates <- function(x, arg) {
    x <- numbers_per_component(x, system, arg, check_rates, "rate")
    if (all(x == x[1L])) x[1L] else x
  }
  x <- new_life(
    "repairable_system",
    system = system, failure_rate = rates(failure_rate, "failure_rate"),
    repair_rate = rates(repair_rate, "repair_rate"),
    repairers = if (identical(repairers, Inf)) {
      Inf
    } else {
      check_count(repairers, "repairers")
    },
    model = check_choice(model, c("exact", "lumped"), "model")
  )
  if (x$model == "lumped" && length(c(x$failure_rate, x$repair_rate)) > 2L) {
    abort_input(
      "The lumped model needs identical components, but the rates differ. Use ",
      "model = \"exact\", or simulate() it."
    )
  }
  check_can_work_and_fail(system, "a time to failure")
  if (system_answers(system, perfect_only(x), logit_question) == Inf) {
    abort_input(
      "The system never fails: the components with `failure_rate` 0 keep it ",
      "working."
    )
  }
  x
}

perfect_only <- function(x) {
  perfect <- as.numeric(x$failure_rate == 0)
  new_scenarios(perfect, "p", 1L, length(perfect) == 1L)
}

#' @export
rebuild.repairable_system <- function(x) do.call(repairable_system, unclass(x))

#' @export
life_lines.repairable_system <- function(life) {
  rates <- function(x) format_some(vapply(x, format, ""))
  c(
    paste("Repairable:", system_title(life$system)),
    paste("  Failure rate:", rates(life$failure_rate)),
    paste("  Repair rate: ", rates(life$repair_rate)),
    paste("  Repairers:   ", format(life$repairers)),
    paste0(
      "  Model:        ", life$model,
      if (life$model == "lumped") " (an approximation)"
    )
  )
}

#' @export
curves_of.repairable_system <- function(life) {
  curves <- chain_curves(repair_chain(life, absorbing = TRUE))
  curves$scale <- 1 / (mean(life$failure_rate) * n_components(life$system))
  if (life$model == "exact") {
    solved <- curves
    curves$draw <- function(count) draw_first_failures(life, solved, count)
  }
  curves
}

draw_first_failures <- function(x, curves, count) {
  # Failures come at most at the rate 1 / scale, and each brings one repair.
  if (isTRUE(working_queues(x) <= 2e5) && curves$mean() / curves$scale > 1e4) {
    return(draw_times(curves, count))
  }
  .Call(C_simulate_queue, c(repair_model(x), list(
    count = count, seed = draw_seeds(1L),
    max_steps = conseck_option("max_steps")
  ))) %||% abort_limit(
    "The system fails too seldom to be simulated", "max_steps",
    "Use model = \"lumped\", or a smaller `nsim`."
  )
}

check_repairable <- function(x, arg = "x") {
  check_object(x, arg, "repairable_system", "made by repairable_system()")
}
