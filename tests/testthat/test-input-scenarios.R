test_that("names are matched where the system has names", {
  named <- consecutive_system(3, 2, components = c("a", "b", "c"))
  p <- c(b = 0.5, c = 0.7, a = 0.9)
  by_name <- 1 - 0.5 * (1 - 0.9 * 0.7)
  expect_equal(reliability(named, p), by_name)
  expect_equal(reliability(named, as.data.frame(as.list(p))), by_name)
  expect_equal(reliability(consecutive_system(3, 2), p), 1 - 0.3 * (1 - 0.45))
  expect_identical(component_names(named), c("a", "b", "c"))
})

test_that("a column is several scenarios, and NA spoils only its own", {
  series <- consecutive_system(2, 1)
  expect_equal(
    reliability(series, cbind(c(a = 0.5, b = NA, c = 1))),
    c(a = 0.25, b = NA, c = 1)
  )
  p <- matrix(0.5, 40, 2)
  p[3, 2] <- NA
  expect_identical(which(is.na(reliability(series, p))), 3L)
  expect_identical(reliability(series, 0:1), 0)
  expect_identical(reliability(series, p[0, ]), numeric())
})

test_that("a bad value is found wherever it stands", {
  for_each_kind(function(type, layout) {
    system <- consecutive_system(23, 5, type, layout)
    for (i in 1:23) {
      expect_input_error(reliability(system, replace(rep(0, 23), i, 1.5)))
      p <- matrix(0.5, 20, 23)
      p[i %% 20 + 1, i] <- -1e-300
      expect_input_error(reliability(system, p))
    }
  })
})

test_that("errors name the cause", {
  line <- consecutive_system(3, 2)
  named <- consecutive_system(2, 2, components = c("a", "b"))
  expect_error_snapshot(
    reliability(line),
    reliability(line, p = 0.9, q = 0.1),
    reliability(line, c(0.9, 95, 0.9)),
    reliability(line, c("0,95", "0,9", "0,9")),
    reliability(line, factor(0.9)),
    reliability(line, c(0.9, 0.8)),
    reliability(line, matrix(0.9, 3, 5)),
    reliability(line, 0.9, logs = TRUE),
    reliability(named, c(a = 0.9, z = 0.9)),
    consecutive_system(2, 10),
    consecutive_system(10.5, 2),
    consecutive_system(NA, 2),
    consecutive_system(10, 2, layout = "ring"),
    consecutive_reliability(10, 0.9, 2)
  )
})

test_that("errors carry the user's call", {
  error <- expect_input_error(reliability(consecutive_system(3, 2), 2))
  expect_identical(
    conditionCall(error), quote(reliability(consecutive_system(3, 2), 2))
  )
})

test_that("a likely cause is named", {
  pair <- parallel_system("a", "b")
  expect_input_error(reliability(pair, "95%"), "percentages")
  expect_input_error(reliability(pair, c(a = 1, b = 1, a = 0)), "repeats \"a\"")
  expect_input_error(reliability(pair, array(1, c(1, 2, 1))), "3 dimensions")
  expect_input_error(reliability(pair, 1 + 2^-52), "1.0000000000000002")
})
