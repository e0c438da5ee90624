test_that("reference points meet the contract, as F and mirrored as G", {
  for (file in c("exact_reference.csv", "hard_points.csv")) {
    all <- read_fixture(file, colClasses = c(value = "character"))
    for (rows in split(all, all[c("layout", "given")])) {
      logs <- function(fun, type, arg) {
        args <- list(rows$n, rows$k, type = type, layout = rows$layout[1])
        args[[arg]] <- as.numeric(rows$value)
        plain <- do.call(fun, args)
        result <- do.call(fun, c(args, log = TRUE))
        expect_accurate(plain[result > -700], exp(result[result > -700]))
        result
      }
      given <- rows$given[1]
      mirror <- setdiff(c("p", "q"), given)
      works <- rows$log_reliability
      fails <- rows$log_unreliability
      expect_accurate_log(logs(consecutive_reliability, "F", given), works)
      expect_accurate_log(logs(consecutive_unreliability, "F", given), fails)
      expect_accurate_log(logs(consecutive_unreliability, "G", mirror), works)
      expect_accurate_log(logs(consecutive_reliability, "G", mirror), fails)
    }
  }
})

test_that("identical components agree with enumeration", {
  p <- c(0, 1e-9, 0.08, 1 / 3, 0.5, 0.97, 1)
  for_each_kind(function(type, layout) {
    for (n in 1:12) {
      chances <- vapply(p, function(x) state_chances(rep(x, n)), numeric(2^n))
      for (k in seq_len(n)) {
        works <- consecutive_works(n, k, type, layout)
        expect_accurate(
          c(
            consecutive_reliability(n, k, p, type = type, layout = layout),
            consecutive_unreliability(n, k, p, type = type, layout = layout)
          ),
          c(works %*% chances, (!works) %*% chances)
        )
      }
    }
  })
})

test_that("known values hold", {
  expect_accurate(
    consecutive_reliability(10, 2, 0.5, layout = "circular"), 123 / 1024
  )
  # From the recursion on the last run, in 60-digit arithmetic.
  expect_accurate(
    consecutive_reliability(1e6, 20, 0.5, type = "G"), 0.37925396138895007
  )
})

test_that("seeded points agree with the kernel for unequal components", {
  withr::local_seed(1)
  for (i in 1:150) {
    k <- round(10^runif(1, 0, 2))
    n <- k + sample(c(0, 1, round(k * 10^runif(2, -1, 1.7))), 1)
    p <- sample(c(1 / (k + 1), runif(1), 10^runif(1, -200, 0)), 1)
    layout <- sample(c("linear", "circular"), 1)
    system <- consecutive_system(n, k, layout = layout)
    expect_accurate_log(
      c(
        reliability(system, rep(p, n), log = TRUE),
        unreliability(system, rep(p, n), log = TRUE)
      ),
      c(
        consecutive_reliability(n, k, p, layout = layout, log = TRUE),
        consecutive_unreliability(n, k, p, layout = layout, log = TRUE)
      )
    )
  }
})

test_that("arguments recycle as in pbinom()", {
  expect_equal(consecutive_reliability(1:4, 1, 1:2 / 4), (1:2 / 4)^(1:4))
  expect_identical(consecutive_reliability(numeric(), 2, 0.5), numeric())
  expect_identical(consecutive_reliability(c(2, NA), 3, 0.5), c(1, NA))
  expect_identical(consecutive_reliability(2, 3, 0.5, type = "g"), 0)
  expect_named(consecutive_reliability(5, 2, c(a = 0.1, b = 0.2)), c("a", "b"))
  expect_identical(dim(consecutive_reliability(5, 2, diag(2))), c(2L, 2L))
})

test_that("a point where several roots count is accurate", {
  q <- 0x1.ffffbdb921e54p-1
  # A value kept from version 0.2.0, to notice any change at this point.
  expect_accurate_log(
    consecutive_reliability(3622051, 143654, q = q, layout = "circular",
      log = TRUE),
    -61.325232717871017
  )
})

test_that("hundreds of long gaps agree with the pass over unequal components", {
  for (layout in c("linear", "circular")) {
    k <- if (layout == "linear") 1000 else 280
    n <- 300 * k + 5
    # The first is solved by roots, and the others by the sum over gaps.
    for (p in c(1e-8, 1e-30, 1e-200)) {
      expect_accurate_log(
        consecutive_reliability(n, k, p, layout = layout, log = TRUE),
        reliability(
          consecutive_system(n, k, "F", layout), rep(p, n), log = TRUE
        )
      )
    }
  }
})
