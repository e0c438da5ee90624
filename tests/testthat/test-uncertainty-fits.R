skip_if_not_installed("survival")

fit_times <- function(time, end = Inf, ...) {
  survival::survreg(survival::Surv(pmin(time, end), time < end) ~ 1, ...)
}

test_that("three failures among 120 lamps give the posterior's interval", {
  withr::local_seed(1)
  hours <- c(12000, 17000, 21000)
  life <- as_life(fit_times(c(hours, rep(Inf, 117)), 22000))
  # With the shape k, the cumulative hazard at 22,000 is a gamma variable of
  # shape 3 over the exposure. Its integral leaves this density for k.
  exposure <- function(k) 117 + colSums(outer(hours / 22000, k, "^"))
  density <- function(k) k * prod(hours / 22000)^k / exposure(k)^3
  below <- function(q) {
    mass <- function(f) integrate(\(k) density(k) * f(k), 0.1, Inf, abs.tol = 0)
    mass(\(k) pgamma(-log1p(-q) * exposure(k), 3))$value / mass(\(k) 1)$value
  }
  expect_silent(found <- uncertainty(life, "unreliability", t = 22000))
  expect_interval(found, below)
  expect_lt(found$upper, qbeta(0.95, 4, 117))
})

test_that("a censored gamma fit gives the posterior's interval", {
  skip_if_not_installed("fitdistrplus")
  withr::local_seed(1)
  failed <- c(1.2, 1.7, 2.1)
  lamps <- data.frame(
    left = c(failed, rep(2.2, 117)), right = c(failed, rep(NA, 117))
  )
  life <- as_life(suppressWarnings(fitdistrplus::fitdistcens(lamps, "gamma")))
  # A grid over the log shape and the log unreliability at 2.2. The prior is
  # flat in the log rate, whose slope in the second is q / (x f(x)).
  grid <- expand.grid(
    shape = exp(seq(log(0.1), log(300), length.out = 100)),
    q = exp(seq(log(1e-4), log(0.3), length.out = 400))
  )
  x <- qgamma(grid$q, grid$shape)
  mass <- grid$q / (x * dgamma(x, grid$shape)) * (1 - grid$q)^117
  for (t in failed) mass <- mass * dgamma(t, grid$shape, x / 2.2)
  expect_silent(found <- uncertainty(life, "unreliability", t = 2.2))
  expect_interval(found, function(q) sum(mass[grid$q <= q]) / sum(mass))
})

test_that("a lognormal regression gives Student's intervals", {
  withr::local_seed(2)
  data <- data.frame(heat = runif(7), time = rlnorm(7, 10, 0.5))
  fit <- survival::survreg(
    survival::Surv(time) ~ heat, data, dist = "lognormal"
  )
  at <- data.frame(heat = 1.5)
  exact <- predict(lm(log(time) ~ heat, data), at, se.fit = TRUE)
  expect_interval(
    uncertainty(as_life(fit, newdata = at), "median", draws = 4000),
    function(t) pt((log(t) - exact$fit) / exact$se.fit, 5), 4000
  )
})

test_that("strata, weights and a fixed scale give their exact intervals", {
  withr::local_seed(3)
  strata <- survival::strata
  data <- data.frame(
    make = gl(2, 5), time = rlnorm(10, 5, rep(c(0.2, 1), each = 5))
  )
  fit <- survival::survreg(
    survival::Surv(time) ~ make + strata(make), data, dist = "lognormal"
  )
  logs <- log(data$time[6:10])
  expect_interval(
    uncertainty(as_life(fit, newdata = data[6, ]), "median", draws = 4000),
    function(t) pt((log(t) - mean(logs)) / sd(logs) * sqrt(5), 4), 4000
  )
  fit <- survival::survreg(
    survival::Surv(c(3, 9), 1:0) ~ 1, weights = c(2, 50), dist = "exponential"
  )
  expect_interval(
    uncertainty(as_life(fit), "mttf", draws = 2000),
    function(t) pgamma(456 / t, 2, lower.tail = FALSE), 2000
  )
})

test_that("every kind of censoring and family keeps its data", {
  withr::local_seed(4)
  time <- rweibull(30, 2, 100)
  low <- ifelse(time < 40, NA, ifelse(time < 90, floor(time / 10) * 10, time))
  high <- ifelse(time > 150, NA, pmax(time, 40))
  for (dist in names(survreg_families)) {
    for (y in list(
      survival::Surv(low, high, type = "interval2"),
      survival::Surv(pmax(time, 40), time > 40, type = "left")
    )) {
      life <- as_life(survival::survreg(y ~ 1, dist = dist))
      expect_false(is.null(uses_within(life)[[1]]$source$data))
    }
  }
})

test_that("a large fleet is kept small, and loses nothing that shows", {
  withr::local_seed(5)
  life <- rweibull(5000, 2, 1500)
  age <- runif(5000, 0, 100)
  fit <- survival::survreg(survival::Surv(pmin(life, age), life < age) ~ 1)
  source <- uses_within(as_life(fit))[[1]]$source
  expect_lt(nrow(source$data$x), 1000)
  whole <- new_sample(
    location_scale_families$weibull, pmin(life, age), ifelse(
      life < age, life, Inf
    )
  )
  points <- rbind(source$estimate, source$estimate + c(1, 0.3))
  change <- log_likelihood(source$data, points) - log_likelihood(whole, points)
  expect_lt(max(abs(change)), 1e-3)
})

test_that("data that cannot support an interval give a warning", {
  withr::local_seed(6)
  ask <- function(life) uncertainty(life, t = 10, draws = 200)
  hours <- c(4, 8, rep(Inf, 50))
  expect_warning(ask(as_life(fit_times(hours, 10))), "no more failures than")
  expect_warning(
    ask(as_life(fit_times(c(hours, 9), 10, y = FALSE))), "normal approximation"
  )
  data <- data.frame(time = c(1:6, rep(10, 6)), make = gl(2, 6))
  fit <- suppressWarnings(
    survival::survreg(survival::Surv(time, time < 10) ~ make, data)
  )
  life <- as_life(fit, newdata = data[1, ])
  expect_warning(ask(life), "none in some group")
})

test_that("covariates that changed after the fit are not used", {
  withr::local_seed(7)
  data <- data.frame(heat = runif(20), time = rweibull(20, 2, 100))
  fit <- survival::survreg(survival::Surv(time) ~ heat, data)
  data$heat <- rev(data$heat)
  expect_null(uses_within(as_life(fit, newdata = data[1, ]))[[1]]$source$data)
})

test_that("fitdistrplus gives the draws that survreg gives", {
  skip_if_not_installed("fitdistrplus")
  time <- qlnorm(ppoints(40), 12, 0.5)
  end <- mean(time[5:6])
  censored <- data.frame(
    left = pmin(time, end), right = ifelse(time < end, time, NA)
  )
  ends <- function(fit) withr::with_seed(8, confint(as_life(fit), t = end))
  expect_accurate(
    ends(fitdistrplus::fitdistcens(censored, "lnorm")),
    ends(fit_times(time, end, dist = "lognormal")), 0.01
  )
  life <- as_life(
    fitdistrplus::fitdist(time, "lnorm", fix.arg = list(sdlog = 2))
  )
  expect_interval(
    withr::with_seed(8, uncertainty(life, "median", draws = 2000)),
    function(t) pnorm(log(t), 12, 2 / sqrt(40)), 2000
  )
})

test_that("flexsurv's fits agree with its own intervals", {
  skip_if_not_installed("flexsurv")
  # Debian lacks flexsurv, so it is not in Suggests, and `::` would fail checks.
  flexsurvreg <- getExportedValue("flexsurv", "flexsurvreg")
  withr::local_seed(1)
  time <- rweibull(80, 2, 100)
  y <- survival::Surv(pmin(time, 120), time < 120)
  fit <- function(dist) suppressWarnings(flexsurvreg(y ~ 1, dist = dist))
  for (dist in c("weibull", "lnorm", "llogis", "gamma", "gengamma")) {
    own <- summary(fit(dist), t = 70, cl = 0.9, B = 4000)[[1]]
    found <- uncertainty(quietly(as_life(fit(dist))), t = 70)
    expect_accurate(found$estimate, own$est, 1e-9)
    expect_accurate(c(found$lower, found$upper), c(own$lcl, own$ucl), 0.03)
  }
  # These data say nothing about the fourth parameter.
  expect_input_error(
    suppressWarnings(uncertainty(as_life(fit("genf")), t = 70)),
    "fewer parameters"
  )
})

test_that("a family that fails for some draws is refused", {
  withr::local_seed(9)
  # nolint start: object_name_linter. These are R's own argument names.
  dpicky <- dexp
  qpicky <- qexp
  ppicky <- function(q, rate, lower.tail = TRUE, log.p = FALSE) {
    if (rate > 2) NaN * q else pexp(q, rate, lower.tail, log.p)
  }
  # nolint end
  life <- distribution_life("picky", rate = 1)
  life <- with_fitted_parameters(life, c(rate = 1), matrix(0.24))
  expect_input_error(uncertainty(life, t = 1, draws = 100), "has no value")
})
