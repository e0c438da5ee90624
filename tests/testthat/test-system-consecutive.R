test_that("systems print their rule", {
  expect_snapshot({
    consecutive_system(1e6, 3)
    dual_system(consecutive_system(9, 2, "f", "Circular", letters[1:9]))
  })
})

test_that("lines and rings are drawn", {
  expect_draws(plot(consecutive_system(1e9, 3)))
  expect_draws(plot(consecutive_system(8, 3, "G", "circular"), main = "Ring"))
})

test_that("an edited system is refused", {
  system <- consecutive_system(5, 2)
  system$k <- 9
  expect_input_error(reliability(system, 0.5), "edited by hand")
})

test_that("a huge system is never listed", {
  expect_limit_error(component_names(consecutive_system(2^53, 2)))
})
