test_that("a summary has the smallest cuts, and with p the weakest parts", {
  found <- summary(bridge(), q = 1:5 / 20)
  expect_identical(found$single_points, character())
  smallest <- Filter(
    \(cut) length(cut) == 2, minimal_by_enumeration(rev(!bridge_works()), 5)
  )
  expect_setequal(found$cuts, vapply(smallest, toString, ""))
  expect_accurate(found$reliability, enumerate(bridge_works(), 1 - 1:5 / 20))
  expect_false(is.unsorted(rev(found$importance$criticality)))
  expect_output(print(found), "Smallest cuts: 2, of 2 components")
  plant <- series_system("valve", parallel_system("a", "b"))
  expect_output(print(summary(plant)), "points of failure: valve")
  expect_output(print(summary(consecutive_system(1e9, 3))), "past the limits")
})

test_that("an arrangement's summary runs from the present to the limit", {
  line <- consecutive_system(6, 3)
  all <- reliability(line, matrix(permutations(6) / 7, ncol = 6))
  expect_accurate(
    summary(optimize_assignment(line, 1:6 / 7))$reliability,
    c(reliability(line, 1:6 / 7), max(all), max(all))
  )
})
