# Waits that settle, jump or are handed to other kernels, against plain paths.

# The chances of still waiting for k of outcome 1 in a row, and of not, from the
# chain of (last outcome, run length).
run_by_powers <- function(steps, k, transition, first) {
  m <- nrow(transition)
  size <- m + k - 1
  outcome <- c(rep(1, k), seq_len(m)[-1])
  moves <- matrix(0, size, size)
  moves[, -seq_len(k)] <- transition[outcome, -1]
  longer <- c(2:k, k, rep(1, m - 1))
  moves[cbind(seq_len(size), longer)] <- transition[outcome, 1]
  moves[k, ] <- seq_len(size) == k
  start <- c(first[1], numeric(k - 1), first[-1])
  found <- after_steps(start, moves, steps - 1)
  c(sum(found[-k]), found[k])
}

test_that("a periodic walk never counts as settled", {
  times <- c(10, 43, 44, 200)
  found <- pwaiting(times, alike_pattern(2), 0.3, lower.tail = FALSE)
  expect_accurate(found, 0.21^(times %/% 2) * ifelse(times %% 2 == 0, 2, 1))
})

test_that("nor does one that drifts slowly", {
  e <- 1e-6
  moves <- matrix(0, 7, 7)
  moves[1, 1:2] <- c(0.1, 0.9)
  moves[2, 1:3] <- c(0.1, 0.9 - e, e)
  moves[cbind(3:7, c(2, 3, 6, 7, 7))] <- 1 - e
  moves[cbind(3:7, c(4, 5, 4, 5, 6))] <- e
  stationary <- after_steps(diag(7)[1, ], moves, 2^200)
  expect_accurate(
    pwaiting(1e15, run_pattern(15, 1), markov_trials(moves)),
    run_by_powers(1e15, 15, moves, stationary)[2]
  )
})

test_that("structured Markov trials match matrix powers, in any order", {
  withr::local_seed(1)
  for (round in seq_len(if (long_tests()) 80 else 10)) {
    moves <- structured_transition(sample(2:6, 1))
    trials <- markov_trials(moves, 2)
    k <- sample(2:6, 1)
    times <- sort(c(sample(300, 3), round(10^stats::runif(2, 3, 15))))
    truth <- vapply(times, run_by_powers, numeric(2), k, moves, moves[2, ])
    ask <- function(t, lower) pwaiting(t, run_pattern(k, 1), trials, lower)
    seen <- ask(times, TRUE)
    # The oracle's own matrix underflows near the end of the doubles.
    expect_accurate(seen, truth[2, ])
    expect_accurate(pmax(ask(times, FALSE), 1e-250), pmax(truth[1, ], 1e-250))
    expect_accurate(seen, vapply(times, ask, 0, TRUE))
    expect_false(is.unsorted(signif(seen, 11)))
  }
})

test_that("varying trials keep tiny chances of both outcomes", {
  trials <- varying_trials(c(1, 1e-20, rep(0.5, 7)))
  expect_accurate(pwaiting(9, run_pattern(9), trials), 1e-20 / 2^7)
  withr::local_seed(2)
  for (round in 1:20) {
    prob <- structured_chances(12)
    found <- pwaiting(12, run_pattern(12), varying_trials(prob), log.p = TRUE)
    expect_accurate_log(found, sum(log(prob)))
  }
})

test_that("the chance of an endless wait is solved, not approached", {
  three <- varying_trials(c(0.5, 0.6, 0.7))
  expect_accurate(dwaiting(Inf, run_pattern(2), three), 1 - 0.6 * 0.85)
  absorbing <- markov_trials(rbind(c(0.99, 0.01), c(0, 1)), 1)
  expect_accurate(dwaiting(Inf, run_pattern(200, 1), absorbing), 1 - 0.99^200)
  sticky <- markov_trials(rbind(c(1, 1e-200), c(0, 1)), 1)
  expect_accurate(dwaiting(Inf, run_pattern(200, 1), sticky), 200 * 1e-200)
})

test_that("no answer depends on the call before", {
  pwaiting(5, run_pattern(2), 0.5)
  expect_input_error(pwaiting(5, run_pattern(2), c(0.3, 0.7)), "unknown")
})

test_that("a few draws from a vast stock are followed", {
  stock <- shuffled_trials(c(a = 1e7, b = 1e7))
  expect_accurate(
    pwaiting(10, run_pattern(10, "a"), stock), prod((1e7 - 0:9) / (2e7 - 0:9))
  )
  expect_accurate(
    doccurrences(0:10, 10, run_pattern(1, "a"), stock),
    stats::dhyper(0:10, 1e7, 1e7, 10)
  )
})
