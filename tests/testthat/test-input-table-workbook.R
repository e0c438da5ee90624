skip_if_not_installed("readxl")
skip_if_not_installed("openxlsx")

# `formats` has a format, or NA, for each row of the last sheet's last column.
write_book <- function(sheets, formats = NULL, change = identity) {
  book <- openxlsx::buildWorkbook(sheets, keepNA = TRUE)
  last <- length(sheets)
  for (i in which(!is.na(formats))) {
    style <- openxlsx::createStyle(numFmt = formats[i])
    openxlsx::addStyle(book, last, style, i + 1, ncol(sheets[[last]]))
  }
  change(book)
  path <- withr::local_tempfile(
    fileext = ".xlsx", .local_envir = parent.frame()
  )
  openxlsx::saveWorkbook(book, path)
  path
}

test_that("a cell is read as its format shows it", {
  read <- function(heading, values, formats) {
    path <- write_book(list(under(heading, values)), formats)
    expect_silent(component_table(path))
  }
  expect_accurate(
    read("MTTR (h)", c(1 / 3, 1.5), c("h:mm", "[h]"))$repair_rate, 1 / c(8, 36)
  )
  expect_accurate(
    read("MTBF (h)", c(2, 3), c("0.0 \"years\"", NA))$failure_rate,
    1 / c(17520, 3)
  )
  expect_accurate(
    read("Unavailability (%)", c(0.5, 0.02), c(NA, "0.0%"))$q, c(0.005, 0.02)
  )
  expect_identical(read("q", c(0.5, 0.02), c(NA, "PERCENTAGE"))$q, c(0.5, 0.02))
})

test_that("an error cell borrows no value, and a merged one does", {
  parts <- two_parts(Type = "pump", MTBF = c(5, NA))
  expect_input_error(component_table(write_book(list(parts))), "#N/A")
  merged <- write_book(list(parts[-2]), change = function(book) {
    openxlsx::mergeCells(book, 1, 2, 2:3)
  })
  expect_identical(component_table(merged)$failure_rate, c(0.2, 0.2))
})

test_that("hidden sheets and a cover are passed over", {
  sheets <- list(old = under("MTBF", 1), new = under("MTBF", 2))
  path <- write_book(sheets, change = function(book) {
    openxlsx::sheetVisibility(book)[1] <- "hidden"
  })
  expect_identical(expect_silent(component_table(path))$failure_rate[1], 0.5)
  expect_identical(component_table(path, sheet = 1)$failure_rate[1], 1)
  sheets$old <- data.frame(Project = "Author", Plant = "JS")
  path <- write_book(sheets)
  expect_identical(
    follow_advice(component_table(path))[[1]]$failure_rate[1], 0.5
  )
})

test_that("a format that writes a per cent sign or hides thousands is heeded", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  formatted <- function(heading, value, format) {
    book <- openxlsx::buildWorkbook(under(heading, value))
    openxlsx::addStyle(book, 1, openxlsx::createStyle(numFmt = format), 2:3, 2)
    path <- withr::local_tempfile(fileext = ".xlsx")
    openxlsx::saveWorkbook(book, path)
    component_table(path)
  }
  expect_equal(formatted("PFD", 0.5, "0.0\"%\"")$q, c(0.005, 0.005))
  expect_equal(formatted("PFD (%)", 0.5, "0.0\"%\"")$q, c(0.005, 0.005))
  expect_accurate(formatted("MTBF (h)", 5e4, "#,##0,")$failure_rate[1], 2e-5)
  expect_doubt(formatted("MTBF (kh)", 5e4, "#,##0,"), "its format")
})
