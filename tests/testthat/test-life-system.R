test_that("standby groups can be the components of a system", {
  unit <- exponential_life(0.001)
  life <- system_life(series_system(1:2), standby_life(list(unit, unit)))
  expect_accurate(mttf(life), 1250, 1e-9)
})

test_that("a plain probability is a component that does not age", {
  lives <- list(exponential_life(2), 0.9)
  series <- system_life(series_system(1:2), lives)
  expect_accurate(reliability(series, 0:2), 0.9 * exp(-2 * 0:2))
  expect_accurate(mttf(series), 0.45, 1e-9)
  expect_identical(mttf(system_life(parallel_system(1:2), lives)), Inf)
  expect_input_error(system_life(series_system(1:2), list(lives[[1]], 2)))
})

test_that("a dependence need not hold where nothing is left to fail", {
  rates <- c(1e-3, 1.1e-3)
  life <- system_life(
    parallel_system(1:2), exponential_life(rates), correlated(0.2)
  )
  expected <- integrate(function(t) {
    a <- exp(-rates[1] * t)
    b <- exp(-rates[2] * t)
    a + b - a * b - 0.2 * sqrt(a * (1 - a) * b * (1 - b))
  }, 0, 4e4, rel.tol = 1e-12)$value
  expect_accurate(mttf(life), expected, 1e-9)
})

random_life <- function(kind, part) {
  rate <- runif(1, 0.5, 2)
  pair <- parallel_system(1:2)
  switch(kind,
    exponential = exponential_life(rate),
    weibull = weibull_life(runif(1, 0.8, 3), rate),
    shifted = weibull_life(2, rate, 0.3),
    uniform = distribution_life("unif", rate, 2 * rate),
    shocks = marshall_olkin_life(pair, list(1, 2, 1:2), rate),
    repaired = repairable_system(pair, rate, 2),
    spared = repairable_standby(2, 1, rate, 2),
    system = quietly(system_life(pair, list(part(), part()))),
    on_demand = system_life(series_system(1:2), list(part(), 0.95)),
    common = quietly(system_life(pair, part(), beta_factor(0.2))),
    cold = standby_life(list(part(), part()), switch = 0.9),
    warm = standby_life(list(part(), part()), part()),
    kept = standby_life(list(part(), part()), weibull_life(2, 3), 1, "kept"),
    switched = standby_life(list(part(), part()), switch = part())
  )
}

test_that("every life nests in every other, and agrees with simulation", {
  withr::local_seed(17)
  outer <- c(
    "system", "on_demand", "common", "cold", "warm", "kept", "switched"
  )
  plain <- c(
    "exponential", "weibull", "shifted", "uniform", "shocks", "repaired",
    "spared"
  )
  cases <- expand.grid(outer = outer, inner = c(plain, outer))
  if (!long_tests()) cases <- cases[sample(nrow(cases), 6), ]
  for (i in seq_len(nrow(cases))) {
    case <- vapply(cases[i, ], as.character, "")
    leaf <- function() random_life("exponential")
    life <- random_life(case[1], function() random_life(case[2], leaf))
    times <- simulate(life, 1000)
    age <- quantile(times, 0.3, names = FALSE)
    left <- times[times > age] - age
    share_error <- function(p, hits) (mean(hits) - p) * 2 * sqrt(length(hits))
    mean_error <- function(m, x) (mean(x) - m) / sd(x) * sqrt(length(x))
    errors <- tryCatch(c(
      share_error(reliability(life, age), times > age),
      share_error(unreliability(life, 0.3, given = age), left <= 0.3),
      share_error(0.5, times > quantile(life, 0.5)),
      share_error(0.5, left > quantile(life, 0.5, given = age)),
      mean_error(mttf(life), times),
      mean_error(mttf(life, given = age), left)
    ), conseck_limit_error = function(e) NULL)
    if (is.null(errors)) {
      # Only a virtual age, or a switch that can fail at once, is too rough.
      expect_match(toString(case), "^kept|^switched, on_demand")
      next
    }
    expect_lt(max(abs(errors)), 4.5, label = toString(case))
    slope <- diff(unreliability(life, age + c(-1e-5, 1e-5))) / 2e-5
    expect_equal(failure_density(life, age), slope, tolerance = 1e-4)
  }
})

test_that("a probability among the lives may have a class of its own", {
  parts <- list(exponential_life(1), I(0.9))
  pair <- series_system(1:2)
  expect_accurate(reliability(system_life(pair, parts), 1), 0.9 / exp(1))
  expect_accurate(availability(maintained_system(pair, parts), 1), 0.9 / exp(1))
})
