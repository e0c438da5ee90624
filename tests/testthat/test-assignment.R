best_by_permutation <- function(system, q, fixed = NULL) {
  free <- setdiff(seq_along(q), fixed)
  orders <- permutations(max(length(free), 1L))
  scenarios <- matrix(q, nrow(orders), length(q), byrow = TRUE)
  scenarios[, free] <- q[free][orders]
  max(
    reliability(system, q = scenarios, log = TRUE) -
      unreliability(system, q = scenarios, log = TRUE)
  )
}

expect_optimum <- function(system, q, fixed = NULL) {
  control <- assignment_control(fixed = fixed)
  found <- optimize_assignment(
    system, q = q, method = "exact", control = control
  )
  expect_true(found$optimal)
  expect_identical(sort(found$order), seq_along(q))
  expect_equal(found$order[fixed], as.integer(fixed))
  expect_accurate_log(found$log_odds, best_by_permutation(system, q, fixed))
}

test_that("exact finds the best permutation, by invariant design or not", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (n in if (long_tests()) 1:8 else c(3, 6)) {
      for (k in seq_len(n)) {
        system <- consecutive_system(n, k, type, layout)
        expect_optimum(system, runif(n))
        expect_optimum(system, runif(n)^8)
        expect_optimum(system, sample(c(0.1, 0.4, 0.8), n, TRUE))
        expect_optimum(system, runif(n), sample(n, min(n, 2)))
      }
    }
  })
})

test_that("exact handles any system, zeros and ones, and far tails", {
  withr::local_seed(2)
  for (trial in 1:20) {
    case <- random_system(6)
    expect_optimum(case$system, runif(case$n))
  }
  expect_optimum(lattice_system(2:3, c(2, 2), "G"), runif(6))
  for_each_kind(function(type, layout) {
    system <- consecutive_system(8, 3, type, layout)
    expect_optimum(system, runif(8) * 1e-150)
    expect_optimum(system, c(0, 1, runif(6)))
  })
})

test_that("a ring of G with k = 2 has no invariant design", {
  expect_null(invariant_design(consecutive_system(6, 2, "G", "circular")))
  long <- optimize_assignment(consecutive_system(5000, 2), 5000:1 / 5001)
  expect_true(long$optimal)
})

test_that("the pipeline case and the small example reach their optima", {
  withr::local_seed(3)
  table <- published_table("assignment-1", "printed")
  # The assignment paper's pipeline case, recomputed to ten digits.
  optima <- c(0.9475860294, 0.9695027416, 0.9778537009)
  for (method in c("biga", "exact", "search")) {
    reach <- function(n, p) {
      optimize_assignment(consecutive_system(n, 2), p, method = method)
    }
    found <- c(tapply(table$p, table$mu, \(p) reach(10, p)$reliability))
    expect_equal(round(unname(found), 10), optima, tolerance = 1e-14)
    small <- reach(4, c(0.98, 0.91, 0.87, 0.94))
    expect_equal(small$reliability, 0.991064)
    expect_equal(small$initial_reliability, 0.979636)
    expect_identical(small$optimal, method == "exact")
  }
})

test_that("the genetic operators give the paper's examples", {
  digits <- function(text) as.integer(strsplit(text, "")[[1]]) - 1L
  breed <- function(...) .Call(C_breed, list(...))
  expect_identical(
    breed(parent = digits("74186325"), other = digits("16357482"), cuts = 4:5),
    digits("64157328")
  )
  expect_identical(
    breed(parent = digits("16357482"), cuts = c(2L, 5L)), digits("17356482")
  )
})

test_that("auto reaches the best known values", {
  withr::local_seed(4)
  problems <- read.csv(
    system.file("benchmarks", "assignment_problems.csv", package = "conseck")
  )
  rows <- if (long_tests()) which(problems$n <= 30) else c(1, 12, 25)
  for (i in rows) {
    case <- problems[i, ]
    system <- consecutive_system(case$n, case$k, case$type, case$layout)
    found <- optimize_assignment(system, scan(text = case$p, quiet = TRUE))
    expect_gt(found$log_odds, case$best_log_odds - 1e-9)
  }
})

test_that("heuristics improve, keep fixed positions and follow the seed", {
  p <- withr::with_seed(5, runif(25) * 1e-60)
  system <- consecutive_system(25, 3)
  control <- assignment_control(2e4, restarts = 3, fixed = c(2, 9))
  for (method in c("search", "bita", "biga")) {
    run <- function(threads) {
      withr::local_options(conseck.threads = threads)
      withr::with_seed(1, optimize_assignment(system, p, NULL, method, control))
    }
    found <- run(1)
    expect_identical(run(2), found)
    expect_identical(found$order[c(2, 9)], c(2L, 9L))
    expect_gt(found$log_odds, found$initial_log_odds)
    expect_accurate_log(
      found$log_odds, reliability(system, p[found$order], log = TRUE)
    )
    expect_false(is.unsorted(found$history$log_odds))
    expect_accurate_log(max(found$history$log_odds), found$log_odds)
  }
})

test_that("the search scores every kind of row as reliability() does", {
  withr::local_seed(6)
  cases <- expand.grid(
    k = c(2:7, 12, 13), type = c("F", "G"), layout = c("linear", "circular"),
    arg = c("p", "q"), stringsAsFactors = FALSE
  )
  for (i in seq_len(nrow(cases))) {
    withr::local_options(conseck.simd = i %% 3 > 0)
    system <- do.call(consecutive_system, c(n = 30, cases[i, 1:3]))
    given <- setNames(list(runif(30) * sample(c(1, 1, 1e-9), 1)), cases$arg[i])
    # The search alone, since a result's floor would take far longer.
    task <- task_of(system, given$p, given$q, NULL, assignment_control(3000))
    found <- best_run(solve_by_search(task))
    placed <- lapply(given, \(x) x[task$by_rank[found$ranks + 1L]])
    log_of <- \(tail) do.call(tail, c(list(system, log = TRUE), placed))
    expect_gt(found$score, run_method(task, "score")$score)
    expect_accurate_log(
      found$score, log_of(reliability) - log_of(unreliability)
    )
  }
})

test_that("a long search shows its progress, and keeps to its time limit", {
  skip_on_cran()
  control <- assignment_control(1e12, time_limit = 2.6, progress = TRUE)
  shown <- capture.output(type = "message", found <- optimize_assignment(
    consecutive_system(50, 3), 1:50 / 51, control = control
  ))
  expect_match(paste(shown, collapse = ""), "Arranging: +[0-9]+% after")
  expect_lt(found$evaluations, 1e12)
})

test_that("a cluster gives the result of one process", {
  skip_on_cran()
  cluster <- parallel::makeCluster(2)
  withr::defer(parallel::stopCluster(cluster))
  run <- function(...) {
    withr::with_seed(1, optimize_assignment(
      consecutive_system(20, 3), 1:20 / 21,
      control = assignment_control(2e4, restarts = 3, ...)
    ))[c("order", "evaluations")]
  }
  expect_identical(run(cluster = cluster), run())
})

test_that("limits stop a proof", {
  system <- consecutive_system(18, 3)
  cut_short <- optimize_assignment(
    system, 1:18 / 19,
    method = "exact", control = assignment_control(time_limit = 0.01)
  )
  expect_false(cut_short$optimal)
  withr::local_options(conseck.max_states = 1000)
  expect_limit_error(
    optimize_assignment(system, 1:18 / 19, method = "exact"), "search"
  )
})

test_that("a result prints, draws and becomes a table", {
  found <- optimize_assignment(
    consecutive_system(4, 2), c(a = 0.98, b = 0.91, c = 0.87, d = 0.94)
  )
  expect_output(print(found), "0.979636 -> 0.991064")
  expect_identical(as.data.frame(found)$component, letters[found$order])
  expect_draws(plot(found))
  expect_draws(plot(found, "history"))
  expect_output(print(assignment_control(fixed = 1:2)), "fixed +1, 2")
})

test_that("bad input is refused", {
  expect_error_snapshot(
    optimize_assignment(bridge(), c(1:4 / 5, NA)),
    optimize_assignment(bridge(), 1:5 / 6, method = "ga"),
    optimize_assignment(bridge(), 1:5 / 6, control = list()),
    optimize_assignment(
      bridge(), 1:5 / 6, control = assignment_control(fixed = 9)
    ),
    assignment_control(cluster = 2), assignment_control(population = 1)
  )
})

test_that("branch and bound improves on a start that is not the best", {
  withr::local_seed(7)
  system <- path_system(windows_of(7, 2, "linear"))
  gains <- replicate(12, {
    q <- runif(7)
    expect_optimum(system, q)
    reach <- function(method) optimize_assignment(system, NULL, q, method)
    reach("exact")$log_odds - reach("bita")$log_odds
  })
  expect_gt(max(gains), 1e-6)
  control <- assignment_control(fixed = "b")
  named <- consecutive_system(4, 2, components = letters[1:4])
  expect_identical(
    optimize_assignment(named, 1:4 / 5, control = control)$order[2], 2L
  )
})

test_that("more generations never do worse, and the run says why it stopped", {
  p <- withr::with_seed(1, runif(60, 0.3, 0.95))
  breed <- function(...) {
    withr::with_seed(2, optimize_assignment(
      consecutive_system(60, 3), p,
      method = "biga", control = assignment_control(2e5, ...)
    ))
  }
  runs <- lapply(c(0, 1, 5, 30, 100, 1e5), \(g) breed(generations = g))
  expect_false(is.unsorted(gather(runs, "log_odds")))
  expect_identical(runs[[3]][c("generations", "stopped")], list(
    generations = 5, stopped = "generations"
  ))
  expect_true(runs[[6]]$stopped %in% c("evaluations", "converged"))
  expect_identical(breed(tolerance = 100)$stopped, "converged")
  expect_identical(breed(time_limit = 1e-9)$stopped, "time_limit")
  expect_output(print(runs[[3]]), "Generations: +5")
})

structured_draws <- list(
  runif, \(n) runif(n, 0.01, 0.1), \(n) runif(n, 0.45, 0.55),
  \(n) 10^-runif(n, 0, 40), \(n) 1 - 10^-runif(n, 0, 15),
  \(n) sample(c(0, 1, runif(n - 2)))
)

test_that("a proof finds the optimum without a good start", {
  withr::local_seed(8)
  for (trial in seq_len(if (long_tests()) 144 else 24)) {
    # A ring must be long for its arcs' two ends to be far apart.
    ring <- sample(0:1, 1)
    n <- 8 + ring * sample(1:4, 1)
    system <- consecutive_system(
      n, sample(2:(5 - ring), 1), sample(c("F", "G"), 1),
      c("linear", "circular")[ring + 1]
    )
    q <- structured_draws[[trial %% length(structured_draws) + 1L]](n)
    fixed <- sample(n, n - sample(6:8, 1))
    task <- task_of(system, q = q, fixed = fixed)
    expect_accurate_log(
      run_method(task, "exact", max_states = 1e7)$score,
      best_by_permutation(system, q, fixed)
    )
  }
})

# The optimum with the swap that harms it least: the hardest start for a bound,
# which then has the least room for error.
runner_up <- function(task, best) {
  swaps <- utils::combn(length(best$ranks), 2, simplify = FALSE)
  starts <- lapply(swaps, \(two) replace(best$ranks, two, best$ranks[rev(two)]))
  scores <- vapply(starts, \(x) run_method(task, "score", start = x)$score, 0)
  worse <- scores < best$score - 1e-11 * max(1, abs(best$score))
  starts[[which.max(replace(scores, !worse %in% TRUE, -Inf))]]
}

test_that("the bound from grades never drops the optimum", {
  withr::local_seed(9)
  draws <- c(structured_draws, \(n) sample(c(0.1, 0.2, 0.5, 0.7), n, TRUE))
  for (trial in seq_len(if (long_tests()) 112 else 14)) {
    n <- sample(8:12, 1)
    system <- consecutive_system(n, sample(2:4, 1), sample(c("F", "G"), 1))
    q <- draws[[trial %% length(draws) + 1L]](n)
    fixed <- sample(n, sample(c(0, 0, 2), 1))
    task <- task_of(system, q = q, fixed = fixed)
    best <- run_method(task, "exact", max_states = 1e7)
    bounded <- run_method(
      task, "exact",
      max_states = 1e7, graded_sets = sample(c(1, 30, 300), 1),
      start = runner_up(task, best)
    )
    expect_accurate_log(bounded$score, best$score)
    if (n - length(fixed) <= 8) {
      expect_accurate_log(bounded$score, best_by_permutation(system, q, fixed))
    }
  }
})

test_that("a bound with a slack never drops the optimum", {
  skip_if_not(long_tests())
  # Reliable G components have many near ties, so the slack must rise.
  system <- consecutive_system(13, 3, "G")
  q <- withr::with_seed(10, runif(13, 0.01, 0.05))
  task <- task_of(system, q = q)
  best <- run_method(task, "exact", max_states = 1e7)
  bounded <- run_method(
    task, "exact",
    max_states = 1e7, graded_sets = 20, start = runner_up(task, best)
  )
  expect_accurate_log(bounded$score, best$score)
})

test_that("a long line is proven, without using random numbers", {
  p <- withr::with_seed(11, runif(17, 0.5, 0.99))
  system <- consecutive_system(17, 3)
  withr::local_seed(1)
  before <- .Random.seed
  found <- optimize_assignment(system, p, method = "exact")
  expect_identical(.Random.seed, before)
  expect_true(found$optimal)
  task <- task_of(system, p)
  expect_accurate_log(
    found$log_odds, run_method(task, "exact", max_states = 1e7)$score
  )
})
