one_bound <- function(label, n, k, q, form = "corrected") {
  row <- bound_catalog()[bound_catalog()$bound == label, ]
  consecutive_bounds(
    n, k,
    q = q, type = row$type, layout = row$layout, bounds = label, form = form
  )
}

sweep_points <- function(count) {
  k <- sample(30, count, TRUE)
  near <- runif(count) < 0.4
  n <- ifelse(near, k + floor(runif(count)^2 * 5 * k), 10^runif(count, 0, 6))
  q <- ifelse(runif(count) < 0.5, 10^runif(count, -9, 0), runif(count))
  list(n = pmax(k, round(n)), k = k, q = pmax(1e-9, 0.999 * q))
}

test_that("the catalogue has 66 labels, and equal formulas give equal values", {
  catalog <- bound_catalog()
  expect_equal(c(table(catalog$type, catalog$layout)), c(17, 2, 43, 4))
  expect_setequal(
    catalog$bound[catalog$status == "approximation"], c("LLF5", "ULF6", "UCF9")
  )
  expect_identical(catalog$same_as[catalog$bound == "ULF16"], "ULF1")
  for (i in which(!is.na(catalog$same_as))) {
    expect_identical(
      one_bound(catalog$bound[i], 31, 3, 0.2)$value,
      one_bound(catalog$same_as[i], 31, 3, 0.2)$value
    )
  }
})

test_that("bounds that no table prints follow their formulas", {
  value <- function(label, ...) one_bound(label, 20, 3, 0.8, ...)$value
  expect_equal(value("ULF10"), (1 - 0.512) * (1 - 0.2 * 0.512)^17)
  expect_equal(value("LLF17"), (1 - 0.512)^(18 - 5))
  expect_equal(value("LLF19"), 1 - 18 * 0.512)
  expect_equal(value("ULF18", "printed"), 18 * 0.008)
  expect_equal(value("LLF19", "printed"), 0.144 - 17 * 0.2^4 - 105 * 0.2^6)
})

test_that("misprinted formulas fail, and their corrections hold", {
  fails_only_as_printed <- function(labels, ...) {
    holds <- function(form) {
      all(vapply(labels, \(x) one_bound(x, ..., form = form)$holds, NA))
    }
    expect_identical(c(holds("printed"), holds("corrected")), c(FALSE, TRUE))
  }
  fails_only_as_printed(c("LLF7", "ULF8"), 4, 2, 0.6)
  fails_only_as_printed(c("LCF6", "UCF7"), 4, 2, 0.8)
  fails_only_as_printed("ULF17", 3, 2, 0.5)
  fails_only_as_printed("LCF4", 10, 3, 0.05)
  fails_only_as_printed(c("LLF19", "LLF20", "ULF18", "ULF19"), 20, 3, 0.9)
})

test_that("approximations and unmet conditions are caught", {
  violates <- function(label, n, k, q, value, digits, applicable = TRUE) {
    row <- one_bound(label, n, k, q)
    expect_equal(round(row$value, digits), value)
    expect_identical(c(row$holds, row$applicable), c(FALSE, applicable))
  }
  violates("LLF5", 10, 2, 0.5, 0.2621, 4)
  violates("ULF6", 10, 3, 0.05, 0.99881, 5)
  violates("UCF9", 10, 3, 0.05, 0.9988079, 7)
  violates("ULF5", 8, 8, 0.8, -4.08, 2, FALSE)
  for (label in c("UCF2", "UCF3", "UCF4", "ULF12")) {
    rows <- one_bound(label, 2:8, 2:8, rep(1:9 / 10, each = 7))
    expect_false(all(rows$holds) || any(rows$applicable))
  }
})

test_that("applicable bounds hold, and the best bracket the exact value", {
  withr::local_seed(5)
  count <- if (long_tests()) 1e5 else 2e3
  approximations <- c("LLF5", "ULF6", "UCF9")
  for_each_kind(function(type, layout) {
    args <- c(sweep_points(count), type = type, layout = layout)
    if (type == "G") names(args)[3] <- "p"
    all <- do.call(consecutive_bounds, args)
    broken <- unique(all$bound[all$applicable & !all$holds])
    expect_identical(setdiff(broken, approximations), character())
    best <- do.call(best_bounds, args)
    works <- do.call(consecutive_reliability, args)
    fails <- do.call(consecutive_unreliability, args)
    expect_true(all(best$lower <= works & works <= best$upper))
    expect_true(all(best$lower_unreliability <= fails))
    expect_true(all(fails <= best$upper_unreliability))
    expect_false(any(c(best$lower_bound, best$upper_bound) %in% approximations))
  })
})

test_that("extremes give values or NA, never NaN", {
  edge <- expand.grid(
    n = c(1, 2, 7, 1e12), k = c(1, 2, 7), p = c(0, 1e-300, 1e-17, 0.5, 1, NA)
  )
  for_each_kind(function(type, layout) {
    args <- c(edge, type = type, layout = layout)
    all <- do.call(consecutive_bounds, args)
    expect_false(any(is.nan(unlist(Filter(is.double, all)))))
    expect_true(all(is.na(all$value[all$k > all$n])))
    best <- do.call(best_bounds, args)
    exact <- do.call(consecutive_reliability, args)
    expect_identical(best$lower <= exact & exact <= best$upper, exact >= 0)
  })
  expect_accurate(one_bound("LLF1", 1e12, 3, 1e-9)$unreliability, 1e-15, 1e-11)
})

test_that("Daus-Beiu bounds close in on the exact value", {
  bounds <- daus_beiu_bounds(100, 3, q = 0.2, order = c(0:3, 1e15))
  expect_equal(bounds$lower[1], 1 - (97 * 0.8 + 1) * 0.008)
  expect_false(is.unsorted(bounds$lower) || is.unsorted(-bounds$upper))
  expect_accurate(bounds$upper[5], consecutive_reliability(100, 3, q = 0.2))
  expect_identical(daus_beiu_bounds(1e9, 2, 0.5, order = 1e9)$lower, NA_real_)
})

test_that("error norms follow their definitions", {
  norms <- vapply(c("l1", "l2", "max"), \(x) error_norm(c(2, 9), 2:3, x), 0)
  expect_equal(unname(norms), c(1, sqrt(2), 2))
  expect_identical(error_norm(c(1, NA), 1:2), NA_real_)
  expect_input_error(error_norm(1:3, 1), "same length")
})

test_that("summaries rank, plots draw, and labels are checked", {
  bounds <- consecutive_bounds(10, 2, q = 1:5 / 10)
  ranks <- summary(bounds)
  first <- bounds[bounds$bound == "LLF1", ]
  expect_equal(
    ranks$l1[ranks$bound == "LLF1"], error_norm(first$value, first$exact)
  )
  expect_false(is.unsorted(ranks$l1[ranks$side == "upper"]))
  expect_gt(ranks$violations[ranks$bound == "LLF5"], 0)
  expect_draws(plot(bounds))
  expect_draws(plot(bounds, "error", highlight = "LLF1"))
  expect_draws(plot(consecutive_bounds(10, 2, 0.9, type = "G")))
  expect_input_error(consecutive_bounds(9, 2, 0.9, bounds = "LLG1"), "\"G\"")
  expect_input_error(consecutive_bounds(9, 2, 0.9, bounds = "X"), "unknown")
})

test_that("the best bounds bracket where terms cancel or underflow", {
  best <- best_bounds(5e7, 1e7, q = 1 - 4e-6)
  # Two runs are 1e-16 as likely as one, so the first term of the series is all.
  p <- 1 - (1 - 4e-6)
  truth <- (1 + 4e7 * p) * exp(1e7 * log1p(-p))
  expect_true(best$lower_unreliability <= truth)
  expect_true(truth <= best$upper_unreliability)
  expect_gt(best_bounds(100, 4, q = 1e-100)$upper_unreliability, 0)

  withr::local_seed(2)
  count <- if (long_tests()) 1500 else 150
  for_each_kind(function(type, layout) {
    k <- round(10^runif(count, 0, 9))
    n <- k + floor(k * 10^runif(count, -3, 4))
    # The log of a run's chance: near 0, ordinary, or where doubles end.
    log_run <- -sample(c(1e-8, 5, 50, 760), count, TRUE) * runif(count, 0.5, 1)
    for (x in list(list(q = exp(log_run / k)), list(p = -expm1(log_run / k)))) {
      if (type == "G") names(x) <- setdiff(c("p", "q"), names(x))
      args <- c(list(n, k), x, type = type, layout = layout)
      best <- do.call(best_bounds, args)
      all <- do.call(consecutive_bounds, args)
      first <- all[all$bound == all$bound[1], ]
      expect_true(all(best$lower <= first$exact & first$exact <= best$upper))
      expect_true(all(best$lower_unreliability <= first$exact_unreliability))
      expect_true(all(first$exact_unreliability <= best$upper_unreliability))
      ranks <- expect_silent(summary(all))
      broken <- ranks$bound[ranks$violations > 0]
      expect_identical(setdiff(broken, c("LLF5", "ULF6", "UCF9")), character())
    }
  })
  pair <- daus_beiu_bounds(5e7, 1e7, q = 1 - 4e-6, order = 0:3)
  expect_true(all(pair$lower_unreliability <= truth))
  expect_true(all(truth <= pair$upper_unreliability))
})

# The coefficients of a bound on the F line of 16 with k = 2. It is a polynomial
# in q with whole coefficients, which its values at the roots of unity give.
bound_coefficients <- function(label) {
  z <- exp(-2i * pi * 0:16 / 17)
  series <- function(n, last) {
    j <- 0:last
    outer(-(1 - z) * z^2, j, `^`) %*% choose(n - 2 * j, j)
  }
  saenz <- function(count) {
    terms <- cbind(
      -15 * z^2, 14 * z^3 + choose(13, 2) * z^4,
      -144 * z^5 - choose(11, 3) * z^6,
      choose(12, 2) * z^6 + 10 * choose(10, 2) * z^7 + choose(9, 4) * z^8
    )
    1 + terms %*% (1:4 <= count)
  }
  values <- switch(label,
    LLF2 = saenz(1), LLF19 = saenz(1), ULF18 = saenz(2), LLF20 = saenz(3),
    ULF19 = saenz(4), LLF21 = series(16, 1) - z^2,
    ULF20 = 1 - z^2 * series(14, 1),
    LLF22 = series(16, 3) - z^2 * series(14, 2),
    ULF21 = series(16, 2) - z^2 * series(14, 3)
  )
  round(Re(stats::fft(c(values), inverse = TRUE)) / 17)
}

test_that("a cut series has its true error, however far below rounding", {
  exact <- reliability_polynomial(consecutive_system(16, 2), "q")$coefficient
  q <- c(0.03, 1e-4, 1e-9, 1e-20)
  for (label in c("LLF2", paste0("LLF", 19:22), paste0("ULF", 18:21))) {
    found <- consecutive_bounds(16, 2, q = q, bounds = label)
    # The terms that the two share cancel exactly.
    gap <- abs(outer(q, 0:16, `^`) %*% (bound_coefficients(label) - exact))
    expect_accurate(found$rel_error, gap / found$exact, 1e-8)
  }
})

test_that("any other error below rounding is marked, and ranked by its limit", {
  rows <- consecutive_bounds(100, 3, q = 10^-(2:7), bounds = "ULF10")
  # To second order in q^3, it counts pairs among 98 windows, and R among 95.
  leading <- (choose(98, 2) - choose(95, 2)) * rows$q^6
  hidden <- rows$below_rounding
  expect_identical(hidden, rows$q <= 1e-5)
  expect_lt(max(abs(rows$rel_error / leading - 1)[!hidden]), 0.03)
  expect_true(all(rows$rel_error[hidden] > leading[hidden]))
  expect_identical(summary(rows[hidden, ])$max, max(rows$rel_error[hidden]))
  expect_identical(summary(rows)$below_rounding, 3)
  expect_identical(is.na(drawn_errors(rows, TRUE)), hidden)
  printed <- capture.output(rows[c("rel_error", "below_rounding")])
  expect_identical(grepl("<", printed[-1]), hidden)
  norm_mark <- function(rows) {
    utils::tail(as.data.frame(bounds_table(rows), norms = TRUE)$marked, 1)
  }
  expect_identical(norm_mark(rows[hidden, ]), "ULF10<")
  expect_identical(norm_mark(rows), "")
})

test_that("only a system that is certain has an error of 0", {
  grid <- expand.grid(n = c(4, 50), k = c(1, 2, 4), q = c(0, 1e-200, 1e-9, 0.5))
  for_each_kind(function(type, layout) {
    rows <- do.call(consecutive_bounds, c(grid, type = type, layout = layout))
    expect_true(all(rows$q[rows$rel_error %in% 0] == 0))
    expect_silent(summary(rows))
  })
})
