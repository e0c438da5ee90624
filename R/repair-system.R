# A repairable system, and its life up to the first failure.

#' A repairable system
#'
#' Components fail and are repaired at constant rates. Failed components queue
#' for the repairers, first come, first served unless there is a `priority`.
#' Repairs go on while the system is down. At time 0 all work.
#'
#' With `suspend = TRUE` the working components stop with the system, and cannot
#' fail until it is up again. With `FALSE` they go on failing, as most textbooks
#' assume. If each then has a repairer of its own they are independent, and the
#' availability is exact and quick for a system of any size. The same holds,
#' with `FALSE` and no `priority`, for identical components and any number of
#' repairers, in a line of some thousands.
#'
#' The system is a [life], that of its first failure: `mttf()`, `reliability()`,
#' `simulate()` and the other questions apply. [availability()] looks past the
#' first failure.
#'
#' There are two choices of `model`.
#'
#' * `"exact"` is the Markov chain whose state is the queue of failed
#'   components, in their order. Its states grow quickly: see the sizes below.
#' * `"lumped"` is Gökdere's approximation for identical components, whose
#'   states only count the failures. With \eqn{M_j} working states of j
#'   failures, the next failure leaves the system working with probability
#'   \deqn{\frac{(j + 1) M_{j+1}}{(n - j) M_j},}{
#'   (j + 1) M[j + 1] / ((n - j) M[j]),}
#'   and any repair restores a failed system. It is exact for k-out-of-n
#'   systems. For others it can be far too optimistic, and gives a warning.
#'
#' The chains are solved without subtraction, so the relative error stays below
#' 1e-8 however much faster repair is than failure. `simulate()` follows the
#' exact model event by event. If failures are too rare for that, and for the
#' lumped model, it inverts the solved distribution.
#'
#' @section How large a system is exact:
#' With one repairer, first come, first served, the default limit of
#' [conseck_options] allows a consecutive-k-out-of-n:F line up to these n:
#'
#' | | k = 2 | k = 3 | k = 4 |
#' | --- | --- | --- | --- |
#' | MTTF and reliability | 16 | 12 | 10 |
#' | Availability | 14 | 11 | 10 |
#' | Availability, `suspend = FALSE`, unequal rates | 9 | 9 | 9 |
#'
#' If all priorities differ and `interrupt = TRUE`, the state is only which
#' components have failed, and any system of 20 is within the limit. A
#' k-out-of-n system of identical components needs only n states. Past it, use
#' [estimate_mttf()] and [estimate_availability()], which also reach very rare
#' failures.
#'
#' @inheritParams component_names
#' @param failure_rate,repair_rate One rate for all components, or one for each,
#'   by name or position, or as a table: see [component_table()]. One table with
#'   both rates, or with MTBF and MTTR, may be given as `failure_rate` alone.
#' @param repairers How many components can be in repair at once; `Inf` for all.
#' @param model `"exact"` or `"lumped"`.
#' @param suspend Whether components stop failing while the system is down.
#' @param priority The order of repair. `NULL` is first come, first served. Or a
#'   number for each component, by name or position: the lowest goes first, and
#'   equals in their order of failure. Or `"key"`: while the system is down,
#'   those whose repair alone would restart it go first.
#' @param interrupt If `FALSE`, a repairer finishes one repair before choosing
#'   the next. If `TRUE`, the choice is made again at every failure and repair,
#'   and a repair that was left resumes later where it stopped.
#' @return A repairable system.
#' @concept MTBF
#' @concept MTTR
#' @seealso [fit_repairable()] estimates the rates. [maintained_system()] takes
#'   other lives and repair times, with other defaults: see [look_alikes].
#' @references
#' Gökdere, G. (2017). Repairable consecutive 2-out-of-n:F system (in Turkish).
#' @examples
#' line <- repairable_system(consecutive_system(4, 2), 0.001, 0.1)
#' mttf(line)
#' reliability(line, t = 8760)
#' summary(line)
#'
#' # The two inner components first, even if that interrupts a repair.
#' unavailability(repairable_system(
#'   consecutive_system(4, 2), 0.001, 0.1,
#'   priority = c(2, 1, 1, 2), interrupt = TRUE
#' ))
#' @export
repairable_system <- function(system, failure_rate, repair_rate, repairers = 1,
                              model = "exact", suspend = TRUE, priority = NULL,
                              interrupt = FALSE) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  check_system(system)
  rates <- read_rates(system, failure_rate, repair_rate)
  x <- new_life(
    "repairable_system",
    system = system, failure_rate = rates[[1L]], repair_rate = rates[[2L]],
    repairers = check_repairers(repairers),
    model = check_choice(model, c("exact", "lumped"), "model")
  )
  # No `suspend` means TRUE, as in the objects of version 0.1.0.
  if (!check_flag(suspend, "suspend")) x$suspend <- FALSE
  x <- with_repair_order(x, priority, interrupt)
  if (missing(priority)) warn_of_unused_priority(x, failure_rate)
  if (x$model == "lumped" && !is.null(priority)) {
    abort_input(
      "The lumped model only counts failures, so it cannot follow a ",
      "`priority`. Use model = \"exact\"."
    )
  }
  if (x$model == "lumped" && !has_equal_rates(x)) {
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

has_equal_rates <- function(x) length(c(x$failure_rate, x$repair_rate)) == 2L

is_independent <- function(x) {
  !is_suspended(x) && x$repairers >= n_components(x$system)
}

#' @export
parts_of.repairable_system <- function(x) {
  # The constructors would refuse a rate of 0, which is allowed here.
  phase <- function(rate) new_life("exponential_life", rate = rate)
  part <- function(failure, repair) {
    new_life(
      "repairable_component", life = phase(failure), repair = phase(repair)
    )
  }
  list(
    system = x$system, dependence = NULL,
    parts = function() Map(part, x$failure_rate, x$repair_rate),
    is_repaired = TRUE, is_coupled = !is_independent(x),
    columns = function() repaired_columns(x)
  )
}

perfect_only <- function(x) {
  perfect <- as.numeric(x$failure_rate == 0)
  new_scenarios(perfect, "p", 1L, length(perfect) == 1L)
}

#' @export
rebuild.repairable_system <- function(x) do.call(repairable_system, unclass(x))

#' @export
is_repairable.repairable_system <- function(x) TRUE

#' @export
life_lines.repairable_system <- function(life) {
  c(
    paste("Repairable:", system_title(life$system)),
    paste("  Failure rate:", format_rates(life$failure_rate), per_time),
    repair_lines(life),
    paste0(
      "  Model:        ", life$model,
      if (life$model == "lumped") " (an approximation)"
    )
  )
}

per_time <- "per unit of time"

repair_lines <- function(x) {
  c(
    paste0(
      "  Repair rate:  ", format_rates(x$repair_rate), " ", per_time,
      if (length(x$repair_rate) == 1L && x$repair_rate > 0) {
        paste0(" (a mean repair time of ", format(1 / x$repair_rate), ")")
      }
    ),
    repairer_lines(x, is_suspended(x))
  )
}

#' @export
curves_of.repairable_system <- function(life) {
  curves <- chain_curves(chain_of(life, absorbing = TRUE))
  warn_of_lumping(life, absorbing = TRUE)
  curves$scale <- 1 / (mean(life$failure_rate) * n_components(life$system))
  if (life$model == "exact") {
    solved <- curves
    curves$draw <- function(count) draw_first_failures(life, solved, count)
  }
  curves
}

# Draws come from the solved chain, not from events, if one would take more
# events than this and the chain has at most so many states.
most_events_per_draw <- 1e4
most_queues_to_invert <- 2e5

draw_first_failures <- function(x, curves, count) {
  # Failures come at most at the rate 1 / scale, and each brings one repair.
  solvable <- lumps_exactly(x, TRUE) ||
    isTRUE(working_queues(x) <= most_queues_to_invert)
  if (solvable && curves$mean() / curves$scale > most_events_per_draw) {
    return(draw_times(curves, count))
  }
  draw_from_plant(repairable_plant(x, TRUE), count)
}
