pair <- parallel_system("A", "B")
capacity <- c(B = 50, A = 60)

test_that("independent parts deliver while they are up", {
  parts <- repairable_component(exponential_life(1), c(A = 1 / 4, B = 1 / 9))
  station <- maintained_system(pair, parts)
  table <- data.frame(component = names(capacity), capacity = capacity)
  for (states in list(capacity, table, c(60, 50))) {
    found <- output_distribution(station, states, flow = TRUE)
    expect_accurate(found$probability, c(0.02, 0.18, 0.08, 0.72))
    expect_accurate(mean(found), 93)
  }
  halves <- data.frame(value = c(30, 60), probability = 0.5)
  expect_accurate(mean(output_distribution(station, halves, TRUE)), 45 * 1.7)

  life <- system_life(pair, exponential_life(1e-12))
  expect_accurate(
    output_distribution(life, 1, t = 1)$below[2L], expm1(-1e-12)^2
  )
  expect_input_error(output_distribution(life, 1), "t =")
  expect_input_error(output_distribution(pair, halves, t = 1), "lives")
})

test_that("parts that share a repairer follow their chain", {
  # None, one and both are down as 9 : 6 : 2.
  station <- repairable_system(pair, 1, 3)
  expect_accurate(
    output_distribution(
      station, capacity, TRUE
    )$probability, c(2, 3, 3, 9) / 17,
    1e-9
  )
  line <- repairable_system(consecutive_system(4, 2), 1:4, 5)
  expect_accurate(
    output_distribution(line, 7, at = 7, t = 0.3)$below,
    unavailability(line, 0.3), 1e-9
  )
})

test_that("many equal parts can share a repairer", {
  # The machine repair model: j are down with the weight n! / (n - j)! / 100^j.
  down <- function(n) prop.table(cumprod(c(1, n:1 / 100)))
  farm <- repairable_system(parallel_system(1:60), 0.01, 1)
  found <- output_distribution(farm, 50, TRUE)
  expect_accurate(found$probability, rev(down(60)), 1e-9)
  farm <- repairable_system(parallel_system(1:12), 0.01, 1)
  found <- output_distribution(farm, 1:12, TRUE)
  expect_accurate(mean(found), 6.5 * sum(12:0 * down(12)), 1e-9)
  # A rate that differs by rounding has all its queues listed.
  plant <- series_system(1, parallel_system(2:4))
  for (suspend in c(TRUE, FALSE)) for (t in c(0, 0.7, Inf)) {
    output <- function(rates) {
      x <- repairable_system(plant, rates, 3, 2, suspend = suspend)
      output_distribution(x, c(6, 1, 2, 4), TRUE, t = t)$probability
    }
    expect_accurate(output(1), output(c(1, 1, 1, 1 + 1e-15)), 1e-8)
  }
})

test_that("a common cause takes the output of its whole group", {
  plant <- series_system("pipe", pair)
  parts <- c(
    tested_component(0.1, 2, c(A = 1, B = 2)), pipe = list(
      tested_component(0.05, 9)
    )
  )
  x <- maintained_system(
    plant, parts, dependence = beta_factor(0.2, c("A", "B"))
  )
  up <- exp(-c(A = 0.08 * 1.5, B = 0.08 * 0.5, both = 0.02 * 0.5 + 0.05 * 2.5))
  chances <- up[["both"]] * c(outer(c(1 - up[1], up[1]), c(1 - up[2], up[2])))
  found <- output_distribution(x, c(capacity, pipe = 100), TRUE, t = 2.5)
  expect_identical(found$value, c(0, 50, 60, 100))
  expect_accurate(found$probability[-1L], chances[c(3, 2, 4)])
})

test_that("dependent parts of a long line reach a level as their system does", {
  part <- repairable_component(exponential_life(1), 0.1)
  line <- consecutive_system(40, 2)
  x <- maintained_system(line, part, dependence = markov_dependent(0.2))
  expect_accurate(output_distribution(x, 5)$probability[2L], availability(x))
  # At the level 5 the last component never works, so its neighbour must.
  x <- maintained_system(line, part, dependence = beta_factor(0.1))
  own <- rep(1.1^-0.9, 39)
  expect_accurate(
    output_distribution(x, c(rep(5, 39), 2))$at_least,
    c(1, availability(x), 1.1^-0.1 * reliability(line, c(own, 0)))
  )
})
