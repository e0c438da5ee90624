# Expectations for results of uncertainty().

expect_mean <- function(found, expected) {
  testthat::expect_lt(max(abs(found$mean - expected) / found$std_error), 4)
}

# The interval's ends have the chances 0.05 and 0.95 under `chance_below`.
expect_interval <- function(found, chance_below, draws = 10000) {
  ends <- c(chance_below(found$lower) - 0.05, chance_below(found$upper) - 0.95)
  testthat::expect_lt(max(abs(ends)), 4 * sqrt(0.05 * 0.95 / draws))
}

# The draws of `make(uncertain number)` are those of `make(plain number)`, for
# the same lognormal numbers drawn here.
expect_drawn <- function(make, mean, answer, what = answer, ..., draws = 12) {
  number <- uncertain(mean, 1.2)
  sdlog <- log(1.2) / stats::qnorm(0.95)
  values <- withr::with_seed(
    1, mean * exp(stats::rnorm(draws, -sdlog^2 / 2, sdlog))
  )
  expected <- vapply(values, function(x) unname(answer(make(x))), 0)
  found <- withr::with_seed(
    1, uncertainty(make(number), what, ..., draws = draws)
  )
  testthat::expect_gt(found$upper, found$lower)
  expect_accurate(
    c(found$estimate, found$mean), c(answer(make(mean)), mean(expected)), 1e-7
  )
}
