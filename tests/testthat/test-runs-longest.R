longest_runs <- function(n, layout) {
  states <- all_states(n)
  has_run <- function(k) any_set_has(states, windows_of(n, k, layout))
  Reduce(`+`, lapply(seq_len(n), has_run))
}

test_that("the published values are met", {
  expect_accurate(
    dlongrun(0:8, 8, 0.5) * 256, c(1, 54, 94, 59, 28, 12, 5, 2, 1)
  )
  # From the recursion on the last run, in exact fractions.
  expect_accurate(plongrun(4, 128, 0.5), 0.11740357883779323)
})

test_that("the distribution agrees with enumeration in both tails", {
  for (layout in c("linear", "circular")) {
    for (n in c(1, 2, 5, 11)) {
      longest <- longest_runs(n, layout)
      for (prob in c(0, 1e-20, 0.3, 0.9, 1 - 1e-12, 1)) {
        mass <- vapply(0:n, \(x) enumerate(longest == x, rep(prob, n)), 0)
        expect_accurate(dlongrun(0:n, n, prob, layout = layout), mass)
        expect_accurate(plongrun(0:n, n, prob, layout = layout), cumsum(mass))
        expect_accurate(
          plongrun(-1:(n - 1), n, prob, FALSE, layout = layout),
          rev(cumsum(rev(mass)))
        )
      }
    }
  }
})

test_that("logarithms reach far into the tails", {
  expect_accurate_log(
    dlongrun(c(0, 5000, 4999), 5000, 0.5, log = TRUE),
    -5000 * log(2) + log(c(1, 1, 2))
  )
  # Past size / 2 there is one longest run, between failures or at an end.
  x <- c(501, 700, 998)
  for (prob in c(0.01, 0.999, 1 - 1e-9)) {
    q <- 1 - prob
    expect_accurate_log(
      dlongrun(x, 1000, prob, log = TRUE),
      x * log(prob) + log(2 * q + (999 - x) * q^2)
    )
  }
  expect_warning(dlongrun(9e11, 1e12, 1 - 1e-13), "precision")
})

test_that("quantiles invert the distribution function", {
  for (lower in c(TRUE, FALSE)) {
    for (log in c(TRUE, FALSE)) {
      x <- if (log) 1:200 else 2:40
      p <- plongrun(x, 200, 0.5, lower, log)
      expect_equal(qlongrun(p, 200, 0.5, lower, log), x)
    }
  }
  steps <- cumsum(c(1, 54, 94, 59, 28, 12, 5, 2, 1)) / 256
  expect_equal(qlongrun(steps, 8, 0.5), 0:8)
  expect_equal(qlongrun(c(0, 1), 1e15, 0.5), c(0, 1e15))
  expect_equal(qlongrun(0.5, 10, c(0, 1)), c(0, 10))
})

test_that("edge cases follow the binomial functions, since one trial is one", {
  cases <- expand.grid(
    x = c(-Inf, -1, 0, 0.5, 1 - 1e-9, 1, 2, Inf, NA),
    size = c(-1, 0, 1, 0.5, NA), prob = c(-0.1, 0, 0.3, 1, 2, NA)
  )
  pairs <- list(c(dlongrun, dbinom), c(plongrun, pbinom))
  for (pair in pairs) {
    both <- lapply(pair, function(f) {
      suppressWarnings(f(cases$x, cases$size, cases$prob))
    })
    expect_equal(both[[1]], both[[2]])
  }
  expect_warning(expect_identical(plongrun(1, 5, 2), NaN), "NaNs produced")
  expect_warning(expect_identical(qlongrun(2, 5, 0.5), NaN), "NaNs produced")
  expect_warning(expect_identical(dlongrun(1.5, 5, 0.5), 0), "non-integer")
  expect_identical(dlongrun(numeric(), 5, 0.5), numeric())
  expect_named(dlongrun(c(a = 1, b = 2), 5, 0.5), c("a", "b"))
  expect_identical(dim(qlongrun(0.5, matrix(1:6, 2), 0.5)), 2:3)
  expect_input_error(dlongrun("1", 5, 0.5), "numeric")
})

test_that("draws follow the seed and the distribution", {
  draws <- withr::with_seed(1, rlongrun(2e4, 20, 0.6, "circular"))
  expect_type(draws, "integer")
  expect_identical(
    withr::with_seed(1, rlongrun(2e4, c(20, 20), 0.6, "circular")), draws
  )
  expected <- plongrun(0:20, 20, 0.6, layout = "circular")
  expect_lt(max(abs(ecdf(draws)(0:20) - expected)), 0.012)
  expect_length(rlongrun(c(7, 7, 7), 5, 0.5), 3)
  expect_identical(rlongrun(0, 5, 0.5), integer())
  expect_warning(expect_identical(rlongrun(1, 5, 2), NA_integer_), "NAs")
  expect_limit_error(rlongrun(1e12, 5, 0.5))
})
