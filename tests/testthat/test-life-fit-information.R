covariance_of <- function(name, estimate) {
  family <- list(name = name, home = "stats", parameters = as.list(estimate))
  family_covariance(family, estimate, 1)
}

test_that("the information is the family's own, at any scale", {
  for (scale in 10^c(-9, 0, 5, 12)) {
    # 1 - Euler's constant.
    g <- 1 + digamma(1)
    weibull <- c((g^2 + pi^2 / 6) / 9, -g / scale, -g / scale, 9 / scale^2)
    gamma <- c(trigamma(0.6), -scale, -scale, 0.6 * scale^2)
    inverse <- function(x) c(x[4], -x[2:3], x[1]) / (x[1] * x[4] - x[2]^2)
    expect_accurate(
      covariance_of(
        "weibull", c(shape = 3, scale = scale)
      ), inverse(weibull), 1e-6
    )
    expect_accurate(
      covariance_of(
        "gamma", c(shape = 0.6, rate = 1 / scale)
      ), inverse(gamma), 1e-6
    )
    expect_accurate(
      diag(covariance_of("logis", c(location = 0, scale = scale))),
      scale^2 * c(3, 9 / (3 + pi^2)), 1e-6
    )
  }
})

test_that("a family whose support moves has no such covariance", {
  expect_identical(covariance_of("unif", c(min = 1, max = 3)), NA)
})

test_that("a fitdistr() interval does not depend on the unit of time", {
  skip_if_not_installed("MASS")
  # The log of a Weibull scale has this variance, times n shape^2.
  variance <- 1 + 6 * (1 + digamma(1))^2 / pi^2
  for (unit in c(10, 1e6)) {
    fit <- suppressWarnings(
      MASS::fitdistr(qweibull(ppoints(50), 2, unit), "weibull")
    )
    life <- as_life(fit, "weibull")
    expect_interval(
      withr::with_seed(1, uncertainty(life, \(x) x$scale, draws = 600)),
      \(x) plnorm(x, log(life$scale), sqrt(variance / 50) / life$shape), 600
    )
  }
  times <- qexp(ppoints(40))
  life <- as_life(MASS::fitdistr(times, "exponential"))
  expect_interval(
    withr::with_seed(1, uncertainty(life, "mttf", draws = 2000)),
    function(t) plnorm(t, log(mean(times)), 1 / sqrt(40)), 2000
  )
})
