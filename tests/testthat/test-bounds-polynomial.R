# Multiplies out the working states, in doubles that stay exact.
expect_polynomial <- function(system, works) {
  n <- log2(length(works))
  for (variable in c("p", "q")) {
    marked <- rowSums(all_states(n) == (variable == "p"))
    counts <- tabulate(marked[works] + 1, n + 1)
    expected <- vapply(0:n, function(power) {
      i <- 0:power
      sum(counts[i + 1] * choose(n - i, power - i) * (-1)^(power - i))
    }, 0)
    found <- reliability_polynomial(system, variable)
    expect_identical(found$digits, sprintf("%.0f", expected + 0))
    expect_identical(found$coefficient, expected + 0)
    expect_identical(found$share, counts / choose(n, 0:n))
  }
}

test_that("coefficients and shares match enumeration, for any system", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (size in list(c(1, 1), c(5, 1), c(5, 5), c(6, 5), c(9, 2), c(10, 3))) {
      expect_polynomial(
        consecutive_system(size[1], size[2], type, layout),
        consecutive_works(size[1], size[2], type, layout)
      )
    }
  })
  for (case in replicate(15, random_system(), simplify = FALSE)) {
    expect_polynomial(case$system, case$works)
  }
  for (system in example_systems()) {
    states <- all_states(length(component_names(system)))
    expect_polynomial(system, reliability(system, states + 0) == 1)
  }
})

test_that("long coefficients are exact", {
  line <- reliability_polynomial(consecutive_system(100, 3))
  expect_identical(line$digits[line$power == 70], "1601603768559354975134")
  # (1 - q)^200 has choose(200, 100) and -choose(200, 101) in the middle.
  series <- reliability_polynomial(series_system(1:200), "q")
  expect_identical(series$digits[101:102], c(
    "90548514656103281165404177077484163874504589675413336841320",
    "-89651994709013149668717007007410063242083752153874590932000"
  ))
  for_each_kind(function(type, layout) {
    row <- consecutive_system(150, 4, type, layout, paste0("c", 1:150))
    expect_identical(
      reliability_polynomial(as_block(row))$digits,
      reliability_polynomial(row)$digits
    )
  })
})

test_that("a line of 1,000 follows its recursion, modulo a prime", {
  prime <- 1000003
  x <- reliability_polynomial(consecutive_system(1000, 3))
  horner <- function(digits, base) {
    Reduce(\(sum, digit) (sum * base + digit) %% prime, digits, 0)
  }
  residues <- vapply(x$digits, function(text) {
    sign <- if (startsWith(text, "-")) -1 else 1
    sign * horner(utf8ToInt(sub("-", "", text)) - 48, 10)
  }, 0)
  p <- 7
  line <- c(1, 1, 1, 1 - (1 - p)^3)
  for (n in 4:1000) {
    line[n + 1] <- (line[n] - p * (1 - p)^3 * line[n - 3]) %% prime
  }
  expect_identical(horner(rev(residues), p), line[1001])
  expect_accurate(
    sum(x$share * stats::dbinom(0:1000, 1000, 0.6)),
    consecutive_reliability(1000, 3, 0.6)
  )
})

test_that("a polynomial prints as a formula, and a part of it as a table", {
  ring <- reliability_polynomial(consecutive_system(7, 3, "G", "circular"))
  expect_output(print(ring), "^R\\(p\\) = 7p\\^3 - 7p\\^4 \\+ p\\^7$")
  expect_identical(unclass(toLatex(ring)), "$R(p) = 7p^{3} - 7p^{4} + p^{7}$")
  pair <- reliability_polynomial(series_system(1:2), "q")
  expect_output(print(pair), "R(q) = 1 - 2q + q^2", fixed = TRUE)
  expect_output(print(ring, max_terms = 2), "7p^3 ... + p^7", fixed = TRUE)
  expect_output(print(ring[4:5, ]), "power coefficient")
  expect_input_error(toLatex(ring[4:5, ]), "all its rows")
  expect_draws(plot(ring))
})

test_that("bad input and vast work are refused", {
  expect_input_error(reliability_polynomial(bridge(), "x"), "variable")
  expect_limit_error(reliability_polynomial(consecutive_system(2e4, 3)))
  expect_limit_error(reliability_polynomial(consecutive_system(1e12, 3)))
  withr::local_options(conseck.max_steps = 1000)
  expect_limit_error(reliability_polynomial(window_system(20, 3, 6)), "steps")
})

test_that("a system with negation, or a constant one, has a polynomial", {
  tree <- fault_tree(data.frame(
    gate = c("top", "top", "no alarm"), type = c("and", "and", "not"),
    input = c("leak", "no alarm", "alarm")
  ))
  expect_identical(reliability_polynomial(tree, "q")$coefficient, c(1, -1, 1))
  edges <- data.frame(from = c("a", "c"), to = c("b", "d"))
  apart <- quietly(network_system(edges, c("a", "d")))
  expect_output(print(reliability_polynomial(apart)), "= 0$")
  expect_output(print(reliability_polynomial(dual_system(apart))), "= 1$")
})
