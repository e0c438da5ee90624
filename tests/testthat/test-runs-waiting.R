# The same pattern, in a form that only the automaton takes.
by_automaton <- function(k) word_pattern(rep("success", k))

# Independent trials, as a chain whose zeros keep the walk from settling.
unsettled_trials <- function(p) {
  markov_trials(rbind(
    success = c(success = p, failure = 1 - p, never = 0),
    failure = c(p, 1 - p, 0), never = c(0, 0, 1)
  ), "failure")
}

test_that("waits have their published values", {
  for (run in c(run_pattern, by_automaton)) {
    expect_accurate(waiting_moments(run(5), 0.5)[["mean"]], 62)
    expect_accurate(waiting_moments(run(20), 0.5)[["mean"]], 2097150)
    # From the recursion on the last run, in exact fractions.
    expect_accurate(dwaiting(10, run(2), 0.3), 0.039306771)
  }
  weather <- data.frame(day = c("dry", "wet"), wet = c(0.3, 0.6))
  weather$dry <- 1 - weather$wet
  expect_accurate(
    pwaiting(2, run_pattern(2, "wet"), markov_trials(weather, "dry")), 0.18
  )
})

test_that("runs of any one outcome follow a recursion on the last run", {
  # `mass` has a row for each last outcome, and a column for each length.
  by_recursion <- function(n, k, chances) {
    mass <- cbind(chances, matrix(0, length(chances), k - 2))
    for (trial in 2:n) {
      mass <- chances * cbind(sum(mass) - rowSums(mass), mass[, -(k - 1)])
    }
    1 - sum(mass)
  }
  expect_accurate(
    pwaiting(100, alike_pattern(7), 0.5), by_recursion(100, 7, c(0.5, 0.5))
  )
  expect_accurate(
    pwaiting(20, alike_pattern(4), 0.6), by_recursion(20, 4, c(0.6, 0.4))
  )
  die <- rep(1 / 6, 6)
  expect_accurate(pwaiting(9, alike_pattern(3), die), by_recursion(9, 3, die))
})

test_that("a deck's runs follow from counting its orders", {
  # The ways to cut 26 cards into j runs of at most 3 are the coefficient of
  # x^26 in (x + x^2 + x^3)^j. The colours' numbers of runs differ by 0 or 1.
  power <- c(1, numeric(26))
  ways <- numeric(26)
  for (j in 1:26) {
    power <- rowSums(stats::embed(c(0, 0, 0, power), 4)[, -1])
    ways[j] <- power[27]
  }
  orders <- 2 * sum(ways^2) + 2 * sum(ways[-1] * ways[-26])
  deck <- shuffled_trials(c(red = 26, black = 26))
  expect_accurate(
    pwaiting(52, alike_pattern(4), deck), 1 - orders / choose(52, 26)
  )
})

# The mean run length under the four rules, from the chain whose state is the
# signed length of the last run, the side of each of the last four points if it
# was beyond one sigma, and that of the last two if they were beyond two.
western_electric_mean <- function(zones) {
  states <- list(numeric(7))
  keys <- toString(states[[1]])
  moves <- matrix(0, 2000, 2000)
  i <- 0
  while ((i <- i + 1) <= length(states)) {
    for (zone in c(-3:-1, 1:3)) {
      old <- states[[i]]
      side <- sign(zone)
      run <- side + if (old[1] * side > 0) old[1] else 0
      beyond_1 <- c(side * (abs(zone) > 1), old[2:5])
      beyond_2 <- c(side * (abs(zone) > 2), old[6:7])
      counts <- c(abs(run), sum(beyond_1 == side), sum(beyond_2 == side))
      if (any(counts >= c(8, 4, 2))) next
      new <- c(run, beyond_1[1:4], beyond_2[1:2]) + 0
      j <- match(toString(new), keys, length(keys) + 1)
      keys[j] <- toString(new)
      states[[j]] <- new
      moves[i, j] <- moves[i, j] + zones[[as.character(zone)]]
    }
  }
  used <- seq_along(states)
  solve(diag(length(used)) - moves[used, used], rep(1, length(used)))[1]
}

test_that("the Western Electric rules have their run length", {
  zones <- setNames(diff(pnorm(c(-Inf, -3:3, Inf))), c(-4:-1, 1:4))
  side <- function(sign) {
    run_pattern(1, sign * 4) | scan_pattern(2, 3, sign * 3:4) |
      scan_pattern(4, 5, sign * 2:4) | run_pattern(8, sign * 1:4)
  }
  rules <- side(1) | side(-1)
  expect_accurate(
    waiting_moments(rules, zones)[[1]], western_electric_mean(zones)
  )
  # Side by side the eight automata have more states, some of them equivalent.
  expect_identical(with_table(new_search(rules, zones), Inf)$table$widest, 215L)
})

test_that("moments are right for vast and for almost certain waits", {
  for (p in c(1e-6, 0.3, 1 - 2^-40)) {
    q <- 1 - p
    # Feller's variance for a run of 3, multiplied out so that nothing cancels.
    expected <- c(
      mean = (1 + p + p^2) / p^3,
      sd = sqrt(q * (1 + 3 * p + 6 * p^2 + 3 * p^3 + p^4)) / p^3
    )
    expect_accurate(waiting_moments(run_pattern(3), p), expected)
    expect_accurate(waiting_moments(by_automaton(3), p), expected)
    expect_accurate(
      waiting_moments(by_automaton(3), unsettled_trials(p)), expected
    )
  }
})

test_that("moments are those of the density, for any pattern and chain", {
  withr::local_seed(15)
  for (round in 1:40) {
    pattern <- word_pattern(sample(3, sample(2:3, 1), TRUE)) |
      scan_pattern(3, sample(3:6, 1), sample(3, 1)) | alike_pattern(4)
    chain <- prop.table(matrix(runif(9, 0.3, 1), 3), 1)
    trials <- if (round %% 2 == 0) chain[1, ] else markov_trials(chain)
    times <- 1:3000
    density <- dwaiting(times, pattern, trials)
    mean <- sum(times * density)
    expect_accurate(
      waiting_moments(pattern, trials),
      c(mean = mean, sd = sqrt(sum((times - mean)^2 * density)))
    )
  }
})

test_that("moments are right however many states a pattern has", {
  for (k in c(60, 120, 600)) {
    for (p in c(0.5, 0.999)) {
      word <- by_automaton(k)
      expected <- waiting_moments(run_pattern(k), p)
      expect_accurate(waiting_moments(word, unsettled_trials(p)), expected)
      expect_accurate(waiting_moments(word, p), expected)
    }
  }
  expect_limit_error(
    waiting_moments(by_automaton(3000), unsettled_trials(0.5)), "max_nodes"
  )
  withr::local_options(conseck.max_steps = 100)
  expect_limit_error(waiting_moments(by_automaton(60), 0.5), "max_steps")
})

test_that("a wait that is certain in several ways has no spread", {
  any_three <- alike_pattern(3) | word_pattern(c(1, 2, 1)) | run_pattern(3, 1:3)
  expect_identical(
    waiting_moments(any_three, c(0.1, 0.7, 0.2)), c(mean = 3, sd = 0)
  )
})

test_that("long waits agree with the consecutive kernels, in both tails", {
  times <- c(7, 1e3, 1e6, 1e12, 1e15)
  for (p in c(1e-80, 1e-4, 0.2, 0.999)) {
    # The second kind is solved by squaring.
    for (trials in list(p, unsettled_trials(p))) {
      for (lower in c(TRUE, FALSE)) {
        expect_accurate_log(
          pwaiting(times, by_automaton(4), trials, lower, TRUE),
          plongrun(3, times, p, !lower, TRUE)
        )
      }
      expect_accurate_log(
        dwaiting(times, by_automaton(4), trials, TRUE),
        dwaiting(times, run_pattern(4), p, TRUE)
      )
    }
  }
})

test_that("a chain that rarely switches is not taken for settled", {
  rare <- 1e-16
  chain <- rbind(a = c(a = 1 - rare, b = rare), b = c(0.5, 0.5))
  expect_accurate(
    pwaiting(1e15, run_pattern(1, "b"), markov_trials(chain, "a")),
    -expm1(-0.1)
  )
})

test_that("a wait that may not end is Inf", {
  stock <- shuffled_trials(c(success = 2, failure = 2))
  pair <- run_pattern(2)
  expect_accurate(dwaiting(c(2:5, Inf), pair, stock), c(1, 1, 1, 0, 3) / 6)
  expect_equal(pwaiting(c(9, Inf), pair, stock), c(0.5, 1))
  expect_identical(qwaiting(c(0, 0.5, 0.6), pair, stock), c(2, 4, Inf))
  expect_identical(waiting_moments(pair, stock), c(mean = Inf, sd = Inf))
  expect_accurate(
    waiting_moments(run_pattern(1), stock), c(mean = 5 / 3, sd = sqrt(5) / 3)
  )
  trap <- markov_trials(rbind(c(0.5, 0.2, 0.3), c(0, 1, 0), c(0, 0, 1)), 1)
  expect_accurate(dwaiting(Inf, run_pattern(1, 2), trap), 0.6)
  expect_identical(waiting_moments(run_pattern(1, 2), trap)[[1]], Inf)
  expect_identical(dwaiting(Inf, alike_pattern(900), 0.5), 0)
  expect_identical(dwaiting(Inf, pair, 0), 1)
})

test_that("quantiles and draws invert the distribution function", {
  scan <- scan_pattern(3, 5)
  for (lower in c(TRUE, FALSE)) {
    for (log in c(TRUE, FALSE)) {
      p <- pwaiting(3:40, scan, 0.3, lower, log)
      expect_identical(qwaiting(p, scan, 0.3, lower, log), as.numeric(3:40))
    }
  }
  expect_identical(qwaiting(c(0, NA, 1), scan, 0.3), c(3, NA, Inf))
  expect_warning(expect_identical(qwaiting(2, scan, 0.3), NaN), "NaN")
  expect_accurate(qwaiting(0.5, run_pattern(3), 1e-7), log(2) * 1e21, 1e-6)
  waits <- withr::with_seed(1, rwaiting(4000, scan, 0.3))
  moments <- waiting_moments(scan, 0.3)
  expect_lt(abs(mean(waits) - moments[[1]]), 4 * moments[[2]] / sqrt(4000))
})

test_that("runs and wide scans go to the systems' kernels", {
  p <- withr::with_seed(1, runif(400, 0.8, 1))
  expect_accurate(
    pwaiting(c(10, 400), run_pattern(40), varying_trials(p)),
    pwaiting(c(10, 400), by_automaton(40), varying_trials(p))
  )
  # The binomial chance of 750 or more in 1,000.
  expect_accurate(
    pwaiting(1000, scan_pattern(750, 1000), 0.7), 2.59803036528931e-4
  )
  expect_limit_error(pwaiting(1000, scan_pattern(30, 100), 0.2), "bounds")
})

test_that("patterns and trials print, and bad ones are refused by cause", {
  expect_snapshot(for (x in example_runs()) print(x))
  step <- rbind(wet = c(wet = 0.6, dry = 0.4), dry = c(0.3, 0.7))
  expect_error_snapshot(
    pwaiting(5, run_pattern(2, "a"), c(a = 0.5, b = 0.4)),
    pwaiting(5, run_pattern(2, "Wet"), markov_trials(step)),
    markov_trials(t(step)), markov_trials(diag(2)), markov_trials(step, "snow"),
    run_pattern(3, 0.5), scan_pattern(5, 3), run_pattern(2) | 3,
    pwaiting(5, alike_pattern(2), step), shuffled_trials(c(a = 1, a = 2))
  )
})
