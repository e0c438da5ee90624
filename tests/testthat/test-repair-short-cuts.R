# Chains that settle slowly, and simulations that see an outage late.

test_that("a slow mode is not taken for the long run", {
  pair <- repairable_system(parallel_system(1:2), 1:2, c(1, 3) * 1e-13)
  rates <- as.matrix(transition_rates(pair))
  up <- !startsWith(rownames(rates), "down")
  truth <- sum(chain_at_time(rates, 1e15)[up])
  expect_accurate(availability(pair, 1e15), truth, 1e-8)
  expect_accurate(truth, 1.125e-13, 1e-8)
})

test_that("chains with rates far apart match the matrix exponential", {
  withr::local_seed(1)
  for (round in seq_len(if (long_tests()) 40 else 5)) {
    x <- repairable_system(
      k_of_n_system(sample(3, 1), 1:3), structured_rates(3),
      structured_rates(3), sample(2, 1),
      suspend = round %% 2 == 0
    )
    rates <- as.matrix(transition_rates(x))
    down <- startsWith(rownames(rates), "down")
    t <- sort(10^stats::runif(4, -1, 15))
    truth <- vapply(c(t, 1e40), chain_at_time, down + 0, rates = rates)
    found <- unavailability(x, c(t, Inf))
    expect_accurate(found, colSums(truth[down, , drop = FALSE]), 1e-8)
    expect_accurate(found + availability(x, c(t, Inf)), rep(1, 5), 1e-8)
    expect_accurate(found[1:4], vapply(t, unavailability, 0, x = x), 1e-8)
    rates[down, ] <- 0
    ended <- vapply(t, \(t) sum(chain_at_time(rates, t)[down]), 0)
    expect_accurate(unreliability(x, t), ended, 1e-8)
  }
})

test_that("sweeps over a large chain give its product form", {
  # With a repairer each, suspension only cuts states off a reversible chain.
  withr::local_seed(2)
  odds <- c(stats::runif(11, 0.1, 2), 1e-12)
  x <- repairable_system(k_of_n_system(3, 1:12), odds * 1:12, 1:12, Inf)
  weights <- 1
  for (r in odds) weights <- c(weights, 0) + c(0, weights * r)
  expect_accurate(unavailability(x), weights[11] / sum(weights[1:11]), 1e-8)
})

test_that("simulated intervals cover a rare, long outage", {
  withr::local_seed(3)
  x <- repairable_system(series_system(1:2), c(1, 1e-4), c(60, 1 / 72))
  odds <- 1 / 60 + 72e-4
  covered <- replicate(if (long_tests()) 60 else 10, {
    found <- estimate_availability(x, 0.2)
    found$lower < 1 / (1 + odds) && 1 / (1 + odds) < found$upper
  })
  expect_gte(mean(covered), 0.8)
})
