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
