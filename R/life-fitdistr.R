# Reads a MASS::fitdistr() fit, which records neither its family nor the
# parameters that were held fixed.

fitdistr_families <- c(
  exponential = "exp", lognormal = "lnorm", "log-normal" = "lnorm",
  normal = "norm", logistic = "logis", "chi-squared" = "chisq",
  weibull = "weibull", gamma = "gamma", beta = "beta", f = "f",
  cauchy = "cauchy"
)

#' @export
fitted_life.fitdistr <- function(fit, name, fixed, caller, ...) {
  name <- check_family_name(name %||% recognised_family(fit))
  if (lower_case(name) %in% names(fitdistr_families) &&
    !exists(paste0("p", name), caller, mode = "function")) {
    name <- fitdistr_families[[lower_case(name)]]
  }
  parameters <- c(as.list(fit$estimate), fixed)
  family <- list(name = name, home = find_family(name, caller))
  density <- family_functions(family)[[1L]]
  needed <- setdiff(names(formals(density))[-1L], c("log", "ncp", "..."))
  # The gamma family takes either of these.
  if (any(c("rate", "scale") %in% names(parameters)) &&
    all(c("rate", "scale") %in% needed)) {
    needed <- setdiff(needed, c("rate", "scale"))
  }
  for (lacking in setdiff(needed, names(parameters))) {
    abort_input(
      "`fit` has no estimate of `", lacking, "`. If that was held fixed, ",
      "repeat it, as in as_life(fit, \"", name, "\", ", lacking, " = ...)."
    )
  }
  life <- family_life(name, parameters, caller)
  with_complete_fit(life, name, caller, fit$estimate, fit$n)
}

# At its maximum, a family's log-likelihood and Hessian are tied to the
# estimates. Another density with the same parameter names breaks those ties.
recognised_family <- function(fit) {
  x <- as.list(fit$estimate)
  mean_loglik <- fit$loglik / fit$n
  is <- function(expected) isTRUE(abs(mean_loglik - expected) < 1e-9)
  gaussian <- function(sd) -(log(2 * pi * sd^2) + 1) / 2
  information <- tryCatch(solve(fit$vcov, tol = 0) / fit$n, error = \(e) NULL)
  family <- switch(toString(sort(names(x), method = "radix")),
    "rate" = if (is(log(x$rate) - 1)) "exp",
    "mean, sd" = if (is(gaussian(x$sd))) "norm",
    "meanlog, sdlog" = if (is(gaussian(x$sdlog) - x$meanlog)) "lnorm",
    "rate, shape" = if (is_gamma_fit(x, mean_loglik, information)) "gamma",
    "scale, shape" = if (is_weibull_fit(x, mean_loglik, information)) "weibull"
  )
  family %||% abort_input(
    "The estimates of `fit` do not tell its family. Give its `name`, and any ",
    "parameter that was held fixed."
  )
}

# The gamma's information per observation does not depend on the data: it is
# trigamma(shape) for the shape, and -1 / rate across. optim() measures it with
# steps of 0.001, which distorts the second for a small rate.
is_gamma_fit <- function(x, mean_loglik, information) {
  a <- x$shape
  entropy <- a - log(x$rate) + lgamma(a) + (1 - a) * digamma(a)
  across <- -atanh(min(0.001 / x$rate, 0.999)) / 0.001
  !is.null(information) && isTRUE(all(
    abs(information["shape", "shape"] / trigamma(a) - 1) < 1e-3,
    abs(information["shape", "rate"] / across - 1) < 1e-2,
    abs(mean_loglik + entropy) < 0.05
  ))
}

# With w = shape log(x / scale), a Weibull's maximum has mean(e^w) = 1, and its
# information across is -(1 + mean(w)) / scale, where mean(w) is near -0.577.
# That fixes the log-likelihood. The information on the scale alone is rounding
# noise for a large scale, and is checked only where it can be measured. Past
# a scale of 2e7 the information across is noise too.
is_weibull_fit <- function(x, mean_loglik, information) {
  if (is.null(information)) {
    return(FALSE)
  }
  mean_w <- -1 - x$scale * information["shape", "scale"]
  expected <- log(x$shape / x$scale) + (1 - 1 / x$shape) * mean_w - 1
  on_scale <- information["scale", "scale"] / (x$shape / x$scale)^2
  measurable <- x$scale / x$shape > 0.01 && x$scale / x$shape < 300
  isTRUE(all(
    mean_w > -0.8, mean_w < -0.35, x$scale < 2e7,
    abs(mean_loglik - expected) < if (measurable) 0.05 else 0.2,
    !measurable || abs(on_scale - 1) < 0.2
  ))
}
