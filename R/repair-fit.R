# Estimates failure and repair rates from field data.

#' Estimate a repairable system from field data
#'
#' Estimates the failure rate and the repair rate of identical components from
#' records of their up times and repair times, and from those the system's mean
#' time to failure (MTTF). The times are taken to be exponential. A time is
#' *censored* if it had not ended when the record closed.
#'
#' With \eqn{d} completed times in a total time of \eqn{T}, the maximum
#' likelihood estimate of a rate is \eqn{d / T}, with variance \eqn{d / T^2}.
#'
#' A rate's interval is that of the gamma distribution with shape \eqn{d} and
#' rate \eqn{T}. It is exact without censoring, and approximate with it. The
#' MTTF's interval treats its logarithm as linear in the logarithms of the two
#' rates, and as normal, with the mean and variance that those gamma
#' distributions give.
#'
#' @inheritParams component_names
#' @param uptimes,repair_times The components' times to failure and times in
#'   repair, without waiting: numbers, `difftime`s, or right-censored
#'   [survival::Surv()] objects. Two `difftime`s are converted to the unit of
#'   `uptimes`. Otherwise both must be in the same unit.
#' @param ... For `fit_repairable()`, the `repairers`, `model` and `suspend` of
#'   [repairable_system()]. Elsewhere unused.
#' @param x,object A result of `fit_repairable()`.
#' @param parm `"failure_rate"`, `"repair_rate"` or `"mttf"`, or their numbers.
#' @param level The confidence level. `mttf()` gives its interval only if this
#'   is given.
#' @return A fit with [coef()], [vcov()], [confint()], [logLik()] and
#'   [nobs()]. Its `$system` is the estimated [repairable_system()], which
#'   `plot()` draws and the questions about time accept. `summary()`
#'   is a data frame of both rates and the MTTF, with `estimate`, `std_error`,
#'   `lower` and `upper`.
#' @inherit repairable_system references
#' @seealso [repairable_system()] is the model. [as_life()] takes fits of other
#'   distributions.
#' @concept field data
#' @concept confidence interval
#' @concept MTBF
#' @examples
#' fit <- fit_repairable(
#'   consecutive_system(4, 2),
#'   uptimes = c(820, 1460, 310, 2250, 990), repair_times = c(6, 14, 9, 3)
#' )
#' summary(fit)
#' mttf(fit, level = 0.9)
#' @export
fit_repairable <- function(system, uptimes, repair_times, ...) {
  data <- list(
    uptimes = check_given(uptimes, "uptimes"),
    repair_times = check_given(repair_times, "repair_times")
  )
  unit <- common_unit(data)
  totals <- unname(mapply(exposure, data, names(data), list(unit)))
  settings <- list(...)
  unknown <- !names(settings) %in% c("", "repairers", "model", "suspend")
  do.call(check_no_dots, settings[unknown | seq_along(settings) > 3L])
  new_repairable_fit(
    system, totals[1L, ], totals[2L, ], totals[3L, ], unit, ...
  )
}

new_repairable_fit <- function(system, events, exposure, times, unit, ...) {
  rates <- events / exposure
  structure(list(
    system = repairable_system(system, rates[1L], rates[2L], ...),
    events = check_counts(events, "events"), exposure = exposure,
    times = check_counts(times, "times"), unit = unit
  ), class = "repairable_fit")
}

#' @export
rebuild.repairable_fit <- function(x) {
  stopifnot(lengths(x[c("events", "exposure", "times")]) == 2L)
  new_repairable_fit(
    x$system$system, x$events, x$exposure, x$times, as.character(x$unit)[1L],
    x$system$repairers, x$system$model, is_suspended(x$system)
  )
}

check_fit <- function(x, arg = "object") {
  check_object(x, arg, "repairable_fit", "made by fit_repairable()")
}

common_unit <- function(data) {
  timed <- vapply(data, inherits, NA, "difftime")
  if (sum(timed) == 1L) {
    abort_input(
      "`", names(data)[timed], "` has a unit of time, but `",
      names(data)[!timed],
      "` has none. Give both as difftime, or both as numbers in one unit."
    )
  }
  if (all(timed)) units(data[[1L]]) else NA_character_
}

# The number of completed times, the total time, and the number of times.
exposure <- function(x, arg, unit) {
  completed <- TRUE
  if (inherits(x, "Surv")) {
    if (!identical(attr(x, "type"), "right")) {
      abort_input(
        "`", arg, "` must be right-censored, as from Surv(time, event)."
      )
    }
    completed <- check_complete(unclass(x)[, 2L], arg) == 1
    x <- unclass(x)[, 1L]
  }
  if (!is.na(unit)) x <- as.numeric(x, units = unit)
  x <- check_complete(check_not_negative(x, arg), arg)
  events <- sum(rep_len(completed, length(x)))
  if (events == 0 || sum(x) == 0) {
    event <- if (arg == "uptimes") "observed failure" else "finished repair"
    abort_input(
      "`", arg, "` has no ", if (events > 0) "time above zero" else event,
      ", so its rate cannot be estimated."
    )
  }
  c(events, sum(x), length(x))
}

fit_parameters <- c("failure_rate", "repair_rate", "mttf")

#' @export
coef.repairable_fit <- function(object, ...) {
  check_fit(object)
  stats::setNames(object$events / object$exposure, fit_parameters[1:2])
}

#' @export
vcov.repairable_fit <- function(object, ...) {
  rates <- stats::coef(object)
  structure(
    diag(rates^2 / object$events), dimnames = rep(list(names(rates)), 2L)
  )
}

#' @export
logLik.repairable_fit <- function(object, ...) {
  structure(
    sum((log(stats::coef(object)) - 1) * object$events),
    df = 2L, nobs = stats::nobs(object), class = "logLik"
  )
}

#' @export
nobs.repairable_fit <- function(object, ...) sum(check_fit(object)$times)

#' @export
print.repairable_fit <- function(x, ...) {
  check_fit(x, "x")
  writeLines(c(life_lines(x$system), paste0(
    "  Estimated from ", counted(x$events[1L], "failure"), " and ",
    counted(x$events[2L], "repair"), if (!is.na(x$unit)) ", with times in ",
    if (!is.na(x$unit)) x$unit
  )))
  invisible(x)
}

#' @export
plot.repairable_fit <- function(x, ...) {
  plot(check_fit(x, "x")$system, ...)
  invisible(x)
}

# The estimate, standard error and limits of one parameter.
fit_row <- function(parameter, fit, level) {
  level <- check_one(level, "level", check_probabilities)
  probs <- (1 + c(-level, level)) / 2
  events <- fit$events
  if (parameter <= 2L) {
    d <- events[parameter]
    return(c(d, sqrt(d), stats::qgamma(probs, d)) / fit$exposure[parameter])
  }
  # No derivative is claimed. The interval is defined by the secant over 1% of
  # the rate to each side, and the benchmarks check how often it covers.
  log_mttf <- vapply(c(0, -0.01, 0.01), function(change) {
    fit$system$repair_rate <- fit$system$repair_rate * exp(change)
    if (change == 0) log(mttf(fit$system)) else quietly(log(mttf(fit$system)))
  }, 0)
  # Doubling both rates halves the MTTF, so the two powers add up to -1.
  power <- diff(log_mttf[-1L]) / 0.02
  power <- c(-1 - power, power)
  limits <- stats::qnorm(
    probs, sum(power * (digamma(events) - log(events))),
    sqrt(sum(power^2 * trigamma(events)))
  )
  exp(log_mttf[1L]) * c(1, sqrt(sum(power^2 / events)), exp(limits))
}

#' @rdname fit_repairable
#' @export
summary.repairable_fit <- function(object, level = 0.95, ...) {
  check_no_dots(...)
  rates <- vapply(1:2, fit_row, numeric(4L), check_fit(object), level)
  life <- tryCatch(fit_row(3L, object, level), conseck_limit_error = \(e) {
    warn("The MTTF is NA. ", conditionMessage(e))
    NA
  })
  rows <- rbind(t(rates), life)
  dimnames(rows) <- list(
    fit_parameters, c("estimate", "std_error", "lower", "upper")
  )
  as.data.frame(rows)
}

#' @rdname fit_repairable
#' @export
confint.repairable_fit <- function(object, parm = 1:2, level = 0.95, ...) {
  check_no_dots(...)
  if (is.numeric(parm)) parm <- fit_parameters[match(parm, 1:3)]
  parm <- vapply(
    as_names(parm, "parm"), check_choice, "", fit_parameters, "parm"
  )
  rows <- vapply(
    match(parm, fit_parameters), fit_row, numeric(4L), check_fit(object), level
  )
  percents <- percent_labels(level)
  structure(
    t(rows[3:4, , drop = FALSE]), dimnames = list(unname(parm), percents)
  )
}

#' @rdname fit_repairable
#' @export
mttf.repairable_fit <- function(x, level = NULL, ...) {
  check_no_dots(...)
  check_fit(x, "x")
  if (is.null(level)) {
    return(mttf(x$system))
  }
  stats::setNames(fit_row(3L, x, level)[-2L], c("estimate", "lower", "upper"))
}
