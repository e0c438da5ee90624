pair <- series_system("a", "b")

test_that("subscripts, multipliers and foreign units are read in silence", {
  rates <- c(
    "lambda D" = 1, "Lambda_DU (FIT)" = 1e-9, "Failure rate (E-6/h)" = 1e-6,
    "Annual failure rate" = 1 / 8760, "MTTF_D (years)" = 1 / 8760,
    "Failure frequency (per year)" = 1 / 8760, "MTBF (Mhrs)" = 1e-6,
    "MTBF (Jahre)" = 1 / 8760, "MTBF en jours" = 1 / 24, "MTBF / h" = 1,
    "Failure rate [1/a]" = 1 / 8760, "Failure rate (h^-1)" = 1,
    "Ausfallrate pro Tag" = 1 / 24, "AFR (%)" = 0.01 / 8760,
    "Failure rate (FIT, per 10^9 h)" = 1e-9, "Failure rate x 10^6 (1/h)" = 1e-6,
    "Mean time between failures (MTBF), in weeks" = 1 / 168,
    "Failure rate (failures per 1000 operating hours)" = 1e-3,
    "Failures in 5 years" = 1 / 43800, "MTBF at 40 C (years)" = 1 / 8760
  )
  foreign <- c("MTBF (y\u0131l)", "MTBF (G\u00dcN)", "\u03bbS (1/h)")
  rates <- c(rates, stats::setNames(c(1 / 8760, 1 / 24, 1), foreign))
  for (i in seq_along(rates)) {
    table <- expect_silent(component_table(under(names(rates)[i])))
    expect_accurate(table$failure_rate[1], rates[[i]])
  }
  chances <- c(
    "Unavailability (h/yr)" = 1 / 8760, "P(failure)" = 1, "PFD x 10^3" = 1e-3,
    "Failures per 1000 demands" = 1e-3, "Unreliability (5 years)" = 1,
    "Probability of failure on demand (ppm)" = 1e-6
  )
  for (i in seq_along(chances)) {
    table <- expect_silent(component_table(under(names(chances)[i])))
    expect_accurate(table$q[1], chances[[i]])
  }
})

test_that("every phrase of the vocabulary is read as what it is listed for", {
  for (quantity in setdiff(names(quantities), "rate")) {
    row <- quantities[[quantity]]
    found <- heading_quantities(
      c(row$named, row$alone, sprintf("%s per h", row$timed))
    )
    expect_identical(unique(found), quantity)
  }
  expect_lte(max(lengths(strsplit(lexicon$phrase, " "))), longest_phrase)
})

test_that("a word or a unit that is not understood is named", {
  doubts <- c(
    "MTBF (lat)" = "\"lat\"", "MTBF min (h)" = "\"min\"",
    "MTBF 2019 (h)" = "\"2019\"", "Failure rate D" = "\"d\"",
    "Failure rate 95% (1/h)" = "\"95%\"", "MTBF per year" = "not of a time",
    "Repair rate (hours)" = "not of a rate", "Median MTBF (h)" = "\"median\"",
    "Failure probability per year" = "a probability has not",
    "Annual failure rate (1/h)" = "two units", "MTBF (10^3 Mhrs)" = "two mult",
    "Downtime (h/yr)" = "not read", "Annual downtime" = "not read",
    "Common failure share (%)" = "not read",
    "Mean time to detect (h)" = "not read", "PM interval (h)" = "not read"
  )
  doubts["MTBF (\u043b\u0435\u0442)"] <- "not understood"
  for (i in seq_along(doubts)) {
    expect_doubt(component_table(under(names(doubts)[i])), doubts[[i]])
  }
  expect_doubt(component_table(two_parts(FIT = 5, MTTR = "#REF!")), "not read")
  near <- two_parts(FIT = 5, "Safe failure fraction (%)" = 90, Beta = 0.1)
  expect_named(expect_silent(component_table(near)), c(
    "component", "failure_rate", "Safe failure fraction (%)", "Beta"
  ))
  both <- two_parts("MTBF vendor (h)" = 1, "MTBF (h)" = 4)
  expect_doubt(table <- component_table(both), "\"vendor\".*not read")
  expect_identical(table$failure_rate, c(0.25, 0.25))
  expect_doubt(unreliability(pair, q = under("Safe share (%)", 5)), "\"safe\"")
})

test_that("each advised call settles its doubt, with the intended number", {
  table <- two_parts("MTBF (lat)" = c(2, NA), FIT = c(NA, 1000))
  call <- tryCatch(component_table(table), warning = identity)$advice[[2]]
  expect_accurate(expect_silent(eval(call))$failure_rate, c(1 / 17520, 1e-6))

  table <- two_parts(life = "8,000", "MTTR (d)" = 1)
  calls <- expect_input_error(component_table(table, mtbf = "life"))$advice
  calls <- expect_input_error(eval(calls[[1]]), "no unit of time")$advice
  expect_accurate(eval(calls[[1]])$failure_rate, rep(1 / 8000, 2))

  table <- two_parts("Failure rate (E-6)" = 2, "MTTR (h)" = 1)
  settled <- expect_silent(follow_advice(component_table(table))[[1]])
  expect_identical(settled$failure_rate, c(2e-6, 2e-6))

  table <- two_parts(FIT = 9, "MTTR Hr" = 4, "Repair time" = 5)
  chosen <- follow_advice(repairable_system(pair, table))[[1]]
  expect_identical(chosen$repair_rate, c(0.25, 0.25))
  table <- component_table(two_parts(beta = 2, eta = 9, mttr = 4))
  lives <- follow_advice(exponential_life(table))
  expect_identical(lives, list(weibull_life(2, c(a = 9, b = 9))))
  error <- expect_input_error(exponential_life(under("repair_rate")), "Repairs")
  expect_length(error$advice, 0)
})

test_that("`units` and roles are checked", {
  table <- two_parts(MTBF = 1, x = 2)
  read <- function(...) component_table(table, ...)
  expect_input_error(read(units = "years"), "named by headings")
  expect_input_error(read(units = c(MTBF = "lat")), "not understood")
  expect_input_error(read(units = c(MTBF = "%")), "does not fit")
  expect_input_error(read(units = c(MTTR = "h")), "one of the headings")
  expect_input_error(read(units = c(x = "h")), "role")
  expect_input_error(read(mttr = "x", age = "x"), "two roles")
  expect_input_error(read(pool = "yes"), "TRUE, FALSE or NA")
  given <- read(age = "x", units = c(x = "weeks", MTBF = "10^3 h"))
  expect_identical(c(given$age[1], given$failure_rate[1]), c(336, 1e-3))
})

test_that("a time without a unit is a doubt beside one that has a unit", {
  expect_doubt(component_table(two_parts(MTBF = 9, "MTTR (h)" = 1)), "in hours")
  table <- two_parts("MTBF (y)" = 9, Age = 1)
  expect_doubt(component_table(table), "\"Age\" has no unit")
  expect_input_error(maintained_system(pair, table), "\"Age\" has no unit")
  expect_doubt(
    repairable_system(pair, two_parts(FIT = 1, MTTR = 2)), "Only one"
  )
})

test_that("every time is converted, and the old columns stay", {
  given <- two_parts(Beta = 1, "Eta (years)" = 3, "MTTR (days)" = 2)
  table <- component_table(given)
  expect_identical(table$scale, c(26280, 26280))
  expect_identical(table[["Eta (years)"]], c(3, 3))
  copies <- list(
    table, table[-5], cbind(table, cost = 1), component_table(table)
  )
  for (copy in copies) expect_identical(weibull_life(copy)$a$scale, 26280)
  parts <- repairable_component(weibull_life(table), table)
  expect_accurate(unavailability(parts$a), 48 / 26328, 1e-8)
  expect_input_error(
    repairable_component(weibull_life(given), given), "one unit"
  )
  expect_doubt(
    table <- component_table(two_parts(p = 1, Coverage = 95)), "No column"
  )
  expect_identical(table$Coverage, c(95, 95))
})

test_that("a median with an error factor becomes the lognormal's mean", {
  table <- component_table(two_parts("Median PFD" = 0.01, EF = 10))
  sigma <- log(10) / qnorm(0.95)
  mean <- integrate(\(z) exp(sigma * z) * dnorm(z), -30, 30, rel.tol = 1e-11)
  expect_accurate(table$q, rep(0.01 * mean$value, 2), 1e-9)
})

# A table of three parts with known rates, in a random dress. It `is_clear`
# unless it has a word that no reader can know.
random_file <- function() {
  hours <- c(
    h = 1, Stunden = 1, saat = 1, days = 24, jours = 24, Tage = 24, weeks = 168,
    years = 8760, Jahre = 8760, ans = 8760, yil = 8760, minutes = 1 / 60
  )
  pick <- function(x) x[sample.int(length(x), 1L)]
  is_clear <- runif(1) < 0.7
  odd <- if (is_clear) 0L else sample.int(2L, 1L)
  mark <- pick(c(".", ","))
  column <- function(times, rates, is_odd) {
    unit <- pick(hours)
    multiple <- pick(c(1, "1000 " = 1e3, "million " = 1e6, "10^6 " = 1e6))
    is_rate <- runif(1) < 0.5
    values <- round(runif(3, 1, 90)) + 0.25
    words <- c(
      pick(if (is_rate) rates else times), names(multiple), names(unit)
    )
    if (is_odd) {
      i <- sample.int(3L, 1L)
      words[i] <- list(paste(words[i], "peak"), "tys ", "lat")[[i]]
    }
    span <- unname(unit * multiple)
    list(
      quantity = words[1L], text = sub(".", mark, values, fixed = TRUE),
      unit = paste0(if (is_rate) "per ", words[2L], words[3L]),
      rate = if (is_rate) values / span else 1 / (values * span)
    )
  }
  columns <- list(
    column(
      c("MTBF", "MTTF_D", "Mean life"), c("Failure rate", "Lambda"), odd == 1
    ),
    column(c("MTTR", "Repair time"), "Repair rate", odd == 2)
  )
  layout <- pick(c("heading", "row", "column"))
  cells <- lapply(columns, function(own) {
    switch(layout,
      heading = cbind(c(sprintf(
        pick(c("%s (%s)", "%s [%s]", "%s, %s")), own$quantity, own$unit
      ), own$text)),
      row = cbind(c(own$quantity, own$unit, own$text)),
      column = cbind(c(own$quantity, own$text), c("Unit", rep(own$unit, 3)))
    )
  })
  gap <- if (layout == "row") ""
  cells <- c(cells, list(
    c("Tag", gap, "pump", "valve", "fan"), c("Pos.", gap, "1.1", "1.2", "2.1")
  ))
  cells <- do.call(cbind, sample(cells))
  separator <- pick(c(";", "\t", ","))
  if (separator == ",") cells[] <- paste0("\"", cells, "\"")
  list(
    lines = c(
      pick(list(NULL, c("Parts, rev B", "")))[[1]],
      apply(cells, 1L, paste, collapse = separator),
      pick(list(NULL, c("", "Note: from the maker")))[[1]]
    ),
    rates = c(columns[[1]]$rate, columns[[2]]$rate), is_clear = is_clear
  )
}

test_that("a generated table is read rightly, or the user is told", {
  skip_if_not_installed("data.table")
  withr::local_seed(35)
  for (i in seq_len(if (long_tests()) 80 else 20)) {
    case <- random_file()
    path <- write_text(case$lines)
    if (case$is_clear) {
      table <- expect_silent(component_table(path))
      expect_accurate(c(table$failure_rate, table$repair_rate), case$rates)
    } else {
      told <- tryCatch(component_table(path), condition = identity)
      expect_s3_class(told, c("conseck_warning", "conseck_input_error"))
      expect_match(conditionMessage(told), "peak|tys|lat")
    }
  }
})

test_that("a unit that may mean something else is told", {
  told <- c(
    "Failure rate (f/km/yr)" = "length", "MTTR (mh)" = "not understood",
    "MTBF 2023 hours" = "no multiplier"
  )
  for (heading in names(told)) {
    expect_doubt(read <- component_table(under(heading, 2)), told[[heading]])
    expect_gt(read[[2]][1], 2e-4)
  }
  clock <- two_parts("MTBF (h)" = 9, "MTTR (hh:mm)" = "1:30")
  expect_doubt(component_table(clock), "1:30")
  log <- two_parts(Failures = 2, "Operating hours" = 1e4, "Downtime (h)" = 50)
  expect_doubt(component_table(log), "total")
  names(log)[4] <- "Mean downtime (h)"
  expect_equal(expect_silent(component_table(log))$repair_rate, c(0.02, 0.02))
})

test_that("the usual headings of registers need no warning", {
  per_hour <- c(
    "MTBF ('000 h)" = 1 / 2000, "MTBF (Mh)" = 5e-7, "lambda p (FPMH)" = 2e-6,
    "Active repair time (h)" = 0.5, "Reparaturdauer (Std.)" = 0.5,
    "Failure rate (occ/yr)" = 2 / 8760, "Repair time r (h)" = 0.5
  )
  for (heading in names(per_hour)) {
    read <- expect_silent(component_table(under(heading, 2)))
    expect_accurate(read[[2]][1], per_hour[[heading]])
  }
  wear <- two_parts(beta = 2, "eta (days)" = 500, "gamma (days)" = 10)
  expect_equal(component_table(wear)$location, c(240, 240))
  beside <- two_parts(MTBF = 2, UoM = c("yr", "d"))
  expect_accurate(component_table(beside)$failure_rate, 1 / c(17520, 48))
})
