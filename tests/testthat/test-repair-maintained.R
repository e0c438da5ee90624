pair <- parallel_system(1:2)
markov_part <- function(failure, repair) {
  repairable_component(exponential_life(failure), exponential_life(repair))
}

test_that("tested parts have the means of their closed forms", {
  mean_of <- \(f, to) stats::integrate(f, 0, to, rel.tol = 1e-12)$value / to
  failed <- function(since) -expm1(-1e-5 * since)
  valve <- tested_component(1e-5, 8760)
  both <- maintained_system(pair, valve)
  expect_accurate(
    mean_unavailability(both, 8760), mean_of(\(t) failed(t)^2, 8760), 1e-9
  )
  staggered <- list(valve, tested_component(1e-5, 8760, 4380))
  expect_accurate(
    mean_unavailability(maintained_system(pair, staggered), 17520, 8760),
    mean_of(\(t) failed(t) * failed(t + 4380), 4380), 1e-9
  )
  partial <- tested_component(24e-9, 8760, coverage = 0.85)
  by_year <- vapply(0:14, function(year) {
    mean_of(\(t) -expm1(-24e-9 * (t + 0.15 * 8760 * year)), 8760)
  }, 0)
  expect_accurate(mean_unavailability(partial, 15 * 8760), mean(by_year), 1e-9)
  expect_input_error(availability(both), "mean_unavailability")
  expect_input_error(tested_component(1e-5, 0), "interval")
  expect_input_error(mttf(both), "estimate_mttf")
})

test_that("a test instant up to rounding is that instant", {
  part <- tested_component(1, 0.1)
  expect_accurate(unavailability(part, c(0.3, 0.1 * 3)), -expm1(-c(0.1, 0.1)))
  overhauled <- tested_component(1, 1, coverage = 0.25, overhaul = 2.5)
  expect_accurate(availability(overhauled, 2.75), exp(-0.25))
  expect_accurate(availability(overhauled, 2.25), exp(-0.25^2 - 0.75 * 2.25))
})

test_that("repair after a test follows its three-state chain", {
  for (rates in list(c(0.3, 2), c(1, 1), c(1e-9, 50), c(5, 0.01))) {
    # Up, failed unseen, and in repair.
    generator <- rbind(c(0, rates[1], 0), 0, c(rates[2], 0, 0))
    state <- c(1, 0, 0)
    for (gap in c(0.4, 1, 1)) {
      state <- chain_at_time(generator, gap, state)
      state <- c(state[1], 0, state[2] + state[3])
    }
    part <- tested_component(rates[1], 1, 0.4, repair_rate = rates[2])
    expected <- sum(chain_at_time(generator, 0.7, state)[2:3])
    expect_accurate(unavailability(part, 3.1), expected, 1e-9)
  }
})

test_that("independent parts of all kinds compose as enumeration says", {
  parts <- list(
    markov_part(0.1, 2), tested_component(0.05, 2), 0.9, weibull_life(2, 9),
    repairable_standby(1, 1, 0.3, 1)
  )
  x <- maintained_system(bridge(), parts)
  up <- c(
    availability(parts[[1]], 3), exp(-0.05), 0.9, exp(-1 / 9),
    availability(parts[[5]], 3)
  )
  expect_accurate(availability(x, 3), enumerate(bridge_works(), up), 1e-10)
  birnbaum <- component_importance(bridge(), up)$birnbaum
  expect_accurate(component_importance(x, t = 3)$birnbaum, birnbaum, 1e-10)
  rates <- c(
    up[1:4] * c(0.1, 0.05, 0, 6 / 81), failure_frequency(parts[[5]], 3)
  )
  expect_accurate(failure_frequency(x, 3), sum(birnbaum * rates), 1e-10)
  nested <- maintained_system(series_system(1:2), list(x, 0.5))
  expect_accurate(availability(nested, 3), availability(x, 3) / 2)
  expect_draws(plot(x, "unavailability"))

  worn <- repairable_component(
    weibull_life(2, 1000), distribution_life("lnorm", 2, 0.8)
  )
  line <- maintained_system(consecutive_system(200, 2), worn)
  q <- exp(2.32) / (exp(2.32) + 1000 * gamma(1.5))
  expect_accurate(unavailability(line), unreliability(line$system, q = q), 1e-9)
})

test_that("a common cause is in series with tested parts", {
  x <- maintained_system(
    pair, tested_component(0.01, 10), dependence = beta_factor(0.1)
  )
  up <- exp(-0.001 * 3) * (1 - expm1(-0.009 * 3)^2)
  expect_accurate(availability(x, 13), up)
  x <- maintained_system(pair, markov_part(1, 2), dependence = correlated(0.1))
  expect_input_error(failure_frequency(x), "dependence")
})

test_that("the first failure counts the repairs before it", {
  part <- markov_part(0.001, 0.1)
  expect_accurate(mttf(maintained_system(pair, part)), 51500, 1e-9)
  mixed <- list(part, repairable_standby(1, 0, 0.001, 0.1))
  expect_accurate(mttf(maintained_system(pair, mixed)), 51500, 1e-9)
  expect_warning(life <- system_life(pair, part), "maintained_system")
  expect_accurate(mttf(life), 1500, 1e-9)
  expect_silent(system_life(series_system(1:2), part))

  sometimes <- maintained_system(
    series_system(1, parallel_system(2:3)), c(0.75, mixed)
  )
  expect_accurate(mttf(sometimes), 0.75 * 51500, 1e-9)
  backed <- maintained_system(pair, list(0.75, part))
  expect_accurate(unreliability(backed, Inf), 0.25, 1e-9)
})

test_that("a period's totals are the integrals of closed forms", {
  part <- markov_part(2, 1e6)
  rate <- 2 + 1e6
  to <- c(1e-7, 50)
  down <- 2 / rate * (1 + expm1(-rate * to) / (rate * to))
  expect_accurate(mean_unavailability(part, to), down, 1e-9)
  expect_accurate(expected_failures(part, to), 2 * to * (1 - down), 1e-9)
  expect_input_error(mean_unavailability(part, 1, 2), "swapped")
})

test_that("exponential parts that share a repairer are solved and simulated", {
  withr::local_seed(12)
  part <- repairable_component(exponential_life(1), exponential_life(3))
  pair <- maintained_system(parallel_system(1:2), part, repairers = 1)
  # The MTTF is (3 a + b) / (2 a^2), and 0, 1, 2 are down as 9 : 6 : 2.
  expect_accurate(c(mttf(pair), unavailability(pair)), c(3, 2 / 17), 1e-8)
  life <- estimate_mttf(pair, 0.02)
  expect_lt(abs(life$mttf - 3), 4 * life$std_error)
  share <- estimate_availability(pair, 0.02)
  expect_lt(abs(share$unavailability - 2 / 17), 4 * share$std_error)
  expect_input_error(component_importance(pair, t = Inf), "repairers = Inf")
})

test_that("a line that is seldom as new is simulated by its events", {
  withr::local_seed(13)
  line <- repairable_system(
    consecutive_system(60, 6), 1, 1, repairers = Inf, suspend = FALSE
  )
  found <- estimate_availability(line, 0.03)
  expect_lt(
    abs(found$availability - consecutive_reliability(60, 6, 0.5)),
    4 * found$std_error
  )
  life <- estimate_mttf(repairable_system(parallel_system(1:2), 1, 0), 0.03)
  expect_lt(abs(life$mttf - 1.5), 4 * life$std_error)
})
