test_that("a family is found where it is defined", {
  dtri <- function(x, top) ifelse(x < top, 2 * x / top^2, 0)
  ptri <- function(q, top) pmin(q / top, 1)^2
  qtri <- function(p, top) top * sqrt(p)
  expect_warning(life <- distribution_life("tri", top = 3), "far tails")
  expect_accurate(mttf(unserialize(serialize(life, NULL))), 2, 1e-8)
  gamma <- distribution_life("gamma", shape = 2, rate = 4)
  expect_identical(gamma$home, "stats")
  expect_accurate(hazard(gamma, c(1, 500)), 16 * c(1, 500) / c(5, 2001), 1e-10)
  expect_output(print(gamma), "gamma(shape = 2, rate = 4)", fixed = TRUE)
})

test_that("families that are no lives are refused", {
  expect_input_error(distribution_life("lognormal"), "short name")
  expect_input_error(distribution_life("gamma"), "does not accept")
  expect_input_error(distribution_life("gamma", -1), "does not accept")
  expect_input_error(distribution_life("gamma", 1:2), "one number")
  expect_input_error(distribution_life("pois", 3), "not continuous")
  signed <- distribution_life("norm", 1, 1)
  expect_output(print(signed), "Load or strength")
  expect_input_error(mttf(signed), "0.159 below zero")
  expect_input_error(system_life(bridge(), signed), "no life")
  expect_input_error(standby_life(list(signed, signed)), "no life")
})

test_that("survreg fits give survival's own quantiles", {
  skip_if_not_installed("survival")
  times <- survival::Surv(100 + 1:12, rep(c(1, 1, 0), 4))
  dists <- c(
    "weibull", "exponential", "rayleigh", "lognormal", "loglogistic",
    "gaussian", "logistic"
  )
  for (dist in dists) {
    fit <- survival::survreg(times ~ 1, dist = dist)
    expected <- predict(fit, type = "quantile", p = c(0.1, 0.8))[1, ]
    expect_accurate(
      quantile(as_life(fit), c(0.1, 0.8), FALSE), unname(expected)
    )
  }
  group <- rep(1:2, 6)
  expect_input_error(as_life(survival::survreg(times ~ group)), "intercept")
})

test_that("fitdistr fits are recognised, or ask for their name", {
  skip_if_not_installed("MASS")
  x <- qgamma(ppoints(50), 60)
  fit <- function(...) suppressWarnings(MASS::fitdistr(x, ...))
  for (family in c("exponential", "weibull", "gamma", "lognormal", "normal")) {
    life <- as_life(fit(family))
    density <- hazard(life, x) * reliability(life, x)
    expect_equal(sum(log(density)), fit(family)$loglik)
  }
  by_scale <- fit("gamma", start = list(shape = 60, scale = 1))
  expect_input_error(as_life(by_scale), "Give its `name`")
  expect_equal(mttf(as_life(by_scale, "gamma")), mean(x), tolerance = 1e-4)
  expect_input_error(as_life(lm(x ~ 1)), "survreg")
})

test_that("noncentral families have their closed-form means", {
  mean_of <- function(...) mttf(expect_silent(distribution_life(...)))
  expect_accurate(mean_of("f", df1 = 5, df2 = 9, ncp = 2), 1.8, 1e-8)
  expect_accurate(mean_of("chisq", df = 3, ncp = 100), 103, 1e-8)
  expect_accurate(
    mean_of("t", 5, ncp = 10), 10 * sqrt(2.5) * gamma(2) / gamma(2.5), 1e-8
  )
  j <- 0:200
  expect_accurate(
    mean_of("beta", 2, 3, 8), sum(dpois(j, 4) * (2 + j) / (5 + j)), 1e-8
  )
})

test_that("a noncentral tail is right where R's own is noise", {
  # With one degree of freedom it is the square of a shifted normal.
  life <- distribution_life("chisq", df = 1, ncp = 100)
  t <- c(150, 400, 3000, 1e5)
  tail <- pnorm(10 - sqrt(t), log.p = TRUE)
  expect_accurate_log(reliability(life, t, log = TRUE), tail, 1e-10)
  density <- dnorm(10 - sqrt(t), log = TRUE) - log(2 * sqrt(t))
  expect_accurate(hazard(life, t), exp(density - tail), 1e-8)
})

test_that("a hazard is right far into the tail", {
  steep <- distribution_life("weibull", shape = 50, scale = 3)
  expect_accurate(hazard(steep, 7), 50 / 3 * (7 / 3)^49)
  t <- 10^c(3, 5, 10, 20)
  gamma <- distribution_life("gamma", 2)
  expect_accurate(hazard(gamma, t), t / (1 + t), 1e-10)
  z <- t[-1] - 100
  normal <- distribution_life("norm", 100, 1)
  expect_accurate(hazard(normal, t[-1]), z + 1 / z, 1e-10)
})

test_that("a family that takes one tail from the other is reported", {
  # nolint start: object_name_linter. These are R's own argument names.
  drough <- function(x, log = FALSE) dexp(x, log = log)
  prough <- function(q, lower.tail = TRUE, log.p = FALSE) {
    p <- if (lower.tail) pexp(q) else 1 - pexp(q)
    if (log.p) log(p) else p
  }
  qrough <- function(p, lower.tail = TRUE, log.p = FALSE) {
    qexp(p, 1, lower.tail, log.p)
  }
  # nolint end
  expect_warning(distribution_life("rough"), "disagree in its far tails")
  expect_silent(distribution_life("unif", 900, 1100))
  expect_silent(distribution_life("gamma", 0.01))
})

test_that("noncentral hazards agree with R's densities", {
  families <- list(beta = list(2, 3), f = list(4, 7), t = list(5))
  for (name in names(families)) {
    parameters <- c(families[[name]], ncp = 6)
    at <- function(prefix, ...) {
      do.call(paste0(prefix, name), c(list(0.8), parameters, ...))
    }
    expect_accurate(
      hazard(do.call(distribution_life, c(name, parameters)), 0.8),
      at("d") / at("p", lower.tail = FALSE), 1e-6 # R's own accuracy there
    )
  }
})
