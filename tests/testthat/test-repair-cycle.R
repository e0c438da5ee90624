test_that("a period of many cycles is the sum of its short stretches", {
  systems <- list(
    tested_component(0.1, c(1, 1.5), c(3.2, 1.5), c(0.5, 0.5)),
    tested_component(weibull_life(2, 3), 1, 2.7, overhaul = 1.5),
    maintained_system(
      parallel_system(1:2), tested_component(0.1, c(0.1, 0.3), c(0.05, 1)),
      dependence = beta_factor(0.2)
    )
  )
  for (x in systems) {
    expect_length(availability_of(x)$cycle, 2L)
    ends <- seq(0.37, 13.37, by = 0.5)
    stretches <- mean_unavailability(x, ends[-1L], ends[-length(ends)])
    expect_accurate(mean_unavailability(x, 13.37, 0.37), mean(stretches), 1e-9)
  }
})

test_that("what remembers its past has no cycle", {
  for (part in list(
    tested_component(0.1, 1, coverage = 0.5),
    tested_component(0.1, 1, repair_rate = 1),
    tested_component(weibull_life(2, 3), 1),
    tested_component(0.1, 1, overhaul = pi)
  )) {
    expect_null(availability_of(part)$cycle)
  }
})
