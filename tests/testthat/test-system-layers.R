test_that("a box with no two failures adjacent has the published count", {
  # OEIS A051926, as the design passes it on.
  box <- lattice_system(c(4, 2, 2), list(c(2, 1, 1), c(1, 2, 1), c(1, 1, 2)))
  expect_accurate(reliability(box, 0.5) * 2^16, 933)
  expect_accurate(reliability(box, array(0.5, c(4, 2, 2))) * 2^16, 933)
  expect_draws(plot(box))
})

test_that("lattices with any blocks agree with their lists of cuts", {
  withr::local_seed(1)
  for (case in 1:30) {
    dim <- sample(2:4, sample(2:3, 1), TRUE)
    wrap <- runif(length(dim)) < 0.4 & prod(dim) < 30
    blocks <- replicate(2, vapply(dim, sample.int, 0L, 1), FALSE)
    cells <- arrayInd(seq_len(prod(dim)), dim)
    cuts <- unlist(lapply(blocks, function(block) {
      corners <- which(
        colSums(t(cells) + block - 1 <= dim | wrap) == length(dim)
      )
      lapply(corners, function(i) {
        which(colSums((t(cells) - cells[i, ]) %% dim < block) == length(dim))
      })
    }), recursive = FALSE)
    lattice <- lattice_system(dim, blocks, "F", wrap, seq_len(prod(dim)))
    q <- runif(prod(dim), 0, 0.6)
    expected <- unreliability(cut_system(cuts), q = q)
    expect_accurate(unreliability(lattice, q = q), expected)
    expect_accurate(unreliability(series_system(lattice), q = q), expected)
    expect_accurate(reliability(dual_system(lattice), p = q), expected)
  }
})
