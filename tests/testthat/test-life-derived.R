test_that("aged, delayed and mixed lives have their closed forms", {
  unit <- weibull_life(2, 10)
  t <- c(1e-9, 3, 40)
  aged <- aged_life(unit, 5)
  expect_accurate(unreliability(aged, t), -expm1(-(t^2 + 10 * t) / 100))
  expect_accurate(hazard(aged, t), (t + 5) / 50)
  located <- weibull_life(2, 10, 2)
  for (question in list(reliability, hazard, quantile)) {
    at <- if (identical(question, quantile)) 0.3 else t
    expect_accurate(question(shifted_life(unit, 2), at), question(located, at))
  }
  mixed <- mixture_life(exponential_life(c(1, 0.1)), c(0.25, 0.75))
  left <- cbind(0.25 * exp(-t), 0.75 * exp(-t / 10))
  expect_accurate(reliability(mixed, t), rowSums(left))
  expect_accurate(hazard(mixed, t), left %*% c(1, 0.1) / rowSums(left))
  expect_accurate(mttf(mixed), 7.75)
  expect_input_error(mixture_life(list(unit, unit), c(0.5, 0.6)), "add up")
  expect_input_error(aged_life(distribution_life("unif"), 2), "survives")
})

test_that("derived lives nest in standby groups", {
  units <- list(
    aged_life(weibull_life(2, 10), 5), shifted_life(exponential_life(1), 2),
    mixture_life(exponential_life(c(1, 0.1)), c(0.25, 0.75))
  )
  group <- system_life(series_system(1), standby_life(units))
  expect_accurate(mttf(group), sum(vapply(units, mttf, 0)), 1e-8)
})

test_that("any exponential life counts as one in a standby group", {
  forms <- list(
    weibull_life(1, 0.5), distribution_life("gamma", 1, 2),
    system_life(series_system(1:2), exponential_life(1)),
    aged_life(exponential_life(2), 7)
  )
  expect_accurate(mttf(standby_life(forms, active = 2)), 3 / 4, 1e-9)
})

test_that("weights go by name, and ages add up", {
  lives <- list(weak = exponential_life(1), sound = exponential_life(0.1))
  expect_accurate(
    reliability(mixture_life(lives, c(sound = 0.9, weak = 0.1)), 2),
    0.1 * exp(-2) + 0.9 * exp(-0.2)
  )
  used <- aged_life(weibull_life(2, 10), 3)
  expect_accurate(
    unreliability(used, 1e-9, given = 4), -expm1(-(14e-9 + 1e-18) / 100)
  )
})

test_that("a life made from a repaired part says that it drops the repair", {
  wear <- weibull_life(2, 10)
  pump <- repairable_component(wear, 1)
  expect_warning(used <- aged_life(pump, 3), "repairable_component")
  expect_accurate(expect_silent(reliability(used, 2)), exp(0.09 - 0.25))
  expect_length(capture_warnings(aged_life(pump, 1:3)), 1L)
  expect_warning(shifted_life(tested_component(1, 1), 2), "drops its repair")
  expect_warning(mixture_life(list(wear, pump), 1:2 / 3), "drops its repair")
  expect_silent(aged_life(repairable_system(parallel_system(1:2), 1, 9), 2))
})
