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
