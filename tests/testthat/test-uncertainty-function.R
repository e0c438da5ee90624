test_that("a function gets the draws that a named question gets", {
  run <- function(...) withr::with_seed(1, uncertainty(..., draws = 40))
  columns <- c("estimate", "mean", "std_error", "lower", "upper")
  expect_same <- function(a, b) {
    expect_accurate(unlist(a[columns]), unlist(b[columns]), 1e-9)
  }
  system <- series_system("a", parallel_system("b", "c"))
  p <- list(c = observed(1, 20), b = 0.8, a = observed(0, 50))
  named <- run(system, p = p)
  expect_same(run(system, function(x, q) reliability(x, q = q), p = p), named)
  expect_same(run(system, function(x, p) reliability(x, p), p = p), named)
  expect_same(run(system, reliability, p = p), named)
  life <- system_life(system, weibull_life(2, uncertain(5, 2)))
  expect_same(
    run(life, function(x, t) reliability(x, t), t = 1:2), run(life, t = 1:2)
  )
  expect_same(run(life, mttf), run(life, "mttf"))
})

test_that("several answers are told apart, whatever their order", {
  withr::local_seed(2)
  q <- list(a = uncertain(0.01, 3), b = 0.01)
  found <- uncertainty(
    series_system("a", "b"), \(x, q) sort(q), q = q, draws = 50
  )
  expect_setequal(found$quantity, c("a", "b"))
  expect_accurate(found$upper[found$quantity == "b"], 0.01)
  expect_identical(summary(found[found$quantity == "a", ])$quantity, "a")
  expect_draws(plot(found))
  life <- exponential_life(uncertain(1, 2))
  expect_identical(
    rownames(confint(life, summary, draws = 5)), names(summary(life))
  )
})

test_that("a list draws all that it holds", {
  withr::local_seed(3)
  seen <- observed(1, 14)
  x <- list(p = list(a = seen, b = 1), q = seen, cost = uncertain(5, 2))
  found <- uncertainty(x, function(x) x$p$a + x$q, draws = 20)
  expect_accurate(c(found$estimate, found$lower, found$upper), c(1, 1, 1))
  expect_input_error(uncertainty(list(a = seen), unlist), "`a` is an observed")
  expect_input_error(uncertainty(x), "unless `what` is a function")
})

test_that("a function that cannot be used is refused by its cause", {
  withr::local_seed(4)
  life <- exponential_life(uncertain(1, 2))
  ask <- function(what, ...) uncertainty(life, what, ..., draws = 30)
  expect_input_error(ask(identity), "must give numbers")
  expect_input_error(ask(function(x) NA_real_), "no missing")
  expect_input_error(
    ask(function(x) rep(1, 1 + (x$rate > 1))), "same quantities"
  )
  expect_input_error(ask(function(x) 1, t = 1), "function\\(x, t\\)")
  expect_input_error(ask(function(x, t) 1, t = 1:2), "each of the 2 times")
  expect_input_error(
    uncertainty(series_system(1), \(x) 1, q = observed(1, 5)),
    "function\\(x, q\\)"
  )
  expect_input_error(ask(sum), "`what` stopped with the error")
  expect_input_error(
    ask(\(x) if (x$rate > 1) stop("too high") else 1), "In draw.*too high"
  )
  expect_input_error(ask("\xff"), "`what` must be one of")
  expect_input_error(confint(life, "\xff"), "`parm` must be one of")
  expect_warning(ask(\(x) mttf(shifted_life(x, uncertain(1, 2)))), "not in `x`")
})
