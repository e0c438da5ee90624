test_that("the help's sizes are the largest within the limit", {
  # A queue of j failures has j! orders. A suspended system also stops after
  # each queue that it survives, by any failure that it does not.
  states <- function(n, k, is_mttf) {
    j <- 0:n
    works <- exp(failure_counts(consecutive_system(n, k))$log_works)
    queues <- works * choose(n, j) * factorial(j)
    if (is_mttf) sum(queues) else 1 + sum(queues * (n - j))
  }
  small <- repairable_system(consecutive_system(6, 3), 1, 1)
  expect_equal(nrow(transition_rates(small)), states(6, 3, FALSE))
  expect_equal(length(chain_of(small, TRUE)$down), states(6, 3, TRUE))
  limit <- conseck_option("max_queues")
  largest <- function(k, is_mttf) {
    max(Filter(\(n) states(n, k, is_mttf) <= limit, 5:20))
  }
  expect_identical(sapply(2:4, largest, TRUE), c(16L, 12L, 10L))
  expect_identical(sapply(2:4, largest, FALSE), c(14L, 11L, 10L))
  unsuspended <- function(n) sum(choose(n, 0:n) * factorial(0:n))
  expect_identical(max(Filter(\(n) unsuspended(n) <= limit, 1:20)), 9L)
  expect_lte(2^20, limit)

  count <- function(...) {
    nrow(transition_rates(repairable_system(
      consecutive_system(6, 3), 1:6, 1, suspend = FALSE, ...
    )))
  }
  expect_equal(count(), unsuspended(6))
  expect_equal(count(priority = 6:1, interrupt = TRUE), 2^6)
  expect_limit_error(mttf(repairable_system(consecutive_system(11, 4), 1, 1)))
})

test_that("the component that goes first is repaired as if it were alone", {
  # Enough states for the sweeps, and in wide numbers at the second rate.
  for (rate in c(0.01, 1e-20)) {
    x <- repairable_system(
      path_system(list(1, 1:12)), rate * 1:12, 0.5,
      suspend = FALSE, priority = 1:12, interrupt = TRUE
    )
    expect_accurate(unavailability(x), rate / (rate + 0.5), 1e-9)
  }
})

test_that("k of n equal components need no diagram", {
  half <- k_of_n_system(2500, 1:5000)
  life <- load_sharing_life(half, 1)
  expect_accurate(mttf(life), 2501 / 5000, 1e-9)
  expect_accurate(reliability(life, 0.5), ppois(2500, 2500), 1e-8)
  withr::local_seed(1)
  expect_lt(abs(mean(simulate(life, 400)) - 0.5002), 4 * 0.01 / 20)
  x <- repairable_system(half, 1, 1, 4999, suspend = FALSE)
  expect_accurate(availability(x), pbinom(2500, 5000, 0.5), 1e-8)
})
