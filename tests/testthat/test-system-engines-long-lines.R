# A pass that rounds p + q at every step is off by about n * 1e-16. Each of
# these lines is a consecutive system, whose closed form takes no steps.

test_that("dependent neighbours do not drift along a line or a ring", {
  for (layout in c("linear", "circular")) {
    line <- consecutive_system(3e5, 3, layout = layout)
    for (q in c(1e-3, 0.07)) {
      expect_accurate_log(
        reliability(line, q = q, dependence = markov_dependent(0), log = TRUE) /
          reliability(line, q = q, log = TRUE),
        1, 1e-13
      )
    }
  }
})

test_that("a long series of dependent neighbours has its product form", {
  # After a working component, the next fails with the chance q (1 - rho).
  q <- 1e-7
  expect_accurate(
    unreliability(
      consecutive_system(3e5, 1), q = q, dependence = markov_dependent(0.4)
    ),
    -expm1(log1p(-q) + (3e5 - 1) * log1p(-0.6 * q)), 1e-14
  )
})

test_that("a long sliding window does not drift", {
  states <- data.frame(value = 0:1, probability = c(0.01, 0.99))
  for (layout in c("linear", "circular")) {
    found <- output_distribution(sliding_window(1e6, 3, layout), states, at = 1)
    expect_accurate(
      found$at_least,
      reliability(consecutive_system(1e6, 3, layout = layout), q = 0.01), 1e-13
    )
  }
})

test_that("a long relay does not drift", {
  # The first sender must work, and then no three in a row may fail.
  n <- 3e5
  stops <- .Call(
    C_relay_stops, list(n = n, reaches = 4, chances = c(0.01, 0, 0, 0.99))
  )
  passes <- function(i) 0.99 * consecutive_reliability(i - 1, 3, q = 0.01)
  expect_accurate(stops[n + 1], passes(n), 1e-13)
  expect_accurate(stops[n], passes(n - 4) * 0.99 * 0.01^3, 1e-13)
})
