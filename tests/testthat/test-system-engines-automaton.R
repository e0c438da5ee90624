# The chance that a square has no failed block of 2 by 2. Entry 1 + s is the
# chance that the bits of s are the latest side + 1 cells, with 1 for failed.
square_by_transfer <- function(side, q) {
  state <- seq_len(2^(side + 1)) - 1
  # The cells to the left, above, and above left of the next.
  is_open <- state %% 2 == 0 | state < 3 * 2^(side - 1)
  without_oldest <- function(x) rowSums(matrix(x, ncol = 2))
  chance <- as.numeric(state == 0)
  for (column in rep(seq_len(side), side)) {
    may_fail <- if (column == 1) chance else chance * is_open
    chance <- c(rbind(
      (1 - q) * without_oldest(chance), q * without_oldest(may_fail)
    ))
  }
  sum(chance)
}

test_that("long windows and wide lattices agree with sums of their own", {
  # j marks, each two or more apart, have choose(n - 2 (j - 1), j) places.
  j <- 0:2000
  apart <- dbinom(j, 1e7 - 2 * (j - 1), 1e-4) * (1 - 1e-4)^(2 * (j - 1))
  expect_accurate(
    reliability(window_system(1e7, 2, 3, "G"), 1e-4), 1 - sum(apart), 1e-11
  )
  expect_accurate(
    reliability(window_system(1000, 750, 1000, "G"), 0.7),
    pbinom(749, 1000, 0.7, lower.tail = FALSE)
  )
  square <- function(n) reliability(lattice_system(c(n, n), c(2, 2)), 0.9)
  expect_accurate(square(13), square_by_transfer(13, 0.1))
  skip_on_cran()
  # From square_by_transfer(20, 0.1), which is too slow to repeat here.
  expect_accurate(square(20), 0.965232165310)
})

test_that("the automaton agrees with the BDD, in both tails", {
  withr::local_seed(1)
  systems <- list(
    window_system(600, 3, 6), window_system(500, 3, 5, "G", "circular"),
    multi_run_system(450, 2, 3, layout = "circular"),
    lattice_system(c(3, 450), c(2, 2), wrap = TRUE),
    lattice_system(c(9, 4), c(3, 2), "G", c(FALSE, TRUE))
  )
  for (system in systems) {
    n <- system$n
    for (q in list(1e-120, 1e-3, 0.4, 1 - 1e-9, runif(n), runif(n)^400)) {
      for (tail in c(reliability, unreliability)) {
        expect_accurate_log(
          tail(system, q = q, log = TRUE),
          tail(as_block(system), q = q, log = TRUE)
        )
      }
    }
  }
})

test_that("rounding does not build up along a long row", {
  for (n in c(1e6, 1e15)) {
    q <- (1 / n)^(1 / 3)
    line <- consecutive_system(n, 3)
    gate <- rule_gate(multi_run_system(n, 3, 1))
    alike <- new_scenarios(q, "q", 1L, TRUE)
    expect_accurate(
      model_answers(automaton_model(gate), alike, new_question(FALSE, FALSE)),
      reliability(line, q = q)
    )
  }
  expect_accurate(
    reliability(multi_run_system(1e6, 1, 2), q = rep(1e-6, 1e6)),
    pbinom(1, 1e6, 1e-6)
  )
  expect_accurate(
    reliability(multi_run_system(1e15, 1, 4), q = 1e-15), pbinom(3, 1e15, 1e-15)
  )
})

test_that("the formula for a short line agrees with the automaton", {
  for (n in c(14, 15, 21, 28)) {
    system <- window_system(n, 6, 14)
    for (q in c(0, 1e-30, 0.05, 0.5, 1 - 1e-7, 1)) {
      for (tail in c(reliability, unreliability)) {
        expect_accurate_log(
          tail(system, q = q, log = TRUE),
          tail(as_block(system), q = q, log = TRUE)
        )
      }
    }
  }
})

test_that("a long window has a life, without a BDD", {
  life <- system_life(window_system(1e8, 2, 3), exponential_life(1))
  # With q small, failures come at the rate 2 n q^2.
  expect_accurate(mttf(life), sqrt(pi / 8e8), 1e-4)
})

test_that("window bounds bracket the exact value", {
  withr::local_seed(2)
  for_each_kind(function(type, layout) {
    for (n in c(5, 6, 11, 40)) {
      system <- window_system(n, 3, 5, type, layout)
      for (p in list(0.2, 0.9, runif(n), runif(n, 0.8, 0.81))) {
        bounds <- window_bounds(rule_gate(system), read_scenarios(system, p))
        excess <- bounds$value - reliability(system, p)
        expect_lte(max(excess * c(1, -1)), 1e-14)
      }
    }
  })
  wide <- expect_silent(reliability_bounds(window_system(1000, 30, 100), 0.85))
  expect_identical(wide$side, c("lower", "upper"))
  expect_lt(wide$unreliability[1] / wide$unreliability[2], 2)
})
