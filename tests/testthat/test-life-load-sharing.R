# The mean time to failure, by recursion over the failed sets.
mean_by_recursion <- function(system, rates_of, failed) {
  if (reliability(system, q = failed + 0) == 0) {
    return(0)
  }
  rates <- rates_of(failed)
  later <- vapply(which(!failed), function(i) {
    rates[i] * mean_by_recursion(system, rates_of, replace(failed, i, TRUE))
  }, 0)
  (1 + sum(later)) / sum(rates[!failed])
}

neighbour_loads <- function(failed, is_ring) {
  loads <- rep(1, length(failed))
  up <- which(!failed)
  for (i in which(failed)) {
    before <- c(rev(up[up < i]), if (is_ring) rev(up))
    after <- c(up[up > i], if (is_ring) up)
    sides <- c(head(before, 1), head(after, 1))
    for (j in sides) loads[j] <- loads[j] + 1 / length(sides)
  }
  loads
}

test_that("load sharing has the reference values", {
  # Supplied with the design, and computed apart from the package.
  pair <- load_sharing_life(parallel_system(1:2), 0.001, exponent = log2(3))
  expect_accurate(reliability(pair, 1000), 0.306431712974, 1e-9)
  line <- load_sharing_life(consecutive_system(10, 3), 1, "neighbours", 2)
  expect_accurate(mttf(line), 0.3332790050345, 1e-9)
})

test_that("every rule of load agrees with recursion and with its draws", {
  withr::local_seed(1)
  for (layout in c("linear", "circular")) {
    system <- consecutive_system(5, 4, layout = layout)
    rules <- list(
      neighbours = \(failed) neighbour_loads(failed, layout == "circular"),
      equal = \(failed) rep(5 / sum(!failed), 5)
    )
    for (name in names(rules)) {
      rate <- if (layout == "linear") 1:5 else 2
      rates_of <- \(failed) rate * rules[[name]](failed)^1.5
      expected <- mean_by_recursion(system, rates_of, logical(5))
      for (load in list(name, rules[[name]])) {
        life <- load_sharing_life(system, rate, load, 1.5)
        expect_accurate(mttf(life), expected, 1e-9)
      }
      found <- estimate_mttf(load_sharing_life(system, rate, name, 1.5), 0.03)
      expect_lt(abs(found$mttf - expected), 4 * found$std_error)
    }
  }
  vast <- load_sharing_life(consecutive_system(60, 3), 1, "neighbours")
  expect_limit_error(mttf(vast), "estimate_mttf")
  expect_input_error(load_sharing_life(bridge(), 1, "neighbours"), "line")
})
