pair <- parallel_system("a", "b")

data_sheet <- function(...) {
  two_parts(
    "lambda SU (FIT)" = 50, "lambda DU (FIT)" = c(100, 200), ...,
    "T1 (h)" = 8760, "MTTR (h)" = 8
  )
}

test_that("detected and undetected rates make a tested part with diagnostics", {
  expected <- maintained_system(pair, list(
    tested_component(1e-6, 8760, repair_rate = 1 / 8, diagnostic = 0.9),
    tested_component(8e-7, 8760, repair_rate = 1 / 8, diagnostic = 0.75)
  ))
  sheets <- list(
    data_sheet("lambda DD (FIT)" = c(900, 600)),
    data_sheet("lambda D" = c(1e-6, 8e-7)),
    data_sheet("Dangerous detected failure rate (1/h)" = c(9e-7, 6e-7)),
    data_sheet(
      "lambda DD" = c(9e-7, 6e-7), "lambda D" = c(1e-6, 8e-7),
      "DC (%)" = c(90, 75), "MTBF (years)" = 108, "SFF (%)" = 90
    )
  )
  for (sheet in sheets) {
    read <- expect_silent(component_table(sheet))
    for (form in list(sheet, read)) {
      x <- expect_silent(maintained_system(pair, form))
      expect_equal(x, expected, tolerance = 1e-12)
    }
  }
  expect_doubt(tested_component(read, read), "as `diagnostic` too")
})

test_that("undetected failures need a test to be found", {
  untested <- two_parts("lambda DU" = 1e-7, "MTTR (h)" = 8)
  expect_doubt(maintained_system(pair, untested), "Test interval")
})

test_that("other rows of a data sheet keep their own rates", {
  table <- two_parts(
    "lambda DU" = c(1e-7, NA), "lambda DD" = c(3e-7, NA),
    "MTBF (years)" = c(NA, 10)
  )
  read <- expect_silent(component_table(table))
  expect_accurate(read$failure_rate, c(4e-7, 1 / 87600))
  expect_equal(read$diagnostic, c(0.75, NA))
})

test_that("diagnostics are never taken twice, nor against the rates", {
  expect_doubt(x <- maintained_system(pair, data_sheet(DC = 0.9)), "lambda DD")
  hidden <- tested_component(1e-7, 8760, repair_rate = 1 / 8)
  expect_equal(x$parts[[1]], hidden, tolerance = 1e-12)
  sheet <- data_sheet("lambda DD (FIT)" = c(900, 600), DC = 0.6)
  read <- follow_advice(component_table(sheet), table = sheet)[[1]]
  expect_equal(read$diagnostic, c(0.9, 0.75))
  expect_error(
    component_table(data_sheet("lambda D (FIT)" = 150)), "Row 2 .* below",
    class = "conseck_input_error"
  )
})
