test_that("each distribution's draws follow it, and have its mean", {
  withr::local_seed(1)
  cases <- list(
    list(distributions$uniform(2, 5), \(x) punif(x, 2, 5)),
    list(distributions$normal(2, 5), \(x) pnorm(x, 2, 5)),
    list(distributions$lognormal(exp(0.125), 0.5), \(x) plnorm(x, 0, 0.5)),
    list(distributions$gamma(0.5, 4), \(x) pgamma(x, 0.5, 4)),
    list(distributions$beta(2, 7), \(x) pbeta(x, 2, 7))
  )
  for (case in cases) {
    draws <- case[[1]]$draw(2000)
    expect_gt(ks.test(draws$value, case[[2]])$p.value, 1e-3)
    error <- sd(draws$value) / sqrt(2000)
    expect_lt(abs(mean(draws$value) - case[[1]]$mean), 4 * error)
    expect_identical(order(draws$scores), order(draws$value))
  }
})

test_that("a beta distribution of tiny shapes is two points", {
  withr::local_seed(2)
  draws <- distributions$beta(1e-6, 3e-6)$draw(4000)
  expect_lt(abs(mean(draws$value) - 0.25), 4 * sqrt(0.25 * 0.75 / 4000))
})
