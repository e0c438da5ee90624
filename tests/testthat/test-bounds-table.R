numbers_of <- function(table) {
  Filter(is.numeric, as.data.frame(table, norms = TRUE))
}

test_that("the article's grids give the article's tables", {
  for (id in c("article-2", "article-4")) {
    paper <- published_table(id)
    bounds <- do.call(consecutive_bounds, c(as.list(paper[1:3]), list(
      type = if (id == "article-2") "G" else "F", form = "printed",
      bounds = setdiff(names(paper)[-(1:3)], "exact")
    )))
    expect_equal(numbers_of(bounds_table(bounds)), numbers_of(paper))
  }
})

test_that("norms and marks follow the rows and columns that are kept", {
  bounds <- consecutive_bounds(
    c(10, 50), 2, q = rep(c(0.1, 0.5), each = 2), bounds = c("LLF5", "LLF22")
  )
  for (norm in c("l1", "l2", "max")) {
    part <- bounds_table(bounds, norm)[c(4, 1), -5]
    names(part)[4] <- "renamed"
    whole <- as.data.frame(part, norms = TRUE)
    expect_equal(whole$renamed[3], error_norm(part$renamed, part$exact, norm))
    expect_identical(whole$marked, c("renamed!", "", ""))
  }
  table <- bounds_table(bounds)
  marked <- as.data.frame(table, norms = TRUE)$marked
  expect_identical(marked[3], "LLF5!, LLF22?")
  table$LLF5 <- table$exact / 2
  expect_identical(numbers_of(table)$LLF5[5], 0.5)
  expect_output(print(table[4:5]), "^ +LLF5 +LLF22\n1 ")
  expect_identical(nrow(bounds_table(rbind(bounds, bounds))), 8L)
  expect_draws(plot(bounds_table(bounds)))
  expect_input_error(bounds_table(0.5), "consecutive_bounds")
  expect_input_error(bounds_table(bounds, "l3"), "norm")
})

test_that("a norm keeps its digits where every cell is 1", {
  bounds <- consecutive_bounds(100, 3, q = c(1e-8, 1e-20), bounds = "ULF1")
  expect_accurate(numbers_of(bounds_table(bounds))$ULF1[3], 65e-24 / 2, 1e-8)
  expect_output(print(bounds_table(bounds)), "3.250e-23")
  dual <- consecutive_bounds(100, 3, q = c(1e-20, 1e-30), type = "G")
  expect_identical(bounds_table(dual)$q, c(1e-20, 1e-30))
})

test_that("LaTeX and kable() get every cell, norm and mark", {
  own <- bounds_table(consecutive_bounds(
    50, 2, q = c(0.1, 0.5), bounds = "LLF22", upper = list(`a_1&b` = \(q) 1e-9)
  ))
  latex <- toLatex(own, digits = 4)
  expect_s3_class(latex, "Latex")
  expect_identical(unclass(latex)[c(3, 6)], c(
    "$n$ & $k$ & $q$ & LLF22 & a\\_1\\&b & exact \\\\", paste(
      "50 & 2 & 0.5 & $-17.2031$\\rlap{$^{?}$} &",
      "$1.0 \\times 10^{-9}$\\rlap{$^{!}$} & $2.9 \\times 10^{-5}$ \\\\"
    )
  ))
  skip_if_not_installed("knitr")
  for (id in c("article-4", "article-6")) {
    table <- published_table(id)
    numbers <- stats::na.omit(unlist(numbers_of(table)[-(1:3)]))
    stars <- sum(table_annotations(table)$marks == "*")
    for (lines in list(
      toLatex(table), knitr::kable(table), knitr::kable(table, "latex"),
      knitr::kable(table, "html")
    )) {
      text <- paste(lines, collapse = "\n")
      cells <- regmatches(text, gregexpr("-?[0-9]+[.][0-9]{7}", text))[[1]]
      expect_identical(sort(cells), sort(sprintf("%.7f", numbers)))
      starred <- gregexpr("[0-9$](\\\\rlap[{][$]\\^[{])?[*]", text)[[1]]
      expect_length(starred, stars)
    }
  }
  expect_match(knitr::kable(table, digits = 2), "0[.]12[*]", all = FALSE)
})
