# Spreads from the first terminal along working edges, in all states at once.
connected <- function(edges, terminals, directed) {
  states <- all_states(nrow(edges))
  reached <- matrix(FALSE, nrow(states), max(edges))
  reached[, terminals[1]] <- TRUE
  ways <- if (directed) list(1:2) else list(1:2, 2:1)
  for (e in rep(seq_len(nrow(edges)), max(edges))) {
    for (way in ways) {
      ends <- edges[e, way]
      reached[, ends[2]] <- reached[, ends[2]] |
        reached[, ends[1]] & states[, e]
    }
  }
  rowSums(reached[, terminals]) == length(terminals)
}

test_that("random graphs with loops and parallel edges match enumeration", {
  withr::local_seed(1)
  for (trial in seq_len(if (long_tests()) 200 else 40)) {
    edges <- rbind(1:2, matrix(sample(sample(3:6, 1), 16, TRUE), 8))
    nodes <- unique(c(edges))
    directed <- trial %% 2 == 0
    terminals <- sample(
      nodes, if (directed) 2 else 1 + sample(length(nodes) - 1, 1)
    )
    expect_like_enumeration(
      network_system(edges, terminals, directed),
      connected(edges, terminals, directed)
    )
  }
})

test_that("grids have the counts of OEIS A373036, in any order of edges", {
  withr::local_seed(2)
  expect_accurate(
    reliability(network_system(grid_edges(3), c(1, 9)), 0.5), 1135 / 2^12
  )
  shuffled <- network_system(grid_edges(4)[sample(24), ], c(1, 16))
  expect_accurate(reliability(shuffled, 0.5), 3329245 / 2^24)
})

test_that("edges can be named, shared and nested", {
  edges <- data.frame(from = c("s", "m", "s"), to = c("m", "t", "t"))
  expect_identical(
    component_names(network_system(edges)), c("s-m", "m-t", "s-t")
  )
  expect_accurate(reliability(network_system(edges), 0.9), 0.972)
  edges$component <- c("duct", "x", "duct")
  network <- network_system(edges, c("s", "t"))
  expect_accurate(reliability(network, c(x = 0.1, duct = 0.8)), 0.8)
  expect_accurate(reliability(series_system(network, "x"), 0.5), 0.25)
})

test_that("an igraph graph is read with its direction and lone nodes", {
  skip_if_not_installed("igraph")
  ring <- igraph::make_ring(4, directed = TRUE)
  expect_accurate(reliability(network_system(ring, c(1, 4)), 0.5), 1 / 8)
  lone <- network_system(igraph::add_vertices(igraph::make_ring(3), 1))
  expect_identical(reliability(lone, 0.9), 0)
  expect_input_error(system_signature(lone), "never works")
})

test_that("bad networks are refused", {
  expect_error_snapshot(
    network_system(grid_edges(2), c(1, 7)), network_system(grid_edges(2), 1),
    network_system(grid_edges(2), directed = TRUE), network_system(1:4),
    network_system(diag(3)), network_system(cbind(1, NA))
  )
  withr::local_options(conseck.max_nodes = 1e4)
  expect_limit_error(reliability(network_system(t(combn(14, 2))), 0.5))
})

test_that("networks are printed and drawn", {
  network <- network_system(rbind(grid_edges(3), 1:2, 5), c(1, 9), TRUE)
  expect_output(print(network), "directed network joining 1, 9")
  expect_draws(plot(network))
  expect_draws(plot(series_system(network, "power")))
})
