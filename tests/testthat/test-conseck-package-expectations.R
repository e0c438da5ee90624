test_that("the expectations of accuracy can fail", {
  for (expect_close in c(expect_accurate, expect_accurate_log)) {
    expect_success(expect_close(c(2, Inf, 0), c(2 + 1e-13, Inf, 0)))
    expect_failure(expect_close(2, 2 + 1e-10))
    expect_failure(expect_close(NULL, -5))
    expect_failure(expect_close(numeric(), numeric()))
    expect_failure(expect_close(c(2, 2), 2))
    expect_failure(expect_close(5, Inf))
    expect_failure(expect_close(Inf, 5))
    expect_failure(expect_close(-Inf, Inf))
    expect_failure(expect_close(NA, 5))
    expect_failure(expect_close(NaN, NaN))
  }
  expect_failure(expect_accurate(1e-300, 0))
  expect_failure(expect_accurate(0, 1e-300))
})

test_that("the oracles for structured input agree with closed forms", {
  expect_accurate(exp(log_reliability_by_runs(rep(0.5, 4), 2)), 8 / 16)
  ring <- log_reliability_by_runs(rep(0.5, 4), 2, "circular")
  expect_accurate(exp(ring), 7 / 16)
  down <- chain_at_time(rbind(c(0, 1e-12), c(3, 0)), 2)[2]
  expect_accurate(down, 1e-12 / (3 + 1e-12) * -expm1(-2 * (3 + 1e-12)))
})
