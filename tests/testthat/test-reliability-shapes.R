test_that("plain calls give the answers of the long way", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    system <- consecutive_system(7, 3, type, layout)
    p <- runif(7)
    works <- consecutive_works(7, 3, type, layout)
    expect_accurate(reliability(system, p), enumerate(works, p))
    expect_identical(
      unreliability(system, q = p, log = TRUE),
      unreliability(system, q = matrix(p, 1), log = TRUE)
    )
    expect_identical(
      consecutive_unreliability(7L, 3, p[1], type = type, layout = layout),
      consecutive_unreliability(7, 3, p, type = type, layout = layout)[1]
    )
    expect_identical(
      plongrun(2, 7, p[1], type == "F", layout = layout),
      plongrun(2, 7, p, type == "F", layout = layout)[1]
    )
  })
  line <- consecutive_system(7, 3)
  expect_identical(reliability(line, NA_real_), NA_real_)
  expect_input_error(reliability(line, c(1:6 / 7, -1)))
  expect_input_error(consecutive_reliability(7.5, 3, 0.9))
})

test_that("plain calls match names as the long way does", {
  p <- c(a = 0.5, b = 0.6, c = 0.7, d = 0.8, e = 0.9)
  works <- consecutive_works(5, 2, "F", "linear")
  named <- consecutive_system(5, 2, components = names(p))
  for (given in list(p, unname(p), p[c(2, 4, 5, 1, 3)])) {
    expect_accurate(reliability(named, given), enumerate(works, p))
  }
  expect_accurate(
    reliability(consecutive_system(5, 2), rev(p)), enumerate(works, rev(p))
  )
  expect_input_error(reliability(named, p[c(1:4, 4)]), "repeats")
  expect_input_error(reliability(named, p[1]), "lacks")
  shared <- consecutive_system(3, 2, components = c("a", "a", "b"))
  expect_accurate(reliability(shared, 0.9), 0.9)
  for (name in c(NA, "")) {
    named$components[1] <- name
    expect_input_error(reliability(named, 0.9), "edited")
  }
})

test_that("rings with long runs agree with the closed forms", {
  for (q in c(1e-9, 0.1, 0.5, 0.9, 0.999)) {
    for (n in c(41, 79, 500)) {
      ring <- consecutive_system(n, 40, "F", "circular")
      for (tail in c(reliability, unreliability)) {
        expect_accurate_log(
          tail(ring, q = rep(q, n), log = TRUE), tail(ring, q = q, log = TRUE)
        )
      }
    }
  }
})

test_that("a ring with a perfect component is a line", {
  withr::local_seed(2)
  q <- runif(200, 0.01, 0.3)
  ring <- consecutive_system(201, 30, "F", "circular")
  expect_accurate(
    unreliability(ring, q = c(q[101:200], 0, q[1:100])),
    unreliability(consecutive_system(200, 30), q = q)
  )
})

test_that("importance on a long ring is what holding a component shows", {
  withr::local_seed(3)
  n <- 12000
  at <- c(1, 2, 6000, n)
  cases <- list(
    list(3, runif(n, 0.01, 0.1)), list(40, runif(n, 0.7, 0.9)),
    list(3, replace(rep(1e-6, n), c(1:2, n), 0.5))
  )
  for (case in cases) {
    q <- case[[2]]
    ring <- consecutive_system(n, case[[1]], "F", "circular")
    held <- function(value) {
      vapply(at, \(i) unreliability(ring, q = replace(q, i, value)), 0)
    }
    fails <- unreliability(ring, q = q)
    found <- component_importance(ring, q = q)[at, ]
    expect_accurate(found$raw, held(1) / fails, 1e-10)
    expect_accurate(found$rrw, fails / held(0), 1e-10)
    dual <- component_importance(dual_system(ring), p = q)[at, ]
    expect_accurate(dual$birnbaum, found$birnbaum, 1e-10)
    expect_accurate(dual$raw, (1 - held(0)) / (1 - fails), 1e-10)
  }
})

test_that("a line that is solved in pieces agrees with the whole", {
  withr::local_seed(4)
  n <- 2^21 + 5
  # The last two are cut into four pieces and two, and the others into eight.
  for (k in c(1:4, 20, 90, 290)) {
    line <- consecutive_system(n, k)
    for (q in c(1e-30, 0.01, 0.9)) {
      for (tail in c(reliability, unreliability)) {
        expect_accurate_log(
          tail(line, q = rep(q, n), log = TRUE), tail(line, q = q, log = TRUE),
          1e-9
        )
      }
    }
  }
  # Two scenarios at once are not cut. All the risk is around the first cut.
  q <- replace(runif(n) / 1e6, 2^18 + -5:5, 0.3)
  line <- consecutive_system(n, 3)
  expect_accurate(
    unreliability(line, q = q), unreliability(line, q = rbind(q, q))[[1]], 1e-10
  )
  halved <- consecutive_system(n, 290)
  middle <- replace(runif(n), 2^20 + -200:200, 0.99)
  expect_accurate(
    unreliability(halved, q = middle),
    unreliability(halved, q = rbind(middle, middle))[[1]], 1e-10
  )
  expect_input_error(reliability(line, replace(q, n, 2)))
  expect_identical(reliability(line, replace(q, n, NA)), NA_real_)
})
