# A component that alternates between any life and any repair.

#' A component with any life and any repair time
#'
#' The component runs until it fails, is repaired, and is then as good as new.
#' That is an *alternating renewal process*. In the long run it is up for the
#' share MTTF / (MTTF + MTTR) of the time, whatever the two distributions are.
#'
#' At a finite time the availability solves a renewal equation, to a relative
#' error of 1e-6. That takes some seconds, unless both times are exponential.
#'
#' @param life The [life] after each repair.
#' @param repair The time that a repair takes: a life, or a fixed time, which
#'   may be 0.
#' @return A part for [maintained_system()]. It has an [availability()], and as
#'   a life it is `life`.
#' @seealso [tested_component()] for failures that stay hidden.
#' @concept renewal
#' @concept MTTR
#' @examples
#' pump <- repairable_component(
#'   weibull_life(2, 1000), distribution_life("lnorm", 2, 0.8)
#' )
#' unavailability(pump, t = c(500, Inf))
#' @export
repairable_component <- function(life, repair) {
  x <- with_format(new_life(
    "repairable_component",
    life = check_phase(life, "life"),
    repair = if (is.list(check_given(repair, "repair"))) {
      check_phase(repair, "repair")
    } else {
      check_one(repair, "repair", check_not_negative)
    }
  ))
  with_uncertain(x, list(repair = repair))
}

check_phase <- function(life, arg) {
  if (is.null(simple_law(check_life(life, arg)))) {
    curves <- curves_of(life)
    if (isTRUE(curves$forever > -Inf) ||
      !isTRUE(curves$is_drawn_only) && curves$logit(0) < -stats::qlogis(1e-6)) {
      abort_input(
        "`", arg, "` may end at once, or never. A markov_model() can describe ",
        "that."
      )
    }
  }
  life
}

#' @export
rebuild.repairable_component <- function(x) {
  repairable_component(x$life, x$repair)
}

#' @export
is_repairable.repairable_component <- function(x) TRUE

#' @export
life_lines.repairable_component <- function(life) {
  repair <- life$repair
  paste0(
    "Repairable: ", life_lines(life$life)[1L], "; repair: ",
    if (is.list(repair)) life_lines(repair)[1L] else format(repair)
  )
}

#' @export
curves_of.repairable_component <- function(life) curves_of(life$life)

#' @export
simple_law.repairable_component <- function(life) simple_law(life$life)

# The rates of failure and of repair, each NA unless it is constant.
component_rates <- function(x) c(constant_rate(x$life), constant_rate(x$repair))

mean_time <- function(x) if (is.list(x)) mean_life(curves_of(x)) else x

#' @export
chain_of.repairable_component <- function(x, absorbing, ...) {
  rates <- component_rates(x)
  if (!anyNA(rates)) {
    new_chain(1:2, 2:1, rates, c(FALSE, TRUE), labels = c("up", "down"))
  }
}

#' @export
availability_of.repairable_component <- function(x) {
  rates <- component_rates(x)
  if (!anyNA(rates)) {
    return(repaired_columns(
      list(failure_rate = rates[1L], repair_rate = rates[2L])
    ))
  }
  life <- curves_of(x$life)
  over_time <- renewal_solver(life, x$repair)
  c(availability_from(over_time, function() {
    means <- c(mean_life(life), mean_time(x$repair))
    if (all(means == Inf)) {
      abort_input("The mean life and the mean repair time are both infinite.")
    }
    list(logit = -diff(log(means)), log_hazard = -log(means[1L]))
  }), list(
    scale = life$scale,
    # Later failures are more spread out than the first.
    instants = function(to) {
      first <- landmarks(life)
      repair <- if (is.list(x$repair)) curves_of(x$repair)$scale else x$repair
      c(first, repair, first + repair, min(to, 64 * life$scale) * 1:64 / 64)
    }
  ))
}
