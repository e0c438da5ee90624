test_that("a 64-bit integer counts by its value", {
  skip_if_not_installed("bit64")
  n <- bit64::as.integer64(c(200, NA, 2^53))
  expect_identical(
    consecutive_reliability(n, 3, 0.95),
    consecutive_reliability(c(200, NA, 2^53), 3, 0.95)
  )
  expect_identical(consecutive_system(n[1], 3), consecutive_system(200, 3))
  expect_identical(plongrun(-n[1], n[1], 0.5), 0)
  expect_identical(
    component_names(series_system(n[-2])), c("200", "9007199254740992")
  )
  path <- data.frame(from = n[1] + 0:1, to = n[1] + 1:2)
  expect_accurate(reliability(network_system(path, c(200, 202)), 0.9), 0.81)
  expect_input_error(consecutive_system(n[3] + 1L, 3), "beyond 2\\^53")
})

test_that("other numeric classes count by their value, or are refused", {
  pair <- series_system("a", parallel_system("b", "c"))
  shares <- prop.table(table(c("c", "b", "a", "a")))
  expect_accurate(reliability(pair, shares), 0.5 * (1 - 0.75^2))
  life <- exponential_life(1)
  expect_input_error(
    reliability(life, as.difftime(1, units = "days")), "not converted"
  )
  skip_if_not_installed("units")
  percent <- units::set_units(c(0.5, 0.5, 0.5), "percent")
  expect_input_error(reliability(pair, percent), "not converted")
  expect_accurate(reliability(pair, units::set_units(0.5, 1)), 0.375)
})
