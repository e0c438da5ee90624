# Turns other packages' fitted distributions into lives.

#' A life from a fitted distribution
#'
#' Turns a distribution that was fitted to failure times into a life, which can
#' then go into a system. It keeps the fit's covariance, for [uncertainty()]. A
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
  life <- family_life(
    fit$distname, c(as.list(fit$estimate), fit$fix.arg), caller
  )
  with_fitted_parameters(life, fit$estimate, fit[["vcov"]])
}

#' @export
fitted_life.fitdistcens <- fitted_life.fitdist

# The life of the family `name`, whose functions are looked up from `caller`.
family_life <- function(name, parameters, caller) {
  own <- switch(toString(c(name, sort(names(parameters), method = "radix"))),
    "exp, rate" = exponential_life,
    "weibull, scale, shape" = weibull_life
  )
  if (!is.null(own)) {
    return(do.call(own, parameters))
  }
  do.call(distribution_life, c(list(name), parameters), envir = caller)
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
    return(with_flexsurv(family_life("loglogistic", parameters, topenv()), fit))
  }
  # The fit's own functions come first: other packages have families of the same
  # name, with other parameters.
  own <- Filter(is.function, fit$dfns[c("d", "p", "q")])
  home <- if (is.function(own$p)) environment(own$p)
  home <- if (isNamespace(home)) home else caller
  names(own) <- paste0(names(own), name)[seq_along(own)]
  caller <- list2env(as.list(own), parent = home)
  with_flexsurv(family_life(name, parameters, caller), fit)
}

# flexsurv fits the logs of positive parameters, and the others as they are.
with_flexsurv <- function(life, fit) {
  fitted <- fit[["optpars"]] %||% seq_len(nrow(fit$res))
  estimate <- (fit[["res.t"]] %||% fit$res)[fitted, "est"]
  weights <- diag(length(fitted))
  rownames(weights) <- rownames(fit$res)[fitted]
  with_fit(
    life, estimate, fit[["cov"]], weights, estimate == fit$res[fitted, "est"]
  )
}

#' @export
fitted_life.survreg <- function(fit, newdata, ...) {
  families <- c(
    "exponential", "weibull", "rayleigh", "lognormal", "loggaussian",
    "loglogistic", "gaussian", "logistic"
  )
  family <- check_choice(fit$dist, families, "fit$dist")
  if (!is.null(attr(fit$terms, "offset")) || anyNA(fit$coefficients)) {
    abort_input("`fit` must have no offset, and no coefficient that is NA.")
  }
  if (!is.null(newdata)) {
    return(survreg_lives(fit, family, newdata))
  }
  if (!identical(names(fit$coefficients), "(Intercept)") ||
    length(fit$scale) != 1L) {
    abort_input(
      "`fit` has more than an intercept, so it describes many lives. Give ",
      "the covariates and strata as `newdata`."
    )
  }
  survreg_life(fit, family, fit$coefficients[[1L]], 1, 1L)
}

survreg_lives <- function(fit, family, newdata) {
  if (!is.data.frame(newdata) || nrow(newdata) == 0L) {
    abort_input("`newdata` must be a data frame with one row for each life.")
  }
  # predict() would silently take a missing variable from the workspace.
  variables <- all.vars(stats::delete.response(fit$terms))
  lacking <- setdiff(variables, names(newdata))
  lacking <- setdiff(lacking, "pi")
  if (length(lacking) > 0L) {
    abort_input("`newdata` lacks the column ", format_names(lacking), ".")
  }
  # Two quantiles give each row's location and its stratum's scale.
  standard <- survival::survreg.distributions[[family]]
  standard <- survival::survreg.distributions[[standard$dist %||% family]]
  z <- standard$quantile(c(0.1, 0.9))
  ends <- tryCatch(
    stats::predict(fit, newdata, type = "uquantile", p = c(0.1, 0.9)),
    error = \(e) abort_input("`newdata` does not fit: ", conditionMessage(e))
  )
  if (length(ends) != 2L * nrow(newdata) || anyNA(ends)) {
    abort_input("`newdata` has a missing value or an unknown stratum.")
  }
  ends <- matrix(ends, ncol = 2L)
  stratum <- vapply(
    (ends[, 2L] - ends[, 1L]) / diff(z),
    function(found) which.min(abs(fit$scale - found)), 0L
  )
  # The location is linear in the coefficients.
  covariates <- matrix(vapply(seq_along(fit$coefficients), function(j) {
    fit$coefficients[] <- seq_along(fit$coefficients) == j
    unname(stats::predict(fit, newdata, type = "lp"))
  }, numeric(nrow(newdata))), nrow(newdata))
  lives <- lapply(seq_along(stratum), function(i) {
    centre <- ends[[i, 1L]] - fit$scale[[stratum[i]]] * z[1L]
    survreg_life(fit, family, centre, covariates[i, ], stratum[i])
  })
  if (length(lives) == 1L) {
    return(lives[[1L]])
  }
  labels <- newdata_names(newdata, variables)
  rows <- attr(newdata, "row.names")
  names(lives) <- labels %||% if (is.character(rows)) rows
  if (is.null(labels)) lives else by_position_names(lives)
}

# The components' names in `newdata`, or NULL. A covariate counts only if it is
# headed as names.
newdata_names <- function(newdata, variables) {
  headings <- names(newdata)
  flat <- vapply(newdata, function(v) is.atomic(v) && is.null(dim(v)), NA)
  could_name <- flat & (
    !headings %in% variables | name_heading_rank(headings) > 0
  )
  could_name[could_name] <- !vapply(newdata[could_name], anyDuplicated, 0L)
  columns <- table_columns(as.data.frame(newdata)[could_name], "newdata")
  table <- list(
    columns = c(columns, list(life = logical(nrow(newdata)))),
    rows = seq_len(nrow(newdata)), arg = "newdata"
  )
  at <- name_column(table)
  if (at > 0L && name_heading_rank(names(columns)[at]) >= 0) {
    column_names(table, at)
  }
}

# survreg() fits the coefficients and, unless they are fixed, the log scales.
survreg_life <- function(fit, family, centre, covariates, stratum) {
  life <- location_scale_life(family, centre, fit$scale[[stratum]])
  has_scale <- NROW(fit[["var"]]) > length(covariates)
  scales <- if (has_scale) seq_along(fit$scale) == stratum
  location <- c(covariates, 0 * scales)
  spread <- c(0 * covariates, scales)
  names <- names(life[["parameters"]] %||% life)
  weights <- switch(names[1L],
    rate = rbind(rate = -location),
    shape = rbind(shape = -spread, scale = location),
    `rownames<-`(rbind(location, spread), names)
  )
  estimate <- c(fit$coefficients, if (has_scale) log(fit$scale))
  is_free <- rownames(weights) %in% c("meanlog", "mean", "location")
  with_fit(life, estimate, fit[["var"]], weights, is_free)
}

location_scale_life <- function(family, centre, spread) {
  switch(family,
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
