# Each time includes building the system and its diagram.

id <- matrix(1:81, 9)
edges <- cbind(c(id[-9, ], id[, -9]), c(id[-1, ], id[, -1]))[sample(144), ]
report(
  "9 x 9 grid, corner to corner, edges shuffled",
  once(reliability(network_system(edges, c(1, 81)), 0.9)), " s", 5
)
report(
  "1900-out-of-2000, unequal components",
  once(reliability(k_of_n_system(1900, 1:2000), runif(2000, 0.9, 1))), " s", 1
)
report("12 x 12 grid, all nodes, edges shuffled", once({
  id <- matrix(1:144, 12)
  edges <- cbind(c(id[-12, ], id[, -12]), c(id[-1, ], id[, -1]))
  reliability(network_system(edges[sample(264), ]), 0.9)
}), " s", 5)
report("A series of 10^4 parallel pairs", once({
  pairs <- lapply(1:1e4, function(i) parallel_system(2 * i - 1, 2 * i))
  reliability(series_system(pairs), runif(2e4, 0.99, 1))
}), " s", 1)
report(
  "Signature, consecutive, n = 1,000",
  once(system_signature(consecutive_system(1000, 5))), " s", 1
)

if (installed("dist.structure")) {
  paths <- replicate(10, sample(16, 4), simplify = FALSE)
  paths[[11]] <- 1:16
  parts <- rep(list(algebraic.dist::exponential(1)), 16)
  p <- runif(16)
  theirs <- once(peer <- dist.structure::reliability(
    dist.structure::coherent_dist(paths, parts), p
  ))
  ours <- once(found <- reliability(path_system(paths), p))
  stopifnot(all.equal(peer, found))
  report("dist.structure, 16 components, against conseck", theirs / ours, "x")
}

if (installed("FaultTree")) {
  # Six pumps in parallel, each in series with the one power supply.
  by_tree <- function() {
    tree <- FaultTree::ftree.make(type = "and")
    for (i in 1:6) {
      tree <- FaultTree::addLogic(tree, "or", at = 1)
      gate <- nrow(tree)
      tree <- FaultTree::addProbability(tree, gate, 0.1, tag = paste0("P", i))
      tree <- if (i == 1) {
        FaultTree::addProbability(tree, gate, 0.1, tag = "W")
      } else {
        FaultTree::addDuplicate(tree, gate, dup_of = "W")
      }
    }
    tree
  }
  # A new name each time keeps the diagram from being reused.
  ours <- seconds(found <- unreliability(
    parallel_system(lapply(1:6, series_system, paste0("W", runif(1)))),
    q = 0.1
  ))
  theirs <- seconds(peer <- FaultTree::probability(by_tree(), method = "bdd"))
  stopifnot(all.equal(peer, found))
  report(
    "FaultTree's BDD, a shared supply, against conseck", theirs / ours, "x"
  )
  report(
    "Its default `ftree.calc()` there, as a share of the true value",
    suppressWarnings(FaultTree::ftree.calc(by_tree()))$PBF[1] / found, ""
  )
}
