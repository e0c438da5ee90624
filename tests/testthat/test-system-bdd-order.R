# The cut sets of a lattice: its blocks of 2 x 2 cells, in a random order.
shuffled_blocks <- function(rows, columns) {
  cell <- matrix(paste0("c", sample(rows * columns)), rows)
  corners <- expand.grid(i = 2:rows, j = 2:columns)
  sample(Map(\(i, j) sample(cell[i - 0:1, j - 0:1]), corners$i, corners$j))
}

test_that("sets in no useful order are put in one", {
  withr::local_seed(16)
  for (size in list(c(5, 60), c(9, 14))) {
    expect_accurate(
      unreliability(cut_system(shuffled_blocks(size[1], size[2])), 0.9),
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
