
test_that("the rate of a tested part is drawn for all draws at once", {
  for (rate in c(1e-30, 2e-6, 1e-2)) {
    small_tail <- if (rate < 1e-2) "unavailability" else "availability"
    for (t in c(300, 9000, 50000)) {
      expect_drawn(
        \(x) tested_component(x, c(730, 4380), 100, c(0.6, 0.3), 43800), rate,
        \(x) match.fun(small_tail)(x, t), small_tail, t = t, draws = 4
      )
    }
  }
  just_tested <- tested_component(uncertain(1e-3, 2), 10)
  expect_identical(uncertainty(just_tested, "unavailability", t = 0)$upper, 0)
})
