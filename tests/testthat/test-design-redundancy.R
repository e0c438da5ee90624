pumps <- data.frame(
  type = c("basic", "good", "best"), p = c(0.8, 0.9, 0.97), cost = c(2, 3, 7)
)

# Every design with one or two units for each component: its logit and its use.
all_designs <- function(system, options, mixing) {
  types <- nrow(options)
  stacks <- expand.grid(rep(list(0:2), types))
  stacks <- as.matrix(stacks[rowSums(stacks) %in% 1:2 &
    (mixing | rowSums(stacks > 0) == 1), ])
  picks <- as.matrix(expand.grid(
    rep(list(seq_len(nrow(stacks))), length(component_names(system)))
  ))
  each <- function(x) matrix(x[picks], nrow(picks))
  q <- each(apply(stacks, 1, function(count) prod(options$q^count)))
  data.frame(
    logit = reliability(system, q = q, log = TRUE) -
      unreliability(system, q = q, log = TRUE),
    cost = round(rowSums(each(stacks %*% options$cost)), 9),
    weight = rowSums(each(stacks %*% options$weight))
  )
}

test_that("designs agree with enumeration, in both tails", {
  withr::local_seed(1)
  systems <- list(
    series_system(1:4), bridge(), consecutive_system(5, 2, "F", "circular"),
    consecutive_system(5, 2, "G"), k_of_n_system(3, 1:4)
  )
  for (system in rep(systems, 3)) {
    options <- data.frame(
      type = 1:3, q = runif(3)^sample(c(1e-4, 1, 20), 1),
      cost = sample(30, 3) / 10, weight = sample(0:9, 3)
    )
    mixing <- runif(1) < 0.7
    all <- all_designs(system, options, mixing)
    budget <- unlist(all[sample(nrow(all), 1), -1])
    found <- optimize_redundancy(system, options, budget, NULL, 2, mixing)
    within <- all$cost <= budget[1] & all$weight <= budget[2]
    logit <- log(found$reliability / found$unreliability)
    expect_accurate_log(logit, max(all$logit[within]), 1e-10)
    expect_true(found$optimal && all(found$used <= budget))

    target <- plogis(min(max(all$logit) - 0.5, 20))
    found <- optimize_redundancy(system, options, NULL, target, 2, mixing)
    expect_equal(
      found$used[["cost"]], min(all$cost[all$logit >= qlogis(target)])
    )
  }
})

test_that("a line has the reference design, which prints and draws", {
  design <- optimize_redundancy(consecutive_system(6, 2), pumps, 25, NULL, 2)
  # Supplied with the design to ten decimals.
  expect_equal(design$reliability, 0.9947549952, tolerance = 1e-10)
  expect_output(print(design), "cost 25 of 25")
  expect_draws(plot(design))
})

test_that("an unfinished search has a floor below the optimum", {
  line <- consecutive_system(14, 3)
  best <- optimize_redundancy(line, pumps, 55, NULL, 2)
  expect_true(best$optimal)
  for (steps in 10^c(3, 6, 7, 8)) {
    withr::local_options(conseck.max_steps = steps)
    found <- optimize_redundancy(line, pumps, 55, NULL, 2)
    expect_lte(found$unreliability_floor, best$unreliability * (1 + 1e-12))
    expect_gte(found$unreliability, best$unreliability * (1 - 1e-12))
  }
})

test_that("what cannot be bought is refused with the nearest that can", {
  line <- consecutive_system(6, 2)
  expect_input_error(optimize_redundancy(line, pumps, 5), "needs cost 12")
  expect_input_error(
    optimize_redundancy(line, pumps, NULL, 0.9999, 1), "reaches 0.99561"
  )
  expect_input_error(optimize_redundancy(line, pumps, 25, 0.9999), "reaches")
  expect_input_error(optimize_redundancy(line, pumps, NULL, 1), "out of reach")
  expect_input_error(optimize_redundancy(line, pumps, c(mass = 9)), "mass")
  pumps$cost[1] <- 0
  expect_input_error(optimize_redundancy(line, pumps, 25), "max_units")
})

test_that("the age of replacement is the global optimum", {
  plan <- optimize_replacement(weibull_life(2.5, 1000), 1, 5)
  # Supplied with the design, and computed apart from the package.
  expect_accurate(
    unlist(plan[1:2]), c(493.0469575966, 0.003462042738789), 1e-10
  )
  expect_draws(plot(plan))
  never <- optimize_replacement(exponential_life(2), 1, 50)
  expect_equal(unlist(never), c(age = Inf, cost_rate = 100, saving = 0))
  uniform <- optimize_replacement(distribution_life("unif", 1, 2), 1, 11)
  expect_accurate(unlist(uniform[1:2]), c(1, 1), 1e-9)

  # Two dips: the first is the deeper only if the early failures are many.
  lives <- list(normal_life(100, 1), normal_life(300, 1))
  for (early in c(0.1, 0.5)) {
    life <- mixture_life(lives, c(early, 1 - early))
    age <- seq(0.01, 320, by = 0.01)
    rates <- (1 + 9 * unreliability(life, age)) /
      cumsum(reliability(life, age - 0.005) / 100)
    found <- optimize_replacement(life, 1, 10)
    expect_equal(found$cost_rate, min(rates), tolerance = 1e-6)
  }
})

test_that("each component has its own options, in any order of rows", {
  options <- data.frame(
    component = c("valve", "pump", "valve"), type = c("A", "A", "B"),
    q = c(0.2, 0.1, 0.01), cost = c(1, 2, 3), weight = c(5, 6, 7)
  )
  best <- optimize_redundancy(
    series_system("pump", "valve"), options, c(cost = 7)
  )
  # Two pumps and three cheap valves.
  expect_accurate(best$reliability, (1 - 0.1^2) * (1 - 0.2^3))
  expect_equal(best$used[["weight"]], 27)
})
