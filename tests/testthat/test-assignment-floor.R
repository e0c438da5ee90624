test_that("no arrangement passes the proven limits", {
  withr::local_seed(18)
  orders <- permutations(6)
  check <- function(system) {
    q <- runif(6)^sample(c(0.1, 1, 20), 1)
    fixed <- sample(6, sample(0:2, 1))
    control <- assignment_control(1, fixed = if (length(fixed) > 0) fixed)
    found <- optimize_assignment(
      system, q = q, method = "bita", control = control
    )
    task <- task_of(system, q = q, fixed = fixed, control = control)
    allowed <- colSums(t(orders[, fixed, drop = FALSE]) != fixed) == 0
    all <- matrix(q[orders[allowed, ]], ncol = 6)
    fails <- min(unreliability(system, q = all))
    works <- max(reliability(system, q = all))
    limit <- best_possible_logit(task)
    expect_lte(log(works / fails), limit + 1e-12 * max(1, abs(limit)))
    expect_lte(found$unreliability_floor, fails * (1 + 1e-12))
    expect_gte(found$reliability_ceiling, works * (1 - 1e-12))
  }
  for_each_kind(function(type, layout) {
    for (k in rep(1:6, 3)) check(consecutive_system(6, k, type, layout))
  })
  check(window_system(6, 2, 3))
  check(series_system(bridge(), 6))
})

test_that("the floor is close for reliable F systems, and is printed", {
  withr::local_seed(1)
  for (layout in c("linear", "circular")) {
    system <- consecutive_system(40, 3, "F", layout)
    found <- optimize_assignment(
      system,
      q = runif(40, 0.01, 0.1), control = assignment_control(2e5)
    )
    expect_gt(found$unreliability_floor, 0.95 * found$unreliability)
    expect_lt(found$unreliability_floor, found$unreliability)
    expect_output(print(found), "lower the unreliability by more than")
  }
  proven <- optimize_assignment(consecutive_system(6, 3), 1:6 / 7)
  expect_identical(proven$unreliability_floor, proven$unreliability)
})

test_that("no method ends below bita", {
  skip_if_not(long_tests())
  withr::local_seed(2)
  p <- runif(1000, 0.5, 0.99)
  line <- consecutive_system(1000, 3)
  odds <- \(method) optimize_assignment(line, p, method = method)$log_odds
  expect_gte(min(odds("auto"), odds("biga")), odds("bita"))
})

test_that("the floor for a long run is below what a search finds", {
  withr::local_seed(15)
  cases <- expand.grid(
    k = if (long_tests()) c(5:7, 12) else 7, type = c("F", "G"),
    layout = c("linear", "circular"), stringsAsFactors = FALSE
  )
  for (i in seq_len(nrow(cases))) {
    system <- do.call(consecutive_system, c(n = 30, cases[i, ]))
    task <- task_of(system, runif(30), control = assignment_control(3000))
    expect_gte(best_possible_logit(task), best_run(solve_by_search(task))$score)
  }
})
