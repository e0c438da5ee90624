test_that("joint importance is the second difference of the reliability", {
  expect_accurate(
    joint_importance(consecutive_system(5, 2), 0.9)[1, ],
    c(0, -0.891, 0.099, 0.009, 0.009)
  )
  withr::local_seed(1)
  for (system in example_systems()) {
    p <- structured_chances(length(component_names(system)))
    second <- Vectorize(function(i, j) {
      at <- function(a, b) reliability(system, replace(p, c(i, j), c(a, b)))
      (i != j) * (at(1, 1) - at(1, 0) - at(0, 1) + at(0, 0))
    })
    expected <- outer(seq_along(p), seq_along(p), second)
    expect_lt(max(abs(joint_importance(system, p) - expected)), 1e-14)
  }
  pairs <- series_system(parallel_system(1:2), parallel_system(3:4))
  expect_accurate(joint_importance(pairs, q = 1e-40)[1, 3], 1e-80)
})

test_that("shares of failures have their closed forms", {
  expect_accurate(
    failure_shares(consecutive_system(5, 2))$share, c(7, 17, 12, 17, 7) / 60,
    1e-9
  )
  lives <- exponential_life(c(1, 1e-12))
  shares <- \(x, ...) failure_shares(x, ...)$share
  both <- c(1, 1e-12) / (1 + 1e-12)
  expect_accurate(shares(system_life(series_system(1:2), lives)), both, 1e-9)
  expect_accurate(
    shares(system_life(parallel_system(1:2), lives)), rev(both), 1e-9
  )
  started <- system_life(series_system(1:2), list(0.9, lives[[1]]))
  expect_accurate(shares(started), c(0.1, 0.9), 1e-9)
  expect_accurate(shares(started, 1), prop.table(c(0.1, 0.9 * pexp(1))), 1e-9)
  parts <- Map(repairable_component, weibull_life(2, c(10, 30)), c(1, 5))
  up <- vapply(parts, availability, 0)
  x <- maintained_system(parallel_system(1:2), parts)
  expected <- rev(1 - up) * vapply(parts, failure_frequency, 0)
  expect_accurate(shares(x), prop.table(expected), 1e-9)
  tested <- Map(tested_component, c(1, 3) / 100, 7)
  x <- maintained_system(series_system(1:2), tested)
  expect_accurate(shares(x, 20), c(0.25, 0.75), 1e-9)
})

test_that("repaired parts share the failures by their frequencies", {
  failure <- c(1, 2, 3)
  repair <- c(5, 7, 4)
  system <- series_system(1, parallel_system(2:3))
  stops <- function(t, i) {
    q <- failure / (failure + repair) * -expm1(-(failure + repair) * t)
    importance <- c(1 - q[2] * q[3], (1 - q[1]) * q[3:2])
    (importance * (1 - q) * failure)[i]
  }
  plant <- repairable_system(system, failure, repair, Inf, suspend = FALSE)
  expect_accurate(
    failure_shares(plant)$share, proportions(stops(Inf, 1:3)), 1e-8
  )
  early <- vapply(1:3, function(i) {
    integrate(Vectorize(stops), 0, 0.4, i = i, rel.tol = 1e-12)$value
  }, 0)
  expect_accurate(failure_shares(plant, 0.4)$share, proportions(early), 1e-8)
  expect_input_error(
    failure_shares(repairable_system(system, 1, 5, repairers = 1)), "repairers"
  )
})
