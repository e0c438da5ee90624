station <- series_system("valve", parallel_system("pumpA", "pumpB"))
parts <- data.frame(
  name = c("pumpB", "valve", "pumpA"), value = c(0.8, 0.99, 0.9)
)

test_that("every form of a component table gives the same reliability", {
  forms <- list(
    parts, parts[2:1], data.frame(p = parts$value, row.names = parts$name),
    transform(parts, name = factor(paste0(name, "\u00a0"))),
    cbind(note = c("old", "new", "old"), parts, X = NA),
    rbind(parts[1, ], list("", NA), parts[2:3, ]), cbind(X = 1:3, parts),
    data.frame(parts[1], cost = 1:3 / 4, Reliability = parts$value),
    cbind(setNames(parts$value, parts$name)),
    setNames(as.list(parts$value), parts$name)
  )
  for (p in forms) expect_accurate(reliability(station, p), 0.9702)
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  expect_accurate(reliability(station, tibble::as_tibble(parts)), 0.9702)
  table <- data.table::as.data.table(parts)
  expect_accurate(reliability(station, table), 0.9702)
  expect_identical(as.data.frame(table), parts)
})

test_that("a shuffled table is the named vector, for any system and question", {
  withr::local_seed(1)
  for (system in example_systems()) {
    names <- component_names(system)
    p <- runif(length(names), 0.5, 1)
    table <- data.frame(x = p, part = names)[sample(length(p)), ]
    expect_identical(reliability(system, table), reliability(system, p))
    for (ask in c(component_importance, reliability_bounds)) {
      expect_identical(ask(system, q = table), ask(system, q = p))
    }
    expect_identical(
      optimize_assignment(system, table)$log_odds,
      optimize_assignment(system, p)$log_odds
    )
    expect_identical(
      repairable_system(system, table, table), repairable_system(system, p, p)
    )
    expect_identical(
      system_life(system, exponential_life(table)),
      system_life(system, lapply(p, exponential_life))
    )
  }
})

test_that("a line without names takes positions, or labels in its own order", {
  line <- consecutive_system(3, 2)
  by_id <- data.frame(p = c(0.5, 0.7, 0.9), id = c(2, 3, 1))
  expect_accurate(reliability(line, by_id), 1 - 0.5 * (1 - 0.9 * 0.7))
  expect_accurate(reliability(line, parts), 1 - 0.01 * (1 - 0.8 * 0.9))
  expect_identical(component_importance(line, parts)$component, parts$name)
  expect_input_error(reliability(line, by_id[-1, ]), "lacks \"2\"")
  expect_input_error(reliability(line, parts[1, ]), "1 row for 3 components")
  expect_input_error(reliability(line, parts[c(1, 1, 2), ]), "repeats")
})

test_that("tables of scenarios are still scenarios", {
  ages <- data.frame(p = c(0.8, 0.9), row.names = c("old", "new"))
  expect_equal(reliability(station, ages), c(old = 0.768, new = 0.891))
  sorted <- data.frame(p = c(0.9, 0.5, 1))[c(2, 1, 3), , drop = FALSE]
  expect_equal(
    unname(reliability(series_system(1:3), sorted)), c(0.125, 0.729, 1)
  )
  expect_equal(
    reliability(consecutive_system(2, 1), data.frame(id = 1, b = 0.5)), 0.5
  )
})

test_that("a wrong row, heading or file format is named", {
  expect_error_snapshot(
    reliability(station, parts[-1, ]),
    reliability(station, rbind(parts, list("motor", 0.5))),
    reliability(station, parts[c(1:3, 2), ]),
    reliability(station, data.frame(p = 1:2 / 3, row.names = parts$name[1:2])),
    reliability(station, transform(parts, name = sub("v", "V", name))),
    reliability(station, transform(parts, value = 100 * value)),
    reliability(station, transform(parts, value = c("0,8", "high", "0,9"))),
    reliability(station, cbind(parts, cost = 1:3)),
    reliability(station, q = setNames(parts, c("name", "Reliability"))),
    reliability(station, setNames(parts, c("name", "Failure probability"))),
    exponential_life(setNames(parts, c("name", "MTBF (h)"))),
    reliability(station, q = setNames(parts, c("name", "failure_rate"))),
    reliability(station, read.csv(text = "name;p\nvalve;0.9")),
    reliability(station, read.csv(text = "name;p\nvalve;0,9")),
    reliability(station, list(valve = 1:2 / 3, pumpA = 1, pumpB = 1))
  )
})

test_that("columns of parameters make lives", {
  mtbf <- c(1000, 5000, 2000)
  table <- data.frame(name = parts$name, MTBF = mtbf)
  expected <- sum(c(1, 1, -1) / (1 / 5000 + c(1 / 1000, 1 / 2000, 3 / 2000)))
  for (lives in list(
    exponential_life(mean = table),
    exponential_life(mean = mtbf, components = parts$name),
    exponential_life(setNames(1 / mtbf, parts$name)),
    weibull_life(1, table[c("MTBF", "name")] |> setNames(c("eta", "name"))),
    weibull_life(data.frame(name = parts$name, scale = mtbf, shape = 1))
  )) {
    expect_accurate(mttf(system_life(station, lives)), expected, 1e-8)
  }
  expect_identical(
    weibull_life(c(a = 1, b = 2), c(b = 30, a = 10)),
    list(a = weibull_life(1, 10), b = weibull_life(2, 30))
  )
  expect_identical(weibull_life(c(shape = 2), c(scale = 3)), weibull_life(2, 3))
  expect_input_error(exponential_life(table), "holds mean lives")
  expect_input_error(weibull_life(1:2, 1:3), "has 2 values")
  expect_input_error(exponential_life(c(a = 1, a = 2)), "repeats \"a\"")
  expect_input_error(system_life(station, table), "not a table")
})

test_that("rates of shocks, shares of groups and dormant lives go by name", {
  pair <- parallel_system("a", "b")
  shocks <- list("a", "b", both = c("a", "b"))
  expected <- marshall_olkin_life(pair, shocks, c(1, 2, 3))
  rates <- c(both = 3, a = 1, b = 2)
  expect_identical(marshall_olkin_life(pair, shocks, rates), expected)
  table <- data.frame(shock = names(rates), rate = rates)
  expect_identical(marshall_olkin_life(pair, shocks, table), expected)
  expect_identical(
    beta_factor(c(y = 0.2, x = 0.1), list(x = 1:2, y = 3:4))$beta, c(0.1, 0.2)
  )
  units <- exponential_life(c(a = 1, b = 2, c = 3))
  expect_identical(
    standby_life(units, units[3:2]), standby_life(unname(units), units[2:3])
  )
})
