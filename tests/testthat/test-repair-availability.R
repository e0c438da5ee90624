test_that("independent components have the textbook's availability", {
  series <- repairable_system(series_system(1:10), 0.01, 0.2, Inf,
    suspend = FALSE
  )
  up <- (100 / 105)^10
  expect_accurate(availability(series), up)
  expect_accurate(
    availability(series, c(1, 20)), ((20 + exp(-0.21 * c(1, 20))) / 21)^10
  )
  # It fails at the rate 0.1 whenever it is up.
  columns <- c("failure_frequency", "mean_up_time", "mean_down_time")
  expect_accurate(
    unlist(summary(series)[columns], use.names = FALSE),
    c(0.1 * up, 10, 10 * (1 - up) / up), 1e-10
  )
})

test_that("without suspension the queue of a repairer grows while down", {
  # The machine-repair model: j failed has the weight n! / (n - j)! rho^j.
  weights <- factorial(4) / factorial(4:0) * 0.25^(0:4)
  working <- c(1, 1, 1 / 2, 0, 0)
  line <- repairable_system(consecutive_system(4, 2), 0.5, 2, suspend = FALSE)
  expect_accurate(
    availability(line), sum(weights * working) / sum(weights), 1e-10
  )
})

test_that("identical components of a vote need no large chain", {
  # The mean passage times of a birth-and-death chain, one level at a time.
  passage <- Reduce(
    function(before, j) (1 + 0.1 * before) / ((10 - j) * 1e-3), 1:9, 100,
    accumulate = TRUE
  )
  ten <- repairable_system(parallel_system(1:10), 1e-3, 0.1)
  expect_accurate(expect_silent(mttf(ten)), sum(passage), 1e-10)
})

test_that("lumping warns where it is not exact, and only there", {
  line <- repairable_system(consecutive_system(6, 2), 0.1, 1, model = "lumped")
  expect_warning(availability(line), "estimate_availability")
  expect_warning(mttf(line), "not exact")
  vote <- repairable_system(k_of_n_system(2, 1:4), 0.1, 1, model = "lumped")
  expect_silent(summary(vote))
})

test_that("simulated availability covers the exact one", {
  withr::local_seed(1)
  for (suspend in c(TRUE, FALSE)) {
    for (repairers in c(1, 2, Inf)) {
      x <- repairable_system(
        bridge(), 1:5 / 10, 2, repairers, suspend = suspend
      )
      found <- estimate_availability(x, 0.02)
      expect_lt(abs(found$availability - availability(x)), 4 * found$std_error)
      expect_lte(found$upper - found$lower, 0.04 * found$unavailability)
    }
  }
  reliable <- repairable_system(consecutive_system(50, 5), 1e-6, 1)
  withr::local_options(conseck.max_steps = 1e6)
  expect_limit_error(estimate_availability(reliable), "too seldom")
})

test_that("spares with repair follow their birth-and-death chain", {
  rho <- 0.048
  weights <- cumprod(c(1, 2 * rho, rho, rho / 3))
  pumps <- function(...) repairable_standby(2, 1, 0.001, 1 / 48, 0, Inf, ...)
  expect_accurate(availability(pumps()), sum(weights[1:2]) / sum(weights[1:3]))
  expect_accurate(availability(pumps(FALSE)), sum(weights[1:2]) / sum(weights))
  expect_accurate(mttf(pumps()), (0.004 + 1 / 48) / 0.002^2, 1e-10)
  expect_input_error(repairable_standby(2, -1, 1, 1), "spares")
})

test_that("a fit gives its rates even if the chain is too large", {
  fit <- fit_repairable(consecutive_system(60, 3), c(80, 140, 30), c(2, 1))
  expect_warning(found <- summary(fit), "MTTF is NA")
  expect_accurate(found$estimate[1:2], c(3 / 250, 2 / 3))
})

test_that("a chain too wide to eliminate has its product form", {
  # With one repair rate, each order of a queue has the weight prod(rate / 2).
  down <- !all_states(7)
  works <- consecutive_works(7, 2)
  line <- consecutive_system(7, 2)
  for (scale in c(1e-9, 0.02, 1)) {
    rate <- scale * 1:7
    weights <- factorial(rowSums(down)) * exp(drop(down %*% log(rate / 2)))
    x <- repairable_system(line, rate, 2, suspend = FALSE)
    expect_accurate(
      c(availability(x), unavailability(x)),
      c(sum(weights[works]), sum(weights[!works])) / sum(weights), 1e-8
    )
  }
})

test_that("an availability is drawn over the time in which it settles", {
  withr::local_pdf(NULL)
  line <- consecutive_system(10, 2)
  part <- repairable_component(exponential_life(1e-4), exponential_life(0.1))
  queued <- repairable_system(line, 1e-4, 0.1)
  fixed <- repairable_component(exponential_life(1e-4), 24)
  for (x in list(queued, maintained_system(line, part), fixed)) {
    plot(x, "availability")
    expect_true(graphics::par("usr")[2] > 30 && graphics::par("usr")[2] < 200)
  }
})
