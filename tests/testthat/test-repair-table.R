pair <- parallel_system("a", "b")

test_that("a table is all that a repaired pair needs", {
  table <- two_parts("MTBF (h)" = 4000, "MTTR (h)" = 24)
  forms <- list(table, component_table(table))
  if (requireNamespace("data.table", quietly = TRUE)) {
    forms[[3]] <- write_text(c("Tag;MTBF (h);MTTR (d)", "b;4000;1", "a;4000;1"))
  }
  for (parts in forms) {
    x <- expect_silent(maintained_system(pair, parts))
    expect_accurate(unavailability(x), (24 / 4024)^2)
  }
  advised <- follow_advice(system_life(pair, table), system = pair)[[1]]
  expect_accurate(unavailability(advised), (24 / 4024)^2)
  years <- two_parts("MTBF (years)" = 2, "MTTR (years)" = 0.1)
  expect_identical(maintained_system(pair, years)$parts[[1]]$life$rate, 0.5)
  mixed <- two_parts(Beta = 1, "Eta (years)" = 3, "MTTR (days)" = 2)
  expect_doubt(x <- maintained_system(pair, mixed), "converted to hours")
  expect_accurate(unavailability(x), (48 / 26328)^2, 1e-8)
})

test_that("each row is the part that its cells describe", {
  rows <- list(
    list(mtbf = 100), list(shape = 2, scale = 50, age = 10),
    list(shape = 2, scale = 50, location = 1, mttr = 4, age = 10),
    list(mtbf = 100, "Fixed repair time" = 3), list(mtbf = 100, mttr = 0),
    list(shape = 3, scale = 50, "Test interval" = 5), list(q = 0.25),
    list(
      mtbf = 100, "Test interval" = 5, "First test" = 2, Overhaul = 40,
      "Proof test coverage (%)" = 90, DC = 0.6, mttr = 4
    )
  )
  headings <- unique(unlist(lapply(rows, names)))
  table <- data.frame(tag = letters[seq_along(rows)])
  for (h in headings) table[[h]] <- vapply(rows, \(row) c(row[[h]], NA)[1], 0)
  plain <- exponential_life(0.01)
  parts <- list(
    plain, aged_life(weibull_life(2, 50), 10),
    repairable_component(weibull_life(2, 50, 1), exponential_life(0.25), 10),
    repairable_component(plain, 3), repairable_component(plain, 0),
    tested_component(weibull_life(3, 50), 5), 0.75,
    tested_component(0.01, 5, 2, 0.9, 40, 0.25, 0.6)
  )
  system <- series_system(table$tag)
  expected <- maintained_system(system, parts)
  expect_doubt(read <- component_table(table), "Row 1 .*mttr")
  for (form in list(table[8:1, ], read)) {
    expect_equal(expect_silent(maintained_system(system, form)), expected)
  }
})

test_that("parts go by type, from one table or two", {
  system <- series_system(pair, "v")
  register <- data.frame(
    tag = c("a", "b", "v"), type = c("pump", "pump", "valve")
  )
  types <- data.frame(type = c("valve", "pump", "spare"), mtbf = 9:7, mttr = 1)
  down <- 1 - (1 - 1 / 81) * 0.9
  named <- lapply(
    list(register, types), \(x) `names<-`(x, sub("type", "Make", names(x)))
  )
  for (x in list(
    maintained_system(system, types, types = register),
    maintained_system(system, component_table(types), types = register$type),
    maintained_system(system, list(register, types)),
    maintained_system(system, component_table(named, type = "Make")),
    maintained_system(system, cbind(register, mtbf = c(8, NA, 9), mttr = 1)),
    maintained_system(system, c(pump = 8 / 9, valve = 0.9), types = register)
  )) {
    expect_accurate(availability(x, 1e3), 1 - down)
  }
  wearing <- data.frame(type = c("pump", "valve"), shape = 2, scale = 9)
  aged <- maintained_system(system, wearing, types = cbind(register, age = 1:3))
  expect_identical(aged$parts[[2]], aged_life(weibull_life(2, 9), 2))
  expect_input_error(
    maintained_system(system, types[-1, ], types = register), "valve"
  )
})

test_that("what a table says is used, or the user is told", {
  build <- function(...) maintained_system(pair, two_parts(...))
  expect_input_error(build(mttr = 1), "no column of failure rates")
  expect_input_error(build(mtbf = c(1, NA)), "component \"b\".*no failure rate")
  expect_input_error(build(scale = 1), "no shape")
  expect_input_error(build(shape = 1, scale = 5, mtbf = 9), "disagrees")
  expect_input_error(build(mtbf = 9, interval = "monthly"), "not a number")
  expect_doubt(build(mtbf = 9, coverage = 0.5), "\"coverage\"")
  expect_doubt(build(mtbf = 9, Beta = 0.1), "common causes")
  expect_doubt(build(mtbf = 9, "Qty per assy" = 2), "Qty")
  expect_doubt(build(shape = 2, scale = 9, EF = 3), "\"EF\"")
  expect_doubt(build(q = 1e-12), "loses digits")

  table <- two_parts("MTBF (h)" = 9, "MTTR (h)" = 1, "PM interval (h)" = 5)
  settled <- follow_advice(maintained_system(pair, table))
  parts <- lapply(
    settled, \(x) expect_silent(maintained_system(pair, x))$parts[[1]]
  )
  expect_identical(parts[[1]]$interval, 5)
  expect_accurate(unavailability(parts[[2]]), 0.1)
})

test_that("priorities and uncertain rates come along", {
  table <- two_parts(mtbf = 9:8, mttr = 1, priority = 2:1)
  expect_identical(
    maintained_system(pair, table, 1),
    maintained_system(pair, table[1:3], 1, priority = 2:1)
  )
  table <- component_table(two_parts("MTBF (d)" = 1, "MTTR (h)" = 2, EF = 3))
  part <- repairable_component(
    exponential_life(uncertain(1 / 24, 3)), exponential_life(0.5)
  )
  interval <- function(parts) {
    withr::local_seed(1)
    x <- maintained_system(pair, parts)
    unlist(uncertainty(x, "unavailability", draws = 200)[c("lower", "upper")])
  }
  expect_accurate(interval(table), interval(part))
})

test_that("constructors of parts take vectors, lists and tables", {
  lives <- weibull_life(2, c(a = 10, b = 20))
  expect_identical(
    repairable_component(lives, c(b = 1, a = 2))$a,
    repairable_component(lives$a, 2)
  )
  expect_identical(
    aged_life(lives, two_parts(age = 3:4))$b, aged_life(lives$b, 4)
  )
  table <- two_parts("MTBF (h)" = c(10, 20), "Test interval (h)" = 5)
  expect_identical(tested_component(table, table)$b, tested_component(0.05, 5))
  expect_input_error(repairable_component(lives, c(1, -1)), "component \"b\"")
  expect_input_error(repairable_component(lives, 1:3), "has 3")
  expect_input_error(repairable_component(table, 1), "must be lives")
})

test_that("a repair time under an unknown heading is never dropped", {
  table <- two_parts("MTBF (h)" = 4000, "Tamir (saat)" = 24)
  settled <- follow_advice(maintained_system(pair, table))[[1]]
  x <- expect_silent(maintained_system(pair, settled))
  expect_accurate(unavailability(x), (24 / 4024)^2)
  for (heading in c("Logistic delay (h)", "MLDT", "Duty cycle (%)")) {
    table <- two_parts(mtbf = 4000, mttr = 24)
    table[[heading]] <- 48
    expect_doubt(maintained_system(pair, table), "No kind of part takes it")
    expect_doubt(repairable_system(pair, table), "No kind of part takes it")
  }
})

test_that("an availability may repeat what the rates say", {
  listed <- function(p) two_parts(mtbf = 4000, mttr = 24, Availability = p)
  expect_silent(maintained_system(pair, listed(0.994)))
  expect_doubt(maintained_system(pair, listed(0.9)), "Availability")
})

test_that("a table's parts are the very ones that the constructors make", {
  table <- data.frame(
    tag = letters[1:5], mtbf = c(8, 8, 8, NA, NA), mttr = c(2, NA, 2, 2, NA),
    interval = c(4, 4, NA, NA, 4), shape = c(NA, NA, NA, 2, 2),
    scale = c(NA, NA, NA, 9, 9), age = c(NA, NA, NA, NA, 3)
  )
  wear <- weibull_life(2, 9)
  repair <- exponential_life(0.5)
  x <- expect_silent(maintained_system(series_system(table$tag), table))
  expect_identical(x$parts, list(
    tested_component(0.125, 4, repair_rate = 0.5), tested_component(0.125, 4),
    repairable_component(exponential_life(0.125), repair),
    repairable_component(wear, repair), tested_component(wear, 4, age = 3)
  ))
})
