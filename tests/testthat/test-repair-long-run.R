expect_down <- function(x, expected, precision = 0.05) {
  found <- expect_silent(estimate_availability(x, precision))
  expect_lt(abs(found$unavailability - expected), 4 * found$std_error)
  expect_lte(2 * found$std_error, precision * found$unavailability)
}

rarely_long <- mixture_life(
  list(exponential_life(1 / 2), exponential_life(1 / 2e4)), c(0.9999, 0.0001)
)

test_that("parts that stay in step start out of step", {
  withr::local_seed(1)
  part <- repairable_component(shifted_life(exponential_life(1), 1000), 24)
  expect_down(maintained_system(parallel_system(1:2), part), (24 / 1025)^2)
})

test_that("a run waits for the rare long repairs", {
  withr::local_seed(2)
  part <- repairable_component(exponential_life(1e-3), rarely_long)
  pair <- series_system(1:2)
  expect_down(maintained_system(pair, part), 1 - (1000 / 1003.9998)^2)
  # With one repairer, a busy spell has 1 / E exp(-R / 1000) repairs.
  repairs <- 1 / (0.9999 / (1 + 2e-3) + 0.0001 / (1 + 20))
  busy <- repairs * 3.9998
  expect_down(maintained_system(pair, part, 1), busy / (500 + busy), 0.15)
})

test_that("with exponential repairs, only the mean life matters to a queue", {
  withr::local_seed(3)
  line <- consecutive_system(5, 2)
  for (life in list(weibull_life(20, 50), distribution_life("lnorm", 3, 1.5))) {
    part <- repairable_component(life, exponential_life(0.2))
    same <- repairable_system(line, 1 / mttf(life), 0.2, suspend = FALSE)
    expect_down(maintained_system(line, part, 1), unavailability(same))
  }
})

test_that("every kind of tested part is simulated", {
  withr::local_seed(4)
  lamp <- weibull_life(3, 20000)
  cases <- list(
    tested_component(
      2e-5, c(730, 4380), coverage = c(0.6, 0.3), overhaul = 8760
    ),
    tested_component(2e-5, 730, overhaul = 1e20),
    tested_component(lamp, 2190, overhaul = 8760),
    tested_component(4e-5, 8760, diagnostic = 0.95, repair_rate = 1 / 80),
    maintained_system(parallel_system(1:2), list(
      tested_component(5e-6, 8760), tested_component(5e-6, 8760, first = 4380)
    ), dependence = beta_factor(0.1))
  )
  for (x in cases) expect_down(x, mean_unavailability(x, 6 * 8760, 5 * 8760))
  # A cycle ends at the first test after the failure.
  cycle <- 2190 * sum(reliability(lamp, 2190 * 0:100))
  expect_down(tested_component(lamp, 2190), 1 - mttf(lamp) / cycle, 0.02)
})

test_that("an error that cannot be trusted is warned of", {
  withr::local_seed(5)
  withr::local_options(conseck.max_steps = 3e7)
  pair <- parallel_system(1:2)
  doubts <- function(part) {
    x <- maintained_system(pair, part, 1)
    capture_warnings(estimate_availability(x, 0.3))
  }
  wild <- distribution_life("f", 4, 3)
  expect_match(
    doubts(repairable_component(exponential_life(0.1), wild)),
    "infinite variance", all = FALSE
  )
  narrow <- shifted_life(exponential_life(1), 1000)
  expect_match(
    doubts(repairable_component(narrow, 400)), "forget its start", all = FALSE
  )
})

test_that("a run that misses the known answer says so", {
  withr::local_seed(6)
  withr::local_options(conseck.max_steps = 1e7)
  part <- repairable_component(weibull_life(2, 3), 1)
  x <- maintained_system(parallel_system(1:2), part)
  plant <- maintained_plant(x, FALSE)
  expect_warning(found <- plant_estimate(plant, 0.1, 0), "cannot be trusted")
  expect_equal(found[3], 0.5 - found[2])
})

test_that("the unit of time does not matter", {
  found <- lapply(c(1, 2^-60, 2^60), function(unit) {
    withr::local_seed(7)
    part <- repairable_component(weibull_life(2, 9 * unit), unit)
    x <- maintained_system(consecutive_system(4, 2), part, 1)
    estimate_availability(x, 0.05)
  })
  expect_equal(found[[2]], found[[1]])
  expect_equal(found[[3]], found[[1]])
})
