test_that("groups and common points are the summaries of those rows", {
  grid <- expand.grid(n = c(10, 100), k = 3:2, q = 1:5 / 10)
  labels <- c("LLF1", "LLF12", "LLF22", "ULF4")
  bounds <- with(grid, consecutive_bounds(n, k, q = q, bounds = labels))
  grouped <- summary(bounds, by = "k")
  expect_identical(grouped$k, rep(c(2, 3), each = 4))
  for (k in 2:3) {
    expect_equal(
      grouped[grouped$k == k, -1], summary(bounds[bounds$k == k, ]),
      ignore_attr = TRUE
    )
  }
  shared <- ave(bounds$applicable, bounds$n, bounds$k, bounds$q, FUN = all)
  expect_true(any(shared) && !all(shared))
  for (by in list(NULL, c("n", "k"))) {
    expect_identical(
      quietly(summary(bounds, by, common = TRUE)) |> subset(applicable > 0),
      summary(bounds[shared, ], by), ignore_attr = TRUE
    )
  }
  # A point whose row was taken out is not common either.
  expect_identical(
    unique(summary(bounds[-1, ], common = TRUE)$applicable), sum(shared) / 4 - 1
  )
  expect_warning(summary(bounds[bounds$q == 0.5, ], common = TRUE), "LLF12")
  expect_input_error(summary(bounds, by = "size"), "size")
})

test_that("rows added by hand are judged by their value", {
  for (q in list(c(0.1, 0.3), c(0.8, 0.9))) {
    bounds <- consecutive_bounds(100, 2, q = q, bounds = "LLF1")
    added <- bounds
    added$bound <- "hand"
    added$value <- added$exact * c(0.5, 1.25)
    expect_warning(ranks <- summary(rbind(bounds, added)), "\"hand\".*`lower`")
    expect_equal(
      unlist(ranks[ranks$bound == "hand", c("violations", "l1", "max")]),
      c(violations = 1, l1 = 0.375, max = 0.5)
    )
  }
  added[c("rel_error", "holds", "applicable")] <- NA
  expect_identical(quietly(summary(rbind(bounds, added))), ranks)
  added$rel_error <- c(0.5, 0.25)
  added$holds <- c(TRUE, FALSE)
  added$applicable <- TRUE
  expect_equal(expect_silent(summary(rbind(bounds, added))), ranks)
  added$exact <- NA
  expect_input_error(summary(rbind(bounds, added)), "Row 3")
})
