pair <- series_system("a", "b")

test_that("cells with one meaning are read, and other columns left alone", {
  expect_accurate(
    reliability(pair, two_parts(Probability = c("99%", "98%"), Qty = 1)), 0.9702
  )
  for (cells in list(c("0,99", "0,98"), c("%99", "98 %"), c("9.9e-1", ".98"))) {
    expect_identical(component_table(two_parts(p = cells))$p, c(0.99, 0.98))
  }
  expect_identical(
    component_table(two_parts(p = c("1,000", "0,950")))$p, c(1, 0.95)
  )
  hours <- c("1\u00a0234,5", "1'000")
  expect_accurate(
    component_table(two_parts(MTBF = hours))$failure_rate, 1 / c(1234.5, 1000)
  )
  mixed <- component_table(two_parts(MTBF = c("2 years", "36 h")))
  expect_accurate(mixed$failure_rate, 1 / c(17520, 36))
  expect_input_error(component_table(two_parts(p = c("0.9", "4 h"))), "Row 2")
  expect_input_error(
    component_table(two_parts(MTBF = c("2 y", "7"))), "no unit"
  )
})

test_that("a thousands mark is settled by the table, or else refused", {
  table <- two_parts(Hours = c("8,000", "40,000"), Cost = c(10, 20))
  error <- expect_input_error(exponential_life(mean = table), "8000 or 8\\.")
  means <- lapply(error$advice, function(call) {
    vapply(exponential_life(mean = eval(call)), mttf, 0)
  })
  expect_equal(means, list(c(a = 8000, b = 40000), c(a = 8, b = 40)))
  for (case in list(c("2.5", 8000), c("2,5", 8))) {
    both <- two_parts(MTBF = c("8,000", "40,000"), MTTR = case[1])
    expect_accurate(component_table(both)$failure_rate[1], 1 / strtoi(case[2]))
  }
})

test_that("a heading's unit is applied", {
  per_hour <- c(
    FIT = 1e-9, "Failure rate (FIT)" = 1e-9, FPMH = 1e-6, "lambda [1/h]" = 1,
    "Failures per million hours" = 1e-6, "Failure rate (/10^6 h)" = 1e-6,
    "Failure.rate...1e6.h." = 1e-6, "Rate (1e-6/h)" = 1e-6,
    "Failure rate (%/1000 h)" = 1e-5, "Failure rate per year" = 1 / 8760,
    "failureRate_per_1000h" = 1e-3, "Failure rate at 100 C (per day)" = 1 / 24,
    "MTBF (years)" = 1 / 8760, "MTTF (1,000 hours)" = 1e-3, "MTBF, kh" = 1e-3
  )
  greek <- "\u03bb (\u00d710\u207b\u2076/h)"
  per_hour <- c(per_hour, stats::setNames(1e-6, greek))
  for (i in seq_along(per_hour)) {
    table <- stats::setNames(two_parts(x = 1), c("name", names(per_hour)[i]))
    expect_accurate(component_table(table)$failure_rate[1], per_hour[[i]])
  }
  expect_accurate(exponential_life(two_parts(FIT = c(200, 50)))$a$rate, 2e-7)
  percent <- two_parts("Failure probability (%)" = c(0.5, 0.2))
  expect_accurate(unreliability(pair, q = percent), 0.00699)
  expect_accurate(unreliability(pair, q = percent[2]), 1 - c(0.995, 0.998)^2)
  expect_accurate(
    reliability(
      pair, two_parts("Reliability at 1000 h (95% level)" = 0.5)
    ), 0.25
  )
  # A table given directly keeps its own unit of time.
  expect_accurate(mttf(exponential_life(mean = two_parts("MTBF (y)" = 3))$a), 3)
})

test_that("doubt about a released answer is a warning", {
  doubted <- function(code, pattern) {
    expect_warning(code, pattern, class = "conseck_warning")
  }
  dotted <- data.frame(name = c("a", "b"), "Failure probability (%)" = 0.5)
  doubted(unreliability(pair, q = dotted), "lost a unit")
  doubted(
    value <- reliability(pair, two_parts("Reliability (%)" = 0.9)), "per cent"
  )
  expect_accurate(value, 0.81)
  doubted(reliability(pair, two_parts(p = 0.9, Qty = 1:2)), "\"Qty\"")
  doubted(exponential_life(two_parts(rate = 1, shape = 2)), "weibull_life")
  doubted(
    reliability(pair, two_parts(x = 0.9, y = c("1,5", "2"))), "\"x\" is used"
  )
  doubted(
    value <- reliability(pair, two_parts(p = c(0.9, NA))), "Row 2 .* \"b\""
  )
  expect_identical(value, NA_real_)
  line <- consecutive_system(2, 1)
  doubted(
    reliability(line, data.frame(id = 1:2, no = 2:1, p = 1)), "could each"
  )
})

test_that("the advice about a heading works when it is followed", {
  for (table in list(
    two_parts(
      failure_rate = 0.1
    ), two_parts(Reliability = 0.1), two_parts(x = 0.1, y = 0.5)
  )) {
    error <- expect_input_error(unreliability(pair, q = table))
    expect_accurate(unreliability(pair, q = eval(error$advice[[1]])), 0.19)
  }
  expect_input_error(
    exponential_life(mean = two_parts(Cost = 5)), "holds costs"
  )
  expect_input_error(
    component_table(two_parts(x = 1), q = "y"), "\"name\", \"x\""
  )
  expect_input_error(component_table(two_parts(x = 1), mtfb = "x"), "mtfb")
  expect_named(
    component_table(
      two_parts(Rate = 7), failure_rate = NA
    ), c("component", "Rate")
  )
})

test_that("one table has both rates, in any of their forms", {
  expected <- repairable_system(pair, 1 / c(17520, 1e6), 1 / c(36, 4))
  untidy <- two_parts(
    "MTBF (years)" = c(2, NA), FIT = c(NA, 1000), "MTTR (h)" = c(36, 4)
  )
  parts <- component_table(untidy)
  expect_equal(repairable_system(pair, parts), expected)
  expect_equal(repairable_system(pair, untidy), expected)
  expect_accurate(mttf(exponential_life(mean = parts)$b), 1e6)
  expect_output(print(parts), "1 / \"MTBF \\(years\\)\" in years; now per hour")
  expect_s3_class(parts[2:1, ], "component_table")
  expect_output(print(parts[1]), "component")

  mixed <- two_parts("MTBF (years)" = 2, "MTTR (h)" = 36)
  expect_warning(x <- repairable_system(pair, mixed), "all times are in hours")
  expect_equal(x, repairable_system(pair, 1 / 17520, 1 / 36))
  expect_input_error(
    component_table(two_parts("MTBF (y)" = 2, MTTR = 3)), "no unit"
  )
  expect_input_error(
    component_table(two_parts(MTBF = 10, FIT = 5)), "disagrees"
  )
  expect_input_error(
    repairable_system(pair, two_parts(MTBF = 2)), "no repair rate"
  )
  expect_input_error(
    repairable_system(pair, two_parts(MTBF = 2, MTTR = c(1, NA))),
    "Row 2 .*\"MTTR\""
  )
})

test_that("values go by type of part", {
  plant <- series_system(parallel_system("p1", "p2"), "v")
  parts <- data.frame(
    tag = c("v", "p1", "p2"), type = c("valve", "pump", "pump")
  )
  types <- data.frame(type = c("pump", "valve"), p = c(0.9, 0.5), MTBF = 1:2)
  expect_accurate(reliability(plant, list(parts, types)), 0.495)
  expect_accurate(
    reliability(plant, component_table(list(parts, types))), 0.495
  )
  expect_accurate(reliability(plant, cbind(parts, p = c(0.5, 0.9, NA))), 0.495)
  expect_identical(
    system_life(plant, exponential_life(mean = types), types = parts),
    system_life(plant, exponential_life(mean = c(p1 = 1, p2 = 1, v = 2)))
  )
  expect_input_error(reliability(plant, list(parts, types[1, ])), "\"valve\"")
})

test_that("a lattice takes its cells by row and column, or as a grid", {
  p <- matrix(4:9 / 10, 2)
  long <- data.frame(Column = c(col(p)), Row = LETTERS[row(p)], p = c(p))[6:1, ]
  grid <- data.frame(row = c("r2", "r1"), p[2:1, ])
  for (names in list(NULL, letters[1:6])) {
    panel <- lattice_system(2:3, 1:2, components = names)
    for (table in list(long, grid, component_table(long))) {
      expect_identical(reliability(panel, table), reliability(panel, p))
    }
  }
})

test_that("files are read as people save them", {
  skip_if_not_installed("data.table")
  name <- "\u00c7\u0131k\u0131\u015f"
  rows <- function(sep, mark = ".") {
    c(
      paste("Part", "Note", "MTBF (h)", "MTTR (h)", sep = sep),
      paste(name, "\"a, b; \"\"c\"\"\"", 8000, paste0(2, mark, 5), sep = sep),
      paste("UPS", "", 500, 4, sep = sep)
    )
  }
  files <- list(
    write_text(rows(",")), write_text(rows(";", ","), "CP1254", "\r\n"),
    write_text(rows("\t"), "UTF-16LE", start = as.raw(c(255, 254))),
    write_text(rows("|"), end = "\r", start = as.raw(c(239, 187, 191))),
    write_text(c("Plant list;", "Saved;2020", "", append(rows(";"), ";;;", 2))),
    write_text(c("Part,Note,MTBF,MTTR", ",,h,h", rows(",")[-1]))
  )
  for (path in files) {
    table <- expect_silent(component_table(path))
    expect_identical(table$component, c(name, "UPS"))
    expect_identical(table$Note[1], "a, b; \"c\"")
    expect_accurate(table$repair_rate, c(0.4, 0.25))
    expect_accurate(table$failure_rate, 1 / c(8000, 500))
  }
  read <- function(...) component_table(write_text(c(...)))
  expect_accurate(read("Part,MTBF", "a,2.125")$failure_rate, 1 / 2.125)
  expect_input_error(read("Part,MTBF", "a,8.000"), "8 or 8000")
  expect_input_error(read("Part,MTBF", "a,1", "b,2,5"), "Row 3 .* more cells")
  expect_warning(read("T", "", "Part,MTBF", "a,1", "b,"), "Row 5")
  expect_warning(table <- read("Part,MTBF", "a,1", "Total,1"), "totals")
  expect_identical(nrow(table), 1L)
  expect_input_error(read("Part,MTBF"), "no rows")
  expect_input_error(read(""), "no table")
  expect_input_error(component_table("no such file"), "no file")
  titled <- read.csv(text = "Plant,\nname,p\na,0.9\nb,0.5")
  expect_accurate(reliability(pair, titled), 0.45)
})

test_that("an Excel sheet is read with its title and its mixed cells", {
  skip_if_not_installed("readxl")
  path <- system.file("extdata", "station.xlsx", package = "conseck")
  table <- component_table(path)
  expect_identical(table$component[1:2], c("Grid", "Generator"))
  expect_accurate(table$failure_rate[c(1, 5)], c(1 / 8760, 2500e-9))
  expect_input_error(component_table(path, sheet = "none"), "cannot be read")
})

test_that("gate tables come in many shapes", {
  top <- function(gates) unreliability(fault_tree(gates), q = 0.01)
  wide <- data.frame(gate = "top", type = "OR", input = "a", input = "b")
  expect_accurate(top(wide), 0.0199)
  expect_accurate(
    top(setNames(wide, c("gate", "type", "input", "input"))), 0.0199
  )
  numbered <- data.frame(
    Gate = c("top", "both"), Type = c("2oo3", "INHIBIT"),
    Input1 = c("a", "c"), "Input 2" = c("b", "d"), input_3 = c("both", "")
  )
  merged <- data.frame(
    gate = c("top", "", NA, "both", ""), type = c("VOTE", "", "", "and", ""),
    k = c("2", "", "", "", ""), input = c("a", "b", "both", "c", "d")
  )
  for (gates in list(numbered, merged)) {
    expect_accurate(top(gates), 1e-4 + 2 * 0.01 * 0.99 * 1e-4)
  }
  expect_warning(top(replace(wide, "type", "1oo2")), "\"2 of 2\"")
  expect_input_error(top(replace(wide, "type", "2oo3")), "votes among 3")
  expect_input_error(top(merged[-1, ]), "Row 1 .* blank")
  skip_if_not_installed("data.table")
  path <- write_text(c("My tree", "Gate;Type;Input", "top;or;a", ";;b"))
  expect_accurate(top(path), 0.0199)
  edges <- write_text(c("Grid", "", "from;to", "1;2", "2;3"))
  expect_accurate(reliability(network_system(edges, c(1, 3)), 0.9), 0.81)
})

test_that("a subtree takes its events from the whole table", {
  events <- data.frame(event = letters[1:5], Probability = c(1:4 / 10, NA))
  both <- fault_tree(example_gates(), "both")
  expect_accurate(expect_silent(unreliability(both, q = events)), 0.12)
  expect_accurate(unreliability(both, q = c(d = 0.4, a = 0, c = 0.3)), 0.12)
  expect_warning(unreliability(both, events), "do not occur")
  expect_input_error(unreliability(both, q = events[1:3, ]), "lacks \"d\"")
})

test_that("no result depends on the locale or the decimal mark", {
  ask <- function() {
    name <- rawToChar(as.raw(c(0xc3, 0x96, 0x6c, 0x20)))
    table <- data.frame(PIECE = c(name, "b"), UNRELIABILITY = c(0.1, 0.2))
    ring <- consecutive_system(2, 1, "f", "CIRCULAR", c("\u00d6l", "b"))
    expect_input_error(reliability(ring, table), "failure probabilities")
    shown <- expect_silent(utils::capture.output(consecutive_system(2000, 3)))
    expect_match(shown[1], "2,000")
    expect_accurate(reliability(ring, q = table), 0.72)
    for (names in list(
      c("\u00d6lpumpe", "\u00f6lpumpe"), c("INLET", "inlet"),
      c("\u00c7IKI\u015e vanas\u0131", "\u00e7\u0131k\u0131\u015f vanas\u0131")
    )) {
      expect_warning(series_system(names), "taken as different")
    }
  }
  withr::with_options(list(OutDec = ","), ask())
  withr::with_locale(c(LC_CTYPE = "C"), ask())
  old <- Sys.getlocale("LC_CTYPE")
  withr::defer(Sys.setlocale("LC_CTYPE", old))
  skip_if(suppressWarnings(Sys.setlocale("LC_CTYPE", "tr_TR.UTF-8")) == "")
  ask()
})

test_that("a number is one name, however R spells it", {
  edges <- data.frame(from = factor(c(1, 1e5)), to = c(1e5, 3))
  expect_accurate(reliability(network_system(edges, c(1, 3)), 0.9), 0.81)
  p <- stats::setNames(c(0.5, 1), c(1e5, 3))
  expect_accurate(reliability(series_system(3, 1e5), p), 0.5)
})

test_that("igraph's order and directions are kept", {
  skip_if_not_installed("igraph")
  path <- igraph::graph_from_data_frame(cbind(c(3, 1), c(1, 2)), FALSE)
  system <- network_system(path, c("3", "1"), FALSE, "nodes", NULL)
  expect_accurate(reliability(system, c(0.5, 0.8, 0.1)), 0.4)
  expect_warning(network_system(path, c(1, 3)), "as positions")
  expect_input_error(network_system(path, c("3", "2"), TRUE), "undirected")
})

test_that("fitted lives and ages go by component", {
  life <- system_life(parallel_system("p1", "p2"), weibull_life(2, 1e4))
  ages <- c(p1 = 9000, p2 = 1000)
  expect_input_error(reliability(life, 100, given = ages), "whole system")
  expect_input_error(mttf(life, given = ages), "whole system")
  skip_if_not_installed("survival")
  data <- data.frame(hours = c(41, 62, 88, 95, 99), heat = c(9, 8, 7, 5, 6))
  fit <- survival::survreg(survival::Surv(hours) ~ heat, data)
  lives <- as_life(
    fit, newdata = data.frame(heat = c(5, 9), pump = c("b", "a"))
  )
  expect_identical(lives$a, as_life(fit, newdata = data.frame(heat = 9)))
  expect_null(names(as_life(fit, newdata = data.frame(heat = c(5, 9)))))
})

test_that("a flexsurv fit brings its own family", {
  pgompertz <- function(...) stop("the caller's own")
  own <- lapply(c(d = stats::dgamma, p = stats::pgamma, q = stats::qgamma), c)
  fit <- structure(list(
    ncovs = 0, res = cbind(est = c(shape = 2, rate = 4)),
    dlist = list(name = "gompertz"), dfns = unlist(own)
  ), class = "flexsurvreg")
  expect_accurate(mttf(as_life(fit)), 0.5, 1e-8)
})

test_that("row names are components, and the print says so", {
  parts <- component_table(data.frame(p = 8:9 / 10, row.names = c("b", "a")))
  expect_identical(parts$component, c("b", "a"))
  expect_output(print(parts), "component from \"row name\"")
})

test_that("ages and yearly tests are not passed over in silence", {
  used <- two_parts(shape = 2, "Char. life" = 9, age = 1)
  expect_doubt(weibull_life(used), "These lives are new")
  expect_silent(weibull_life(replace(used, "age", 0)))
  tested <- two_parts(mtbf = 9, mttr = 0.1, interval = 1)
  expect_doubt(repairable_system(series_system("a", "b"), tested), "For tests")
})
