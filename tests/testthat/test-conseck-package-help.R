# The lines of each help page's sections, by tag.
help_sections <- function() {
  skip_if(system.file("help", "conseck.rdb", package = "conseck") == "")
  lapply(tools::Rd_db("conseck"), function(page) {
    text <- vapply(page, function(part) paste(unlist(part), collapse = ""), "")
    split(text, vapply(page, attr, "", "Rd_tag"))
  })
}

test_that("every help page links onward, and can be found by its concepts", {
  pages <- help_sections()
  expect_gt(length(pages), 40)
  lacking <- function(tag) names(Filter(\(page) is.null(page[[tag]]), pages))
  expect_identical(lacking("\\seealso"), character())
  expect_identical(lacking("\\concept"), character())
})

test_that("a page with functions on it is not named after a method", {
  methods <- getNamespaceInfo("conseck", "S3methods")[, 3]
  misnamed <- Filter(function(page) {
    page[["\\name"]] %in% methods && !all(page[["\\alias"]] %in% methods)
  }, help_sections())
  expect_identical(names(misnamed), character())
})
