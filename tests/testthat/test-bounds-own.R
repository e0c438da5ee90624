test_that("a copy of a published bound gets the same rows and rank", {
  grid <- expand.grid(n = c(2, 10, 50), k = 2:3, x = c(0.1, 0.5, NA))
  copies <- list(
    F = list("LLF1", lower = list(mine = \(n, k, p, q) (1 - q^k)^(n - k + 1))),
    G = list("ULG1", upper = list(mine = \(p, k, n) 1 - (1 - p^k)^(n - k + 1)))
  )
  for (type in names(copies)) {
    found <- do.call(consecutive_bounds, c(
      list(grid$n, grid$k, grid$x, type = type, bounds = copies[[type]][[1]]),
      copies[[type]][2]
    ))
    same <- c("side", "value", "exact", "applicable", "holds", "unreliability")
    own <- found$bound == "mine"
    expect_equal(found[own, same], found[!own, same], ignore_attr = TRUE)
    ranks <- expect_silent(summary(found))
    expect_equal(ranks[1, -1], ranks[2, -1], ignore_attr = TRUE)
  }
})

test_that("a formula may branch, decline, break, or keep a small tail", {
  found <- consecutive_bounds(
    10, 2, q = c(1e-12, 0.1, 0.5), bounds = character(),
    lower = list(
      cut = function(n, k, q) max(0, 1 - n * q^k),
      wrong = function(q) if (q > 0.2) NA else 1 - q^3,
      tail = function(n, k, q) c(unreliability = n * q^k)
    ),
    upper = list(cut = function(k, q) 1 - q^k)
  )
  of <- function(label) found[found$bound == label & found$side == "lower", ]
  expect_equal(of("cut")$value, c(1, 0.9, 0))
  expect_identical(of("wrong")$applicable, c(TRUE, TRUE, FALSE))
  expect_identical(of("wrong")$holds, c(TRUE, FALSE, NA))
  expect_identical(of("cut")$below_rounding, c(TRUE, FALSE, FALSE))
  expect_accurate(of("tail")$rel_error[1], 1e-24, 1e-10)
  expect_identical(nrow(summary(found)), 4L)
  expect_named(
    bounds_table(found)[4:7], c("cut (lower)", "wrong", "tail", "cut (upper)")
  )
  expect_draws(plot(found))
  expect_draws(plot(found, "error", highlight = "cut"))
  every <- consecutive_bounds(50, 3, 7:9 / 10, lower = list(mine = \(p) p^50))
  expect_true("mine" %in% default_highlight(drawable_bounds(every)))
})

test_that("a bad formula is named in its error", {
  ask <- function(...) consecutive_bounds(10, 2, c(0.8, 0.9), ...)
  for (result in list(1:2 / 3, numeric(), NULL, "0.5", TRUE, list(0.5))) {
    expect_input_error(
      ask(upper = list(mine = function(n) result)),
      "`upper\\$mine` must return one number.*n = 10, k = 2, p = 0.8"
    )
  }
  expect_input_error(
    ask(lower = list(mine = function(p) if (p > 0.85) stop("too high") else 0)),
    "`lower\\$mine` failed at .*p = 0.9.*too high"
  )
  expect_warning(ask(lower = list(mine = function(p) NA)), "lower\\$mine")
  expect_input_error(ask(lower = list(mine = 0.5)), "lower\\$mine.*not 0.5")
  expect_input_error(ask(lower = list(mine = function(x) x)), "n, k, p and q")
  expect_input_error(ask(lower = list(function(p) p)), "named list")
  expect_input_error(ask(lower = list(LLF1 = function(p) p)), "taken")
})

test_that("an unreliability is known by its name, however c() spells it", {
  scale <- c(a = 1)
  found <- consecutive_bounds(10, 2, 0.9, bounds = character(), lower = list(
    joined = function(n, k, q) c(unreliability = scale * n * q^k),
    capital = function(n, k, q) c(Unreliability = n * q^k),
    other = function(n, k, q) scale * (1 - n * q^k)
  ))
  expect_equal(found$value, rep(0.9, 3))
})
