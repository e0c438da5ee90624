# The chance that a repairable system is up, over time and in the long run.

#' Availability of a repairable system
#'
#' The *availability* is the probability that the system works at time `t`,
#' whether or not it has failed and been repaired before. In the long run it is
#' the share of the time for which the system works. The *unavailability* is the
#' probability that it is down. Each is computed directly.
#'
#' In the long run, let \eqn{A} be the availability and \eqn{\nu} the frequency
#' of system failures. The mean up time is then \eqn{A / \nu}, and the mean down
#' time \eqn{(1 - A) / \nu}. The up time is shorter than the mean time to
#' failure (MTTF), since it need not start with every component working.
#'
#' @param x,object A [repairable_system()] or a [repairable_standby()].
#' @param t Times, 0 or more. `Inf` is the long run, which needs positive repair
#'   rates.
#' @inheritParams reliability
#' @return One probability for each time. `summary()` gives a data frame with
#'   the `model`, `mttf`, `availability`, `unavailability`, `failure_frequency`,
#'   `mean_up_time` and `mean_down_time`. The `mttf` is `NA` if its Markov chain
#'   is too large.
#' @inherit repairable_system references
#' @seealso [repairable_system()] and [repairable_standby()] build the models.
#'   [estimate_availability()] simulates those that are too large.
#' @concept MTBF
#' @concept MTTR
#' @concept downtime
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
  if (Inf %in% t) logit[t %in% Inf] <- long_run(x)$logit
  finite <- which(t < Inf)
  if (length(finite) > 0L) {
    logit[finite] <- if (is_independent(x)) {
      in_chunks(length(finite), n_components(x$system), function(i) {
        system_structure(x$system)$logit(
          component_availability(x, t[finite[i]])
        )
      })
    } else {
      solve_chain(repair_chain(x, FALSE), t[finite])$logit
    }
  }
  warn_of_lumping(x, FALSE)
  with_shape(logit_answer(logit, question), list(t))
}

# The logits of independent components, one row for each time. With the rates a
# of failure and b of repair, one is up with chance (b + a e^-(a+b)t) / (a + b).
component_availability <- function(x, t) {
  count <- max(length(x$failure_rate), length(x$repair_rate))
  failure <- rep(rep_len(x$failure_rate, count), each = length(t))
  repair <- rep(rep_len(x$repair_rate, count), each = length(t))
  decay <- (failure + repair) * as.vector(t)
  up <- log_add(log(repair / failure), -decay)
  logit <- replace(up - log(-expm1(-decay)), failure == 0, Inf)
  matrix(logit, length(t))
}

check_repaired <- function(x) {
  if (any(x$repair_rate == 0)) {
    abort_input("The long run needs every `repair_rate` to be positive.")
  }
}

# The `logit` of being up, and the log of the rate of failure while up.
long_run <- function(x) {
  check_repaired(x)
  if (!is_independent(x)) {
    return(solve_chain(repair_chain(x, FALSE)))
  }
  logits <- component_availability(x, Inf)
  rates <- rbind(rep_len(log(x$failure_rate), ncol(logits)))
  structure <- system_structure(x$system)
  list(
    logit = structure$logit(logits),
    log_hazard = structure$log_hazard(logits, rates)
  )
}

# For a summary, which must not wait long for one of its numbers.
mttf_if_quick <- function(x) {
  old <- options(conseck.max_steps = min(conseck_option("max_steps"), 2e8))
  on.exit(options(old))
  tryCatch(mttf(x), conseck_limit_error = function(e) NA_real_)
}

#' @rdname availability
#' @export
summary.repairable_system <- function(object, ...) {
  check_no_dots(...)
  solved <- long_run(check_repairable(object, "object"))
  lumped <- identical(object[["model"]], "lumped")
  exact_long_run <- !is_suspended(object) && inherits(
    object, "repairable_system"
  )
  data.frame(
    model = if (lumped) "lumped (approximation)" else "exact",
    mttf = if (exact_long_run) mttf_if_quick(object) else mttf(object),
    availability = stats::plogis(solved$logit),
    unavailability = stats::plogis(-solved$logit),
    failure_frequency = exp(solved$log_hazard + log_works(solved$logit)),
    mean_up_time = exp(-solved$log_hazard),
    mean_down_time = exp(-solved$log_hazard - solved$logit)
  )
}

#' @export
summary.repairable_standby <- summary.repairable_system
