# Quadrature and tabulation on narrow peaks and scales far apart.

test_that("a narrow unit keeps its peak before a long-lived spare", {
  pairs <- expand.grid(
    first = c(1, 100), narrow = c(0.002, 0.05), spare = c(30, 2000, 1e6),
    wide = c(0.005, 0.1)
  )
  for (i in if (long_tests()) seq_len(nrow(pairs)) else c(6, 20)) {
    x <- pairs[i, ]
    sds <- c(x$first * x$narrow, x$spare * x$wide)
    group <- standby_life(
      list(normal_life(x$first, sds[1]), normal_life(x$spare, sds[2])),
      switch = 0.9
    )
    total <- c(x$first + x$spare, sqrt(sum(sds^2)))
    t <- c(x$first + c(0, 0.75) * x$spare, total[1] + c(-2.5, 0, 6) * total[2])
    mixed <- function(lower) {
      0.1 * stats::pnorm(t, x$first, sds[1], lower) +
        0.9 * stats::pnorm(t, total[1], total[2], lower)
    }
    expect_accurate(unreliability(group, t), mixed(TRUE), 1e-8)
    expect_accurate(reliability(group, t), mixed(FALSE), 1e-8)
  }
  warm <- standby_life(
    list(normal_life(100, 2), normal_life(1000, 50)), exponential_life(0.001)
  )
  # The spare is alive with the chance E exp(-T / 1000).
  expect_accurate(reliability(warm, 570), exp(-0.1 + 2e-6), 1e-8)
})

test_that("hot spares with a location are a parallel block with a switch", {
  unit <- weibull_life(1.5, 1000, 400)
  t <- c(401, 1500, 6000)
  r <- stats::pweibull(t - 400, 1.5, 1000, lower.tail = FALSE)
  group <- standby_life(list(unit, unit), dormant = unit, switch = 0.9)
  expect_accurate(reliability(group, t), r + 0.9 * (1 - r) * r, 1e-8)
})

test_that("structured standby groups are consistent with themselves", {
  withr::local_seed(1)
  for (round in seq_len(if (long_tests()) 10 else 1)) {
    units <- replicate(sample(2:3, 1), narrow_life(), simplify = FALSE)
    group <- standby_life(units, if (round %% 2 == 0) narrow_life(), 0.8)
    draws <- simulate(group, 4000)
    t <- unname(stats::quantile(draws, c(0.1, 0.3, 0.6, 0.9)))
    failed <- unreliability(group, t)
    expect_lt(max(abs(failed - c(0.1, 0.3, 0.6, 0.9))), 0.03)
    expect_false(is.unsorted(failed))
    expect_accurate(unreliability(group, t[2]), failed[2], 1e-8)
  }
})

test_that("the hazard over a long mission keeps a brief peak", {
  plant <- series_system("start", "board", parallel_system("cell", "backup"))
  mission <- function(cell, t) {
    lives <- list(
      start = 0.9, board = exponential_life(1e-9), cell = cell, backup = 0.9995
    )
    unreliability(system_life(plant, lives), t, given = 24)
  }
  truth <- -expm1(log(0.9995) - 43800e-9)
  expect_accurate(mission(normal_life(1000, 20), 43800), truth, 1e-8)
  withr::local_seed(2)
  for (round in 1:5) {
    cell <- narrow_life(100 + 2000 * round)
    expect_accurate(mission(cell, 43800), truth, 1e-8)
  }
})

test_that("a peak that no life reports is found by the check", {
  # A family of the user's own, whose second mode is narrow and light.
  ptwin <- function(q) 0.999 * stats::pexp(q) + 0.001 * stats::pnorm(q, 1, 1e-7)
  curves <- list(
    logit = function(t) -stats::qlogis(ptwin(t)),
    log_hazard = function(t) {
      log(0.999 * stats::dexp(t) + 0.001 * stats::dnorm(t, 1, 1e-7)) -
        log1p(-ptwin(t))
    }
  )
  expect_accurate(
    exp(log_hazard_gain(curves, 0.9993, 0.002)),
    log((1 - ptwin(0.9993)) / (1 - ptwin(1.0013))), 1e-8
  )
})

test_that("a mean life counts a faint but very long tail", {
  plant <- parallel_system("short", series_system("luck", "long"))
  life <- system_life(plant, list(
    short = exponential_life(1), luck = 1e-80, long = weibull_life(30, 1e90)
  ))
  expect_accurate(mttf(life), 1 + 1e10 * gamma(1 + 1 / 30), 1e-8)
})

test_that("a hazard under dependence integrates to the reliability", {
  lives <- list(exponential_life(0.001), weibull_life(2, 1000))
  cases <- list(
    list(series_system(1:2), lives, frank_copula(1000)),
    list(parallel_system(1:2), lives, frank_copula(-300)),
    list(k_of_n_system(2, 1:3), lives[c(1, 2, 2)], frank_copula(200)),
    list(parallel_system(1:2), lives, correlated(0.5)),
    list(consecutive_system(6, 2), lives[[2]], correlated(0.9)),
    list(consecutive_system(4, 2, "G"), rep(lives, 2), markov_dependent(0.4))
  )
  for (case in cases) {
    life <- do.call(system_life, case)
    gained <- stats::integrate(\(t) hazard(life, t), 700, 1010, rel.tol = 1e-11)
    expect_accurate(
      gained$value, -diff(reliability(life, c(700, 1010), log = TRUE)), 1e-8
    )
  }
  p <- exp(-c(0.99, 0.99^2))
  e <- exp(-1000 * p)
  # At this alpha, C(u, v) is -log(e^-1000u + e^-1000v) / 1000 to all digits.
  truth <- sum(e * p * c(0.001, 0.00198)) / sum(e) / (-log(sum(e)) / 1000)
  life <- do.call(system_life, cases[[1]])
  expect_accurate(hazard(life, 990), truth, 1e-8)
})

test_that("many quantiles, from a table, hold next to the ends of supports", {
  life <- system_life(parallel_system(1:2), list(
    distribution_life("unif", 0.2, 2), distribution_life("unif", 0.1, 3)
  ))
  p <- 1:600 / 601
  t <- quantile(life, p, names = FALSE)
  expect_accurate(punif(t, 0.2, 2) * punif(t, 0.1, 3), p, 1e-8)
})
