expect_estimates <- function(found, column, expected) {
  expect_lt(abs(found[[column]] - expected), 4 * found$std_error)
}

test_that("importance sampling finds rare failures", {
  withr::local_seed(1)
  for (suspend in c(TRUE, FALSE)) {
    for (system in list(consecutive_system(7, 3), bridge())) {
      rates <- 1e-6 * seq_along(component_names(system))
      x <- repairable_system(system, rates, 0.1, suspend = suspend)
      found <- estimate_availability(x, 0.05)
      expect_estimates(found, "unavailability", unavailability(x))
      expect_estimates(estimate_mttf(x, 0.05), "mttf", mttf(x))
    }
  }
})

test_that("the calendar agrees with exact answers for every kind of part", {
  withr::local_seed(2)
  parts <- list(
    repairable_component(weibull_life(2, 3), distribution_life("lnorm")),
    repairable_component(distribution_life("gamma", 2), 0.5), 0.9,
    repairable_standby(1, 1, 0.3, 1), weibull_life(2, 9)
  )
  x <- maintained_system(bridge(), parts)
  expect_estimates(
    estimate_availability(x, 0.05), "unavailability", unavailability(x)
  )
  parts[1:2] <- list(tested_component(0.2, 2, 1, 0.5, 4, 3))
  x <- maintained_system(bridge(), replace(parts, 5, 0.5))
  expect_estimates(
    estimate_availability(x, 0.05), "unavailability",
    mean_unavailability(x, 44, 40)
  )
  parts[c(1:2, 5)] <- list(repairable_standby(2, 1, 0.3, 1))
  x <- maintained_system(bridge(), parts)
  expect_estimates(estimate_mttf(x, 0.05), "mttf", mttf(x))
})

test_that("one repairer with a fixed time follows Takacs's formula", {
  withr::local_seed(3)
  part <- repairable_component(exponential_life(0.2), 1)
  x <- maintained_system(series_system(1:3), part, repairers = 1)
  # All work for 1 / 0.6, and then a busy spell has this many repairs.
  repairs <- sum(choose(2, 0:2) * cumprod(c(1, expm1(0.2 * 1:2))))
  found <- estimate_availability(x, 0.02)
  expect_estimates(found, "availability", 1 / (1 + 0.6 * repairs))
  expect_input_error(availability(x), "estimate_availability")
})

test_that("a seed gives the same result on any number of threads", {
  part <- repairable_component(distribution_life("gamma", 2), 0.5)
  x <- maintained_system(consecutive_system(6, 2), part, 2)
  results <- lapply(1:2, function(threads) {
    withr::local_options(conseck.threads = threads)
    withr::local_seed(4)
    list(estimate_availability(x, 0.1), c(simulate(x, 100)))
  })
  expect_identical(results[[1]], results[[2]])
})

test_that("a group that can only be simulated nests in a system", {
  withr::local_seed(5)
  group <- standby_life(rep(list(weibull_life(2, 10)), 3), active = 2)
  life <- system_life(series_system(1:2), list(group, exponential_life(0.1)))
  expected <- mean(pmin(simulate(group, 2e5), rexp(2e5, 0.1)))
  expect_estimates(estimate_mttf(life, 0.03), "mttf", expected)
})

test_that("a system that may never fail has infinite draws", {
  withr::local_seed(6)
  part <- repairable_component(weibull_life(2, 1), 1)
  # Half of the time this ends up between two working states.
  roaming <- markov_model(data.frame(
    from = c("a", "a", "c", "d"), to = c("b", "c", "d", "c"), rate = 1
  ), c("a", "c", "d"))
  for (other in list(0.5, roaming)) {
    x <- maintained_system(parallel_system(1:2), list(part, other))
    expect_lt(abs(mean(simulate(x, 1600) == Inf) - 0.5), 4 * 0.5 / 40)
  }
})

test_that("an age shortens only the first life", {
  withr::local_seed(7)
  # The first part is down from 1 to 2 and from 12 to 13, to within 0.01.
  life <- distribution_life("unif", 10, 10.01)
  aged <- repairable_component(life, 1, age = 9)
  other <- distribution_life("unif", 3, 3.01)
  x <- maintained_system(parallel_system(1:2), list(aged, other))
  expect_lt(max(abs(simulate(x, 20) - 12.01)), 0.011)
})

test_that("a new kind of part is simulated rightly, or refused truly", {
  withr::local_seed(8)
  # Up for three quarters of the time, and no Markov chain.
  like <- repairable_component(weibull_life(2, 3 / gamma(1.5)), 1)
  methods <- list(
    rebuild = identity, life_lines = \(life) "Toy", is_repairable = \(x) TRUE,
    curves_of = \(life) curves_of(like),
    availability_of = \(x) availability_of(like)
  )
  for (generic in names(methods)) {
    registerS3method(generic, "opaque", methods[[generic]], environment(mttf))
  }
  x <- maintained_system(parallel_system(1:2), list(new_life("opaque"), like))
  expect_estimates(estimate_availability(x, 0.05), "unavailability", 1 / 16)
  expect_input_error(simulate(x), "<opaque> .* no method for failure_modes_of")
})
