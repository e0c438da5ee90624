expect_measures <- function(system, works, q) {
  found <- component_importance(system, q = q)
  given <- pivots_by_enumeration(works, 1 - q, q)
  fails <- enumerate(!works, 1 - q, q)
  expect_accurate(found$birnbaum, given[, "critical"])
  expect_accurate(found$improvement, q * given[, "critical"])
  expect_accurate(found$criticality, q * given[, "critical"] / fails)
  expect_accurate(found$raw, given[, "down"] / fails)
  expect_accurate(found$rrw, fails / given[, "up"])
}

test_that("all measures agree with enumeration, however small q is", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (n in c(1:4, 7, 9)) {
      for (k in seq_len(n)) {
        system <- consecutive_system(n, k, type, layout)
        works <- consecutive_works(n, k, type, layout)
        expect_measures(system, works, runif(n))
        expect_measures(system, works, runif(n) * 1e-20)
        expect_like_enumeration(system, works)
      }
    }
  })
  for (trial in 1:25) {
    case <- random_system()
    expect_measures(case$system, case$works, 10^-runif(case$n, 0, 20))
  }
})

test_that("long systems agree with conditioning on one component", {
  withr::local_seed(2)
  for_each_kind(function(type, layout) {
    for (k in c(3, 70)) {
      system <- consecutive_system(3000, k, type, layout)
      x <- runif(3000, 0.01, 0.03)^(3 / k)
      p <- if (type == "F") 1 - x else x
      small_tail <- if (type == "F") unreliability else reliability
      at <- c(1, 2, 1234, 3000)
      spread <- vapply(at, function(i) {
        abs(diff(small_tail(system, rbind(replace(p, i, 0), replace(p, i, 1)))))
      }, 0)
      expect_accurate(
        component_importance(system, p)$birnbaum[at], spread, 1e-10
      )
    }
  })
})

test_that("ratios survive an unreliability below the range of a double", {
  found <- component_importance(consecutive_system(4, 3), q = 1e-200)
  expect_accurate(found$criticality, c(0.5, 1, 1, 0.5))
})

test_that("the assignment paper's example has the corrected importances", {
  found <- component_importance(
    consecutive_system(4, 2), c(a = 0.98, b = 0.91, c = 0.87, d = 0.94)
  )
  expect_equal(round(found$birnbaum, 4), c(0.0783, 0.1396, 0.1428, 0.1183))
  expect_identical(found$component, letters[1:4])
})

test_that("zero and missing values give Inf or NA", {
  found <- component_importance(parallel_system(1:2), c(1, 0.5))
  expect_identical(found$raw, c(Inf, NA))
  expect_identical(
    component_importance(parallel_system(1:2), 0.5)$rrw, c(Inf, Inf)
  )
  expect_true(all(is.na(component_importance(bridge(), NA)$birnbaum)))
  expect_input_error(component_importance(bridge(), cbind(1:2 / 3)), "one scen")
})

test_that("importance is drawn", {
  found <- component_importance(consecutive_system(3, 2), 0.9)
  expect_draws(plot(found))
  expect_draws(plot(found, "rrw"))
  expect_draws(plot(component_importance(consecutive_system(300, 2), 0.9)))
  expect_input_error(plot(found[1:2]), "lost the columns")
})

test_that("the plain path for long lines agrees with the wide one", {
  withr::local_seed(3)
  for (type in c("F", "G")) {
    runs <- c(1, 3, 3, 4, 5, 32)
    for (case in Map(c, runs, c(1e-5, 0.05, 1e-20, 0.4, 0.1, 0.99))) {
      # The longest is odd, and long enough for two threads.
      size <- if (case[1] == 5) 60001 else 12000
      x <- runif(size, 0.9, 1) * case[2]
      measures <- function(n, x) {
        args <- setNames(list(x), if (type == "F") "q" else "p")
        system <- consecutive_system(n, case[1], type)
        unlist(
          do.call(component_importance, c(list(system), args))[1:size, 3:7],
          use.names = FALSE
        )
      }
      # A last component that ends every run changes nothing, but is not tame.
      expect_accurate(measures(size, x), measures(size + 1, c(x, 0)), 1e-11)
    }
  }
})
