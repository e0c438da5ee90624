#' A life from a fitted distribution
#'
#' Takes the estimates of a fit, without their uncertainty. A Weibull
#' [survival::survreg()] fit with intercept \eqn{\mu} and scale \eqn{\sigma}
#' has the shape \eqn{1 / \sigma} and the scale \eqn{e^\mu}{exp(mu)}.
#'
#' @param fit A [survival::survreg()] fit with an intercept only, or a
#'   [MASS::fitdistr()] fit.
#' @param name The family of a `fitdistr` fit, as in [distribution_life()]. The
#'   fit does not record it, but the exponential, Weibull, gamma, lognormal and
#'   normal families are recognised by their estimates.
#' @inherit exponential_life return
#' @inherit series_system references
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' hours <- survival::Surv(c(410, 620, 880, 950, 1000), c(1, 1, 1, 1, 0))
#' as_life(survival::survreg(hours ~ 1))
#' @export
as_life <- function(fit, name = NULL) {
  fit <- check_given(fit, "fit")
  if (inherits(fit, "conseck_life")) {
    return(check_life(fit, "fit"))
  }
  if (!is.list(fit) || !inherits(fit, c("survreg", "fitdistr"))) {
    abort_input(
      "`fit` must come from survival::survreg() or MASS::fitdistr(), not ",
      describe(fit), "."
    )
  }
  if (inherits(fit, "survreg")) {
    return(survreg_life(fit))
  }
  estimates <- as.list(fit$estimate)
  name <- name %||% fitted_family(fit)
  if (identical(name, "exp")) {
    return(exponential_life(estimates$rate))
  }
  if (identical(name, "weibull")) {
    return(weibull_life(estimates$shape, estimates$scale))
  }
  do.call(distribution_life, c(list(name), estimates), envir = parent.frame())
}

survreg_life <- function(fit) {
  plain <- identical(names(fit$coefficients), "(Intercept)") &&
    length(fit$scale) == 1L && is.null(attr(fit$terms, "offset"))
  if (!plain) {
    abort_input(
      "`fit` must have an intercept only, as from survreg(Surv(...) ~ 1): ",
      "with covariates, strata or offsets it describes many lives."
    )
  }
  centre <- fit$coefficients[[1L]]
  spread <- fit$scale[[1L]]
  families <- c(
    "exponential", "weibull", "rayleigh", "lognormal", "loggaussian",
    "loglogistic", "gaussian", "logistic"
  )
  switch(check_choice(fit$dist, families, "fit$dist"),
    exponential = exponential_life(mean = exp(centre)),
    weibull = ,
    rayleigh = weibull_life(1 / spread, exp(centre)),
    lognormal = ,
    loggaussian = distribution_life("lnorm", meanlog = centre, sdlog = spread),
    loglogistic = {
      distribution_life("loglogistic", shape = 1 / spread, scale = exp(centre))
    },
    gaussian = distribution_life("norm", mean = centre, sd = spread),
    logistic = distribution_life("logis", location = centre, scale = spread)
  )
}

# A gamma fit can have the same names as two others. Its shape and scale are
# correlated negatively, unlike a Weibull's, and with a fixed shape its rate
# lacks the exponential's standard error.
fitted_family <- function(fit) {
  spread <- fit$sd * sqrt(fit$n) / fit$estimate
  family <- switch(toString(sort(names(fit$estimate))),
    "rate" = if (isTRUE(abs(spread - 1) < 1e-3)) "exp",
    "scale, shape" = if (isTRUE(fit$vcov[2L] > 0)) "weibull",
    "rate, shape" = "gamma",
    "meanlog, sdlog" = "lnorm",
    "mean, sd" = "norm"
  )
  family %||% abort_input(
    "The estimates of `fit` do not tell its family. Give its `name`, or use ",
    "distribution_life()."
  )
}
