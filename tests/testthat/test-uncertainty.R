test_that("counts give beta chances, as p, as q and in a table", {
  withr::local_seed(1)
  counts <- list(a = observed(1, 50), b = observed(0, 30))
  table <- data.frame(tag = c("b", "a"), failures = 0:1, trials = c(30, 50))
  series <- series_system("a", "b")
  expected <- 49.5 / 51 * 30.5 / 31
  for (x in list(counts, table, component_table(table))) {
    expect_accurate(reliability(series, q = x), expected)
    expect_accurate(reliability(series, p = x), expected)
    expect_mean(uncertainty(series, q = x), expected)
    expect_mean(uncertainty(series, p = x), expected)
  }
  found <- uncertainty(series_system(1), "unreliability", q = observed(0, 1e13))
  expect_interval(found, function(x) pbeta(x, 0.5, 1e13 + 0.5))
})

test_that("parts that share a source share a draw", {
  withr::local_seed(2)
  pair <- parallel_system(1:2)
  s <- log(3) / qnorm(0.95)
  fails <- function(q) uncertainty(pair, "unreliability", q = q)
  part <- uncertain(1e-3, 3)
  expect_mean(fails(part), 1e-6 * exp(s^2))
  expect_mean(fails(c(part, 2 * part)), 2e-6 * exp(s^2))
  expect_mean(fails(list(part, uncertain(1e-3, 3, "other"))), 1e-6)
  table <- data.frame(tag = 1:2, reliability = 0.999, "error factor" = 3)
  expect_mean(uncertainty(pair, "unreliability", p = table), 1e-6 * exp(s^2))
})

test_that("an uncertain rate reaches every kind of model", {
  withr::local_seed(3)
  rate <- observed(4, exposure = 1000)
  life <- exponential_life(rate)
  table <- data.frame(tag = 1:2, failures = 4, exposure = 1000)
  series <- series_system(1:2)
  # Each of these fails at twice the rate.
  for (x in list(
    system_life(series, life), system_life(series, exponential_life(table)),
    system_life(series, exponential_life(mean = table)),
    exponential_life(2 * rate), repairable_system(series, table, 1),
    repairable_standby(2, 0, rate, 1), load_sharing_life(series, rate),
    marshall_olkin_life(series, list(1, 2), rate),
    maintained_system(series, tested_component(rate, 10)),
    standby_life(list(life, life), active = 2)
  )) {
    found <- uncertainty(x, t = c(50, 400), draws = 300)
    expect_mean(found, (1 + 2 * found$t / 1000)^-4.5)
  }
  found <- uncertainty(system_life(series, life), "mttf", draws = 2000)
  expect_interval(
    found, \(x) pgamma(0.5 / x, 4.5, 1000, lower.tail = FALSE), 2000
  )
  part <- repairable_component(life, exponential_life(0.1))
  for (x in list(
    maintained_system(series, part),
    repairable_system(series, list(rate, rate), 0.1, Inf, suspend = FALSE)
  )) {
    expect_interval(uncertainty(x, "availability"), function(a) {
      pgamma(0.1 / sqrt(a) - 0.1, 4.5, 1000, lower.tail = FALSE)
    })
  }
})

test_that("the main input is found, and results follow the seed and draw", {
  lives <- list(
    pump = exponential_life(observed(1, exposure = 100)),
    valve = exponential_life(mean = uncertain(100, 1.2)),
    start = observed(1, 1e4)
  )
  plant <- system_life(series_system(names(lives)), lives)
  run <- \() withr::with_seed(5, uncertainty(plant, t = 1:3 * 20, draws = 500))
  found <- run()
  expect_identical(run(), found)
  expect_identical(found$main_input, rep("pump", 3))
  expect_gt(summary(found[2, ])$share[1], 0.9)
  expect_draws(plot(found))
  expect_draws(plot(found[2, ]))
})

test_that("what cannot be drawn is refused by its cause", {
  pair <- parallel_system(1:2)
  expect_input_error(observed(3, 2), "must not exceed `trials`")
  expect_input_error(uncertain(0.1, 0.5), "1 or more")
  expect_input_error(uncertainty(pair, q = 0.1), "Nothing is uncertain")
  expect_input_error(exponential_life(observed(1, 5)), "observed chance")
  expect_input_error(reliability(pair, q = observed(1, exposure = 5)), "rate")
  expect_input_error(1 - observed(1, 5), "multiplied")
  expect_warning(uncertainty(pair, q = uncertain(0.3, 10)), "cut off")
  fit <- structure(
    list(distname = "exp", estimate = c(rate = 2), vcov = NA), class = "fitdist"
  )
  expect_input_error(confint(as_life(fit)), "no covariance")
})

test_that("counts fill a table's blanks, in the unit of its rates", {
  parts <- data.frame(
    component = c("a", "b"), "failure rate (per hour)" = c(1e-4, NA),
    failures = c(NA, 3), "exposure (days)" = c(NA, 100), check.names = FALSE
  )
  life <- system_life(series_system("a", "b"), exponential_life(parts))
  expect_accurate(hazard(life, 1), 1e-4 + 3.5 / 2400)
})

test_that("draws pass through dependence, repair and any part", {
  withr::local_seed(14)
  # With one uncertain rate, an interval's ends are the values at its quantiles.
  rate <- observed(400, exposure = 400)
  pair <- parallel_system(1:2)
  worn <- \(x) repairable_component(exponential_life(x), exponential_life(9))
  models <- list(
    reliability = \(x) {
      system_life(pair, exponential_life(x), beta_factor(0.1))
    },
    reliability = worn, availability = \(x) tested_component(x, 0.3),
    availability = \(x) repairable_system(pair, x, 2, repairers = 1)
  )
  for (i in seq_along(models)) {
    what <- names(models)[i]
    found <- uncertainty(models[[i]](rate), what, t = 1, draws = 400)
    at <- \(share) get(what)(models[[i]](qgamma(share, 400.5, 400)), 1)
    # Four standard errors of a 5% quantile of 400 draws.
    expect_true(found$lower > at(0.994) && found$lower < at(0.906))
    expect_true(found$upper > at(0.094) && found$upper < at(0.006))
  }
})

test_that("every column of a summary has an interval", {
  pair <- parallel_system(1:2)
  lives <- list(
    function(x) weibull_life(x, 50, 3),
    function(x) distribution_life("loglogistic", shape = x, scale = 9 * x),
    \(x) system_life(pair, list(weibull_life(x, 50), exponential_life(1))),
    function(x) system_life(pair, distribution_life("lnorm", 3, x)),
    function(x) shifted_life(exponential_life(1), x)
  )
  for (make in lives) {
    for (column in c("b1", "median", "mttf")) {
      expect_drawn(make, 2, function(x) summary(x)[[column]], column)
    }
  }
  expect_drawn(
    function(x) repairable_system(pair, 0.1, x), 2,
    function(x) summary(x)$mean_down_time, "mean_down_time"
  )
  withr::local_seed(6)
  life <- exponential_life(observed(3, exposure = 100))
  found <- confint(life, c("b10", "B90"), level = 0.9)
  expect_identical(dimnames(found), list(c("b10", "b90"), c("5 %", "95 %")))
  expect_interval(
    list(lower = found[1, 1], upper = found[1, 2]),
    function(t) pgamma(-log(0.9) / t, 3.5, 100, lower.tail = FALSE)
  )
  expect_input_error(confint(life, "b11"), "`parm` must be one of")
})

test_that("a quantile is 0 or infinite where the life never passes it", {
  life <- exponential_life(uncertain(1, 2))
  ends <- function(system) {
    c(confint(system_life(system, list(life, 0.5)), "b90", draws = 20),
      confint(system_life(system, list(life, 0.5)), "b10", draws = 20))
  }
  expect_identical(ends(parallel_system(1:2))[1:2], c(Inf, Inf))
  expect_identical(ends(series_system(1:2))[3:4], c(0, 0))
})

test_that("mean lives far from the estimate's are right too", {
  # The MTTF of two in series is scale Gamma(1 + 1 / shape) / 2^(1 / shape).
  for (shape in c(0.5, 3, 40)) {
    scale <- uncertain(10, 50)
    life <- system_life(series_system(1:2), weibull_life(shape, scale))
    run <- \(x, what) withr::with_seed(7, uncertainty(x, what, draws = 60))
    expected <- run(list(scale), function(x) {
      x[[1]] * gamma(1 + 1 / shape) / 2^(1 / shape)
    })
    columns <- c("mean", "lower", "upper")
    expect_accurate(
      unlist(run(life, "mttf")[columns]), unlist(expected[columns]), 1e-7
    )
  }
})

test_that("repaired parts are drawn together, also with rates of 0", {
  system <- series_system(1, parallel_system(2:3))
  for (t in c(2, Inf)) {
    expect_drawn(function(x) {
      rates <- list(0, x, 0.3)
      repairable_system(system, rates, list(1, 1, 2 * x), Inf, suspend = FALSE)
    }, 0.2, function(x) unavailability(x, t), "unavailability", t = t)
  }
})

test_that("the uncertain objects of 0.3.0 are drawn as they were", {
  # This is how that release stored repairable_system(pair, list(rate, 2), 5).
  rate <- observed(3, exposure = 10)
  x <- repairable_system(parallel_system(1:2), c(0.35, 2), 5)
  attr(x, "uncertain") <- list(list(
    field = "failure_rate", source = attr(
      rate, "law"
    ), how = "same", factor = 1,
    at = c(TRUE, FALSE)
  ))
  found <- withr::with_seed(8, uncertainty(x, \(x) x$failure_rate, draws = 30))
  rates <- withr::with_seed(8, rgamma(30, 3.5) / 10)
  expect_accurate(found$mean, c(mean(rates), 2))
})
