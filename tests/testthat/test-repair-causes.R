pair <- parallel_system(1:2)

test_that("a common failure is found by the first test of any member", {
  x <- maintained_system(
    pair, tested_component(5e-6, 8760, c(8760, 4380)),
    dependence = beta_factor(0.1)
  )
  down <- Vectorize(function(t) {
    common <- down_since_test(5e-7, 4380 * 1:4, t)
    common + (1 - common) * down_since_test(4.5e-6, 8760 * 1:2, t) *
      down_since_test(4.5e-6, c(4380, 13140), t)
  })
  expect_accurate(
    unavailability(x, c(100, 5000, 14000)), down(c(100, 5000, 14000))
  )
  mean <- integrate(down, 8760, 13140, rel.tol = 1e-12)$value / 4380
  expect_accurate(mean_unavailability(x, 17520, 8760), mean, 1e-10)
  expect_accurate(mean, 0.001409907889132, 1e-10)
})

test_that("detected failures have a beta of their own", {
  sensor <- tested_component(4e-6, 8760, repair_rate = 1 / 8, diagnostic = 0.95)
  causes <- beta_factor(0.1, detected = 0.05)
  x <- maintained_system(k_of_n_system(2, 1:3), sensor, dependence = causes)
  fails <- function(hidden, detected, t) {
    rate <- 3.8e-6 * detected
    repaired <- rate / (rate + 1 / 8) * -expm1(-(rate + 1 / 8) * t)
    -expm1(log1p(-repaired) - 2e-7 * hidden * t)
  }
  down <- function(t) {
    own <- fails(0.9, 0.95, t)
    common <- fails(0.1, 0.05, t)
    common + (1 - common) * (3 * own^2 - 2 * own^3)
  }
  expect_accurate(unavailability(x, c(1, 4000)), down(c(1, 4000)))
  expect_accurate(mean_unavailability(x, 8760), 9.173316029323e-5, 1e-10)

  series <- maintained_system(series_system(1:2), sensor, dependence = causes)
  expect_accurate(mttf(series), 1 / (4e-6 * (2 - 0.0525)), 1e-9)
  expect_input_error(reliability(pair, 0.9, dependence = causes), "detected")
  plain <- tested_component(0.1, 1)
  expect_identical(
    availability(maintained_system(pair, plain, dependence = causes), 1.5),
    availability(
      maintained_system(pair, plain, dependence = beta_factor(0.1)), 1.5
    )
  )
})

test_that("staggered groups are the same system with its causes written out", {
  withr::local_seed(39)
  for (members in list(c("c", "a"), c("d", "b", "a", "c"))) {
    line <- consecutive_system(4, 2, components = letters[1:4])
    first <- stats::setNames(runif(4), letters[1:4])
    part <- function(hidden, detected, ...) {
      tested_component(
        hidden + detected, ..., repair_rate = 5,
        diagnostic = detected / (hidden + detected)
      )
    }
    x <- maintained_system(
      line, part(0.2, 0.1, 1, first),
      dependence = beta_factor(0.3, members, detected = 0.1)
    )
    # The common cause is a chain: working, failed unseen, and in repair.
    t <- 2.3
    tests <- moving_events(outer(first[members], 0:2, "+"), c(1, 3, 3))
    hidden <- chances_with_events(rbind(c(0, 0.06, 0), 0, c(5, 0, 0)), tests, t)
    common <- hidden[1L] * (5 + 0.01 * exp(-5.01 * t)) / 5.01
    is_member <- letters[1:4] %in% members
    own <- vapply(1:4, function(i) {
      shares <- if (is_member[i]) c(0.7, 0.9) else c(1, 1)
      availability(part(0.2 * shares[1], 0.1 * shares[2], 1, first[[i]]), t)
    }, 0)
    up <- function(held = NULL, value = NULL) {
      common * reliability(line, replace(own, held, value)) +
        (1 - common) * reliability(line, replace(own * !is_member, held, value))
    }
    expect_accurate(availability(x, t), up(), 1e-9)
    birnbaum <- vapply(1:4, \(i) up(i, 1) - up(i, 0), 0)
    expect_accurate(component_importance(x, t = t)$birnbaum, birnbaum, 1e-8)
    causes <- component_importance(line, own)$birnbaum * common * own *
      ifelse(is_member, 0.23, 0.3)
    struck <- component_importance(line, own * !is_member)$birnbaum *
      (1 - common) * own * !is_member
    together <- 0.07 * common *
      (reliability(line, own) - reliability(line, own * !is_member))
    expect_accurate(
      failure_frequency(x, t), sum(causes, 0.3 * struck, together), 1e-8
    )
  }
})

test_that("a cause of some members waits for the tests of just those", {
  first <- c(0.2, 0.5, 0.9)
  x <- maintained_system(
    parallel_system(1:3), tested_component(0.4, 1, first),
    dependence = multiple_greek(c(0.2, 0.5))
  )
  sets <- list(1, 2, 3, 1:2, c(1, 3), 2:3, 1:3)
  q <- vapply(sets, function(set) {
    c(0.8, 0.05, 0.1)[length(set)] * down_since_test(0.4, first[set], 1)
  }, 0)
  occurs <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), 7)))
  down <- sum(apply(occurs, 1L, function(own) {
    all(1:3 %in% unlist(sets[own])) * prod(ifelse(own, q, 1 - q))
  }))
  expect_accurate(unavailability(x, 1), down)
})

test_that("members that differ in more than their dates are refused", {
  for (parts in list(
    tested_component(1:2, 1), tested_component(weibull_life(2, 1), 1, c(1, 0.5))
  )) {
    x <- maintained_system(pair, parts, dependence = beta_factor(0.1))
    expect_input_error(availability(x, 1), "differ only in")
  }
})

test_that("simulated parts and causes agree with the exact means", {
  withr::local_seed(40)
  agrees <- function(x, from, to) {
    found <- estimate_availability(x, 0.02)
    exact <- mean_unavailability(x, to, from)
    expect_lt(abs(found$unavailability - exact), 4 * found$std_error)
  }
  channels <- tested_component(
    0.3, c(1, 2), list(c(1, 2), c(0.5, 1)), c(0.6, 0.3), overhaul = 4,
    repair_rate = 3, diagnostic = 0.4
  )
  causes <- beta_factor(0.3, detected = 0.1)
  agrees(maintained_system(pair, channels, dependence = causes), 20, 24)
  for (overhaul in c(Inf, 2.5)) {
    lamp <- tested_component(
      weibull_life(3, 2), 1, overhaul = overhaul, repair_rate = 4
    )
    agrees(maintained_system(pair, lamp), 15, 20)
  }

  # Between tests a pair is up with the chance A(t), and it is new after each.
  x <- maintained_system(
    pair, tested_component(0.5, 1), dependence = beta_factor(0.2)
  )
  served <- 1 - mean_unavailability(x, 1)
  found <- estimate_mttf(x, 0.03)
  expect_lt(
    abs(found$mttf - served / unavailability(x, 1)), 4 * found$std_error
  )
})

test_that("uncertain rates and betas reach the causes", {
  withr::local_seed(41)
  system <- function(rate = 0.01, beta = 0.1, detected = 0.05, share = 0.5) {
    parts <- tested_component(
      rate, 2, c(1, 2), repair_rate = 1, diagnostic = share
    )
    causes <- list(beta_factor(beta, detected = detected))
    maintained_system(pair, parts, dependence = causes)
  }
  for (arg in names(formals(system))) {
    with_value <- function(x) do.call(system, stats::setNames(list(x), arg))
    number <- uncertain(formals(system)[[arg]], 1.3)
    found <- uncertainty(
      with_value(number), "unavailability", t = 2.5, draws = 100
    )
    # The answer is monotone in each, so the ends come from those of the number.
    median <- formals(system)[[arg]] * exp(-(log(1.3) / qnorm(0.95))^2 / 2)
    ends <- vapply(
      median * 1.3^c(-1, 1), \(x) unavailability(with_value(x), 2.5), 0
    )
    expect_equal(
      (found$upper - found$lower) / abs(diff(ends)), 1, tolerance = 0.3,
      ignore_attr = TRUE
    )
  }
})
