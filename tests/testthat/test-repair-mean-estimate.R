test_that("a rare long life is in the mean and in its error", {
  withr::local_seed(1)
  life <- mixture_life(
    list(weibull_life(20, 100), weibull_life(2, 1e5)), c(0.999, 0.001)
  )
  found <- expect_silent(estimate_mttf(life, 0.1))
  expected <- 99.9 * gamma(1.05) + 100 * gamma(1.5)
  expect_lt(abs(found$mttf - expected), 4 * found$std_error)
  expect_gt(found$std_error, 0.02 * expected)

  # The same within a system that can only be simulated. The other part is down
  # for nearly all of the time.
  brief <- repairable_component(weibull_life(2, 1e-3), 1e9)
  found <- estimate_mttf(
    maintained_system(parallel_system(1:2), list(life, brief)), 0.2
  )
  expect_lt(abs(found$mttf - expected), 4 * found$std_error)
})

test_that("an infinite variance is warned of, and an infinite mean is Inf", {
  withr::local_seed(2)
  expect_warning(
    estimate_mttf(distribution_life("f", 4, 3), 0.2), "infinite variance"
  )
  expect_identical(estimate_mttf(distribution_life("f", 4, 1))$mttf, Inf)
  part <- repairable_component(weibull_life(2, 1), 1)
  x <- maintained_system(parallel_system(1:2), list(1e-9, part))
  expect_identical(estimate_mttf(x)$mttf, Inf)
})
