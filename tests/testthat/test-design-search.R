test_that("neither an option that no budget buys nor the unit matters", {
  for (dear in c(701, 999999999, pi * 1e20, 1e308)) {
    for (unit in c(1, 1e-6, 1 / 3)) {
      options <- data.frame(
        type = 1:3, p = c(0.9, 0.99, 0.999), cost = c(12.55, 25.99, dear) * unit
      )
      design <- optimize_redundancy(
        series_system(1:50), options, 700 * unit, max_units = 1
      )
      # 72.5 is left for upgrades at 13.44 each, which buys five.
      expect_accurate(design$reliability, 0.9^45 * 0.99^5)
      expect_accurate(design$used[["cost"]], 694.7 * unit)
      expect_true(design$optimal)
    }
    cheapest <- optimize_redundancy(
      series_system(1:50), options, target = 0.9^45 * 0.9899^5, max_units = 1
    )
    expect_accurate(cheapest$used[["cost"]], 694.7 * unit)
  }
})

test_that("a tail that underflows is still optimised", {
  options <- data.frame(type = 1:2, p = c(0.5, 0.6), cost = 1:2)
  best <- function(system, most) {
    optimize_redundancy(system, options, 1150, max_units = most)
  }
  series <- best(series_system(1:1100), 1)
  expect_accurate_log(series$log_odds, 1050 * log(0.5) + 50 * log(0.6))
  expect_true(series$optimal)
  expect_output(print(series), "Log odds")
  # Two cheap units, at 0.75, beat one good one.
  expect_accurate_log(
    best(series_system(1:1100), Inf)$log_odds, 1050 * log(0.5) + 50 * log(0.75)
  )
  parallel <- best(parallel_system(1:1100), 1)
  expect_accurate_log(-parallel$log_odds, 1050 * log(0.5) + 50 * log(0.4))
  expect_true(parallel$optimal)
})

test_that("designs beyond the range of a double agree with enumeration", {
  withr::local_seed(1)
  systems <- list(
    consecutive_system(6, 3), consecutive_system(6, 3, "G", "circular"),
    k_of_n_system(3, 1:6),
    series_system(parallel_system(1:3), parallel_system(4:6))
  )
  picks <- as.matrix(expand.grid(rep(list(1:3), 6)))
  for (system in systems) {
    for (tail in c("p", "q")) {
      options <- data.frame(type = 1:3, cost = sort(sample(9, 3)))
      options[[tail]] <- sort(10^-runif(3, 200, 203), decreasing = tail == "q")
      logits <- log(options[[tail]]) * if (tail == "p") 1 else -1
      all <- system_structure(system)$logit(matrix(logits[picks], 729))
      costs <- rowSums(matrix(options$cost[picks], 729))
      budget <- median(costs)
      found <- optimize_redundancy(system, options, budget, max_units = 1)
      expect_accurate_log(found$log_odds, max(all[costs <= budget]))
      expect_true(found$optimal)
    }
  }
  expect_draws(plot(found))
})

test_that("the nearest budget is not set by an option that is far too dear", {
  options <- data.frame(
    type = 1:3, p = 0.9, cost = c(1, 3, 1e12), weight = c(3, 1, 0)
  )
  expect_input_error(
    optimize_redundancy(series_system(1:2), options, c(cost = 3, weight = 3)),
    "needs cost 4 and weight 4"
  )
})

test_that("a table that is cut down to the limit still gives a true floor", {
  # With spare units to share, the best series has them spread evenly.
  options <- data.frame(p = 0.9, cost = 1)
  system <- series_system(1:300)
  least <- -expm1(300 * log1p(-0.1^4))
  proven <- logical()
  for (steps in c(1e4, 1e8, 1e10)) {
    withr::local_options(conseck.max_steps = steps)
    found <- optimize_redundancy(system, options, 1200, max_units = 60)
    expect_lte(found$unreliability_floor, least * (1 + 1e-12))
    expect_gte(found$unreliability, least * (1 - 1e-12))
    proven <- c(proven, found$optimal)
  }
  # A full table would prove this at any limit.
  expect_identical(proven, c(FALSE, TRUE, TRUE))
  expect_accurate(found$unreliability, least)
})

test_that("merged stacks do not hide a best design that has a tall one", {
  # The unit in series needs all 99 spares, and those in parallel need none.
  system <- series_system("a", parallel_system(1:700))
  withr::local_options(conseck.max_steps = 1e7)
  found <- optimize_redundancy(system, data.frame(p = 0.5, cost = 1), 701 + 99)
  expect_lte(found$unreliability_floor, 2^-100 * (1 + 1e-12))
  expect_gte(found$unreliability, 2^-100 * (1 - 1e-12))
})
