test_that("importance over time is that of each moment's reliabilities", {
  line <- consecutive_system(4, 2)
  rates <- 1:4 / 10
  at <- function(table, time) as.list(table[table$t == time, ])[-1]
  life <- system_life(line, exponential_life(rates))
  aged <- component_importance(life, t = 1:2)
  expect_equal(
    at(aged, 2), as.list(component_importance(line, exp(-2 * rates)))
  )
  repaired <- repairable_system(line, rates, 2, Inf, suspend = FALSE)
  q <- rates / (rates + 2) * -expm1(-(rates + 2))
  expect_equal(
    at(component_importance(repaired, t = c(1, Inf)), 1),
    as.list(component_importance(line, q = q))
  )
  expect_draws(plot(aged))
  expect_input_error(component_importance(life), "`t =`")
  queued <- repairable_system(line, rates, 2)
  expect_input_error(component_importance(queued, t = 1), "suspend = FALSE")
})

test_that("under dependence the other components keep their joint law", {
  # In a series, a component is critical when both of the others work.
  for (dependence in example_dependence()) {
    both <- reliability(consecutive_system(2, 1), 0.8, dependence = dependence)
    if (inherits(dependence, "common_causes")) {
      # Factors are shares within the group, so that must keep its third member.
      pair <- series_system(1:2, parallel_system(1, 3))
      both <- reliability(pair, 0.8, dependence = dependence)
    }
    found <- component_importance(
      consecutive_system(3, 1), 0.8,
      dependence = dependence
    )
    expect_accurate(found$birnbaum[c(1, 3)], rep(both, 2), 1e-10)
  }
  line <- consecutive_system(5, 2)
  expect_equal(
    component_importance(line, 5:9 / 10, dependence = markov_dependent(0)),
    component_importance(line, 5:9 / 10)
  )
})
