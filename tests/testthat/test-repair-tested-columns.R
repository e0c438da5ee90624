test_that("many tested parts together are what each is alone", {
  withr::local_seed(7)
  parts <- c(
    tested_component(c(0, runif(4)), c(1, 2, 1, 3, 2), c(0, runif(4, 0, 4))),
    list(0.9), rep(list(tested_component(0.2, 1)), 2)
  )[sample(8)]
  line <- consecutive_system(8, 2)
  x <- maintained_system(line, parts)
  t <- c(0, 1, 2.5, 100)
  up <- vapply(parts, \(x) if (is.list(x)) availability(x, t) else x + 0 * t, t)
  expect_accurate(availability(x, t), reliability(line, up))
  rates <- vapply(parts, \(x) if (is.list(x)) x$rate else 0, 0)
  expect_accurate(
    failure_frequency(x, 2.5),
    sum(component_importance(line, up[3L, ])$birnbaum * up[3L, ] * rates)
  )
})
