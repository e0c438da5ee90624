skip_if_not_installed("data.table")

read <- function(...) component_table(write_text(c(...)))

test_that("the separator and the decimal mark need good evidence", {
  table <- read("Parts, rev B", "Tag;MTBF, years", "a;0,9", "b;0,95")
  expect_accurate(table$failure_rate, 1 / (8760 * c(0.9, 0.95)))
  table <- read("Tag,Note,p", "a,x; y,0.9", "b,z; w,0.8", "c,u; v,0.7")
  expect_identical(table$p, c(0.9, 0.8, 0.7))
  path <- write_text(c("Tag;MTBF (h);Pos.", "a;50.000;1.1", "b;25.000;1.2"))
  tables <- follow_advice(component_table(path))
  expect_accurate(tables[[2]]$failure_rate, 1 / c(50000, 25000))
})

test_that("a ditto mark repeats the cell above, and swallows no row", {
  for (separator in c("\t", ",", ";")) {
    lines <- c("Tag|Maker|MTBF", "a|KSB|4", "b|\"|\"", "c|\"|2", "d|\",\"|5")
    table <- read(gsub("|", separator, lines, fixed = TRUE))
    expect_identical(table$Maker, c("KSB", "KSB", "KSB", ","))
    expect_identical(table$failure_rate, 1 / c(4, 4, 2, 5))
  }
  expect_input_error(
    read("Tag,Note,MTBF", "a,\"big,4", "b,x,1", "c,6\",2"), "later row"
  )
  table <- read(
    "Tag,Note,\"MTBF", "(days)\"", "a,\"two", "lines\",1", "b,6\" x,2"
  )
  expect_identical(table$failure_rate, 1 / c(24, 48))
})

test_that("headings in two rows, totals and footnotes are told apart", {
  table <- expect_silent(read(
    "Tag,Failure rate (FIT),", ",Lambda DU,MTTR (h)", "a,5,1", "b,7,2",
    "Total,12,", "", "* At 40 C"
  ))
  expect_accurate(table$failure_rate, c(5e-9, 7e-9))
  expect_output(print(table), "left out +is row 5, 7")
  expect_doubt(read("Tag,FIT", "a,5", "b,7", "Total,13"), "totals")
  expect_doubt(read("Tag,FIT", "a,5", "", "Spare pump"), "Spare pump")
  expect_doubt(
    read("All times in years", "Tag,MTBF", "a,5"), "may give the unit"
  )
  expect_doubt(read("Tag,MTBF (h)", "a,5", "Note: in thousands"), "may give")
})

test_that("a row of units need not be understood to be told", {
  expect_identical(read("Tag,MTBF (h),Cost", ",-,$", "a,2,1")$failure_rate, 0.5)
  expect_doubt(read("Tag,MTBF", ",lat", "a,2"), "\"lat\"")
})

test_that("a column of units belongs to one column of values", {
  table <- read("Tag,MTTR unit,MTBF (h),MTTR", "a,days,9,1", "b,h,9,2")
  expect_identical(table$repair_rate, 1 / c(24, 2))
  expect_input_error(read("Tag,MTBF,Unit", "a,1,h", "b,1,lat"), "Row 3")
  expect_input_error(read("Tag,MTBF,Unit", "a,1,h", "b,1,"), "no unit")
  expect_identical(read("Unit,MTBF", "D,1", "H,2")$component, c("D", "H"))
})

test_that("the advice for a unit in a title gives that unit", {
  skip_if_not_installed("data.table")
  path <- write_text(c("Failure rates in FIT", "Tag,Failure rate", "a,20"))
  expect_accurate(follow_advice(component_table(path))[[1]]$failure_rate, 2e-8)
  path <- write_text(c("All times in years", "Tag,MTBF", "a,20"))
  read <- follow_advice(component_table(path))[[1]]
  expect_accurate(read$failure_rate, 1 / 175200)
})

test_that("a repairable system takes a file", {
  skip_if_not_installed("data.table")
  path <- write_text(c("Tag,MTBF (years),MTTR (days)", "a,2,1"))
  x <- repairable_system(series_system("a"), path)
  expect_accurate(unavailability(x), 24 / 17544, 1e-8)
})

test_that("a component_table() that was saved as CSV is read back", {
  skip_if_not_installed("data.table")
  parts <- component_table(two_parts(Beta = 2, "Eta (years)" = 3))
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(parts, path, row.names = FALSE)
  expect_equal(expect_silent(component_table(path))$scale, c(26280, 26280))
})

test_that("a row of totals is no state", {
  skip_if_not_installed("data.table")
  path <- write_text(c(
    "Tag,Output,Probability", "a,60,0.9", "a,0,0.1", "Total,60,"
  ))
  x <- expect_silent(output_distribution(series_system("a"), path))
  expect_equal(mean(x), 54)
})
