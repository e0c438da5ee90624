walk <- function(n, onward, back) {
  markov_model(data.frame(
    from = c(1:(n - 1), 2:n), to = c(2:n, 1:(n - 1)),
    rate = rep(c(onward, back), each = n - 1)
  ), up = "1")
}

test_that("a large chain has its states' chances at a late time", {
  found <- state_probabilities(walk(1000, 1, 2), 1e9)
  expect_accurate(found$probability, 2^-(1:1000), 1e-8)
  found <- state_probabilities(walk(1000, 1, 0), 1e9)
  expect_identical(found$probability, c(numeric(999), 1))
})

test_that("a chain that is slow to settle is squared", {
  n <- 60
  # The modes of a symmetric walk are cosines.
  exact <- function(t) {
    k <- 1:(n - 1)
    waves <- cos(outer(1:n - 0.5, pi * k / n))
    (1 + 2 * waves %*% (waves[1, ] * exp(-2 * t * (1 - cos(pi * k / n))))) / n
  }
  times <- c(300.7, 2000, 1e15, Inf)
  withr::local_options(conseck.max_steps = 1e6)
  found <- state_probabilities(walk(n, 1, 1), times)
  expect_accurate(found$probability, sapply(times, exact), 1e-8)
  withr::local_options(conseck.max_steps = 1e5)
  expect_limit_error(state_probabilities(walk(n, 1, 1), 2000))
})

test_that("a time past the mixing time needs no steps", {
  slow <- walk(3000, 1, 1)
  found <- state_probabilities(slow, 1e10)
  expect_accurate(found$probability, rep(1 / 3000, 3000), 1e-8)
  expect_accurate(availability(slow, 1e10), availability(slow), 1e-8)
})

test_that("a cycle is not taken for mixed while its wave still goes round", {
  n <- 60
  states <- paste0("s", 1:n)
  ring <- markov_model(
    data.frame(from = states, to = c(states[-1], states[1]), rate = 1),
    up = states[1:30]
  )
  for (t in 2e3 * 4^(0:4)) {
    jumps <- seq(floor(t - 10 * sqrt(t)), t + 10 * sqrt(t))
    exact <- c(rowsum(dpois(jumps, t), jumps %% n))
    expect_accurate(state_probabilities(ring, t)$probability, exact, 1e-8)
    expect_accurate(availability(ring, t), sum(exact[1:30]), 1e-8)
  }
})
