test_that("a design prints equal positions together, and each type's total", {
  options <- data.frame(
    component = c(1:96, 70:96), type = rep(c("basic", "good"), c(96, 27)),
    p = rep(c(0.9, 0.99), c(96, 27)), cost = rep(2:3, c(96, 27))
  )
  design <- optimize_redundancy(series_system(1:96), options, 219, NULL, 1)
  shown <- capture.output(print(design))
  expect_match(shown[2], "1 x basic +at 1-69 [(]69 in all")
  expect_match(shown[3], "1 x good +at 70-96 [(]27 in all")
  expect_match(shown[4], "69 x basic +[(]cost 138")
  expect_match(shown[5], "27 x good +[(]cost 81")
  expect_identical(
    with_ranges(c(1:2, 4:6, "07", "a", "9")), "1, 2, 4-6, 07, a, 9"
  )
})
