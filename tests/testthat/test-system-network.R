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

test_that("failing nodes match enumeration", {
  withr::local_seed(3)
  for (trial in seq_len(if (long_tests()) 80 else 16)) {
    edges <- rbind(1:2, 3:4, matrix(sample(4, 8, TRUE), 4))
    directed <- trial %% 2 == 0
    terminals <- sample(4, if (directed) 2 else sample(2:3, 1))
    perfect <- sample(4, sample(0:2, 1))
    failing <- setdiff(1:4, perfect)
    both <- trial %% 4 < 2
    states <- all_states(6 * both + length(failing))
    up <- matrix(TRUE, nrow(states), 4)
    up[, failing] <- states[, 6 * both + seq_along(failing)]
    usable <- up[, edges[, 1]] & up[, edges[, 2]]
    if (both) usable <- usable & states[, 1:6]
    expect_like_enumeration(
      network_system(
        edges, terminals, directed, if (both) "both" else "nodes", perfect
      ),
      connected(edges, terminals, directed)[1 + usable %*% 2^(0:5)]
    )
  }
  expect_input_error(network_system(edges, failing = "nodes"), "No node can")
  expect_input_error(network_system(edges, perfect = 1), "needs `failing")
})

test_that("a block diagram has its survival signature", {
  links <- cbind(
    c("s", 1, 1, 2, 3, 4, 4, 2, 3, 5, 6), c(1, 2, 3, 4, 4, 5, 6, 5, 6, "t", "t")
  )
  blocks <- network_system(links, c("s", "t"), failing = "nodes")
  expect_accurate(reliability(blocks, 0.9), 0.880632)
  found <- survival_signature(blocks, list(a = c(1, 2, 5), b = c(3, 4, 6)))
  expect_accurate(
    with(found, probability[a %in% 1:2 & b %in% 2:3]), c(1, 3, 4, 6) / 9
  )
  expect_accurate(
    with(found, sum(probability * dbinom(a, 3, 0.7) * dbinom(b, 3, 0.4))),
    reliability(blocks, c(0.7, 0.7, 0.4, 0.4, 0.7, 0.4))
  )
  types <- data.frame(type = c("a", "a", "b", "b", "a", "b"), id = 1:6)
  expect_identical(survival_signature(blocks, types[c(5, 6, 1:4), ]), found)
  expect_identical(survival_signature(blocks, types$type), found)
  expect_input_error(survival_signature(blocks, list(1:3, 3:6)), "repeats")
})

test_that("the reduced network agrees with the BDD, in both tails", {
  withr::local_seed(4)
  for (trial in seq_len(if (long_tests()) 60 else 10)) {
    tree <- cbind(2:55, vapply(1:54, \(i) max(1, i - sample(0:5, 1)), 0))
    edges <- rbind(
      tree[trial %% 7 > 0 | 1:54 != 20, ], matrix(sample(55, 24, TRUE), 12)
    )
    nodes <- unique(c(edges))
    network <- network_system(
      edges, sample(nodes, sample(c(2, 5, length(nodes)), 1))
    )
    if (trial %% 3 == 0) network <- dual_system(network)
    expect_identical(probability_model(network)$engine, "network")
    q <- rbind(
      runif(network$n), runif(network$n)^300, sample(0:2, network$n, TRUE) / 2
    )
    nested <- series_system(network)
    for (tail in c(reliability, unreliability)) {
      expect_accurate_log(
        tail(network, q = q, log = TRUE), tail(nested, q = q, log = TRUE)
      )
    }
  }
  skip_on_cran()
  # As p falls, only spanning trees count. Their number, by Kirchhoff, is
  # the product of the Laplacian's positive eigenvalues, over that of the nodes.
  along <- 2 - 2 * cos(pi * 0:11 / 12)
  log_trees <- sum(log(outer(along, along, `+`)[-1])) - log(144)
  found <- reliability(network_system(grid_edges(12)), 1e-20, log = TRUE)
  expect_accurate(found - 143 * log(1e-20), log_trees)
})
