test_that("a long table is cut into pages, and has its norms once", {
  for (count in c(40, 41, 100)) {
    rows <- consecutive_bounds(seq_len(count) + 2, 2, 0.9, bounds = "LLF1")
    latex <- toLatex(bounds_table(rows))
    expect_length(grep("begin", latex), ceiling(count / 40))
    body <- grep("^[0-9]", latex, value = TRUE)
    expect_equal(as.numeric(sub(" .*", "", body)), rows$n)
    expect_identical(grep("^norm", latex), length(latex) - 2L)
  }
})
