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

# The links of a piece of Rd, by the topics that they name.
rd_links <- function(rd) {
  if (identical(attr(rd, "Rd_tag"), "\\link")) {
    return(sub("^=", "", unlist(attr(rd, "Rd_option") %||% rd)))
  }
  if (is.list(rd)) unlist(lapply(rd, rd_links))
}

# The table of ?look_alikes: for each function, the text of its defaults.
look_alike_defaults <- function() {
  skip_if(system.file("help", "conseck.rdb", package = "conseck") == "")
  with_tag <- function(rd, tag) Find(\(x) attr(x, "Rd_tag") == tag, rd)
  page <- tools::Rd_db("conseck")[["look_alikes.Rd"]]
  body <- with_tag(with_tag(page, "\\details"), "\\tabular")[[2L]]
  tags <- vapply(body, attr, "", "Rd_tag")
  defaults <- list()
  for (row in split(seq_along(body), cumsum(tags == "\\cr"))) {
    column <- cumsum(tags[row] == "\\tab") + 1L
    name <- rd_links(body[row[column == 1L]])
    text <- paste(unlist(body[row[column == 3L]]), collapse = "")
    if (length(name) == 1L) defaults[[name]] <- text
  }
  defaults
}

test_that("the page of each look-alike links back to their table", {
  functions <- names(look_alike_defaults())
  expect_length(functions, 13L)
  linking <- Filter(
    \(page) "look_alikes" %in% rd_links(page), tools::Rd_db("conseck")
  )
  aliases <- lapply(help_sections()[names(linking)], `[[`, "\\alias")
  expect_identical(setdiff(functions, unlist(aliases)), character())
})

test_that("the defaults in the table of look-alikes are the functions' own", {
  defaults <- unlist(look_alike_defaults())
  found <- gregexpr('\\w+ = [\\w"]+', defaults, perl = TRUE)
  stated <- regmatches(defaults, found)
  expect_length(unlist(stated), 6L)
  for (name in names(stated)) {
    for (setting in strsplit(stated[[name]], " = ", fixed = TRUE)) {
      expect_identical(
        formals(name)[[setting[1L]]], str2lang(setting[2L]),
        label = paste(name, setting[1L])
      )
    }
  }
})

test_that("only k_of_n_system() is G by default", {
  exports <- mget(getNamespaceExports("conseck"), asNamespace("conseck"))
  types <- unlist(lapply(exports, \(f) formals(f)[["type"]]))
  expect_gt(length(types), 10L)
  expect_identical(types[types != "F"], c(k_of_n_system = "G"))
})

test_that("the look-alikes differ as their table says in words", {
  pair <- parallel_system("a", "b")
  part <- repairable_component(exponential_life(1), exponential_life(9))
  expect_equal(unavailability(maintained_system(pair, part)), 0.1^2)
  expect_equal(
    unavailability(repairable_system(pair, 1, 9, Inf, suspend = FALSE)), 0.1^2
  )
  # One repairer: 0, 1 and 2 failures have the weights 1, 2 / 9 and 2 / 81.
  expect_equal(unavailability(repairable_system(pair, 1, 9)), 2 / 101)
  # A repair of 9 is a time.
  slow <- repairable_component(exponential_life(1), repair = 9)
  expect_equal(unavailability(slow), 0.9)
  # The source of a relay_system() never fails; that of a relay_line() may.
  expect_equal(reliability(relay_system(c(2, 1)), p = 0.5), 1)
  reach <- data.frame(value = c(0, 2), probability = 0.5)
  expect_equal(output_distribution(relay_line(2), reach, at = 2)$at_least, 0.5)
})
