# The sums that these tests compare with are in helper-renewal.R.

test_that("the renewal equation agrees with chains of stages", {
  part <- repairable_component(
    distribution_life("gamma", 2, 0.01), distribution_life("gamma", 3, 0.2)
  )
  stages <- markov_model(
    data.frame(from = 1:5, to = c(2:5, 1), rate = rep(c(0.01, 0.2), 2:3)), 1:2
  )
  t <- c(0.01, 150, 3000, Inf)
  expect_accurate(unavailability(part, t), unavailability(stages, t), 1e-7)
  expect_accurate(
    failure_frequency(part, t), failure_frequency(stages, t), 1e-7
  )
})

test_that("a fixed repair time gives a sum of Poisson chances", {
  part <- repairable_component(exponential_life(0.5), 1.5)
  up <- vapply(c(1, 2, 7.3), function(t) {
    j <- 0:floor(t / 1.5)
    sum(dpois(j, 0.5 * (t - 1.5 * j)))
  }, 0)
  expect_accurate(availability(part, c(1, 2, 7.3)), up, 1e-7)
  at_once <- repairable_component(distribution_life("gamma", 2), 0)
  expect_identical(availability(at_once, c(0, 3, Inf)), c(1, 1, 1))
  expect_accurate(expected_failures(at_once, 3), 1.25 + exp(-6) / 4, 1e-7)
})

test_that("poles, delays and fixed repairs agree with sums of gamma times", {
  withr::local_seed(1)
  cases <- list(
    list(c(0.4, 0.3), c(0, 0)), list(c(0.5, 0), c(1, 0.25)),
    list(c(1, 0), c(1000, 24)), list(c(2, 400), c(0, 0)),
    list(c(0.7, 0), c(0, 1e-9)), list(c(1, 1), c(3, 1e-3))
  )
  for (i in seq_len(if (long_tests()) 12L else 0L)) {
    shapes <- signif(10^runif(2, -0.5, c(3, 1.5)), 2) * c(1, i %% 2)
    delays <- signif(10^runif(2, -3, 2), 2) * c(i %% 3 == 0, shapes[2] == 0)
    cases <- c(cases, list(list(shapes, delays)))
  }
  for (case in cases) {
    t <- sum(unlist(case)) * c(1e-9, 1e-3, runif(8, 0, 4))
    exact <- function(t) gamma_renewal(t, case[[1]], case[[2]], 200)
    expect_lt(renewal_error(gamma_part(case[[1]], case[[2]]), t, exact), 1e-7)
  }
})

test_that("narrow lives keep their peaks, and the gaps between them", {
  t <- c(990, 1000.1, 1008, 1020, 2007.8, 3016, 3030, 4500, 8760)
  for (sd in c(0.1, 1e-3, 30)) {
    part <- repairable_component(normal_life(1000, sd), 8)
    exact <- function(t) normal_renewal(t, c(1000, 8), c(sd, 0), 20)
    expect_lt(renewal_error(part, t, exact, deepest = -500), 1e-7)
  }
  # A peak that lies between the outermost nodes of a quadrature rule
  part <- repairable_component(normal_life(1000, 0.1), normal_life(8, 1))
  exact <- function(t) normal_renewal(t, c(1000, 8), c(0.1, 1), 20)
  expect_lt(renewal_error(part, c(2026:2030, 10080), exact), 1e-7)
})

test_that("uniform times agree with the Irwin-Hall distribution", {
  sum_below <- function(x, n) {
    k <- 0:n
    sum((-1)^k * choose(n, k) * pmax(min(x, n) - k, 0)^n) / factorial(n)
  }
  for (ends in list(c(800, 1200), c(999, 1001))) {
    down <- function(t) {
      sum(vapply(1:10, function(j) {
        x <- (t - j * ends[1] - 8 * (j - 1:0)) / diff(ends)
        if (x[2] >= j) 0 else sum_below(x[1], j) - sum_below(x[2], j)
      }, 0))
    }
    part <- repairable_component(distribution_life("unif", ends[1], ends[2]), 8)
    t <- c(500, 803, 1000, 1204, 1300, 2010, 8060, 8760)
    expect_accurate(unavailability(part, t), vapply(t, down, 0), 1e-7)
  }
  part <- repairable_component(
    exponential_life(1e-3), distribution_life("unif", 4, 12)
  )
  expect_accurate(unavailability(part, c(5000, 87600)), rep(8 / 1008, 2), 1e-7)
})

test_that("a narrow peak on a broad life is found in every cycle", {
  lives <- list(normal_life(100, 0.01), normal_life(170, 10))
  part <- repairable_component(mixture_life(lives, c(0.3, 0.7)), 1)
  down <- function(t) {
    sum(vapply(1:12, function(j) {
      i <- 0:j
      by <- \(t) pnorm(t, 170 * j - 70 * i, sqrt(1e-4 * i + 100 * (j - i)))
      sum(dbinom(i, j, 0.3) * (by(t - j + 1) - by(t - j)))
    }, 0))
  }
  t <- c(100.5, 201.2, 302.01, 504.5, 807.5)
  expect_accurate(unavailability(part, t), vapply(t, down, 0), 1e-7)
})

test_that("atoms are kept, at time 0 and later", {
  part <- repairable_component(normal_life(1000, 200), 48)
  t <- c(0, 10, 47)
  expect_accurate(unavailability(part, t), pnorm(t, 1000, 200), 1e-7)
  slow <- repairable_component(exponential_life(1e-3), normal_life(24, 5))
  mean <- 24 * pnorm(4.8) + 5 * dnorm(4.8)
  expect_accurate(unavailability(slow, 8760), mean / (1000 + mean), 1e-8)

  # Each life is 1, and with the chance 0.6 an exponential time more.
  life <- shifted_life(
    system_life(series_system(1:2), list(0.6, exponential_life(1))), 1
  )
  by <- function(j, x) sum(dbinom(0:j, j, 0.6) * c(x >= 0, pgamma(x, 1:j)))
  down <- function(t) {
    sum(vapply(1:9, \(j) by(j, t - 1.25 * j + 0.25) - by(j, t - 1.25 * j), 0))
  }
  t <- c(0.5, 1, 1.1, 1.25, 2.25, 2.3, 7.3)
  part <- repairable_component(life, 0.25)
  expect_accurate(unavailability(part, t), vapply(t, down, 0), 1e-7)
  expect_accurate(expected_failures(part, 3), by(1, 2) + by(2, 0.75), 1e-7)
})

test_that("late times have the limit, however long the tail", {
  part <- repairable_component(distribution_life("unif", 800, 1200), 8)
  expect_accurate(unavailability(part, c(1e6, 1e300)), rep(8 / 1008, 2), 1e-7)
  part <- repairable_component(distribution_life("lnorm", 0, 2), 0.1)
  expect_accurate(unavailability(part, 1e9), 0.1 / (0.1 + exp(2)), 1e-7)
  # With R(t) near t^-1/2 there is no mean, and the rate nears t^-1/2 / pi.
  endless <- distribution_life("loglogistic", shape = 0.5, scale = 1)
  expect_accurate(
    failure_frequency(repairable_component(endless, 0.1), 1e20), 1e-10 / pi,
    1e-7
  )
})

test_that("the earliest times follow the life itself", {
  part <- repairable_component(distribution_life("lnorm"), 1)
  t <- c(1e-200, 1e-100)
  expect_accurate(
    unavailability(part, t, log = TRUE), plnorm(t, log.p = TRUE), 1e-7
  )
})

test_that("units and threads do not matter", {
  mean_in <- function(unit) {
    part <- repairable_component(
      weibull_life(2.5, 2 * unit), distribution_life("lnorm", log(unit / 9)),
      1.5 * unit
    )
    mean_unavailability(part, 7 * unit)
  }
  usual <- mean_in(1)
  scaled <- vapply(c(1e-90, 1 / 3, 1e90), mean_in, 0)
  expect_accurate(scaled, rep(usual, 3), 1e-8)
  withr::local_options(conseck.threads = 1)
  expect_identical(mean_in(1), usual)
})

test_that("a density that disagrees with its tails is refused", {
  dleaky <- function(x, log = FALSE) dgamma(x, 2, log = TRUE) - 1e-5
  pleaky <- function(q, lower.tail = TRUE, log.p = FALSE) { # nolint
    pgamma(q, 2, lower.tail = lower.tail, log.p = log.p)
  }
  qleaky <- function(p, lower.tail = TRUE, log.p = FALSE) { # nolint
    qgamma(p, 2, lower.tail = lower.tail, log.p = log.p)
  }
  withr::local_options(conseck.max_steps = 3e8)
  part <- repairable_component(distribution_life("leaky"), 1)
  expect_limit_error(unavailability(part, 3), "disagrees")
})

test_that("too many narrow cycles pass the limit on steps", {
  withr::local_options(conseck.max_steps = 1e8)
  part <- repairable_component(normal_life(1000, 0.1), 8)
  expect_limit_error(unavailability(part, 1e9), "t = Inf")
  expect_accurate(unavailability(part), 8 / 1008, 1e-8)
})

test_that("a life or a repair may well end at once", {
  at_times <- function(chance, rate) {
    system_life(series_system(1:2), list(chance, exponential_life(rate)))
  }
  part <- repairable_component(at_times(0.7, 1), at_times(0.4, 5))
  # A repair lasts before a life does with the chance 0.4 / (1 - 0.6 * 0.3), and
  # a life before a repair with 0.7 / (1 - 0.6 * 0.3). So it is a chain.
  rates <- c(1 * 0.4, 5 * 0.7) / 0.82
  late <- rates[1] / sum(rates)
  t <- c(0, 0.1, 2, Inf)
  down <- late + (0.3 * 0.4 / 0.82 - late) * exp(-sum(rates) * t)
  expect_accurate(unavailability(part, t), down, 1e-7)
  # The end of a life is a failure, and that of a repair with the chance 0.3.
  failures <- ((1 - down) + 5 * 0.3 * down) / 0.82
  expect_accurate(failure_frequency(part, t), failures, 1e-7)

  expect_input_error(repairable_component(at_times(0, 1), 1), "always ends")
  endless <- system_life(parallel_system(1:2), list(0.5, exponential_life(1)))
  expect_input_error(repairable_component(endless, 1), "may never end")
})
