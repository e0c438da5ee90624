four_states <- data.frame(value = 0:3, probability = 1:4 / 10)

# Unequal states for n components, all their combinations, and each one's
# chance.
random_states <- function(n, values = 0:3) {
  each <- lapply(seq_len(n), function(i) {
    value <- sort(sample(values, sample(2:3, 1)))
    chance <- prop.table(10^runif(length(value), sample(c(-1, -12), 1), 0))
    data.frame(component = i, value = value, probability = chance)
  })
  grid <- function(column) as.matrix(expand.grid(lapply(each, `[[`, column)))
  list(
    table = do.call(rbind, each), values = grid("value"),
    chances = apply(grid("probability"), 1, prod)
  )
}

expect_output_is <- function(x, case, output_of, ...) {
  exact <- apply(case$values, 1, output_of)
  outputs <- round(exact, 9)
  for (at in list(NULL, c(-9, exact[!duplicated(outputs)], 0.0123, 99))) {
    found <- output_distribution(x, case$table, ..., at = at)
    total <- function(is) {
      vapply(round(found$value, 9), \(v) sum(case$chances[is(outputs, v)]), 0)
    }
    expect_accurate(found$at_least, total(`>=`))
    expect_accurate(found$below, total(`<`))
    expect_equal(found$probability, total(`==`))
    expect_equal(sum(found$probability), 1)
  }
}

test_that("lines of like components agree with enumeration", {
  values <- as.matrix(expand.grid(rep(list(0:3), 6)))
  case <- list(
    table = four_states, values = values,
    chances = apply((values + 1) / 10, 1, prod)
  )
  levels <- lapply(1:3, function(k) consecutive_system(6, k, "G"))
  expect_output_is(levels, case, function(x) {
    max(0, Filter(\(j) any(rowSums(embed(x >= j, j)) == j), 1:3))
  })
  expect_output_is(sliding_window(6, 3), case, \(x) min(rowSums(embed(x, 3))))
  expect_output_is(relay_line(6), case, function(x) {
    far <- cummax(0:5 + x)
    min(far[far == 0:5], 6)
  })
})

test_that("systems and lists of them agree with enumeration", {
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    case <- random_states(5)
    systems <- lapply(sample(3), consecutive_system, n = 5, type, layout)
    works <- \(j, v, x) reliability(systems[[j]], as.numeric(x >= v)) == 1
    expect_output_is(systems[[1]], case, function(x) {
      max(Filter(function(v) works(1, v, x), x))
    })
    expect_output_is(systems, case, function(x) {
      max(0, Filter(function(j) works(j, j, x), 1:3))
    })
  })
})

test_that("window sums and relays agree with enumeration", {
  withr::local_seed(2)
  for (layout in c("linear", "circular")) {
    for (r in c(1, 2, 3, 5)) {
      values <- list(0:3, c(-0.3, 1:20 / 10), runif(9))[[sample(3, 1)]]
      windows <- lapply(seq_len(if (layout == "linear") 6 - r else 5), \(i) {
        (i + seq_len(r) - 2) %% 5 + 1
      })
      expect_output_is(
        sliding_window(5, r, layout), random_states(5, values),
        function(x) min(vapply(windows, function(i) sum(x[i]), 0))
      )
    }
  }
  expect_output_is(relay_line(5), random_states(5), function(x) {
    far <- 0
    for (i in 0:4) if (far >= i) far <- max(far, i + x[i + 1])
    min(far, 5)
  })
})

test_that("flows agree with enumeration, and decimals add up exactly", {
  withr::local_seed(3)
  plant <- series_system(1, parallel_system(2, 3, series_system(4, 5)))
  for (values in list(0:9 / 10, 0:9 / 3, runif(9))) {
    expect_output_is(plant, random_states(5, values), flow = TRUE, function(x) {
      min(x[1], x[2] + x[3] + min(x[4:5]))
    })
  }
  units <- data.frame(value = c(0, 50), probability = c(1e-9, 1 - 1e-9))
  output <- output_distribution(parallel_system(1:20), units, flow = TRUE)
  lack <- shortfall(output, c(0, 120, 1000))
  chances <- dbinom(20:0, 20, 1e-9)
  expect_accurate(lack$probability, c(0, sum(chances[1:3]), sum(chances[-21])))
  expect_accurate(lack$mean[2], sum(chances[1:3] * c(120, 70, 20)))
  expect_draws(plot(output, "below", log = "y"))
})

test_that("wrong states are refused by their place", {
  pair <- parallel_system("a", "b")
  states <- data.frame(component = "a", value = 0:1, probability = 0.5)
  expect_input_error(output_distribution(pair, states), "no row.*\"b\"")
  states <- rbind(states, list("b", 1, 0.9))
  expect_input_error(output_distribution(pair, states), "\"b\" add up to 0.9")
  expect_input_error(
    output_distribution(k_of_n_system(2, 1:3), four_states, TRUE), "2-out-of-3"
  )
  expect_input_error(
    output_distribution(series_system("a", pair), four_states, TRUE), "\"a\""
  )
  withr::local_options(conseck.max_nodes = 1000)
  odd <- data.frame(
    component = 1:30, value = c(sqrt(1:30), numeric(30)), probability = 0.5
  )
  expect_limit_error(
    output_distribution(parallel_system(1:30), odd, TRUE), "Round"
  )
})

test_that("a capacity that never binds does not matter", {
  for (pipe in c(1e3, 1e20, pi * 1e30, Inf)) {
    states <- data.frame(
      component = c("pipe", "unit", "unit"), value = c(pipe, 0, 50.1),
      probability = c(1, 0.1, 0.9)
    )
    line <- sliding_window(2, 1, components = c("pipe", "unit"))
    plant <- series_system("pipe", "unit")
    for (at in list(NULL, c(0, 50.1))) {
      for (found in list(
        output_distribution(plant, states, TRUE, at),
        output_distribution(plant, states, FALSE, at),
        output_distribution(line, states, FALSE, at)
      )) {
        expect_accurate(c(found$value, found$probability), c(0, 50.1, 0.1, 0.9))
      }
    }
  }
})

test_that("unlimited values agree with enumeration", {
  states <- data.frame(value = c(0, 1, Inf), probability = c(0.2, 0.3, 0.5))
  grid <- as.matrix(expand.grid(1:3, 1:3, 1:3))
  v <- matrix(states$value[grid], ncol = 3)
  chance <- apply(matrix(states$probability[grid], ncol = 3), 1, prod)
  expect_law <- function(found, outputs) {
    expect_identical(found$value, sort(unique(outputs)))
    expect_accurate(found$probability, c(rowsum(chance, outputs)))
  }
  plant <- series_system(2, parallel_system(1, 3))
  by_flow <- output_distribution(plant, states, flow = TRUE)
  expect_law(by_flow, pmin(v[, 2], v[, 1] + v[, 3]))
  expect_law(
    output_distribution(plant, states), pmin(v[, 2], pmax(v[, 1], v[, 3]))
  )
  expect_law(
    output_distribution(
      sliding_window(3, 2), states
    ), v[, 2] + pmin(v[, 1], v[, 3])
  )
  expect_accurate(output_distribution(relay_line(2), states)$below[3], 0.26)
  expect_accurate(shortfall(by_flow, 5)$probability, 1 - 0.5 * 0.75)
  expect_draws(plot(by_flow))
})

test_that("thresholds from seq() are the decimals that they stand for", {
  tenths <- data.frame(value = -3:7 / 10, probability = 1 / 11)
  at <- seq(-0.3, 0.7, 0.1)
  for (x in list(series_system(1:2), sliding_window(2, 1))) {
    found <- output_distribution(x, tenths, at = at)
    expect_accurate(found$at_least, (11:1 / 11)^2)
    expect_accurate(found$probability, (2 * 11:1 - 1) / 121)
  }
  for (x in list(relay_line(4), rep(list(series_system(1:2)), 3))) {
    expect_identical(
      output_distribution(x, four_states, at = 0.1 * 3 * 10)[-1L],
      output_distribution(x, four_states, at = 3)[-1L]
    )
  }
})

test_that("a column of outputs outranks the numbers of the states", {
  path <- withr::local_tempfile(fileext = ".csv", lines = c(
    "Unit,State,Power output (MW),Probability",
    "A,1,0,0.1", "A,2,60,0.9", "B,1,0,0.1", "B,2,50,0.9"
  ))
  found <- output_distribution(parallel_system("A", "B"), path, flow = TRUE)
  expect_identical(found$value, c(0, 50, 60, 110))
})
