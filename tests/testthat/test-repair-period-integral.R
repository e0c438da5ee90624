alone <- function(part) maintained_system(series_system(1), part)
both <- function(parts) maintained_system(parallel_system(1:2), parts)

test_that("every narrow peak counts, in failures, means and shares", {
  narrow <- repairable_component(normal_life(1000, 0.1), 8)
  expect_accurate(expected_failures(narrow, 8760), 8, 1e-7)
  expect_accurate(mean_unavailability(narrow, 8760), 64 / 8760, 1e-7)
  expect_accurate(expected_failures(narrow, 8760, 3016), 5.5, 1e-7)
  parts <- repairable_component(list(narrow$life, exponential_life(1e-3)), 0)
  shares <- failure_shares(maintained_system(series_system(1:2), parts), 8760)
  expect_accurate(shares$share, c(8, 8.76) / 16.76, 1e-7)
  expect_s3_class(shares, c("failure_shares", "data.frame"), exact = TRUE)
})

test_that("a pole keeps the mass that lies within the rounding of its time", {
  for (shape in c(0.05, 0.2, 0.9)) {
    for (location in c(0, 50)) {
      life <- weibull_life(shape, 100, location)
      failed <- pweibull(140 - location, shape, 100)
      expect_accurate(expected_failures(alone(life), 140), failed, 1e-8)
      expect_accurate(
        expected_failures(repairable_component(life, 1000), 140, location),
        failed, 1e-7
      )
    }
  }
  ends <- alone(distribution_life("beta", 0.3, 0.3))
  expect_accurate(expected_failures(ends, c(0.5, 1, 2)), c(0.5, 1, 1), 1e-8)
})

test_that("parts with a pole at one time share their failures", {
  lives <- weibull_life(c(0.2, 0.3), 100, 50)
  failed <- pweibull(90, c(0.2, 0.3), 100)
  expect_accurate(expected_failures(both(lives), 140), prod(failed), 1e-8)
  other_first <- function(u) pweibull(qweibull(u, 0.2, 100), 0.3, 100)
  last <- integrate(other_first, 0, failed[1], rel.tol = 1e-12)$value
  for (x in list(both(lives), system_life(parallel_system(1:2), lives))) {
    expect_accurate(failure_shares(x, 140)$share[1], last / prod(failed), 1e-8)
  }
})

test_that("a chance of failing at one time counts once", {
  delayed <- shifted_life(normal_life(1000, 200), 50)
  for (x in list(alone(delayed), repairable_component(delayed, 48))) {
    expect_accurate(expected_failures(x, 60), pnorm(10, 1000, 200), 1e-7)
    expect_accurate(
      sum(expected_failures(x, c(50, 60), c(0, 50))), pnorm(10, 1000, 200), 1e-7
    )
  }
  life <- shifted_life(
    system_life(series_system(1:2), list(0.6, exponential_life(1))), 1
  )
  mixed <- both(list(life, repairable_component(life, 5)))
  expect_accurate(expected_failures(mixed, 2), (1 - 0.6 / exp(1))^2, 1e-7)
  expect_accurate(failure_shares(mixed, 2)$share, c(0.5, 0.5), 1e-7)
})

test_that("the frequency at a pole is its limit from the right", {
  # A parallel pair fails at the rate 2 shape t^(2 shape - 1).
  for (location in c(0, 2)) {
    weak <- both(weibull_life(0.99, 1, location))
    expect_identical(failure_frequency(weak, location), 0)
    found <- vapply(c(0.7, 0.5, 0.3), function(shape) {
      life <- weibull_life(shape, 1, location)
      c(
        failure_frequency(both(life), location),
        failure_frequency(both(repairable_component(life, 1)), location)
      )
    }, numeric(2))
    expect_identical(c(found[, -2]), c(0, 0, Inf, Inf))
    expect_accurate(found[, 2], c(1, 1), 1e-7)
    # And n in parallel at the rate n shape t^(n shape - 1).
    for (n in 3:4) {
      life <- weibull_life(1 / n, 1, location)
      x <- maintained_system(parallel_system(1:n), life)
      expect_accurate(failure_frequency(x, location), 1, 1e-8)
    }
    # A pair whose rate falls to 0, however slowly, leaves that of a third part.
    for (shape in c(0.55, 0.7)) {
      pair <- weibull_life(shape, 1, location)
      x <- maintained_system(
        series_system(parallel_system(1:2), 3),
        list(pair, pair, exponential_life(1e-3))
      )
      expect_accurate(
        failure_frequency(x, location), dexp(location, 1e-3), 1e-8
      )
    }
  }
})

test_that("a line's period is the sum of its halves, and of its parts", {
  pumps <- repairable_component(weibull_life(1.5 + 1:3 / 5, 8000), 48)
  line <- maintained_system(consecutive_system(3, 2), pumps)
  halves <- mean_unavailability(line, c(2e4, 4e4), c(0, 2e4))
  expect_accurate(mean_unavailability(line, 4e4), mean(halves), 1e-8)
  at <- function(t) unavailability(line, t)
  expect_accurate(
    halves[2], integrate(at, 2e4, 4e4, rel.tol = 1e-9)$value / 2e4, 1e-7
  )
})

test_that("shares at one pole are right, or warn that the order is unsure", {
  first_share <- function(shapes) {
    lives <- weibull_life(shapes, 1, 50)
    failure_shares(system_life(series_system(1:2), lives))$share[1]
  }
  # In the first part's cumulative hazard u, that of the second is u^2.
  exact <- sqrt(pi) * exp(1 / 4) * pnorm(-sqrt(1 / 2))
  expect_accurate(expect_silent(first_share(c(0.25, 0.5))), exact, 1e-8)
  expect_warning(found <- first_share(c(0.05, 0.1)), "order is unsure")
  expect_lt(abs(found - exact), 0.009)
})
