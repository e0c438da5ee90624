test_that("minimal repair of a Weibull life has its closed form", {
  for (shape in c(1.001, 1.2, 3, 40)) for (unit in c(1, 1e-6)) {
    life <- weibull_life(shape, 500 * unit)
    plan <- optimize_replacement(life, 2, 9, "minimal")
    age <- 500 * unit * (2 / (9 * (shape - 1)))^(1 / shape)
    expect_accurate(plan$age, age, 1e-9)
    expect_accurate(plan$cost_rate, 2 * shape / (shape - 1) / age, 1e-10)
    expect_identical(plan$saving, 1)
  }
  expect_draws(plot(plan))
})

test_that("minimal repair alone is best without wear", {
  plan <- function(life, ...) {
    unlist(optimize_replacement(life, 1, 5, "minimal", ...))
  }
  expect_accurate(plan(exponential_life(2)), c(Inf, 10, 0))
  expect_accurate(plan(exponential_life(2), 0.3), c(Inf, 10, 0), 1e-9)
  expect_accurate(plan(weibull_life(0.5, 1)), c(Inf, 0, 0))
  expect_accurate(plan(distribution_life("lnorm", 0, 0.2)), c(Inf, 0, 0))
  # H = t - log(1 + t), so the hazard tends to 1.
  stages <- plan(distribution_life("gamma", 2))
  age <- stages[["age"]]
  expect_accurate(5 * (log1p(age) - age / (1 + age)), 1, 1e-9)
  expect_accurate(stages[["saving"]], 1 / (1 + age), 1e-9)
})

test_that("a discounted plan has the least present value", {
  present_value <- function(age, repair, d, p, h) {
    total <- function(f) {
      integrate(\(t) exp(-d * t) * f(t), 0, age, rel.tol = 1e-12)$value
    }
    if (repair == "minimal") {
      return((exp(-d * age) + 5 * total(h)) / -expm1(-d * age))
    }
    failed <- total(\(t) h(t) * p(t))
    planned <- exp(-d * age) * p(age)
    (planned + 5 * failed) / (1 - planned - failed)
  }
  cases <- list(
    list(
      life = weibull_life(3.5, 80), end = 200,
      p = \(t) exp(-(t / 80)^3.5), h = \(t) 3.5 / 80 * (t / 80)^2.5
    ),
    list(
      life = distribution_life("unif", 0, 90), end = 89,
      p = \(t) 1 - t / 90, h = \(t) 1 / (90 - t)
    )
  )
  repairs <- c("new", "minimal")
  for (x in cases) for (repair in repairs) for (d in c(0.001, 0.04)) {
    plan <- optimize_replacement(x$life, 1, 5, repair, d)
    best <- optimize(
      present_value, c(1, x$end), repair, d, x$p, x$h, tol = 1e-8
    )
    expect_accurate(plan$cost_rate / d, best$objective, 1e-9)
    expect_accurate(plan$age, best$minimum, 1e-5)
  }
  plan <- optimize_replacement(cases[[1L]]$life, 1, 5, discount = 0.04)
  expect_accurate(plan$age, 50.290626276, 1e-10)
  never <- present_value(age = 400, "new", 0.04, cases[[1L]]$p, cases[[1L]]$h)
  expect_accurate(plan$saving, 1 - plan$cost_rate / 0.04 / never, 1e-9)
  expect_draws(plot(plan))
})

test_that("a vanishing discount is none, and a negative one is refused", {
  life <- weibull_life(2.5, 1000)
  for (repair in c("new", "minimal")) {
    expect_accurate(
      unlist(optimize_replacement(life, 1, 5, repair, 1e-18)),
      unlist(optimize_replacement(life, 1, 5, repair)), 1e-9
    )
  }
  expect_input_error(
    optimize_replacement(life, 1, 5, discount = -1), "negative"
  )
  expect_input_error(optimize_replacement(life, 1, 5, "perfect"), "minimal")
})

test_that("minimal repair finds the deeper of two dips", {
  lives <- list(weibull_life(4, 1), weibull_life(9, 30))
  life <- mixture_life(lives, c(0.3, 0.7))
  age <- seq(0.01, 40, by = 0.001)
  for (cost in c(5, 5000)) {
    rates <- (1 - cost * reliability(life, age, log = TRUE)) / age
    plan <- optimize_replacement(life, 1, cost, "minimal")
    expect_equal(plan$cost_rate, min(rates), tolerance = 1e-4)
  }
})

test_that("minimal repairs alone cost what the longest-lived path does", {
  never <- function(life) {
    unlist(optimize_replacement(life, 1e9, 1, "minimal")[c("age", "cost_rate")])
  }
  # The early failures die out, however slowly, and leave the constant rates.
  lives <- list(exponential_life(2), weibull_life(0.999, 1), 0.9)
  expect_accurate(never(system_life(series_system(1:3), lives)), c(Inf, 2))
  early <- system_life(series_system(1:2), lives[1:2])
  pair <- system_life(parallel_system(1:2), list(early, weibull_life(1, 0.1)))
  expect_accurate(final_hazard(pair), 2)
  rates <- exponential_life(c(1, 9, 2, 9, 4))
  line <- system_life(consecutive_system(5, 2), rates)
  expect_accurate(final_hazard(line), 7)
  mixed <- mixture_life(list(aged_life(early, 1), weibull_life(2, 1)), 1:2 / 3)
  expect_accurate(final_hazard(mixed), 2)
  expect_identical(final_hazard(distribution_life("weibull", 1.01)), Inf)
  joined <- system_life(series_system(1:2), lives[1:2], frank_copula(1e-9))
  expect_warning(final_hazard(joined), "not settled")
})
