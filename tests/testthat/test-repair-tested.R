lamp_life <- weibull_life(3, 20000)

test_that("each kind of test finds its share of the rate", {
  valve <- tested_component(
    2e-6, c(730, 4380), coverage = c(0.6, 0.3), overhaul = 43800
  )
  # In month m the exposure starts at `before`, and rises at the whole rate.
  m <- 0:59
  before <- 2e-6 * 730 * (0.3 * (m %% 6) + 0.1 * m)
  up <- exp(-before) * -expm1(-2e-6 * 730) / (2e-6 * 730)
  expect_accurate(mean_unavailability(valve, 43800), 1 - mean(up), 1e-10)
  expect_accurate(1 - mean(up), 0.006109508971428, 1e-10)

  apart <- tested_component(1, c(0.7, 2), c(0.1, 0.5), c(0.25, 0.75))
  expect_accurate(availability(apart, 3), exp(-0.25 * 0.1 - 0.75 * 0.5))
  named <- tested_component(
    1, c(short = 0.7, long = 2), c(0.1, 0.5), c(long = 0.75, short = 0.25)
  )
  expect_identical(named, apart)
})

test_that("a diagnostic share is one more way to fail", {
  part <- tested_component(
    0.5, 2, coverage = 0.8, repair_rate = 3, diagnostic = 0.4
  )
  hidden <- tested_component(0.3, 2, coverage = 0.8, repair_rate = 3)
  t <- c(0.1, 2, 7.5)
  up <- availability(hidden, t) * (3 + 0.2 * exp(-3.2 * t)) / 3.2
  expect_accurate(availability(part, t), up)
  expect_accurate(failure_frequency(part, t), 0.5 * up)
  expect_accurate(mttf(part), 2)
})

test_that("repairs that outlast many tests follow their chain", {
  generator <- rbind(c(0, 0.3, 0), 0, c(0.2, 0, 0))
  events <- moving_events(c(0.4 + 0:20, 2.5 * 1:8), c(1, 3, 3))
  part <- tested_component(0.3, 1, 0.4, overhaul = 2.5, repair_rate = 0.2)
  for (t in c(0.2, 1, 4.45, 19.9)) {
    expected <- chances_with_events(generator, events, t)[1L]
    expect_accurate(availability(part, t), expected, 1e-9)
  }
})

test_that("a lamp that wears has the values of its replacement histories", {
  # The sum over the tests at which the lamp in place was fitted.
  dark <- function(fitted, t) {
    survives <- function(s) pweibull(s - fitted, 3, 20000, lower.tail = FALSE)
    tests <- setdiff(seq(fitted, t, by = 2190), fitted)
    found <- -diff(c(1, survives(tests)))
    c(1, survives(tests))[length(tests) + 1L] - survives(t) +
      sum(found * vapply(tests, dark, 0, t))
  }
  lamp <- tested_component(lamp_life, 2190)
  expect_accurate(unavailability(lamp, 20000), dark(0, 20000), 1e-11)
  expect_accurate(unavailability(lamp, 30000), 0.07384168085559, 1e-11)
  expect_accurate(unavailability(lamp, 1e-3), 1.25e-22)
  tunnel <- maintained_system(consecutive_system(120, 2), lamp)
  expect_accurate(mean_unavailability(tunnel, 43800), 0.2690620272217, 1e-10)
})

test_that("a life of two stages follows its chain, with repair and overhaul", {
  life <- distribution_life("gamma", 2, 0.8)
  # The two stages, failed unseen, and in repair.
  for (repair in c(Inf, 0.7, 40)) for (overhaul in c(Inf, 2.5)) {
    generator <- matrix(0, 4, 4)
    generator[cbind(c(1, 2, 4), c(2, 3, 1))] <- c(0.8, 0.8, min(repair, 99))
    found <- if (repair == Inf) 1 else 4
    events <- c(
      moving_events(0.5 + 0:7, c(1, 2, found, 4)),
      moving_events(overhaul * 1:3, c(1, 1, found, 4))
    )
    t <- c(0.2, 2.5, 2.51, 6.1)
    state <- vapply(
      t, chances_with_events, numeric(4), generator = generator, events = events
    )
    part <- tested_component(
      life, 1, 0.5, overhaul = overhaul, repair_rate = repair
    )
    expect_accurate(unavailability(part, t), colSums(state[3:4, ]), 1e-8)
    expect_accurate(failure_frequency(part, t), 0.8 * state[2, ], 1e-8)
  }
})

test_that("repairs of a wearing life are followed over many tests", {
  generator <- matrix(0, 4, 4)
  generator[cbind(c(1, 2, 4), c(2, 3, 1))] <- c(0.1, 0.1, 3)
  events <- moving_events(1:130, c(1, 2, 4, 4))
  part <- tested_component(
    distribution_life("gamma", 2, 0.1), 1, repair_rate = 3
  )
  expected <- sum(chances_with_events(generator, events, 130.3)[3:4])
  expect_accurate(unavailability(part, 130.3), expected, 1e-9)
})

test_that("a used part starts in the stages that its age makes likely", {
  life <- distribution_life("gamma", 2, 0.8)
  # Of the parts that work at the age 2.5, one in three is in the first stage.
  start <- list(time = 0, move = matrix(c(1, 2, 0, 0) / 3, 4, 4, byrow = TRUE))
  for (repair in c(Inf, 0.7)) for (overhaul in c(Inf, 2.5)) {
    generator <- matrix(0, 4, 4)
    generator[cbind(c(1, 2, 4), c(2, 3, 1))] <- c(0.8, 0.8, min(repair, 99))
    found <- if (repair == Inf) 1 else 4
    events <- c(
      list(start), moving_events(1:6, c(1, 2, found, 4)),
      moving_events(overhaul * 1:2, c(1, 1, found, 4))
    )
    t <- c(0.2, 2.4, 6.1)
    state <- vapply(
      t, chances_with_events, numeric(4), generator = generator, events = events
    )
    part <- tested_component(
      life, 1, overhaul = overhaul, repair_rate = repair, age = 2.5
    )
    expect_accurate(unavailability(part, t), colSums(state[3:4, ]), 1e-8)
    expect_accurate(failure_frequency(part, t), 0.8 * state[2, ], 1e-8)
  }
})

test_that("an age counts until the first overhaul, and only with wear", {
  used <- tested_component(weibull_life(2, 10), 1, overhaul = 4, age = 5)
  new <- tested_component(weibull_life(2, 10), 1, overhaul = 4)
  expect_accurate(reliability(used, c(3, 9)), exp(-c(39, 56 + 17) / 100))
  served <- integrate(\(t) exp(0.25 - t^2 / 100), 5, 9, rel.tol = 1e-12)$value
  expect_accurate(mttf(used), served + exp(-0.56) * mttf(new), 1e-9)
  expect_accurate(
    10 * mean_unavailability(used, 40),
    mean_unavailability(used, 4) + 9 * mean_unavailability(new, 4), 1e-8
  )
  expect_identical(tested_component(2, 1, age = 5), tested_component(2, 1))
  expect_input_error(
    tested_component(distribution_life("unif", 0, 3), 1, age = 4), "reach"
  )
})

test_that("the simulator starts a used part at its age", {
  withr::local_seed(1)
  part <- tested_component(weibull_life(3, 10), 100, age = 9)
  pair <- maintained_system(parallel_system(1:2), part)
  # Both have failed long before the first test.
  exact <- mttf(system_life(pair$system, aged_life(weibull_life(3, 10), 9)))
  found <- estimate_mttf(pair, precision = 0.05)
  expect_lt(abs(found$mttf - exact), 4 * found$std_error)
})

test_that("an argument that is code is refused, and not run", {
  expect_input_error(tested_component(quote(x), 2), "rate")
  expect_input_error(tested_component(1, quote(sqrt(4))), "interval")
})

test_that("both tails of a wearing life keep their digits", {
  part <- tested_component(weibull_life(2, 1), 30)
  expect_accurate_log(availability(part, 59, log = TRUE), -29^2)
  young <- tested_component(distribution_life("gamma", 3), 1)
  since <- 2^-30
  density <- dgamma(1, 3)
  expect_accurate(unavailability(young, 1 + since), density * since, 1e-8)
})

test_that("the tests find every failure, at poles and atoms too", {
  lives <- list(
    weibull_life(0.1, 5), weibull_life(0.3, 2, 0.4), weibull_life(0.3, 2, 1.1),
    shifted_life(distribution_life("norm", 1, 0.2), 0.4)
  )
  for (life in lives) {
    part <- tested_component(life, 1.1)
    expect_accurate(
      expected_failures(part, 4.4), sum(unavailability(part, 1.1 * 1:4)), 1e-8
    )
  }
})

test_that("an exponential life is its rate", {
  for (life in list(exponential_life(0.2), weibull_life(1, 5))) {
    expect_accurate(
      unavailability(tested_component(life, 2, coverage = 0.5), 7),
      -expm1(-0.1 * 1 - 0.1 * 7)
    )
  }
})

test_that("overhauls put off the first failure of a wearing life", {
  part <- tested_component(weibull_life(2, 10), 1, overhaul = 4)
  expect_accurate(reliability(part, c(3, 9)), exp(-c(9, 33) / 100))
  served <- integrate(\(t) exp(-t^2 / 100), 0, 4, rel.tol = 1e-12)$value
  expect_accurate(mttf(part), served / -expm1(-0.16), 1e-9)
  in_series <- maintained_system(series_system(1:2), part)
  served <- integrate(\(t) exp(-t^2 / 50), 0, 4, rel.tol = 1e-12)$value
  expect_accurate(mttf(in_series), served / -expm1(-0.32), 1e-8)
})

test_that("vectors and lists give a part for each component", {
  expect_identical(
    tested_component(c(a = 1, b = 2), c(b = 20, a = 10)),
    list(a = tested_component(1, 10), b = tested_component(2, 20))
  )
  expect_identical(
    tested_component(list(lamp_life, 1e-5), 730, first = c(1, 2))[[1L]],
    tested_component(lamp_life, 730, 1)
  )
  two_kinds <- tested_component(3, c(1, 6), coverage = c(0.6, 0.3))
  expect_identical(
    tested_component(1:3, c(1, 6), coverage = c(0.6, 0.3))[[3L]], two_kinds
  )
  expect_identical(
    tested_component(
      2:3, list(1, c(1, 6)), coverage = list(1, c(0.6, 0.3))
    )[[2L]],
    two_kinds
  )
  expect_warning(
    parts <- tested_component(2:3, c(1, 6), coverage = c(0.6, 0.3)), "lists"
  )
  expect_identical(parts[[2L]], tested_component(3, 6, coverage = 0.3))
})

test_that("shares that cannot be are refused, with what works", {
  expect_input_error(tested_component(1, 1:2, coverage = c(0.7, 0.4)), "1.1")
  expect_input_error(tested_component(1, 1, diagnostic = 0.9), "repair_rate")
  expect_input_error(tested_component(lamp_life, 1, coverage = 0.9), "series")
  expect_input_error(
    tested_component(lamp_life, 1, repair_rate = 1, diagnostic = 0.5), "series"
  )
  expect_input_error(
    tested_component(1, 1:3, coverage = c(0.1, 0.2)), "each kind"
  )
  expect_warning(tested_component(aged_life(lamp_life, 5), 1), "replacement")
  expect_limit_error(unavailability(tested_component(lamp_life, 1), 1e5))
})

test_that("a part prints its assumptions", {
  part <- tested_component(
    1, c(1, 6), coverage = c(0.6, 0.3), repair_rate = 0.125, diagnostic = 0.9
  )
  expect_output(
    print(part),
    "every 1 .finds 60%. and every 6 .*90% found at once; mean repair time 8"
  )
})

test_that("both tails are exact at every exposure", {
  t <- c(1e-200, 1e-9, 0.01, 0.0499, 0.05, 1, 40, 900)
  part <- tested_component(1, 1000)
  expect_accurate(unavailability(part, t), -expm1(-t), 1e-15)
  expect_accurate_log(availability(part, t, log = TRUE), -t, 1e-15)
})

test_that("one kind of test may have an uncertain coverage", {
  withr::local_seed(42)
  make <- function(share) {
    shares <- if (is_uncertain(share)) list(share, 0.3) else c(share, 0.3)
    tested_component(0.1, c(1, 6), coverage = shares)
  }
  part <- make(uncertain(0.5, 1.05))
  found <- uncertainty(part, "unavailability", t = 5.5, draws = 50)
  expect_accurate(found$estimate, unavailability(make(0.5), 5.5))
  expect_gt(found$upper - found$lower, 0.005)
})
