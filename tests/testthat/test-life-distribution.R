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
  expect_input_error(distribution_life("norm", 1, 1), "0.159 below zero")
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
