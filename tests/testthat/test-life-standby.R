# The same law twice: as a Markov chain, and by convolution.
exponentials <- list(exponential_life, function(rate) weibull_life(1, 1 / rate))

test_that("cold like units have a gamma life, far into both tails", {
  for (make in exponentials) {
    life <- standby_life(rep(list(make(1e-3)), 3))
    t <- c(0, 1e-40, 1, 2000, 1e7)
    expect_accurate_log(
      reliability(life, t, log = TRUE),
      pgamma(t, 3, 1e-3, lower.tail = FALSE, log.p = TRUE), 1e-10
    )
    expect_accurate(unreliability(life, t), pgamma(t, 3, 1e-3), 1e-10)
    expect_accurate(hazard(life, c(0, 1000)), c(0, 2e-4), 1e-10)
    expect_accurate(mttf(life), 3000)
    expect_accurate(
      mttf(standby_life(rep(list(make(1e-3)), 2), NULL, 0.9)), 1900
    )
  }
})

test_that("a warm pair with a switch follows its closed form", {
  t <- c(0.01, 1, 30)
  expected <- exp(-t) + 0.9 * (exp(-1.25 * t) - exp(-3 * t)) / 1.75
  for (make in exponentials) {
    life <- standby_life(list(make(1), make(3)), make(0.25), 0.9)
    expect_accurate(reliability(life, t), expected, 1e-10)
    expect_accurate(mttf(life), 1 + 0.9 / 1.25 / 3, 1e-10)
  }
})

test_that("hot exponential spares are a parallel system, however stiff", {
  units <- lapply(c(1, 1e-9, 3, 3), exponential_life)
  t <- c(1e-5, 1, 1e9, 1e11)
  hot <- standby_life(units, dormant = units)
  parallel <- system_life(parallel_system(1:4), units)
  expect_accurate(reliability(hot, t), reliability(parallel, t), 1e-10)
  expect_accurate(unreliability(hot, t), unreliability(parallel, t), 1e-10)
  expect_accurate(hazard(hot, t), hazard(parallel, t), 1e-10)
  expect_accurate(mttf(hot), mttf(parallel), 1e-10)
})

test_that("convolution copes with poles, scales and bounded lives", {
  skip_on_cran()
  for (rate in c(1e6, 1e-9)) {
    life <- standby_life(rep(list(distribution_life("gamma", 0.3, rate)), 3))
    t <- c(1e-20, 1, 50) / rate
    expect_accurate(unreliability(life, t), pgamma(t, 0.9, rate), 1e-8)
  }
  flat <- standby_life(list(
    distribution_life("unif", 10, 11), distribution_life("unif", 20, 21)
  ))
  expect_accurate(
    unreliability(flat, c(29, 30.001, 31.5, 33)), c(0, 5e-7, 0.875, 1), 1e-8
  )
  # The system takes the integral, and the group alone adds its units' means.
  mixed <- standby_life(
    list(weibull_life(20, 10), weibull_life(0.3, 1, 1)), switch = 0.8
  )
  expect_accurate(mttf(system_life(series_system(1), mixed)), mttf(mixed), 1e-8)
})

test_that("unequal warm units agree with a simulation", {
  withr::local_seed(1)
  life <- standby_life(
    list(weibull_life(2, 1), weibull_life(1.5, 2), weibull_life(3, 1)),
    list(weibull_life(2, 1.5), NULL), 0.9
  )
  count <- 4e4
  time <- rweibull(count, 2, 1)
  alive <- rweibull(count, 2, 1.5) > time
  stuck <- alive & runif(count) > 0.9
  time <- time + (alive & !stuck) * rweibull(count, 1.5, 2)
  time <- time + (!stuck & runif(count) < 0.9) * rweibull(count, 3, 1)
  expected <- unreliability(life, 1:4)
  expect_lt(max(abs(ecdf(time)(1:4) - expected)), 0.01)
  expect_lt(max(abs(ecdf(simulate(life, count))(1:4) - expected)), 0.01)
  expect_output(print(life), "Unit 2 waiting")
})

test_that("a dead switch leaves the first unit, and bad input is refused", {
  unit <- weibull_life(2, 1)
  expect_accurate(
    reliability(standby_life(list(unit, unit), NULL, 0), 1), exp(-1)
  )
  expect_input_error(standby_life(list()), "must be a life")
  expect_input_error(standby_life(list(unit, unit), switch = 90), "percentage")
  expect_input_error(
    standby_life(list(unit, unit), rep(list(unit), 3)), "1 spare"
  )
  expect_input_error(
    reliability(standby_life(list(unit, unit)), 1e-200), "1e-150"
  )
})

test_that("many different hot spares are a parallel system, stiff or not", {
  stiff <- if (long_tests()) list(10^(-4:4))
  for (rates in c(list(1 + 1:9 / 4), stiff)) {
    units <- lapply(rates, exponential_life)
    hot <- standby_life(units, units)
    t <- 0.5 / min(rates)
    expect_accurate(unreliability(hot, t), prod(-expm1(-t * rates)), 1e-8)
    expect_accurate(
      mttf(hot), mttf(system_life(parallel_system(1:9), units)), 1e-8
    )
  }
})

test_that("lives that cannot be convolved are refused", {
  unit <- weibull_life(2, 1)
  expect_input_error(reliability(standby_life(rep(list(unit), 101)), 1), "100")
  immortal <- marshall_olkin_life(parallel_system(1:2), list(1), 1)
  expect_limit_error(
    reliability(standby_life(list(unit, immortal)), 1), "never"
  )
})
