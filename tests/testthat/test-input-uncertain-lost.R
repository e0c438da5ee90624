test_that("a vector that has dropped a spread gets a warning", {
  u <- uncertain(0.3, 1.1)
  both <- list(u, u)
  lost <- function(code, arg) {
    expect_warning(code, paste0("`", arg, "` has an uncertain number in a vec"))
  }
  lost(exponential_life(c(1, uncertain(2, 3))), "rate")
  lost(exponential_life(c(1, conseck::observed(2, exposure = 3)) / 24), "rate")
  lost(weibull_life(uncertain(3, 1.1), c(1, 2 * u)), "scale")
  lost(exponential_life(mean = unlist(both)), "mean")
  lost(exponential_life(sapply(1:2, uncertain, 3)), "rate")
  lost(exponential_life(sapply(1:2, \(x) uncertain(x, 3))), "rate")
  lost(exponential_life(data.frame(name = 1:2, rate = c(1, u))), "rate")
  lost(tested_component(1e-6, c(730, 4380), coverage = c(0.6, u)), "coverage")
  lost(repairable_system(parallel_system(1:2), c(1, u), 9), "failure_rate")
})

test_that("a spread that is kept, or dropped on purpose, gets none", {
  u <- uncertain(0.3, 1.1)
  records <- data.frame(observed = c(1, 2), u = c(3, 4))
  passed_on <- function(...) exponential_life(c(...))
  expect_silent({
    exponential_life(list(1, u))
    exponential_life(c(u, 1))
    exponential_life(c(1, as.numeric(u)))
    exponential_life(sapply(list(u, u), as.numeric))
    exponential_life(c(records$observed, records$u))
    exponential_life(sapply(1:2, \(u) u + 1))
    passed_on(1, 2)
  })
})

test_that("a sum of uncertain numbers says that it keeps only the means", {
  expect_warning(total <- sum(uncertain(1, 2), uncertain(2, 2), 4), "only the")
  expect_identical(total, 7)
})

test_that("an uncertain model that `what` takes from outside gets a warning", {
  pair <- parallel_system(1:2)
  life <- exponential_life(uncertain(1, 2))
  nested <- system_life(pair, life)
  demand <- system_life(pair, list(observed(1, 9), exponential_life(1)))
  beta <- beta_factor(uncertain(0.1, 2))
  valve <- tested_component(uncertain(1e-3, 2), 10)
  ask <- function(what) uncertainty(life, what, draws = 3)
  for (what in c(
    \(x) mttf(life), \(x) mttf(x) + reliability(nested, 1),
    \(x) reliability(demand, 1), \(x) mean_unavailability(valve, 10),
    \(x) mttf(system_life(pair, list(x, life))),
    \(x) mttf(system_life(pair, x, dependence = beta)),
    \(x) unreliability(pair, q = 0.1, dependence = beta)
  )) {
    expect_warning(ask(what), "not in `x`")
  }
  for (x in list(life, nested, demand, system_life(pair, life, beta))) {
    expect_silent(uncertainty(x, \(x) reliability(x, 1), draws = 3))
  }
  expect_null(session$on_argument)
})
