count_runs <- function(x, k, layout) {
  if (layout == "circular" && !all(x)) {
    x <- x[(seq_along(x) + which.min(x) - 1) %% length(x) + 1]
  }
  runs <- rle(x)
  sum(runs$lengths[runs$values] %/% k)
}

test_that("windows agree with enumeration", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (r in 1:7) {
      for (k in seq_len(r)) {
        works <- works_by_type(7, type, function(x) {
          any_set_has(x, windows_of(7, r, layout), k)
        })
        expect_like_enumeration(window_system(7, k, r, type, layout), works)
      }
    }
  })
})

test_that("several runs agree with enumeration", {
  withr::local_seed(2)
  for_each_kind(function(type, layout) {
    for (k in 1:4) {
      for (m in seq_len(8 %/% k)) {
        works <- works_by_type(8, type, function(x) {
          apply(x, 1, count_runs, k, layout) >= m
        })
        expect_like_enumeration(multi_run_system(8, k, m, type, layout), works)
      }
    }
  })
})

test_that("the relatives reduce to consecutive systems", {
  p <- withr::with_seed(3, runif(200))
  for_each_kind(function(type, layout) {
    expected <- reliability(consecutive_system(200, 5, type, layout), p)
    relatives <- list(
      window_system(200, 5, 5, type, layout),
      multi_run_system(200, 5, 1, type, layout),
      lattice_system(c(1, 200), c(1, 5), type, c(FALSE, layout == "circular"))
    )
    expect_accurate(vapply(relatives, reliability, 0, p), rep(expected, 3))
  })
})

test_that("the relatives nest, print, draw and refuse", {
  window <- window_system(5, 2, 3, components = letters[1:5])
  expect_accurate(
    reliability(series_system(window, "z"), 0.9), 0.9 * reliability(window, 0.9)
  )
  expect_output(print(window), "2 failed among any 3 in a row")
  expect_output(print(multi_run_system(9, 2, 3, "G")), "3 separate runs of 2")
  expect_draws(plot(window))
  expect_draws(plot(multi_run_system(9, 2, 3, layout = "circular")))
  expect_input_error(window_system(9, 4, 3), "swapped")
  expect_input_error(multi_run_system(9, 4, 3), "do not fit")
  wide <- window_system(1000, 30, 100)
  expect_limit_error(reliability(wide, 0.5), "reliability_bounds")
  expect_limit_error(component_importance(wide, 0.5), "too many states")
})
