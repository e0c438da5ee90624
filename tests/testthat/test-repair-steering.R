alone <- function(system, rate, repair, ...) {
  part <- repairable_component(exponential_life(rate), repair)
  maintained_system(system, part, repairers = 1, ...)
}

expect_within_errors <- function(found, column, expected) {
  expect_lt(abs(found[[column]] - expected), 4 * found$std_error)
  expect_lt(found$std_error, 0.06 * expected)
}

test_that("rare failures are found under any repair time that C draws", {
  withr::local_seed(1)
  rate <- 1e-9
  # Each with its third moment.
  cases <- list(
    list(5, 5^3),
    list(weibull_life(0.7, 2), 8 * gamma(1 + 3 / 0.7)),
    list(distribution_life("lnorm", 1, 1), exp(7.5))
  )
  for (case in cases) {
    # To first order in the rate, three in parallel are down from the later of
    # two failures in a repair of length R until its end: 3 rate^3 E R^3 / 3.
    found <- expect_silent(
      estimate_availability(alone(parallel_system(1:3), rate, case[[1]]), 0.1)
    )
    expect_within_errors(found, "unavailability", rate^3 * case[[2]])
  }
})

test_that("a pair's MTTF under a fixed repair time has its closed form", {
  withr::local_seed(2)
  rate <- 1e-6
  found <- estimate_mttf(alone(parallel_system(1:2), rate, 10), 0.02)
  expected <- 1 / rate + 1 / (2 * rate * -expm1(-10 * rate))
  expect_within_errors(found, "mttf", expected)
})

test_that("a line of 20 with lognormal repairs gets its interval", {
  withr::local_seed(3)
  repair <- distribution_life("lnorm", 1.21, 0.8)
  line <- alone(consecutive_system(20, 3), 1e-3, repair)
  # From one_repairer() in inst/benchmarks/bench-coverage.R.
  found <- expect_silent(estimate_availability(line, 0.1))
  expect_within_errors(found, "unavailability", 1.493083821e-5)
})

test_that("drawn repair times follow the order of repair", {
  withr::local_seed(4)
  line <- consecutive_system(4, 2)
  rates <- c(1, 2, 3, 4) / 2000
  repairs <- c(2, 0.5, 1, 0.8)
  # Too near an exponential time to tell apart, but not known to be one.
  parts <- repairable_component(
    exponential_life(rates), weibull_life(1 + 1e-9, 1 / repairs)
  )
  for (priority in list(NULL, "key", c(2, 4, 1, 3))) {
    x <- maintained_system(line, parts, 1, priority = priority)
    exact <- repairable_system(
      line, rates, repairs, suspend = FALSE, priority = priority
    )
    found <- steered_long_run(x, 0.02, NULL)
    expect_lt(abs(found[2] - unavailability(exact)), 4 * found[3])
    expect_within_errors(estimate_mttf(x, 0.02), "mttf", mttf(exact))
  }
})
