test_that("sets in no useful order are put in one", {
  withr::local_seed(16)
  for (size in list(c(5, 60), c(9, 14))) {
    cells <- paste0("c", sample(prod(size)))
    blocks <- lattice_blocks(size, c(2, 2), c(FALSE, FALSE))
    blocks <- blocks[order(vapply(blocks, min, 0))]
    cuts <- sample(lapply(blocks, \(block) sample(cells[block])))
    expect_accurate(
      unreliability(cut_system(cuts), 0.9),
      unreliability(lattice_system(size, c(2, 2)), 0.9)
    )
  }
})

test_that("a long list of shuffled sets gets the diagram of its line", {
  withr::local_seed(1)
  withr::local_options(conseck.max_nodes = 1e5)
  cells <- paste0("c", sample(1500))
  for (layout in c("linear", "circular")) {
    cuts <- lapply(windows_of(1500, 3, layout), \(run) sample(cells[run]))
    # As blocks too, which are the same gates to C.
    blocks <- series_system(lapply(sample(cuts), parallel_system))
    for (system in list(cut_system(sample(cuts)), blocks)) {
      expect_accurate(
        reliability(system, 0.9),
        consecutive_reliability(1500, 3, 0.9, layout = layout)
      )
    }
  }
})
