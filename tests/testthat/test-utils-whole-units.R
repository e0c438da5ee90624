test_that("sums compare as the whole numbers that they stand for", {
  withr::local_seed(1)
  for (factor in c(1, 0.1, 1e-8, 1 / 3, 1e6 / 7, pi, 1e-40, 1e40)) {
    for (large in list(NULL, 999999999, 1e20, pi * 1e30, Inf)) {
      counts <- sample(3000, 12)
      units <- value_units(c(counts, large) * factor, 12)
      total <- sum(units$exact(counts * factor))
      thresholds <- (sum(counts) + c(-1, -1e-6, 0, 1e-6, 1)) * factor
      expect_identical(total >= units$at_or_above(thresholds), 1:5 <= 3)
      expect_identical(total >= units$above(thresholds), 1:5 <= 2)
      expect_accurate(units$plain(total), sum(counts) * factor)
    }
  }
})

test_that("values with no common measure keep their digits beside large ones", {
  values <- c(sqrt(2) * 1e-9, exp(1), pi * 1e20)
  units <- value_units(values, 3)
  expect_accurate(units$plain(units$exact(values)), values)
  total <- sum(units$exact(values[1:2]))
  expect_gte(total, units$at_or_above(sum(values[1:2])))
  expect_lt(total, units$above(sum(values[1:2])))
  expect_gte(total, units$above(exp(1)))

  signed <- c(sqrt(2), exp(1), -sqrt(2) - exp(1))
  units <- value_units(signed, 3)
  expect_gte(sum(units$exact(signed)), units$at_or_above(0))
  expect_lt(sum(units$exact(signed)), units$above(0))
})

test_that("Inf is unlimited, and what lies beyond the limit stays there", {
  units <- value_units(c(1, 700.45, pi * 1e9, Inf), 5, limit = 700.4)
  expect_identical(units$exact(c(1, 700.45, Inf)), c(1, 701, Inf))
  expect_identical(units$above(c(700.4, Inf, -Inf, NA)), c(701, Inf, -Inf, NA))
  expect_identical(units$at_or_above(c(0, Inf)), c(0, Inf))
})

test_that("long decimals are told apart from their neighbours", {
  units <- value_units(c(1e13, 1), 2)
  expect_identical(units$at_or_above(1e13 + 0:1), 1e13 + 0:1)
  expect_identical(value_units(5, 1)$at_or_above(5.000000000001), 6)
})
