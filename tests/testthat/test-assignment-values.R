test_that("a matrix by component and position agrees with enumeration", {
  withr::local_seed(1)
  orders <- permutations(6)
  check <- function(system) {
    q <- matrix(runif(36)^sample(c(1, 10), 1), 6)
    q[2, ] <- q[sample(2:3, 1), ]
    fixed <- sample(6, sample(0:1, 1))
    allowed <- colSums(t(orders[, fixed, drop = FALSE]) != fixed) == 0
    all <- matrix(q[cbind(c(orders), c(col(orders)))], ncol = 6)[allowed, ]
    best <- min(unreliability(system, q = all))
    control <- assignment_control(3000, fixed = if (length(fixed) > 0) fixed)
    for (method in c("exact", "search", "bita", "biga")) {
      found <- optimize_assignment(system, NULL, q, method, control)
      expect_accurate(
        unreliability(system, q = as.data.frame(found)$q), found$unreliability
      )
      expect_lte(found$unreliability_floor, best * (1 + 1e-12))
      expect_lte(found$unreliability, found$initial_unreliability * (1 + 1e-12))
      if (method == "exact") expect_accurate(found$unreliability, best)
    }
  }
  for_each_kind(function(type, layout) {
    for (k in 1:3) check(consecutive_system(6, k, type, layout))
  })
  check(series_system(k_of_n_system(2, 1:4), parallel_system(5:6)))
})

test_that("lives are arranged for a time, or for the MTTF", {
  withr::local_seed(2)
  orders <- permutations(4)
  for (lives in list(
    weibull_life(c(0.6, 1, 2, 5), runif(4, 1, 2)), exponential_life(runif(4))
  )) {
    for (system in list(
      consecutive_system(4, 2), consecutive_system(4, 2, "G", "circular"),
      series_system(1, parallel_system(2:4))
    )) {
      all <- apply(orders, 1, \(order) system_life(system, lives[order]))
      found <- optimize_assignment(all[[1]])
      expect_accurate(found$mttf, max(vapply(all, mttf, 0)), 1e-8)
      expect_true(found$optimal)
      expect_accurate(
        optimize_assignment(all[[1]], t = 0.7)$reliability,
        max(vapply(all, reliability, 0, 0.7))
      )
    }
  }
  expect_output(print(found), "MTTF")
  expect_draws(plot(optimize_assignment(all[[1]], method = "biga"), "history"))
})

test_that("floors hold against proofs of longer rows, and are close", {
  withr::local_seed(3)
  for_each_kind(function(type, layout) {
    for (k in 3:5) {
      system <- consecutive_system(11, k, type, layout)
      p <- if (type == "F") runif(11, 0.8, 0.99) else runif(11, 0.3, 0.7)
      best <- optimize_assignment(system, p)$unreliability
      floor <- optimize_assignment(
        system, p, method = "bita"
      )$unreliability_floor
      expect_lte(floor, best * (1 + 1e-12))
      expect_gt(floor, best / 2)
    }
  })
})

test_that("a table by position is matched by the names of rows and columns", {
  system <- consecutive_system(4, 2, components = letters[1:4])
  p <- withr::with_seed(3, matrix(runif(16), 4))
  best <- optimize_assignment(system, p)
  table <- data.frame(letters[1:4], p)
  names(table) <- c("component", letters[1:4])
  found <- optimize_assignment(system, table[c(3, 1, 4, 2), c(1, 5, 3, 2, 4)])
  expect_identical(found[c("order", "log_odds")], best[c("order", "log_odds")])
})

test_that("lives keep both tails, when some are new and some long over", {
  pairs <- parallel_system(series_system(1:2), series_system(3:4))
  life <- system_life(pairs, weibull_life(3, c(1, 1e8, 1e7, 1e6)))
  best <- optimize_assignment(life, t = 4)
  # The worn part spoils its pair, so the two best form the other.
  expect_accurate(best$unreliability, (4 / 1e8)^3 + (4 / 1e7)^3)
  expect_accurate(unreliability(best$arranged, 4), best$unreliability)

  withr::local_seed(4)
  orders <- permutations(6)
  for_each_kind(function(type, layout) {
    for (k in 2:3) {
      line <- consecutive_system(6, k, type, layout)
      hazards <- c(10^runif(3, -30, -17), runif(3, 40, 2000))[sample(6)]
      logits <- -hazards - log(-expm1(-hazards))
      most <- max(system_structure(line)$logit(matrix(logits[orders], 720)))
      life <- system_life(line, exponential_life(hazards))
      for (method in c("exact", "search")) {
        found <- optimize_assignment(
          life, t = 1, method = method, control = assignment_control(1e4)
        )
        expect_accurate_log(found$log_odds, most)
      }
    }
  })
})

test_that("the MTTF is proven where the best order lasts far longer", {
  pairs <- parallel_system(series_system(1:2), series_system(3:4))
  best <- optimize_assignment(
    system_life(pairs, weibull_life(3, c(1, 1e8, 2, 1e7)))
  )
  # Weibull lives of one shape in series are one such life.
  expect_accurate(best$mttf, gamma(4 / 3) * (1e-24 + 1e-21)^(-1 / 3), 1e-8)
  expect_true(best$optimal)
})
