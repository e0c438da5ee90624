worn <- weibull_life(1.5, 1000)
pair_of <- function(unit, ...) standby_life(list(unit, unit), ...)

test_that("hot spares are a parallel system unless their age is reset", {
  t <- c(1, 1000, 5000)
  parallel <- pweibull(t, 1.5, 1000)^2
  expect_accurate(unreliability(pair_of(worn, worn), t), parallel)
  # A switch that is not quite perfect goes through the convolution.
  switched <- pair_of(worn, worn, 1 - 1e-15)
  expect_accurate(unreliability(switched, t), parallel, 1e-8)
  renewed <- exp(-1) + integrate(function(u) {
    dweibull(u, 1.5, 1000) * exp(-(u / 1000)^1.5 - (1 - u / 1000)^1.5)
  }, 0, 1000, rel.tol = 1e-12)$value
  reset <- pair_of(worn, worn, ageing = "reset")
  expect_accurate(reliability(reset, 1000), renewed, 1e-9)
  expect_output(print(reset), "ageing reset")
  expect_output(print(switched), "ageing kept")
})

test_that("a spare that keeps its age goes on from its virtual age", {
  # At twice the scale, a wait of u is an age of u / 2.
  expected <- exp(-1) + integrate(function(u) {
    dweibull(u, 1.5, 1000) * exp(-(1 - u / 2000)^1.5)
  }, 0, 1000, rel.tol = 1e-12)$value
  kept <- pair_of(worn, weibull_life(1.5, 2000), ageing = "kept")
  expect_accurate(reliability(kept, 1000), expected, 1e-9)
})

test_that("densities may jump, start late or reach below zero", {
  uniform <- standby_life(rep(list(distribution_life("unif", 900, 1100)), 3))
  # The Irwin-Hall distribution of a sum of three.
  expect_accurate(reliability(uniform, c(2900, 3000)), c(5 / 6, 1 / 2), 1e-9)
  expect_accurate(unreliability(uniform, 2702), 0.01^3 / 6, 1e-8)
  late <- pair_of(weibull_life(2, 1000, 100), weibull_life(2, 5000, 100))
  # The spare is alive with chance 1 / (1 + (1000 / 5000)^2).
  expect_accurate(mttf(late), (100 + 500 * sqrt(pi)) * (1 + 25 / 26), 1e-9)
  normal <- pair_of(distribution_life("norm", 1000, 200))
  expect_accurate(reliability(normal, 2000), 0.5, 1e-8)
})

test_that("many spares add up like gamma lives, in both tails", {
  group <- standby_life(rep(list(distribution_life("gamma", 0.7)), 10))
  t <- c(1e-3, 7, 200)
  expect_accurate(unreliability(group, t), pgamma(t, 7), 1e-8)
  expect_accurate(reliability(group, t), pgamma(t, 7, lower.tail = FALSE), 1e-8)
})

test_that("exponential lives give the same by chain and by convolution", {
  rates <- 10^(-2:2)
  by_chain <- exponential_life(rates)
  convolved <- lapply(1 / rates, weibull_life, shape = 1)
  switches <- list(0.9, exponential_life(0.1))
  t <- c(0.01, 5, 300)
  for (switch in switches) {
    a <- standby_life(by_chain, by_chain, switch)
    b <- standby_life(convolved, convolved, switch)
    expect_accurate(unreliability(b, t), unreliability(a, t), 1e-8)
    expect_accurate(hazard(b, t), hazard(a, t), 1e-8)
    expect_accurate(mttf(b), mttf(a), 1e-8)
  }
})

test_that("a switch with a life must only outlast the switching", {
  group <- pair_of(exponential_life(2), switch = exponential_life(3))
  expected <- exp(-2 * 1:3) * (1 + 2 / 3 * (1 - exp(-3 * 1:3)))
  expect_accurate(reliability(group, 1:3), expected, 1e-10)
})

test_that("several units can run at once", {
  units <- rep(list(exponential_life(2e-6)), 6)
  group <- standby_life(units, exponential_life(2e-7), active = 4)
  # The number of losses is negative binomial, of size 4 * 2e-6 / 2e-7.
  expected <- pnbinom(2, 40, exp(-2e-7 * 131400))
  expect_accurate(reliability(group, 131400), expected, 1e-10)
  withr::local_seed(1)
  others <- standby_life(rep(list(weibull_life(1 + 1e-9, 1)), 4), active = 2)
  expect_input_error(reliability(others, 1), "simulate")
  expect_gt(ks.test(simulate(others, 2000), "pgamma", 3, 2)$p.value, 0.001)
  expect_input_error(standby_life(units, active = 7), "running units")
})

test_that("a convolution does not depend on the threads", {
  answer <- function(threads) {
    withr::local_options(conseck.threads = threads)
    group <- standby_life(
      rep(list(weibull_life(2, 1000, 100)), 3), weibull_life(2, 5000)
    )
    reliability(group, t = 1:20 * 200)
  }
  expect_identical(answer(2), answer(1))
})
