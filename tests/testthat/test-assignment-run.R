arranged_by <- function(method, system, p, ...) {
  optimize_assignment(
    system, p, method = method, control = assignment_control(...)
  )
}

# The runs alone, since a result's floor would take far longer.
runs_by <- function(method, system, p, ...) {
  task <- task_of(system, p, control = assignment_control(...))
  solve_task(task, method)$runs
}

test_that("every method keeps to its evaluations, and none ends below bita", {
  withr::local_seed(1)
  systems <- list(
    consecutive_system(100, 3), consecutive_system(11, 3, "G", "circular"),
    consecutive_system(600, 2, "G"), lattice_system(c(2, 4), c(2, 2))
  )
  for (system in systems) {
    p <- runif(system$n, 0.5, 0.95)
    methods <- c("auto", "search", "biga", if (system$n < 20) "exact")
    for (budget in c(1:5, 17, 33, 210, 1000, 4321, if (system$n < 200) 3e4)) {
      bita <- runs_by("bita", system, p, budget)
      expect_lte(evaluations_in(bita), budget)
      restarts <- sample(3, 1)
      runs <- lapply(methods, runs_by, system, p, budget, restarts = restarts)
      expect_lte(max(vapply(runs, evaluations_in, 0)), budget)
      expect_gte(
        min(vapply(runs, \(x) best_run(x)$score, 0)), best_run(bita)$score
      )
    }
  }
})

test_that("a proof that runs out of evaluations claims nothing", {
  p <- withr::with_seed(2, runif(16, 0.3, 0.95))
  for (n in c(10, 16)) {
    line <- consecutive_system(n, 3)
    whole <- arranged_by("exact", line, p[1:n], 1e9)
    expect_true(whole$optimal)
    expect_true(arranged_by("exact", line, p[1:n], whole$evaluations)$optimal)
    expect_warning(
      short <- arranged_by("exact", line, p[1:n], whole$evaluations - 1),
      "cut short", class = "conseck_warning"
    )
    expect_false(short$optimal)
    expect_identical(short$stopped, "evaluations")
    expect_lt(short$evaluations, whole$evaluations)
  }
  line <- consecutive_system(10, 3)
  expect_identical(arranged_by("auto", line, p[1:10], 500)$method, "search")
  expect_true(arranged_by("auto", line, p[1:10], 1e7)$optimal)
})

test_that("the generations are those of the population", {
  withr::local_seed(3)
  line <- consecutive_system(12, 3)
  p <- runif(12, 0.3, 0.95)
  start <- sample(12)
  plain <- arranged_by(
    "biga", line, p, start = start, birnbaum = FALSE, generations = 20
  )
  table <- plain$by_generation
  expect_equal(table$generation, 0:20)
  # One evaluation for each member, except the start.
  expect_equal(table$evaluations, 30 * 1:21 - 1)
  expect_false(is.unsorted(table$best))
  expect_accurate(table$best[21], reliability(line, p[plain$order]))
  expect_true(all(table$worst < table$mean & table$mean < table$best))
  expect_draws(plot(plain, "generations"))
  expect_draws(plot(plain, "history"))

  # Of two members, one is the start and the mean lies halfway.
  pair <- arranged_by(
    "biga", line, p, start = start, birnbaum = FALSE, population = 2,
    generations = 0
  )
  first <- pair$by_generation
  at_start <- reliability(line, p[start])
  expect_lt(min(abs(c(first$best, first$worst) - at_start)), 1e-14)
  expect_accurate(first$mean, (first$best + first$worst) / 2)
  expect_draws(plot(pair, "generations"))
  expect_input_error(plot(arranged_by("bita", line, p), "generations"), "biga")
})

test_that("a run begins at its start, and never ends below the present", {
  withr::local_seed(4)
  p <- setNames(runif(14, 0.3, 0.95), letters[1:14])
  line <- consecutive_system(14, 3, components = letters[1:14])
  best <- arranged_by("exact", line, p)
  for (start in list(best, best$order, letters[best$order])) {
    for (method in c("bita", "search", "biga")) {
      found <- arranged_by(method, line, p, 1, start = start)
      expect_identical(found$order, best$order)
    }
  }
  kept <- arranged_by("bita", best$arranged, p, 1, start = names(sort(p)))
  expect_identical(kept$order, 1:14)

  expect_input_error(assignment_control(start = c(1, 1, 2)), "repeats")
  expect_input_error(assignment_control(start = c(1, 5)), "1 to 2")
  expect_input_error(arranged_by("bita", line, p, start = 3:1), "has 3")
  expect_input_error(arranged_by("bita", line, p, start = "z"), "no component")
  expect_input_error(
    arranged_by("bita", line, p, start = 14:1, fixed = 2), "position 2"
  )
})
