# Every short cut of the lines, rings and automata, against a plain path.

test_that("a long line is split only where it forgets its past", {
  n <- 2^21
  p <- rep(1, n)
  odd <- n / 2 + (-99:5)
  p[odd] <- c(1e-20, 0, 3e-21)
  p[n / 2 - 96] <- 0
  found <- reliability(consecutive_system(n, 3), p, log = TRUE)
  expect_accurate_log(found, log_reliability_by_runs(p[odd], 3))

  withr::local_seed(1)
  for (round in seq_len(if (long_tests()) 12 else 2)) {
    k <- sample(2:5, 1)
    # A piece ends in the middle, and its margin starts 1,024 before.
    odd <- n / 2 + (-1100:20)
    p <- rep(1, n)
    p[odd] <- pmax(structured_chances(length(odd)), seq_along(odd) %% k / 1e20)
    expect_accurate_log(
      reliability(consecutive_system(n, k), p, log = TRUE),
      log_reliability_by_runs(p[odd], k)
    )
  }
})

test_that("lines and rings of structured components match the recursion", {
  withr::local_seed(2)
  for (round in seq_len(if (long_tests()) 60 else 10)) {
    k <- sample(c(2:6, 20), 1)
    p <- structured_chances(sample(100:500, 1))
    for (layout in c("linear", "circular")) {
      system <- consecutive_system(length(p), k, layout = layout)
      found <- reliability(system, p, log = TRUE)
      expect_accurate_log(found, log_reliability_by_runs(p, k, layout))
      expect_accurate(exp(found) + unreliability(system, p), 1)
    }
  }
})

test_that("importance on a long ring or line is a difference of two systems", {
  pivot <- function(system, p, i) {
    held <- \(x) reliability(system, replace(p, i, x), log = TRUE)
    exp(held(1)) * -expm1(held(0) - held(1))
  }
  p <- replace(rep(0.72, 10001), 4999:5001, 1e-50)
  line <- consecutive_system(10001, 2)
  found <- component_importance(line, p)$birnbaum[5000]
  expect_accurate(found, pivot(line, p, 5000), 1e-9)
  expect_gt(found, 1e-290)

  withr::local_seed(3)
  for (round in seq_len(if (long_tests()) 12 else 2)) {
    k <- sample(2:4, 1)
    p <- rep(0.999, 10200)
    seam <- c(10001:10200, 1:200)
    p[seam] <- sample(c(0, stats::runif(k - 1, 0.01, 0.1)))[seam %% k + 1]
    ring <- consecutive_system(10200, k, layout = "circular")
    at <- c(1:3, 10199:10200)
    expect_accurate(
      component_importance(ring, p)$birnbaum[at],
      vapply(at, pivot, 0, system = ring, p = p), 1e-9
    )
  }
})

test_that("a settled automaton matches its pass over every component", {
  withr::local_seed(4)
  systems <- list(
    window_system(3000, 3, 6), window_system(3000, 2, 5, "G", "circular"),
    window_system(2500, 3, 5, layout = "circular"),
    lattice_system(c(4, 700), c(2, 2)),
    lattice_system(c(3, 700), c(2, 2), wrap = TRUE)
  )
  for (system in systems) {
    for (q in c(1e-12, stats::runif(2), 1 - 1e-9)) {
      each <- rep(q, system$n)
      for (tail in c(reliability, unreliability)) {
        expect_accurate_log(
          tail(system, q = q, log = TRUE), tail(system, q = each, log = TRUE)
        )
      }
    }
  }
})

test_that("weights with a common unit are added exactly", {
  withr::local_seed(5)
  w <- sample(20, 400, TRUE)
  whole <- unreliability(weighted_system(w, 900), 0.8)
  expect_accurate(unreliability(weighted_system(w / 3, 300), 0.8), whole)
  scaled <- weighted_system(w * pi, 899.5 * pi)
  expect_accurate(unreliability(scaled, 0.8), whole)
})
