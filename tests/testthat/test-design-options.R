test_that("positions may stand under another heading", {
  options <- data.frame(
    Tag = c("pump", "pump", "valve", "motor"), Model = c("P1", "P2", "V", "M"),
    Reliability = c(0.8, 0.9, 0.97, 0.99), Cost = c(2, 3, 4, 1)
  )
  system <- series_system("pump", parallel_system("valve", "motor"))
  design <- optimize_redundancy(system, options, 8, max_units = 1)
  expect_accurate(design$reliability, 0.9 * (1 - 0.03 * 0.01))
  options$Tag[4] <- "moter"
  expect_input_error(optimize_redundancy(system, options, 8), "moter")
})

test_that("a column that only labels the types leaves them on offer to all", {
  for (id in list(1:2, c("X-1", "X-2"))) {
    options <- data.frame(id, type = 1:2, p = c(0.8, 0.9), cost = c(2, 3))
    design <- suppressWarnings(
      optimize_redundancy(series_system(1:2), options, 6, max_units = 1),
      "conseck_warning"
    )
    expect_accurate(design$reliability, 0.81)
  }
})

test_that("types may be given by their lives", {
  line <- consecutive_system(4, 2)
  types <- data.frame(type = c("a", "b"), cost = c(2, 3))
  scale <- c(900, 4000)
  expect_like <- function(q, t, ...) {
    found <- optimize_redundancy(line, cbind(types, ...), 13, t = t)
    plain <- optimize_redundancy(line, cbind(types, q), 13)
    expect_accurate(found$unreliability, plain$unreliability, 1e-10)
  }
  for (t in c(1e-9, 500)) {
    worn <- -expm1(-(t / scale)^2)
    expect_like(worn, t, life = I(weibull_life(2, scale)))
    expect_like(worn, t, shape = 2, scale = scale)
    expect_like(-expm1(-t / scale), t, failure_rate = 1 / scale)
    expect_like(-expm1(-t / scale), t, mtbf = scale)
  }
  expect_like(24 / (24 + scale), Inf, mtbf = scale, mttr = 24)

  with_types <- function(..., t = NULL) {
    optimize_redundancy(line, cbind(types, ...), 13, t = t)
  }
  expect_input_error(with_types(mtbf = scale), "`t =`")
  expect_input_error(with_types(life = I(weibull_life(2, scale))), "`t =`")
  expect_input_error(with_types(p = 0.9, t = 5), "needs lives")
})

test_that("a column of quantities is not dropped in silence", {
  options <- data.frame(type = 1:2, p = c(0.9, 0.99), cost = 1:2, Qty = 2:3)
  expect_warning(optimize_redundancy(series_system(1:2), options, 4), "Qty")
})

test_that("the names of a component table may be those of types", {
  quote <- data.frame(Model = c("u", "v"), MTBF = c(40, 90), cost = c(2, 3))
  design <- optimize_redundancy(
    series_system(1:3), component_table(quote), 7, max_units = 1, t = 10
  )
  expect_accurate(design$reliability, exp(-20 / 40 - 10 / 90))
  expect_setequal(design$units$type, c("u", "v"))
  expect_output(print(design), "Time: +10")
  # Two names for two components may be misspelt positions.
  expect_input_error(
    optimize_redundancy(series_system(1:2), component_table(quote), 7, t = 10),
    "no such component"
  )
})
