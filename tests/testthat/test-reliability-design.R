test_that("n and k are those that a scan finds", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (trial in 1:15) {
      p <- runif(1, 0.4, 0.8)
      target <- runif(1, 0.01, 0.5)
      meets <- function(n, k) {
        consecutive_reliability(n, k, p, type = type, layout = layout) >= target
      }
      solve <- function(...) {
        consecutive_design(..., p = p, target = target, type = type,
          layout = layout)
      }
      n <- (3:3000)[meets(3:3000, 3)]
      k <- (1:40)[meets(40, 1:40)]
      expect_equal(solve(k = 3)$n, if (type == "F") max(n) else min(n))
      expect_equal(solve(n = 40)$k, if (type == "F") min(k) else max(k))
    }
  })
})

test_that("p just meets the target", {
  for_each_kind(function(type, layout) {
    target <- c(1e-30, 0.5, 0.999)
    found <- consecutive_design(50, 3, NULL, target, type, layout)
    expect_true(all(found$reliability >= target))
    expect_accurate(found$reliability, target)
  })
  expect_accurate(consecutive_design(10, 1, target = 0.9)$p, 0.9^0.1)
})

test_that("a target can be a tiny failure probability", {
  found <- consecutive_design(n = 10, k = c(1, 10), target_q = 1e-18)
  expect_accurate(found$q, c(1e-19, 1e-18^0.1))
  expect_true(all(found$unreliability <= 1e-18))
  expect_equal(consecutive_design(k = 2, q = 1e-12, target_q = 1.5e-24)$n, 2)
  expect_equal(consecutive_design(n = 100, q = 1e-3, target_q = 1e-18)$k, 7)
})

test_that("a target out of reach is reported", {
  expect_warning(
    found <- consecutive_design(k = 2, p = c(0.5, 0.99), target = 0.9),
    "cannot be met by any `n` in row 1", class = "conseck_warning"
  )
  expect_identical(is.na(found$n), c(TRUE, FALSE))
  expect_warning(consecutive_design(n = 99, p = 0.9, target = 1), "cannot")
  expect_warning(found <- consecutive_design(k = 2, p = 1, target = 1), "Every")
  expect_identical(found$n, Inf)
  expect_silent(found <- consecutive_design(k = NA, p = 0.9, target = 0.5))
  expect_identical(found$n, NA_real_)
  expect_equal(nrow(consecutive_design(k = 2, p = numeric(), target = 0.5)), 0)
})

test_that("bad questions are refused", {
  expect_input_error(consecutive_design(5, 2, 0.9, 0.9), "exactly one")
  expect_input_error(consecutive_design(5, target = 0.9), "exactly one")
  expect_input_error(consecutive_design(5, 2), "either `target`")
  expect_input_error(consecutive_design(5, 2, target = 99), "percentage")
  expect_input_error(consecutive_design(2, 5, target = 0.9), "swapped")
})
