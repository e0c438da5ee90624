test_that("types come from a table or a file, among other columns", {
  plant <- series_system(parallel_system("a", "b"), parallel_system("c", "d"))
  expected <- survival_signature(plant, list(x = c("a", "c"), y = c("b", "d")))
  table <- data.frame(
    Cost = 1:4, Type = c("x", "y", "x", "y"), Tag = c("c", "d", "a", "b")
  )
  expect_identical(survival_signature(plant, table), expected)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(table, file, row.names = FALSE)
  expect_identical(survival_signature(plant, file), expected)
  expect_named(survival_signature(plant, "pump"), c("pump", "probability"))
  names(table)[2] <- "Colour"
  expect_input_error(survival_signature(plant, table), "type")
})

test_that("a life has the signatures and the polynomial of its system", {
  line <- consecutive_system(4, 2)
  life <- system_life(line, exponential_life(1))
  expect_equal(system_signature(life), c(0, 1 / 2, 1 / 2, 0))
  expect_identical(
    survival_signature(life, c(1, 2, 1, 2)),
    survival_signature(line, c(1, 2, 1, 2))
  )
  expect_identical(reliability_polynomial(life)$coefficient, c(0, 0, 3, -2, 0))
})
