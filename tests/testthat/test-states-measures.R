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
  expect_warning(lack <- shortfall(whole[-1L, ], 50), "without `at`")
  expect_accurate(lack$probability, 1e-50)
  expect_identical(lack$mean, NA_real_)
})

test_that("thresholds have the shortfall and the mean of all outputs", {
  low <- output_distribution(five, units_of(0.1), TRUE, at = 100)
  lack <- pmax(220 - 50 * 0:5, 0)
  expect_accurate(shortfall(low, 220)$mean, sum(lack * dbinom(0:5, 5, 0.9)))
  expect_accurate(mean(low), 225)
  best <- output_distribution(five, units_of(1e-10), at = 50)
  expect_accurate(unlist(shortfall(best, 50)), c(50, 1e-50, 5e-49))
  states <- data.frame(value = c(0, 1, 2, 5), probability = 1:4 / 10)
  pump <- repairable_component(exponential_life(1), exponential_life(3))
  models <- list(
    consecutive_system(4, 2), sliding_window(4, 2), relay_line(4),
    lapply(1:2, consecutive_system, n = 4), maintained_system(five, pump)
  )
  for (x in models) {
    whole <- output_distribution(x, states)
    some <- output_distribution(x, states, at = c(1.5, 2))
    expect_equal(shortfall(some, 0:6 / 1.5), shortfall(whole, 0:6 / 1.5))
    expect_equal(summary(some), summary(whole))
  }
  low$value <- 200
  expect_input_error(mean(low), "changed")
  attr(best, "model")$states$component <- 7L
  expect_input_error(mean(best))
})

test_that("past a limit, a threshold keeps its chance of a shortfall", {
  states <- data.frame(value = sqrt(1:12), probability = 1 / 12)
  some <- output_distribution(sliding_window(6, 3), states, at = 3.2)
  old <- options(conseck.max_nodes = 100)
  on.exit(options(old))
  expect_warning(lack <- shortfall(some, 3.2), "max_nodes")
  expect_identical(unlist(lack, use.names = FALSE), c(3.2, some$below, NA))
  expect_error(shortfall(some, 4), class = "conseck_limit_error")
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

test_that("thresholds that no output equals are still drawn", {
  some <- output_distribution(five, units_of(0.1), TRUE, at = c(70, 120))
  expect_draws({
    plot(some)
    expect_gt(graphics::par("usr")[4L], some$below[2L])
    expect_lt(graphics::par("usr")[4L], 0.01)
  })
})
