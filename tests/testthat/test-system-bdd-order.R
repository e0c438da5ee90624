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

test_that("local orders follow a path of groups from its end", {
  path <- withr::with_seed(1, sample(30))
  links <- withr::with_seed(2, sample(29))
  orders <- local_orders(path[c(links, links + 1)], c(links, links), 30)
  expect_length(orders, 3)
  for (order in orders) {
    expect_setequal(order, 1:30)
    # The first link's two items may come either way round.
    expect_lte(max(abs(diff(match(path, order)))), 2)
  }
})
