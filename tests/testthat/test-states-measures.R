five <- parallel_system(1:5)
units_of <- function(q) data.frame(value = c(0, 50), probability = c(q, 1 - q))

test_that("thresholds give the shortfall of the whole, however rare", {
  whole <- output_distribution(five, units_of(1e-10), TRUE)
  some <- output_distribution(five, units_of(1e-10), TRUE, at = 250)
  expect_accurate(unlist(shortfall(some, 250)), c(250, 5e-10 - 1e-19, 2.5e-8))
  demand <- c(0, 10, 120, 250, 300)
  expect_accurate(
    unlist(shortfall(some, demand)), unlist(shortfall(whole, demand))
  )
  expect_accurate(mean(some), mean(whole))
})

test_that("missing outputs are told, however rare", {
  whole <- output_distribution(five, units_of(1e-10), TRUE)
  expect_input_error(shortfall(whole[-1L, ], 120), "without `at`")
  expect_input_error(mean(whole[-2L, ]), "without `at`")
  low <- output_distribution(five, units_of(0.1), TRUE, at = 100)
  expect_input_error(shortfall(low, 200), "without `at`")
  expect_input_error(summary(low), "without `at`")
  best <- output_distribution(five, units_of(1e-10), at = 50)
  expect_warning(lack <- shortfall(best, 50), "without `at`")
  expect_accurate(lack$probability, 1e-50)
  expect_identical(lack$mean, NA_real_)
  rare_top <- output_distribution(five, units_of(1 - 1e-12), at = 0)
  expect_input_error(mean(rare_top), "without `at`")
})

test_that("an output has the moments and quantiles of its law", {
  for (q in c(0.3, 1e-20)) {
    output <- output_distribution(five, units_of(q), TRUE)
    expect_accurate(mean(output), 250 * (1 - q))
    expect_accurate(unlist(summary(output)), c(
      250 * (1 - q), 50 * sqrt(5 * q * (1 - q)), 0, 50 * qbinom(0.5, 5, 1 - q),
      250, -expm1(5 * log1p(-q))
    ))
  }
  output <- output_distribution(five, units_of(0.5), TRUE)
  probs <- c(0, 1 / 32, 0.04, 0.5, 0.6, 31 / 32, 1)
  expect_identical(unname(quantile(output, probs)), 50 * qbinom(probs, 5, 0.5))
})

test_that("a plot shows rare losses", {
  withr::local_pdf(NULL)
  plot(output_distribution(five, units_of(1e-3), TRUE))
  expect_true(par("ylog"))
  plot(output_distribution(five, units_of(0.5), TRUE))
  expect_false(par("ylog"))
})
