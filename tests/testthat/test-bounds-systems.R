test_that("many scenarios are the single calls, one after another", {
  withr::local_seed(1)
  for (system in example_systems()) {
    n <- length(component_names(system))
    p <- rbind(old = runif(n), unknown = c(NA, runif(n - 1)), new = runif(n))
    found <- expect_silent(reliability_bounds(system, p))
    single <- lapply(1:3, \(i) reliability_bounds(system, unname(p[i, ])))
    expect_equal(found[-1], do.call(rbind, single), tolerance = 1e-13)
    expect_identical(unique(found$scenario), rownames(p))
    expect_true(all(is.na(unlist(single[[2]][-(1:2)]))))
    expect_equal(
      reliability_bounds(system, q = cbind(c(0.1, 0.2))),
      reliability_bounds(system, q = matrix(c(0.1, 0.2), 2, n))
    )
    expect_identical(nrow(reliability_bounds(system, p[0, , drop = FALSE])), 0L)
  }
  expect_input_error(reliability_bounds(bridge(), cbind(c(0.5, 95))), "0.95")
})

test_that("a life at times t is its system at their probabilities", {
  t <- c(1e-9, 0.7, NA, 30)
  systems <- list(
    bridge(), consecutive_system(5, 2, "G", "circular"),
    window_system(5, 2, 3), window_system(5, 2, 3, "G")
  )
  rates <- 1:5 / 2
  for (system in systems) {
    life <- system_life(system, exponential_life(rates))
    found <- reliability_bounds(life, t = t)
    expect_identical(unique(found$t), t)
    early <- reliability_bounds(system, q = -expm1(-rates * t[1]))
    late <- reliability_bounds(system, p = exp(-rates * t[4]))
    expect_accurate(found$unreliability[found$t %in% t[1]], early$unreliability)
    expect_accurate(found$value[found$t %in% t[4]], late$value)
    expect_true(all(is.na(found$value[is.na(found$t)])))
  }
})

test_that("a maintained system is bounded in the long run, if independent", {
  part <- repairable_component(exponential_life(1 / 4000), 24)
  found <- reliability_bounds(maintained_system(parallel_system(1:2), part))
  expect_accurate(found$exact_unreliability, rep((24 / 4024)^2, 4), 1e-8)
  expect_identical(found$t, rep(Inf, 4))
  life <- system_life(bridge(), exponential_life(1))
  expect_input_error(reliability_bounds(life), "`t =`")
  expect_input_error(reliability_bounds(life, 0.9), "its own `p`")
  expect_input_error(reliability_bounds(bridge(), 0.9, t = 1), "needs lives")
  shared <- system_life(bridge(), exponential_life(1), beta_factor(0.1))
  expect_input_error(reliability_bounds(shared, t = 1), "independent")
})

test_that("`exact` is NA only where it is out of reach", {
  long <- window_system(1e7, 2, 3)
  expect_identical(
    reliability_bounds(long, q = 1e-4)$exact,
    rep(reliability(long, q = 1e-4), 2)
  )
  wide <- reliability_bounds(window_system(1000, 30, 100), 0.85)
  expect_identical(wide$exact, c(NA_real_, NA_real_))
  expect_null(getOption("conseck.max_steps"))
})
