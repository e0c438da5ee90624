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
#' @param x,object A [maintained_system()], a [repairable_system()], or a part
#'   such as a [repairable_component()], [tested_component()], [markov_model()]
#'   or [repairable_standby()].
#' @param t Times, 0 or more. `Inf` is the long run, which needs positive repair
#'   rates.
#' @inheritParams reliability
#' @return One probability for each time. `summary()` gives a data frame with
#'   the `model`, `mttf`, `availability`, `unavailability`, `failure_frequency`,
#'   `mean_up_time` and `mean_down_time`. The `mttf` is `NA` if it has no quick
#'   exact solution.
#' @inherit repairable_system references
#' @seealso [repairable_system()] and [repairable_standby()] build the models.
#'   [estimate_availability()] simulates those that are too large.
#'   [mean_unavailability()] averages over a period.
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

# The availability of `x` over time, as two functions of times that may be Inf:
#   logit(t)        log(A / U)
#   log_hazard(t)   the log of the rate at which it goes down, if it is up
# and with a `scale`, the time over which it changes. They compose as the curves
# of lives do (life-composite.R). These are present only where they apply:
#   instants(to)    times up to `to`, between which the curves are smooth and
#                   have no narrow peak
#   poles(to)       times at which the failure rate is infinite. Curves that
#                   have this field take near_times()
#   jumps(to)       times at which it goes down with a positive chance
#   cycle           how the curves repeat, as in repair-cycle.R
#   tolerance       their relative error, if it is above rounding
#   settling()      the time by which they have about settled
availability_of <- function(x) UseMethod("availability_of")

# A tested part never settles, and is followed through a few of its tests.
time_to_settle <- function(curves) {
  if (is.null(curves$settling)) 8 * curves$scale else curves$settling()
}

check_repairable <- function(x, arg = "x") {
  example <- "a model with repair, as from maintained_system()"
  x <- check_object(x, arg, "conseck_life", example)
  if (!is_repairable(x)) abort_wrong_kind(x, arg, example)
  x
}

# A life or a plain probability, which nothing repairs.
#' @export
availability_of.default <- function(x) {
  if (is_repairable(x)) abort_no_method("availability_of", x)
  own <- curves_of(x)
  plain <- replace(own, "log_hazard", list(\(t) log_hazard_at(own, t)))
  # Only an integral over a period needs these.
  delayedAssign("singular", with_singular_times(plain))
  at <- function(t) {
    if (are_near_times(t) && !is.null(singular$poles)) {
      both_at(singular, t)
    } else {
      both_at(plain, as.vector(t))
    }
  }
  ends <- \() list(logit = logit_at(own, Inf), log_hazard = -Inf)
  c(availability_from(at, ends), list(
    scale = own$scale, settling = function() 2 * own$scale,
    instants = function(to) landmarks(own),
    poles = \(to) times_of(singular, "poles", to),
    jumps = \(to) times_of(singular, "jumps", to)
  ))
}

both_at <- function(curves, t) {
  list(logit = curves$logit(t), log_hazard = curves$log_hazard(t))
}

# The `logit` and `log_hazard` from two solvers, each of which gives both.
availability_from <- function(at_times, in_long_run) {
  last <- NULL
  at <- function(t) {
    if (!identical(t, last$t)) {
      finite <- t < Inf
      found <- list(logit = as.vector(t), log_hazard = as.vector(t))
      for (part in Filter(length, list(which(finite), which(!finite)))) {
        solved <- if (finite[part[1L]]) at_times(some_times(t, part)) else
          in_long_run()
        found <- Map(replace, found, list(part), solved)
      }
      found$log_hazard[found$logit == -Inf] <- -Inf
      last <<- c(found, list(t = t))
    }
    last
  }
  list(
    logit = function(t) at(t)$logit, log_hazard = function(t) at(t)$log_hazard
  )
}

availability_answers <- function(x, t, question) {
  at_known_times(x, t, \(curves, t) logit_answer(curves$logit(t), question))
}

at_known_times <- function(x, t, answer) {
  curves <- availability_of(check_repairable(x))
  values <- as.vector(t <- check_times(t, "t"))
  known <- which(!is.na(t))
  if (length(known) > 0L) values[known] <- answer(curves, values[known])
  with_shape(values, list(t))
}

#' @export
availability_of.repairable_system <- function(x) {
  warn_of_lumping(x, FALSE)
  with_repair_checked(x, if (is_independent(x)) {
    parts <- repaired_columns(x)
    c(composed(system_structure(x$system), parts), parts[time_scales])
  } else {
    chain_availability(chain_of(x, FALSE))
  })
}

#' @export
availability_of.repairable_standby <- function(x) {
  with_repair_checked(x, chain_availability(chain_of(x, FALSE)))
}

time_scales <- c("scale", "settling")

# After so many mean times, e^-6 of a difference from the long run is left.
settling_factor <- 6

check_repaired <- function(x) {
  if (any(x$repair_rate == 0)) {
    abort_input("The long run needs every `repair_rate` to be positive.")
  }
}

with_repair_checked <- function(x, curves) {
  checked <- lapply(curves[c("logit", "log_hazard")], function(f) {
    function(t) {
      if (Inf %in% t) check_repaired(x)
      f(t)
    }
  })
  c(checked, curves[intersect(time_scales, names(curves))])
}

# Independent components, one column each. With the rates a of failure and b of
# repair, one is up with the chance (b + a e^-(a+b)t) / (a + b).
repaired_columns <- function(x) {
  count <- max(length(x$failure_rate), length(x$repair_rate))
  by_time <- function(rates, t) {
    matrix(rep_len(rates, count), length(t), count, byrow = TRUE)
  }
  speeds <- (x$failure_rate + x$repair_rate)[x$failure_rate > 0]
  scale <- if (length(speeds) > 0L) 1 / min(speeds) else 1e-100
  list(
    logit = function(t) {
      failure <- by_time(x$failure_rate, t)
      repair <- by_time(x$repair_rate, t)
      decay <- (failure + repair) * as.vector(t)
      up <- log_add(log(repair / failure), -decay)
      replace(up - log(-expm1(-decay)), failure == 0, Inf)
    },
    log_hazard = function(t) by_time(log(x$failure_rate), t), count = count,
    scale = scale, settling = function() settling_factor * scale
  )
}

# For a summary, which must not wait long for one of its numbers.
most_steps_in_summary <- 2e8

mttf_if_quick <- function(x) {
  steps <- min(conseck_option("max_steps"), most_steps_in_summary)
  old <- options(conseck.max_steps = steps)
  on.exit(options(old))
  tryCatch(mttf(x), conseck_error = function(e) NA_real_)
}

#' @rdname availability
#' @export
summary.repairable_system <- function(object, ...) {
  check_no_dots(...)
  curves <- quietly(availability_of(check_repairable(object, "object")))
  solved <- list(logit = curves$logit(Inf), log_hazard = curves$log_hazard(Inf))
  is_quick <- !inherits(object, "maintained_system") && is_suspended(object)
  lumped <- identical(object[["model"]], "lumped")
  data.frame(
    model = if (lumped) "lumped (approximation)" else "exact",
    mttf = if (is_quick) mttf(object) else mttf_if_quick(object),
    availability = stats::plogis(solved$logit),
    unavailability = stats::plogis(-solved$logit),
    failure_frequency = exp(solved$log_hazard + log_works(solved$logit)),
    mean_up_time = exp(-solved$log_hazard),
    mean_down_time = exp(-solved$log_hazard - solved$logit)
  )
}

#' @export
summary.repairable_standby <- summary.repairable_system

#' @export
summary.repairable_component <- summary.repairable_system

#' @export
summary.maintained_system <- summary.repairable_system

# The availability of a chain, as availability_of() describes it.
chain_availability <- function(chain) {
  if (length(chain$from) == 0L) {
    return(c(constant_curves(until_down(chain)$at_once), scale = 1))
  }
  leaving <- rowsum(chain$rate, chain$from)
  c(
    availability_from(\(t) solve_chain(chain, t), \() solve_chain(chain)),
    scale = 1 / min(leaving[leaving > 0], 1e100),
    settling = function() settling_factor * longest_stay(chain, leaving)
  )
}

# A chain has settled once it has had time to come back to its start. So the
# stay there does not count, unless it never comes back.
longest_stay <- function(chain, leaving) {
  states <- as.integer(rownames(leaving))
  is_home <- states == which.max(chain$start) & states %in% chain$to
  rates <- leaving[leaving > 0 & (!is_home | length(states) == 1L)]
  1 / min(rates, 1e100)
}
