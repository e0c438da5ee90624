fit_line <- function(...) fit_repairable(consecutive_system(4, 2), ...)
up <- c(820, 1460, 310, 2250, 990)
repair <- c(6, 14, 9, 3)

test_that("the fit is that of two exponential samples", {
  fit <- fit_line(up, repair, model = "lumped")
  rates <- c(failure_rate = 1 / mean(up), repair_rate = 1 / mean(repair))
  expect_equal(coef(fit), rates)
  expect_equal(diag(vcov(fit)), rates^2 / 5:4)
  expect_equal(
    c(logLik(fit)),
    sum(dexp(up, rates[1], log = TRUE), dexp(repair, rates[2], log = TRUE))
  )
  expect_equal(BIC(fit), 2 * log(9) - 2 * c(logLik(fit)))
  expect_equal(
    confint(fit, level = 0.9)[1, ],
    c("5 %" = qchisq(0.05, 10), "95 %" = qchisq(0.95, 10)) / 2 / sum(up)
  )
  a <- rates[[1]]
  b <- rates[[2]]
  despite_lumping({
    expect_equal(
      mttf(fit), (40 * a^2 + 15 * a * b + 2 * b^2) / (12 * a^2 * (4 * a + b))
    )
    expect_equal(mttf(fit, 0.95), unlist(summary(fit)["mttf", -2]))
    expect_equal(c(confint(fit, "mttf")), unname(mttf(fit, 0.95)[-1]))
  })
  expect_output(print(fit), "5 failures and 4 repairs")
})

test_that("units and censoring are respected", {
  fit <- fit_line(
    as.difftime(up, units = "hours"), as.difftime(60 * repair, units = "mins")
  )
  expect_equal(coef(fit), coef(fit_line(up, repair)))
  expect_output(print(fit), "times in hours")
  skip_if_not_installed("survival")
  censored <- survival::Surv(up, c(1, 0, 1, 0, 1))
  reference <- survival::survreg(censored ~ 1, dist = "exponential")
  expect_equal(
    coef(fit_line(censored, repair))[[1]], exp(-coef(reference))[[1]]
  )
  expect_input_error(
    fit_line(survival::Surv(up, up < 0), repair), "no observed"
  )
  expect_input_error(
    fit_line(survival::Surv(up, up + 1, up > 0), repair), "right"
  )
})

test_that("the MTTF's interval covers about as often as it claims", {
  withr::local_seed(1)
  truth <- mttf(repairable_system(consecutive_system(4, 2), 0.01, 0.5))
  trials <- if (long_tests()) 1000 else 100
  covered <- replicate(trials, {
    limits <- mttf(fit_line(rexp(8, 0.01), rexp(5, 0.5)), level = 0.9)
    limits[["lower"]] < truth && truth < limits[["upper"]]
  })
  expect_lt(abs(mean(covered) - 0.9), 3 * sqrt(0.09 / trials))
})

test_that("bad data are refused", {
  expect_error_snapshot(
    fit_line(-up, repair), fit_line(c(up, NA), repair),
    fit_line(numeric(), repair),
    fit_line(up, 0), fit_line(as.difftime(up, units = "days"), repair),
    fit_line(up, repair, modle = "lumped"),
    confint(fit_line(up, repair), "mean")
  )
})
