cameras <- data.frame(
  tag = paste0("c", 1:24), type = "camera", failures = rep(1:0, c(2, 22)),
  "exposure (years)" = 4, check.names = FALSE
)

test_that("the differing counts of a type are one source", {
  one <- exponential_life(observed(2, exposure = 24 * 35040, name = "camera"))
  table <- expect_silent(component_table(cameras))
  expect_accurate(table$failure_rate, rep(one$rate, 24))
  expect_identical(table$failures, cameras$failures)
  for (rows in list(table, table[3:4, ], as.data.frame(table))) {
    expect_equal(expect_silent(exponential_life(rows))$c3, one)
  }
  expect_silent(maintained_system(series_system(cameras$tag), table))
  expect_accurate(exponential_life(cameras)$c1$rate, 2.5 / 96)
  apart <- component_table(cameras, pool = FALSE)
  expect_accurate(exponential_life(apart)$c1$rate, 1.5 / 35040)
  expect_input_error(component_table(apart, pool = TRUE), "pooled already")
})

test_that("equal counts are one record, with a warning that can be settled", {
  table <- two_parts(type = "valve", failures = 1, demands = 99)
  expect_doubt(shared <- component_table(table), "equal counts")
  expect_identical(shared$q, c(0.015, 0.015))
  settled <- follow_advice(unreliability(series_system("a", "b"), q = table))
  expect_accurate(c(settled[[1]]$q[1], settled[[2]]$q[1]), c(2.5 / 199, 0.015))
  joined <- expect_silent(component_table(list(table[1:2], table[1, -1])))
  expect_identical(joined$q, shared$q)
})

test_that("counts are checked, and take roles and units", {
  table <- two_parts(f = c(1, 3), n = 2)
  expect_input_error(
    component_table(table, failures = "f", trials = "n"), "Row 2"
  )
  counted <- component_table(
    table, failures = "f", exposure = "n", units = c(n = "days")
  )
  expect_equal(
    exponential_life(counted)$b, exponential_life(observed(3, exposure = 48))
  )
})

test_that("rows may count against trials or time, beside stated values", {
  table <- component_table(two_parts(
    type = c("x", "y"), failures = 1:2, demands = c(9, NA),
    "exposure (d)" = c(NA, 1)
  ))
  expect_equal(c(table$q, table$failure_rate), c(0.15, NA, NA, 2.5 / 24))
  table <- two_parts(
    "MTBF (d)" = c(2, NA), failures = c(NA, 1), "exposure (h)" = c(NA, 12)
  )
  expect_equal(component_table(table)$failure_rate, c(1 / 48, 1.5 / 12))
  expect_equal(exponential_life(mean = table)$b$rate, 3)
})

test_that("rows with a type and no name go by position", {
  cameras <- data.frame(
    type = "camera", failures = c(1, 1, rep(0, 22)), exposure = 35040, mttr = 48
  )
  rate <- 2.5 / (24 * 35040)
  expect_accurate(component_table(cameras)$failure_rate, rep(rate, 24))
  ring <- consecutive_system(24, 2, layout = "circular")
  expect_accurate(
    unavailability(expect_silent(maintained_system(ring, cameras))),
    unreliability(ring, q = rate / (rate + 1 / 48)), 1e-8
  )
})
