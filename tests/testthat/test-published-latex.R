test_that("a table without norms goes to LaTeX with every cell", {
  cells_of <- function(latex) {
    rows <- sub(" \\\\\\\\$", "", grep(" \\\\\\\\$", latex, value = TRUE))
    unlist(strsplit(paste(rows, "& "), " & ", fixed = TRUE))
  }
  ids <- list(NULL, "thesis-4.7", "thesis-4.8", "assignment-1", "repair-1")
  for (id in ids) {
    table <- published_table(id, "printed")
    whole <- cells_of(toLatex(table, width = Inf))
    cells <- matrix(whole, ncol = ncol(table), byrow = TRUE)[-1, ]
    for (j in which(vapply(table, is.numeric, NA))) {
      expect_equal(as.numeric(cells[, j]), table[[j]])
    }
    expect_setequal(cells_of(toLatex(table)), whole)
  }
  formulas <- published_table("thesis-4.7")
  expect_true("(1 - Q)\\textasciicircum{}w" %in% cells_of(toLatex(formulas)))
  expect_identical(cells_of(toLatex(formulas[1, "bound", drop = FALSE])), c(
    "bound", "LLF1"
  ))
  expect_input_error(toLatex(formulas[0, ]), "no cells")
})
