test_that("a target unreliability is met however small it is", {
  options <- data.frame(q = 0.1, cost = 1)
  for (digits in c(3, 20, 300)) {
    design <- optimize_redundancy(
      parallel_system(1:2), options, target_q = 1.5 * 10^-digits
    )
    expect_equal(design$used[["cost"]], digits)
    expect_true(design$optimal)
  }
  expect_input_error(
    optimize_redundancy(bridge(), options, target = 0.9, target_q = 0.1),
    "not both"
  )
  expect_input_error(
    optimize_redundancy(bridge(), options, target_q = 0), "close to 1"
  )
  expect_input_error(
    optimize_redundancy(parallel_system(1:2), options, 20, target_q = 1e-21),
    "`target_q` = 1.00000000001e-20"
  )
})

test_that("a target is met by types that are all but sure to fail", {
  options <- data.frame(p = c(1e-20, 3e-20), cost = c(1, 2))
  design <- optimize_redundancy(
    series_system(1:2), options, target = 2e-40, max_units = 1
  )
  expect_equal(design$used[["cost"]], 3)
})

test_that("the cost stops doubling where no more units can be added", {
  options <- data.frame(q = 0.01, cost = 2)
  problem <- optimize_redundancy(series_system(1:3), options, 6)$problem
  # 0.01^154 is the first power below the least normal double.
  expect_equal(most_cost(problem, numeric()), 3 * 154 * 2)
  expect_input_error(
    optimize_redundancy(series_system(1:3), options, target_q = 1e-320),
    "out of reach"
  )
})

test_that("a target is not called out of reach for want of steps", {
  options <- data.frame(p = 0.9, cost = 1)
  withr::local_options(conseck.max_steps = 1e4)
  # Four units each would reach 0.97.
  expect_error(
    optimize_redundancy(
      series_system(1:300), options, 1200, 0.97, max_units = 60
    ),
    "max_steps", class = "conseck_limit_error"
  )
})
