wear <- weibull_life(2.5, 20000)

test_that("a used part has its own first life, and is new after a repair", {
  # The rest of a gamma life of two stages, at the age 3, is in its first stage
  # with the chance 1 / 4.
  part <- repairable_component(
    distribution_life("gamma", 2), exponential_life(5), age = 3
  )
  generator <- rbind(c(0, 1, 0), c(0, 0, 1), c(5, 0, 0))
  for (t in c(1e-6, 0.4, 3)) {
    state <- chain_at_time(generator, t, c(0.25, 0.75, 0))
    expect_accurate(unavailability(part, t), state[3], 1e-7)
    expect_accurate(failure_frequency(part, t), state[2], 1e-7)
  }
  expect_accurate(c(unavailability(part), mttf(part)), c(1 / 11, 1.25), 1e-8)
})

test_that("a used Weibull pump agrees with the integrals of its first cycles", {
  first <- function(t) 1 - exp((15000 / 20000)^2.5 - ((15000 + t) / 20000)^2.5)
  density <- \(t) dweibull(15000 + t, 2.5, 20000) / exp(-0.75^2.5)
  again <- function(s) {
    by <- \(t) pweibull(t - s - 96, 2.5, 20000)
    density(s) * (by(1000) - by(904))
  }
  # A third failure so early adds less than 1e-7 of this.
  second <- integrate(again, 0, 904, rel.tol = 1e-10)$value
  expect_accurate(
    unavailability(repairable_component(wear, 96, 15000), 1000),
    first(1000) - first(904) + second, 2e-7
  )
})

test_that("an age before a pole only shortens the wait for it", {
  part <- repairable_component(weibull_life(0.2, 100, 50), 1000, age = 20.1)
  expect_accurate(expected_failures(part, 140), pweibull(110.1, 0.2, 100), 1e-8)
})

test_that("an age is stored only if there is one, and must be reachable", {
  expect_named(repairable_component(wear, 96, age = 0), c("life", "repair"))
  expect_identical(attr(repairable_component(wear, 96, 1), "format"), 4L)
  short <- distribution_life("unif", 0, 10)
  expect_input_error(repairable_component(short, 1, age = 11), "cannot reach")
  expect_input_error(repairable_component(wear, 1, age = -1), "age")
  expect_output(
    print(repairable_component(wear, 0.1, 7)), "start 7.*takes the time 0.1"
  )
})

test_that("an aged life warns that repairs restore its age", {
  life <- aged_life(wear, 15000)
  advised <- follow_advice(repairable_component(life, 96), repair = 96)
  expect_identical(advised[[1]], repairable_component(wear, 96, 15000))
  kept <- expect_silent(repairable_component(life, 96, age = 0))
  expect_accurate(expect_silent(availability(kept)), 1 / (1 + 96 / mttf(life)))
  expect_length(
    capture_warnings(repairable_component(aged_life(wear, 1:3), 96)), 1L
  )
})

test_that("vectors and lists give one part each, matched by name", {
  expect_identical(
    repairable_component(wear, c(a = 8, b = 24), age = c(b = 0, a = 100)),
    list(
      a = repairable_component(wear, 8, 100), b = repairable_component(wear, 24)
    )
  )
  lives <- weibull_life(2, c(10, 20))
  expect_identical(aged_life(lives, 1:2), Map(aged_life, lives, 1:2))
  expect_input_error(repairable_component(lives, 1:3), "one for each")
})

test_that("ages reach importance and uncertainty", {
  parts <- repairable_component(wear, 96, age = c(0, 15000))
  x <- maintained_system(parallel_system(1:2), parts)
  down <- vapply(parts, unavailability, 0, 5000)
  expect_accurate(component_importance(x, t = 5000)$birnbaum, rev(down), 1e-8)

  withr::local_seed(1)
  age <- uncertain(10000, 2)
  found <- uncertainty(
    repairable_component(wear, 96, age), "unavailability", t = 50, draws = 100
  )
  # Before any repair ends, the chance grows like the age to the power 1.5.
  expect_gt(found$upper / found$lower, 4)
  expect_lt(found$upper / found$lower, 16)
})

test_that("a plot follows repairs until they settle, and tests through a few", {
  last_time <- function(...) {
    withr::local_pdf(NULL)
    x <- maintained_system(series_system(1:2), list(...))
    plot(x, what = "unavailability")
    graphics::par("usr")[2] / 1.04
  }
  quick <- repairable_component(exponential_life(1e-4), 8)
  expect_equal(last_time(quick, quick), 2 * 8)
  expect_equal(last_time(quick, tested_component(1e-6, 8760)), 4 * 8760)
})
