# The chance that the system fails, with every cause of the group as an event.
by_causes <- function(system, members, chances, q) {
  n <- length(q)
  failed <- all_states(n) == 0
  code <- c(failed %*% 2^(seq_len(n) - 1))
  mass <- as.numeric(code == 0)
  others <- as.list(setdiff(seq_len(n), members))
  sets <- unlist(
    lapply(seq_along(members), \(k) combn(members, k, NULL, FALSE)), FALSE
  )
  causes <- c(chances[lengths(sets)], q[unlist(others)])
  for (i in seq_along(causes)) {
    after <- bitwOr(code, sum(2^(c(sets, others)[[i]] - 1)))
    moved <- tapply(mass * causes[i], factor(after, code), sum, default = 0)
    mass <- mass * (1 - causes[i]) + as.vector(moved)
  }
  sum(mass * unreliability(system, q = failed + 0))
}

test_that("Greek letters and alpha factors agree with their causes", {
  trains <- parallel_system(1:3)
  # The causes of 1, 2 and 3 members have the chances 0.09, 0.0035 and 0.003.
  # One cause of two leaves a member to fail alone, and more than one leave
  # none.
  pairs <- sum(dbinom(0:3, 3, 0.0035) * c(0.09^3, 0.09, 1, 1))
  expect_accurate(
    unreliability(trains, q = 0.1, dependence = multiple_greek(c(0.1, 0.3))),
    0.003 + 0.997 * pairs
  )
  withr::local_seed(1)
  for (case in list(c(5, 3), c(9, 9), c(10, 9))) {
    system <- consecutive_system(case[1], 3)
    m <- case[2]
    members <- sort(sample(case[1], m))
    q <- replace(runif(case[1]), members, 10^-runif(1, 0, 9))
    alphas <- prop.table(runif(m) / 3^(1:m))
    chances <- q[members[1]] * prop.table(1:m * alphas) / choose(m - 1, 1:m - 1)
    expect_accurate(
      unreliability(system, q = q, dependence = alpha_factor(alphas, members)),
      by_causes(system, members, chances, q)
    )
  }
})

test_that("groups combine, have a hazard, and refuse what does not fit", {
  both <- series_system(parallel_system(1:3), parallel_system(4:5))
  models <- list(multiple_greek(c(0.1, 0.3), 1:3), beta_factor(0.2, 4:5))
  pair <- reliability(
    parallel_system(1:2), q = 0.1, dependence = beta_factor(0.2)
  )
  expect_accurate(
    reliability(both, q = 0.1, dependence = models),
    (1 - 0.004691343786487) * pair
  )
  life <- system_life(both, weibull_life(2, 1), models)
  slope <- diff(unreliability(life, 0.5 + c(-1e-5, 1e-5))) / 2e-5
  expect_equal(failure_density(life, 0.5), slope, tolerance = 1e-8)
  refused <- \(x, why) expect_input_error(
    reliability(both, 0.9, dependence = x), why
  )
  refused(multiple_greek(1:3 / 10, 1:3), "too small")
  refused(list(models[[1]], alpha_factor(c(0.9, 0.1), 3:4)), "overlap")
  expect_input_error(alpha_factor(c(0.04, 0.01)), "add up to 1")
})

test_that("the hazard under a large group is the slope of its reliability", {
  life <- system_life(
    k_of_n_system(4, 1:9), exponential_life(0.1), multiple_greek(rep(0.3, 8))
  )
  drop <- -diff(reliability(life, 2 + c(-1, 1) * 1e-4, log = TRUE))
  expect_accurate(hazard(life, 2), drop / 2e-4, 1e-7)
})

test_that("an uncertain alpha factor is drawn, whatever the sum becomes", {
  withr::local_seed(2)
  life <- function(factors) {
    system_life(
      parallel_system(1:2), exponential_life(1), alpha_factor(factors)
    )
  }
  found <- uncertainty(life(list(0.9, uncertain(0.1, 2))), t = 1, draws = 50)
  expect_accurate(found$estimate, reliability(life(c(0.9, 0.1)), 1))
  expect_gt(found$upper - found$lower, 0.005)
})
