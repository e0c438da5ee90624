hours <- function(mean) exponential_life(mean = mean)

# A lone component, which takes the general routes and no closed form.
wrapped <- function(life) system_life(series_system(1), life)

test_that("textbook lives have their worked values", {
  expect_accurate(reliability(hours(1e4), 1000), exp(-0.1))
  expect_accurate(reliability(hours(1e4), 1000, given = 5000), exp(-0.1))
  series <- system_life(series_system(1:3), lapply(c(1000, 2000, 5000), hours))
  expect_accurate(mttf(series), 1 / 0.0017, 1e-8)
  expect_accurate(reliability(series, 100), exp(-0.17))
  expect_accurate(hazard(series, c(0, 1e3, 1e30)), rep(0.0017, 3))
  for (n in c(2, 3, 10)) {
    parallel <- system_life(parallel_system(1:n), hours(1000))
    expect_accurate(mttf(parallel), 1000 * sum(1 / 1:n), 1e-8)
    expect_accurate(reliability(parallel, 2000), 1 - (1 - exp(-2))^n)
  }
})

test_that("a parallel pair is right in both tails", {
  pair <- system_life(parallel_system(1:2), hours(1000))
  expect_accurate(unreliability(pair, 1e-9), expm1(-1e-12)^2)
  expect_accurate(hazard(pair, c(0, 1e-9, 1e6)), c(0, 2e-15, 1e-3))
  expect_accurate_log(reliability(pair, 1e9, log = TRUE), log(2) - 1e6)
  expect_accurate_log(unreliability(pair, 1e-300, log = TRUE), -606 * log(10))
  expect_accurate(
    unreliability(pair, 1e-9, given = 1000),
    2e-12 * (1 - exp(-1)) / (2 - exp(-1)), 1e-8
  )
  expect_identical(
    reliability(pair, c(a = 0, b = NA, c = Inf)), c(a = 1, b = NA, c = 0)
  )
})

test_that("no scale or shape costs accuracy", {
  probs <- c(1e-30, 0.1, 0.9, 1 - 1e-12)
  for (scale in c(1e-6, 1e9)) {
    for (shape in c(0.3, 1, 20)) {
      # Four in series are a Weibull life again.
      short <- scale / 4^(1 / shape)
      lives <- list(
        weibull_life(shape, short), distribution_life("weibull", shape, short),
        system_life(consecutive_system(4, 1), weibull_life(shape, scale))
      )
      t <- qweibull(probs, shape, short)
      h <- (t / short)^shape
      for (life in lives) {
        expect_accurate(mttf(life) / short, gamma(1 + 1 / shape), 1e-8)
        expect_accurate(unname(quantile(life, probs)) / t, rep(1, 4), 1e-10)
        expect_accurate(unreliability(life, t), probs)
        expect_accurate(hazard(life, t), shape * h / t)
        expect_accurate(
          unreliability(life, t * 1e-7, given = t),
          -expm1(-h * expm1(shape * log1p(1e-7))), 1e-8
        )
      }
    }
  }
})

test_that("a location delays everything", {
  late <- weibull_life(0.5, 10, location = 100)
  for (life in list(late, wrapped(late))) {
    expect_accurate(mttf(life), 120, 1e-8)
    expect_accurate(reliability(life, c(50, 100, 140)), c(1, 1, exp(-2)))
    expect_accurate(reliability(life, 90, given = c(5, 50)), c(1, exp(-2)))
    expect_identical(hazard(life, c(50, 100)), c(0, Inf))
    expect_identical(quantile(life, c(0, 1, NA), FALSE), c(100, Inf, NA))
  }
})

test_that("a hazard at the start is the limit from the right", {
  pairs <- lapply(c(0.3, 0.5, 0.7), function(shape) {
    system_life(parallel_system(1:2), weibull_life(shape, 4))
  })
  expect_accurate(vapply(pairs, hazard, 0, 0), c(Inf, 0.25, 0))
})

test_that("hazards of random systems are density over reliability", {
  withr::local_seed(1)
  for (trial in 1:15) {
    case <- random_system()
    shape <- runif(case$n, 0.5, 3)
    life <- system_life(case$system, lapply(shape, weibull_life, 1))
    p <- pweibull(0.7, shape, lower.tail = FALSE)
    critical <- pivots_by_enumeration(case$works, p)[, "critical"]
    expect_accurate(
      hazard(life, 0.7),
      sum(critical * dweibull(0.7, shape)) / enumerate(case$works, p)
    )
  }
})

test_that("lives nest, and are matched by name", {
  pair <- system_life(parallel_system(1:2), hours(1))
  nested <- system_life(
    series_system("pair", "valve"), list(valve = hours(1 / 3), pair = pair)
  )
  expect_accurate(mttf(nested), 2 / 4 - 1 / 5, 1e-8)
  expect_output(print(nested), "valve: Exponential life, rate 3")
})

test_that("long tails give their mean, Inf or an error", {
  heavy <- function(shape) distribution_life("loglogistic", shape = shape)
  expect_accurate(mttf(heavy(1.01)), pi / 1.01 / sinpi(1 / 1.01), 1e-8)
  expect_identical(c(mttf(heavy(1)), mttf(heavy(0.5))), c(Inf, Inf))
  expect_accurate(mttf(system_life(series_system(1:2), heavy(1))), 1, 1e-8)
  expect_accurate(mttf(distribution_life("lnorm", 0, 4)), exp(8), 1e-8)
  expect_limit_error(mttf(distribution_life("lnorm", 0, 30)), "not converge")
  bounded <- system_life(parallel_system(1:2), distribution_life("unif", 1, 4))
  expect_accurate(mttf(bounded), 3, 1e-8)
  expect_equal(quantile(bounded, c(0, 0.25, 1), FALSE), c(1, 2.5, 4))
  expect_input_error(reliability(bounded, 1, given = 5), "Nothing survives")
})

test_that("draws follow the law and the seed", {
  life <- system_life(consecutive_system(10, 2), weibull_life(2, 5))
  withr::local_seed(1)
  state <- .Random.seed
  draws <- simulate(life, 5000, seed = 2)
  expect_identical(.Random.seed, state)
  expect_identical(withr::with_seed(2, c(simulate(life, 5000))), c(draws))
  expect_accurate(
    reliability(life, draws), withr::with_seed(2, runif(5000)), 1e-8
  )
  expect_identical(c(simulate(life, 0)), numeric())
})

test_that("lives are summarised and drawn", {
  life <- weibull_life(2, 5, 1)
  expect_equal(summary(life)$b10, 1 + qweibull(0.1, 2, 5))
  expect_named(quantile(life, 0.025), "2.5%")
  for (what in c("reliability", "density", "hazard", "cumulative_hazard")) {
    expect_draws(plot(wrapped(life), what))
  }
  expect_draws(plot(life, "hazard", t = 2:20, log = "y"))
  expect_output(print(life), "location 1")
})

test_that("bad lives and questions are refused", {
  expect_error_snapshot(
    exponential_life(), exponential_life(-1), weibull_life(2, c(1, 0)),
    system_life(bridge(), 0.9), system_life(bridge(), list(hours(1), hours(2))),
    reliability(hours(1), -1), reliability(hours(1), p = 0.9),
    reliability(hours(1), 1:3, given = 1:2), mttf(bridge()),
    hazard(replace(hours(1), "rate", -1), 1)
  )
})

test_that("a life has a mean and a median, and a system has neither", {
  expect_accurate(mean(weibull_life(2, 10)), 5 * sqrt(pi))
  expect_accurate(median(weibull_life(2, 10)), 10 * sqrt(log(2)))
  for (x in example_objects()[c("line", "fit")]) {
    for (ask in c(mean, median, quantile)) expect_input_error(ask(x), "a life")
  }
})

test_that("draws carry the seed that repeats them", {
  withr::local_seed(1)
  life <- weibull_life(2, 10)
  draws <- simulate(life, 3)
  expect_lt(length(capture.output(draws)), 4)
  assign(".Random.seed", attr(draws, "seed"), globalenv())
  expect_identical(c(simulate(life, 3)), c(draws))
  expect_identical(
    attr(simulate(life, 1, seed = 7), "seed"),
    structure(7, kind = as.list(RNGkind()))
  )
})

test_that("the density is R's, and zero where nothing survives", {
  t <- c(a = 0, b = 2, c = NA, d = 40)
  expect_equal(failure_density(weibull_life(2, 3), t), dweibull(t, 2, 3))
  uniform <- distribution_life("unif", 1, 3)
  expect_equal(failure_density(uniform, c(0, 2, 4)), c(0, 0.5, 0))
  pair <- system_life(parallel_system(1:2), exponential_life(1))
  expect_accurate(failure_density(pair, 1), 2 * exp(-1) * (1 - exp(-1)))
})
