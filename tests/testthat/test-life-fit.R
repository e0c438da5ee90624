fitted_by <- function(x, ...) suppressWarnings(MASS::fitdistr(x, ...))

test_that("a fixed parameter is asked for, never assumed", {
  skip_if_not_installed("MASS")
  x <- qgamma(ppoints(50), 3, scale = 300)
  fit <- fitted_by(x, dgamma, list(shape = 2), scale = 300, lower = 0.1)
  expect_input_error(as_life(fit), "held fixed")
  expect_input_error(as_life(fit, "gamma"), "no estimate of `rate`")
  expect_accurate(
    mttf(as_life(fit, "gamma", scale = 300)), 300 * fit$estimate[[1]], 1e-8
  )
  fit <- fitted_by(x, dlnorm, list(meanlog = 5), sdlog = 0.5, lower = 0.1)
  expect_input_error(as_life(fit, "lognormal"), "`sdlog`")
  expect_identical(as_life(fit, "Log-Normal", sdlog = 0.5)$name, "lnorm")
})

test_that("Weibull fits are recognised at any usual scale", {
  skip_if_not_installed("MASS")
  withr::local_seed(1)
  for (scale in rep(10^c(0, 3, 6), 10)) {
    fit <- tryCatch(
      fitted_by(rweibull(60, runif(1, 0.8, 4), scale), "weibull"),
      error = function(e) NULL
    )
    if (!is.null(fit)) expect_identical(as_life(fit)$scale, fit$estimate[[2]])
  }
})

test_that("a custom density is not taken for a family with its names", {
  skip_if_not_installed("MASS")
  withr::local_seed(2)
  densities <- list(
    scale = function(x, shape, scale) dloglogistic(x, shape, scale),
    scale = function(x, shape, scale) dweibull(1 / x, shape, 1 / scale) / x^2,
    scale = function(x, shape, scale) dweibull(x, shape, scale^(1 / shape)),
    rate = function(x, shape, rate) dweibull(x, shape, 1 / rate),
    rate = function(x, shape, rate) dgamma(1 / x, shape, rate) / x^2
  )
  for (i in rep(seq_along(densities), 3)) {
    start <- setNames(list(2, 2), c("shape", names(densities)[i]))
    fit <- fitted_by(rweibull(80, 2, 2), densities[[i]], start, lower = 0.05)
    expect_input_error(as_life(fit), "Give its `name`")
  }
})

test_that("fitdistrplus fits keep their fixed parameters", {
  skip_if_not_installed("fitdistrplus")
  x <- qweibull(ppoints(40), 2, 100)
  fit <- fitdistrplus::fitdist(x, "weibull", fix.arg = list(shape = 3))
  expect_identical(as_life(fit)[1:3], weibull_life(3, fit$estimate[[1]])[1:3])
  censored <- data.frame(left = pmin(x, 150), right = ifelse(x > 150, NA, x))
  fit <- fitdistrplus::fitdistcens(censored, "lnorm")
  expect_accurate(median(as_life(fit)), exp(fit$estimate[["meanlog"]]))
})

test_that("the fields of a flexsurv fit are read", {
  fit <- structure(list(
    ncovs = 0, dlist = list(name = "llogis"),
    res = cbind(est = c(shape = 3, scale = 70), se = 1)
  ), class = "flexsurvreg")
  expect_accurate(median(as_life(fit)), 70)
  fit$ncovs <- 1
  expect_input_error(as_life(fit), "no covariates")
})

test_that("survreg with covariates and strata gives survival's quantiles", {
  skip_if_not_installed("survival")
  strata <- survival::strata
  rows <- data.frame(age = c(50, 70), sex = 2:1, row.names = c("a", "b"))
  for (dist in c("weibull", "lognormal", "loglogistic")) {
    fit <- survival::survreg(
      survival::Surv(time, status) ~ age + strata(sex), survival::lung,
      dist = dist
    )
    expect_accurate(
      vapply(as_life(fit, newdata = rows), quantile, 0, 0.3),
      predict(fit, rows, type = "quantile", p = 0.3), 1e-10
    )
  }
  expect_s3_class(as_life(fit, newdata = rows[1, ]), "conseck_life")
  expect_input_error(as_life(fit, newdata = rows["sex"]), "lacks .*age")
})
