# The chance that a repairable system is up, over time and in the long run.

#' Availability of a repairable system
#'
#' The probability that the system works at time `t`, whatever came before, or
#' that it is down. Each is computed directly.
#'
#' In the long run, let \eqn{A} be the availability and \eqn{\nu} the frequency
#' of system failures. The mean up time is then \eqn{A / \nu}, and the mean down
#' time \eqn{(1 - A) / \nu}. The up time is shorter than the MTTF, since it need
#' not start with every component working.
#'
#' @param x,object A [repairable_system()].
#' @param t Times, 0 or more. `Inf` is the long run, which needs positive repair
#'   rates.
#' @inheritParams reliability
#' @return One probability for each time. `summary()` gives a data frame with
#'   the `model`, `mttf`, `availability`, `unavailability`, `failure_frequency`,
#'   `mean_up_time` and `mean_down_time`.
#' @inherit repairable_system references
#' @examples
#' line <- repairable_system(consecutive_system(4, 2), 0.01, 0.5)
#' availability(line, t = c(1, 10, Inf))
#' unavailability(line)
#' summary(line)
#' plot(line, "availability")
#' @export
availability <- function(x, t = Inf, log = FALSE) {
  availability_answers(x, t, new_question(FALSE, log))
}

#' @rdname availability
#' @export
unavailability <- function(x, t = Inf, log = FALSE) {
  availability_answers(x, t, new_question(TRUE, log))
}

availability_answers <- function(x, t, question) {
  check_repairable(x)
  t <- check_times(t, "t")
  logit <- as.vector(t)
  finite <- which(t < Inf)
  if (length(finite) > 0L) {
    logit[finite] <- solve_chain(repair_chain(x, FALSE), t[finite])$logit
  }
  if (Inf %in% t) logit[t %in% Inf] <- long_run(x)$logit
  with_shape(logit_answer(logit, question), list(t))
}

long_run <- function(x) {
  if (any(x$repair_rate == 0)) {
    abort_input("The long run needs every `repair_rate` to be positive.")
  }
  solve_chain(repair_chain(x, FALSE))
}

#' @rdname availability
#' @export
summary.repairable_system <- function(object, ...) {
  check_no_dots(...)
  solved <- long_run(check_repairable(object, "object"))
  data.frame(
    model = if (object$model == "exact") "exact" else "lumped (approximation)",
    mttf = mttf(object), availability = stats::plogis(solved$logit),
    unavailability = stats::plogis(-solved$logit),
    failure_frequency = exp(solved$log_hazard + log_works(solved$logit)),
    mean_up_time = exp(-solved$log_hazard),
    mean_down_time = exp(-solved$log_hazard - solved$logit)
  )
}
