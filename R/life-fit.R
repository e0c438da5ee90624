# Turns other packages' fitted distributions into lives.

#' A life from a fitted distribution
#'
#' Turns a distribution that was fitted to failure times into a life, which can
#' then go into a system. It keeps what [uncertainty()] needs of the fit. A
#' Weibull [survival::survreg()] fit with linear predictor \eqn{\mu} and scale
#' \eqn{\sigma} has the shape \eqn{1 / \sigma} and the scale
#' \eqn{e^\mu}{exp(mu)}.
#'
#' A [MASS::fitdistr()] fit records neither its family nor the parameters that
#' were held fixed. The exponential, normal, lognormal, gamma and Weibull
#' families are recognised only if the fit's log-likelihood and curvature are
#' those that the family has at these estimates. Otherwise give `name`. A
#' density that only shifts one of these families cannot be told from it. A
#' fixed parameter must be repeated in `...`; only `ncp` may be left out.
#'
#' @section How a fit is drawn:
#' | Fit | Is drawn from |
#' | --- | --- |
#' | `survreg()` | Its likelihood |
#' | fitdistrplus or flexsurv, of a gamma or a `survreg()` family | The same |
#' | `fitdistr()`, other `fitdist()` | A normal, from the family's information |
#' | Any other | A normal, from the fit's covariance |
#'
#' From a likelihood, the parameters are drawn in proportion to it times
#' \eqn{1 / \sigma}, where \eqn{\sigma} is the scale of the time or its log:
#' 1 / shape for a Weibull or gamma life. On log time it is kept below 10 or
#' five times its estimate, whichever is more. The life keeps the data for this.
#' With about 5, 9 or 20 failures among 120 units, 90% intervals for a Weibull
#' reliability hold the truth 85% to 95% of the time, at the end of the test and
#' at 1.5 times that.
#'
#' The normal distribution is that of the parameters, positive ones on the log
#' scale. It is also used for 100 or more failures for each parameter; for more
#' than 5,000 distinct rows; for a robust variance, a penalty or truncation; and
#' where the data are gone: fit with `x = TRUE` to keep the covariates. It fails
#' under heavy censoring, so it warns below 10 failures for each parameter, or 3
#' in a complete sample, and for a parameter whose log has
#' a standard error above 0.5.
#'
#' There is also a warning where the data cannot support an interval: for no
#' more failures than parameters, or none in some group of the covariates.
#'
#' @param fit A fit from [survival::survreg()] or [MASS::fitdistr()], from
#'   `fitdist()` or `fitdistcens()` of the package fitdistrplus, or from
#'   `flexsurvreg()` of the package flexsurv without covariates.
#' @param name The family of a `fitdistr` fit: its name there, such as
#'   `"lognormal"`, or as in [distribution_life()].
#' @param newdata For a `survreg` fit with covariates or strata, a data frame of
#'   their values.
#' @param ... The parameters that a `fitdistr` fit held fixed.
#' @return A life. Several rows of `newdata` give a list of lives, named by its
#'   column of component names, or else by its row names if it has any.
#' @seealso [distribution_life()], [system_life()]
#' @concept survival analysis
#' @concept Weibull fit
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' hours <- survival::Surv(c(410, 620, 880, 950, 1000), c(1, 1, 1, 1, 0))
#' as_life(survival::survreg(hours ~ 1))
#'
#' heat <- c(90, 80, 75, 60, 65)
#' as_life(survival::survreg(hours ~ heat), newdata = data.frame(heat = 70))
#' @export
as_life <- function(fit, name = NULL, newdata = NULL, ...) {
  fit <- check_given(fit, "fit")
  if (!is.list(fit)) fitted_life.default(fit)
  if (is.data.frame(name)) abort_input("Give covariates as `newdata =`.")
  if (!inherits(fit, "fitdistr")) check_no_dots(...)
  if (!inherits(fit, "survreg") && !is.null(newdata)) {
    abort_input("`newdata` applies to survreg() fits only.")
  }
  fitted_life(
    fit, caller = parent.frame(), name = name, newdata = newdata,
    fixed = list(...)
  )
}

fitted_life <- function(fit, ...) UseMethod("fitted_life")

#' @export
fitted_life.default <- function(fit, ...) {
  abort_input(
    "`fit` must come from survival::survreg(), MASS::fitdistr(), ",
    "fitdistrplus or flexsurv, not ", describe(fit), "."
  )
}

#' @export
fitted_life.conseck_life <- function(fit, ...) check_life(fit, "fit")

#' @export
fitted_life.fitdist <- function(fit, caller, ...) {
  life <- fitdistrplus_life(fit, caller)
  count <- if (is.null(fit[["weights"]])) fit[["n"]] else sum(fit$weights)
  if (!identical(fit[["method"]], "mle")) {
    return(with_fitted_parameters(life, fit$estimate, fit[["vcov"]], count))
  }
  with_sample(
    life, fit$distname, names(fit$estimate), fit$loglik,
    fit[["data"]], fit[["data"]], fit[["weights"]]
  ) %||% with_complete_fit(life, fit$distname, caller, fit$estimate, count)
}

#' @export
fitted_life.fitdistcens <- function(fit, caller, ...) {
  life <- fitdistrplus_life(fit, caller)
  low <- replace(fit$censdata$left, is.na(fit$censdata$left), -Inf)
  high <- replace(fit$censdata$right, is.na(fit$censdata$right), Inf)
  weights <- fit[["weights"]] %||% rep(1, length(low))
  with_sample(
    life, fit$distname, names(fit$estimate), fit$loglik, low, high, weights
  ) %||% with_fitted_parameters(
    life, fit$estimate, fit[["vcov"]], sum(weights[high < Inf]), sum(weights)
  )
}

fitdistrplus_life <- function(fit, caller) {
  family_life(fit$distname, c(as.list(fit$estimate), fit$fix.arg), caller)
}

# The life of the family `name`, whose functions are looked up from `caller`.
family_life <- function(name, parameters, caller) {
  own <- switch(toString(c(name, sort(names(parameters), method = "radix"))),
    "exp, rate" = exponential_life,
    "weibull, scale, shape" = weibull_life
  )
  if (!is.null(own)) {
    return(do.call(own, parameters))
  }
  call <- user_call()
  as_if_called(
    do.call(distribution_life, c(list(name), parameters), envir = caller), call
  )
}

#' @export
fitted_life.flexsurvreg <- function(fit, caller, ...) {
  hazards <- fit$data$m[["(bhazard)"]]
  if (!isTRUE(fit$ncovs == 0) || any(hazards != 0)) {
    abort_input(
      "A flexsurv `fit` must have no covariates and no background hazard. ",
      "For covariates, use survreg() and `newdata`."
    )
  }
  parameters <- as.list(stats::setNames(fit$res[, "est"], rownames(fit$res)))
  if (length(fit$aux) > 0L) {
    abort_input("A flexsurv spline is not a family that conseck can read.")
  }
  name <- sub("[.]quiet$", "", fit$dlist$name)
  if (name == "llogis") {
    life <- family_life("loglogistic", parameters, topenv())
    return(with_flexsurv(life, "loglogistic", fit))
  }
  # The fit's own functions come first: other packages have families of the same
  # name, with other parameters.
  own <- Filter(is.function, fit$dfns[c("d", "p", "q")])
  home <- if (is.function(own$p)) environment(own$p)
  home <- if (isNamespace(home)) home else caller
  names(own) <- paste0(names(own), name)[seq_along(own)]
  caller <- list2env(as.list(own), parent = home)
  with_flexsurv(family_life(name, parameters, caller), name, fit)
}

with_flexsurv <- function(life, name, fit) {
  fitted <- fit[["optpars"]] %||% seq_len(nrow(fit$res))
  names <- rownames(fit$res)[fitted]
  times <- fit$data$Y
  high <- ifelse(times[, "status"] == 1, times[, "time1"], times[, "time2"])
  own <- with_sample(
    life, name, names, fit$loglik, times[, "time1"], high,
    fit$data$m[["(weights)"]]
  )
  if (!is.null(own)) {
    return(own)
  }
  # flexsurv fits the logs of positive parameters, and the others as they are.
  estimate <- (fit[["res.t"]] %||% fit$res)[fitted, "est"]
  source <- normal_source(estimate, fit[["cov"]], sum(high < Inf), length(high))
  weights <- diag(length(fitted))
  rownames(weights) <- names
  with_fit(life, source, weights, estimate == fit$res[fitted, "est"])
}
