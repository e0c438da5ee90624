test_that("a rebuild that may fail has the reference value", {
  # Supplied with the design, and computed apart from the package.
  rebuild <- 1 / 35.12711111111
  lost <- 0.003512254761663
  mirror <- markov_model(data.frame(
    from = c("two", "one", "one"), to = c("one", "two", "lost"),
    rate = c(2 * 826e-9, rebuild * (1 - lost), 826e-9 + rebuild * lost)
  ), c("two", "one"))
  expect_accurate(unreliability(mirror, 8766), 5.107143581872e-5, 1e-9)
})

test_that("random chains agree with the matrix exponential", {
  withr::local_seed(1)
  for (case in 1:20) {
    rates <- matrix(rexp(25) * (runif(25) < 0.4), 5) * (1 - diag(5))
    at <- which(diag(5) == 0, arr.ind = TRUE)
    start <- prop.table(c(1, rexp(4) * (runif(4) < 0.5)))
    x <- markov_model(
      data.frame(from = at[, 1], to = at[, 2], rate = rates[at]), 1:3,
      stats::setNames(start, 1:5)
    )
    for (t in c(0.7, Inf)) {
      expected <- c(chain_at_time(rates, min(t, 1e6), start))
      found <- state_probabilities(x, t)
      expect_equal(found$probability[order(found$state)], expected)
      expect_equal(availability(x, t), sum(expected[1:3]))
      ended <- chain_at_time(rates * (1:5 <= 3), min(t, 1e6), start)
      expect_equal(reliability(x, t), sum(ended[1:3]))
    }
  }
})

test_that("a priority AND may never occur", {
  x <- markov_model(data.frame(
    from = c("ok", "ok", "bare"), to = c("bare", "safe", "harm"),
    rate = c(1, 3, 3)
  ), c("ok", "bare", "safe"))
  expect_accurate(unreliability(x, Inf), 0.25, 1e-10)
  expect_identical(mttf(x), Inf)
})

test_that("a wrong table of transitions is refused by its cause", {
  table <- data.frame(from = c("up", "down"), to = c("down", "up"), rate = 1:2)
  expect_input_error(markov_model(table, "running"), "no transition names")
  expect_input_error(markov_model(table[1:2], "up"), "lacks the column `rate`")
  expect_input_error(markov_model(table, "up", c(up = 0.5)), "add up to 1")
  expect_input_error(markov_model(replace(table, 3, -1), "up"), "negative")
  table$to[2] <- "Up"
  expect_input_error(markov_model(table, "up"), "look like one")
})

test_that("the states of a long chain have Poisson chances", {
  shocks <- markov_model(
    data.frame(from = 0:999, to = 1:1000, rate = 2), up = 0:999
  )
  found <- state_probabilities(shocks, 30)
  chances <- found$probability[match(0:300, found$state)]
  expect_accurate(chances, dpois(0:300, 60), 1e-8)
})

test_that("every model with repair has the chances of its states", {
  part <- repairable_component(exponential_life(1), exponential_life(3))
  down <- -expm1(-2) / 4
  expect_accurate(
    state_probabilities(part, 0.5)$probability, c(1 - down, down), 1e-8
  )
  # With one repairer, the chances of 0, 1 and 2 failed are as 9 : 6 : 2.
  pair <- repairable_system(parallel_system(1:2), 1, 3, repairers = 1)
  chances <- state_probabilities(pair)$probability
  expect_accurate(c(sum(chances), max(chances)), c(1, 9 / 17), 1e-8)
})

test_that("a model that starts down has a life of 0", {
  model <- markov_model(
    data.frame(from = c("down", "up"), to = c("up", "down"), rate = 1), "up"
  )
  expect_identical(c(reliability(model, c(0, 1)), mttf(model)), c(0, 0, 0))
})
