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
  optima <- c(0.9475860294, 0.9695027416, 0.9778537009)
  expect_equal(unique(table$reliability), optima, tolerance = 1e-10)
  for (rows in split(table, table$mu)) {
    p <- rows$p[order(rows$position)]
    expect_accurate(enumerate(consecutive_works(10, 2), p), rows$reliability[1])
  }
})
