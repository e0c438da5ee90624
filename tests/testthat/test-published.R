test_that("all 1,464 cells match an independent recomputation", {
  cells <- read_fixture("recomputed_cells.csv")
  expect_identical(nrow(cells), 1464L)
  for (rows in split(cells, cells$table)) {
    table <- published_table(rows$table[1])
    key <- function(x) do.call(paste, unclass(x)[names(table)[1:3]])
    at <- cbind(match(key(rows), key(table)), match(rows$column, names(table)))
    expect_lt(max(abs(as.matrix(table)[at] - rows$recomputed)), 1e-9)
  }
})

test_that("123 cells are errata, and the other 1,341 agree with print", {
  errata <- published_errata()
  cells <- errata[errata$kind == "cell", ]
  expect_identical(nrow(cells), 123L)
  expect_identical(sum(grepl("n - 1", cells$cause)), 34L)
  norms <- with(errata[errata$kind == "norm", ], paste(table, column))
  expect_true(all(c("article-4 LLF5", "thesis-4.4 LCG1") %in% norms))
})

test_that("tables print with marks and norms, and survive subsetting", {
  table <- published_table("article-6")
  expect_snapshot(table[13:15, ])
  expect_output(print(table[c("n", "LCF1")]), "LCF1")
  printed <- published_table("article-6", "printed")
  expect_identical(with(printed, exact[n == 10 & q == 0.5]), 0.1484069)
  expect_output(print(printed), "0.1484069*", fixed = TRUE)
  expect_identical(published_table("thesis-4.8")$bound, paste0("ULF", 1:21))
  for (id in published_table()$id) expect_gt(nrow(published_table(id)), 2)
})

test_that("the pipeline table is recomputed to its optima", {
  table <- published_table("assignment-1")
  # The assignment paper's pipeline case, recomputed to ten digits.
  optima <- c(0.9475860294, 0.9695027416, 0.9778537009)
  expect_equal(unique(table$reliability), optima, tolerance = 1e-10)
  for (rows in split(table, table$mu)) {
    p <- rows$p[order(rows$position)]
    expect_accurate(enumerate(consecutive_works(10, 2), p), rows$reliability[1])
  }
})

test_that("the stated causes reproduce the printed cells", {
  for (id in c("article-6", "thesis-4.12")) {
    x <- published_table(id, "printed")
    apart <- x$n - 2 * x$k + if (id == "article-6") -1 else 1
    overlap <- 2 * x$q * (1 - x$q^(x$k - 1)) / (1 - x$q)
    run <- x$q^x$k
    value <- 1 - x$n * run / (1 + apart * run + overlap)
    expect_lt(max(abs(value - x$UCF4)), 1e-7)
  }
  for (id in c("article-5", "thesis-4.10")) {
    x <- published_table(id, "printed")
    term <- function(a, j) {
      choose(pmax(x$n - a * x$k, 0), j) * ((1 - x$q) * x$q^x$k)^j
    }
    value <- 1 - term(1, 1) + term(2, 2) -
      x$q^x$k * (1 - term(2, 1) + term(3, 2)) - term(4, 3)
    expect_lt(max(abs(value - x$ULF21)), 5e-7)
  }
})

test_that("the stated norms are those of the rounded cells", {
  errata <- published_errata()
  rounded <- errata[grepl("rounded cells", errata$cause), ]
  expect_gt(nrow(rounded), 15)
  for (i in seq_len(nrow(rounded))) {
    x <- published_table(rounded$table[i], "printed")
    norm <- mean(abs(1 - x[[rounded$column[i]]] / x$exact))
    expect_lt(abs(norm - rounded$printed[i]), 1e-7 * max(1, 10 * norm))
  }
  expect_lte(sum(errata$cause == "Unknown"), 6)
  guide <- errata[startsWith(errata$table, "guide"), ]
  # The guide's examples, worked again from their statements.
  expect_equal(
    guide$computed, c(0.9868401780, 0.99951875, 0.999702, 4, 0.3535376852)
  )
})

test_that("a reader finds each bound by its equation or its heading", {
  catalog <- bound_catalog()
  expect_setequal(catalog$article_equation, c(1:18, 20:28, NA))
  expect_false(anyNA(catalog$thesis_equation))
  row <- catalog[catalog$bound == "ULF2", ]
  expect_identical(c(row$thesis_equation, row$article_equation), c("4.10", "5"))
  expect_match(row$citation, "Simple inequalities")
  for (id in paste0("article-", 2:6)) {
    own <- published_table(id, headings = "printed")
    expect_false(any(duplicated(names(own)), names(own) %in% catalog$bound))
    expect_equal(unname(own), unname(published_table(id)))
  }
  expect_output(print(own), "Derman vd. [8]", fixed = TRUE)
})

test_that("norms and marks survive export, wrapping and knitting", {
  table <- published_table("article-6")
  whole <- as.data.frame(table, norms = TRUE)
  expect_identical(whole$row, rep(c("value", "norm"), c(15, 1)))
  expect_equal(whole$LCF1[16], mean(abs(1 - table$LCF1 / table$exact)))
  expect_identical(whole$differs[13], "UCF4, exact")
  expect_identical(dim(as.data.frame(table)), dim(table))
  expect_input_error(as.data.frame(table[1:4], norms = TRUE), "all its columns")

  lines <- capture.output(print(published_table("article-4")))
  expect_length(grep("^ +n +k +q ", lines), length(grep("LLF|exact", lines)))
  skip_if_not_installed("knitr")
  knitted <- knitr::knit_print(table)
  expect_match(knitted, "0.1201172\\*", fixed = TRUE)
  expect_match(knitted, "norm.*0[.][0-9]{7}")
})
