bound_of <- function(found, name, side, column = "value") {
  found[[column]][found$bound == name & found$side == side]
}

test_that("all four kinds are bracketed, and the sets' bounds are the same", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (size in list(c(1, 1), c(4, 1), c(4, 4), c(5, 4), c(8, 2), c(9, 3))) {
      n <- size[1]
      p <- rbind(
        matrix(runif(4 * n), 4), sample(c(0, 1, 0.5), n, TRUE), 0, 1,
        sample(c(1e-9, 1 - 1e-9), n, TRUE), runif(n)^8, 1 - runif(n)^8
      )
      system <- consecutive_system(n, size[2], type, layout)
      works <- consecutive_works(n, size[2], type, layout)
      found <- reliability_bounds(system, p)
      exact <- apply(p, 1, enumerate, event = works)[found$scenario]
      fails <- apply(p, 1, enumerate, event = !works)[found$scenario]
      expect_accurate(found$exact, exact)
      expect_accurate(found$exact_unreliability, fails)
      side <- ifelse(found$side == "lower", 1, -1)
      expect_true(all(side * (found$value - exact) <= 1e-12 * exact))
      expect_true(all(side * (fails - found$unreliability) <= 1e-12 * fails))

      plain <- reliability_bounds(as_block(system), p)
      classical <- found[found$bound %in% plain$bound, ]
      expect_identical(classical$side, plain$side)
      expect_accurate(classical$value, plain$value)
      expect_accurate(classical$unreliability, plain$unreliability)
    }
  })
})

test_that("duality and the cut ring give tight bounds", {
  withr::local_seed(1)
  x <- runif(50, 0.01, 0.3)
  runs <- vapply(windows_of(50, 3, "circular"), \(set) prod(x[set]), 0)
  line <- prod(1 - c(1, 1 - x[1:47]) * runs[1:48])
  name <- "Papastavridis-Koutras"
  expect_silent(good <- reliability_bounds(consecutive_system(50, 3, "G"), x))
  expect_accurate(bound_of(good, name, "lower"), 1 - line)
  expect_gt(1 - line, 0.1629)
  expect_equal(round(good$exact[1], 4), 0.1648)
  ring <- consecutive_system(50, 3, "F", "circular")
  expect_silent(found <- reliability_bounds(ring, q = x))
  expect_accurate(bound_of(found, name, "upper"), line)
  expect_accurate(
    bound_of(found, "Fu", "upper"), prod(1 - (1 - x[c(50, 1:49)]) * runs)
  )
})

test_that("a long system needs no sets, and keeps a small tail", {
  withr::local_options(conseck.max_nodes = 1e4)
  expect_warning(
    found <- reliability_bounds(consecutive_system(1e4, 3), q = 1e-10),
    "Esary-Proschan upper", class = "conseck_warning"
  )
  pair <- found[found$bound == "Papastavridis-Koutras", ]
  expect_accurate(pair$unreliability, c(9998, 1 + 9997 * (1 - 1e-10)) * 1e-30)
  expect_accurate(
    bound_of(found, "min-max", "lower", "unreliability"),
    -expm1(3333 * log1p(-1e-10))
  )
})
