test_that("a start-up test has the reference values", {
  # Supplied with the design to ten decimals.
  test <- list(accept = run_pattern(10), reject = count_pattern(3, "failure"))
  found <- first_pattern(test, 0.9)$probability
  expect_accurate(found, c(1 - (1 - 0.9^10)^3, (1 - 0.9^10)^3))
  expect_equal(found[1], 0.7236965148)
  expect_equal(waiting_moments(test[[1]] | test[[2]], 0.9)[[1]], 13.5184481949)
})

test_that("counts are negative binomial, and races follow enumeration", {
  expect_accurate(dwaiting(3:9, count_pattern(3), 0.3), dnbinom(0:6, 3, 0.3))
  coin <- c(H = 0.5, T = 0.5)
  words <- lapply(list(c("H", "H", "H"), c("T", "H", "H")), word_pattern)
  expect_accurate(first_pattern(words, coin)$probability, c(1, 7) / 8)
  tie <- list(a = run_pattern(2), b = run_pattern(2))
  expect_equal(first_pattern(tie, 0.1)$probability, c(1, 0))
  race <- list(a = run_pattern(2), b = count_pattern(2, "failure"))
  # The first wins with SS or FSS, and the second with FF, SFF or FSF.
  found <- first_pattern(race, varying_trials(c(0.1, 0.2, 0.3)))$probability
  expect_accurate(found, c(0.02 + 0.054, 0.72 + 0.056 + 0.126))
  stock <- shuffled_trials(c(success = 2, failure = 2))
  expect_accurate(first_pattern(race, stock)$probability, c(2, 4) / 6)
})
