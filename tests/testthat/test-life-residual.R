test_that("the residual life has the closed forms of a Weibull life", {
  life <- weibull_life(2, 1)
  age <- c(0, 1, 10)
  mean_left <- sqrt(pi) * exp(age^2 + pnorm(-sqrt(2) * age, log.p = TRUE))
  expect_accurate(mttf(life, given = age), mean_left, 1e-8)
  expect_accurate(
    quantile(life, c(0.1, 0.5), FALSE, given = 3),
    sqrt(9 - log(c(0.9, 0.5))) - 3, 1e-8
  )
  expect_input_error(mttf(life, given = -1), "given")
})

test_that("a mission may start at a pole of the hazard", {
  lives <- list(exponential_life(1e-4), weibull_life(0.8, 1e5, 8760))
  expect_accurate(
    unreliability(system_life(series_system(1:2), lives), 24, given = 8760),
    -expm1(-24e-4 - (24 / 1e5)^0.8), 1e-9
  )
})
