test_that("questions about one moment take any system over time", {
  line <- consecutive_system(4, 2, components = letters[1:4])
  failure <- c(1e-12, 2, 3e-3, 40)
  parts <- lapply(failure, \(rate) {
    repairable_component(exponential_life(rate), exponential_life(5))
  })
  down_at <- function(t) failure / (failure + 5) * -expm1(-(failure + 5) * t)
  cases <- list(
    list(system_life(line, exponential_life(failure)), -expm1(-0.1 * failure)),
    list(maintained_system(line, parts), down_at(0.1)),
    list(
      repairable_system(line, failure, 5, Inf, suspend = FALSE), down_at(0.1)
    )
  )
  for (case in cases) {
    x <- case[[1]]
    q <- case[[2]]
    cuts <- rank_cuts(x, t = 0.1)
    expect_identical(cuts$cut, c("c, d", "b, c", "a, b"))
    expect_accurate(cuts$probability, q[3:1] * q[4:2])
    expect_accurate(joint_importance(x, t = 0.1), joint_importance(line, q = q))
    expect_identical(minimal_cuts(x), minimal_cuts(line))
    expect_identical(minimal_paths(x), minimal_paths(line))
    expect_identical(count_cuts(x), count_cuts(line))
  }
  # With repair, the long run is the default.
  q <- down_at(Inf)
  expect_accurate(rank_cuts(x)$probability, q[3:1] * q[4:2])
  expect_accurate(
    component_importance(x)$raw, component_importance(line, q = q)$raw
  )
})

test_that("cuts are ranked by their chances, however far those underflow", {
  pairs <- cut_system(list(1:2, 3:4, 5:6))
  life <- system_life(pairs, weibull_life(c(900, 1, 700, 1, 800, 1), 1e4))
  expect_identical(rank_cuts(life, t = 1, top = 1)$cut, "3, 4")
})

test_that("a moment that is not fully given is refused", {
  line <- consecutive_system(4, 2)
  unit <- exponential_life(1)
  life <- system_life(line, unit)
  for (ask in c(rank_cuts, joint_importance, component_importance)) {
    expect_input_error(ask(life), "Give the time")
    expect_input_error(ask(life, p = 0.9, t = 1), "its own `p`")
    expect_input_error(ask(line, p = 0.9, t = 1), "needs lives")
    expect_input_error(ask(unit, t = 1), "a system")
    expect_input_error(ask(repairable_system(line, 1, 9)), "independently")
  }
  joined <- system_life(line, unit, beta_factor(0.1))
  expect_input_error(rank_cuts(joined, t = 1), "independent parts")
  expect_input_error(joint_importance(life, t = 1:2), "`t`")
})
