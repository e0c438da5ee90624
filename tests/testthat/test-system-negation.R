random_negating_tree <- function(n) {
  failed <- as.list(as.data.frame(all_states(n) == 0))
  names(failed) <- paste0("e", seq_len(n))
  rows <- NULL
  for (g in paste0("g", 1:6)) {
    type <- sample(c("and", "or", "not", "xor", "nand", "nor"), 1)
    inputs <- if (type == "not") sample(
      names(failed), 1
    ) else sample(names(failed), 3)
    count <- Reduce(`+`, failed[inputs])
    failed[[g]] <- switch(type,
      and = count == 3, or = count > 0, xor = count %% 2 == 1, nand = count < 3,
      count == 0
    )
    rows <- rbind(rows, data.frame(gate = g, type = type, input = inputs))
  }
  top <- data.frame(
    gate = rep(c("top", "all"), c(2, n)), type = rep(c("or", "and"), c(2, n)),
    input = c("g6", "all", names(failed)[seq_len(n)])
  )
  list(
    tree = fault_tree(rbind(rows, top), "top"),
    fails = failed$g6 | rowSums(all_states(n)) == 0
  )
}

test_that("trees with negation agree with enumeration", {
  withr::local_seed(1)
  for (case in 1:30) {
    x <- random_negating_tree(5)
    q <- stats::setNames(10^-runif(5, 0, sample(c(1, 30), 1)), paste0("e", 1:5))
    fails <- function(q) enumerate(x$fails, 1 - q, q)
    expect_accurate(unreliability(x$tree, q = q), fails(q))
    expect_accurate(reliability(x$tree, q = q), enumerate(!x$fails, 1 - q, q))
    expect_accurate(reliability(dual_system(x$tree), p = q), fails(q))
    table <- component_importance(x$tree, q = q)
    held <- function(value) {
      vapply(table$component, function(i) fails(replace(q, i, value)), 0)
    }
    expect_equal(table$birnbaum, unname(held(1) - held(0)))
    expect_accurate(table$raw, held(1) / fails(q))
    expect_accurate(table$rrw, fails(q) / held(0))

    sets <- apply(
      all_states(5)[x$fails, , drop = FALSE] == 0, 1, which, simplify = FALSE
    )
    is_minimal <- vapply(sets, function(set) {
      sum(vapply(sets, function(other) all(other %in% set), NA)) == 1
    }, NA)
    key <- function(cuts) vapply(cuts, \(cut) toString(sort(cut)), "")
    expect_setequal(
      key(minimal_cuts(x$tree)), key(lapply(sets[is_minimal], \(i) names(q)[i]))
    )
  }
})

test_that("questions that need a coherent system name the gate", {
  tree <- fault_tree(data.frame(
    gate = c("top", "top", "no alarm"), type = c("and", "and", "not"),
    input = c("leak", "no alarm", "alarm")
  ))
  life <- exponential_life(1)
  for (call in alist(
    system_life(tree, life), system_signature(tree), minimal_paths(tree),
    reliability_bounds(tree, 0.9), optimize_assignment(tree, 1:2 / 3),
    repairable_system(tree, 1, 1),
    maintained_system(series_system(tree, 1), life),
    optimize_redundancy(tree, example_options(), 9)
  )) {
    expect_input_error(eval(call), "\"not\" gate \"no alarm\"")
  }
  expect_output(print(tree), "no alarm \\(not\\)")
  expect_draws(plot(tree, q = 0.1))
  # A common cause fails both, which prevents the top event.
  own <- 1 - 0.9^0.8
  expect_accurate(
    unreliability(tree, q = 0.1, dependence = beta_factor(0.2)),
    0.9^0.2 * own * (1 - own)
  )
})

test_that("a failure that nearly prevents the top event keeps its worth", {
  tree <- fault_tree(data.frame(
    gate = c("top", "top", "both", "both", "no a"),
    type = c("or", "or", "and", "and", "not"),
    input = c("c", "both", "b", "no a", "a")
  ))
  for (rare in c(1e-18, 1e-300)) {
    table <- component_importance(tree, q = c(c = rare, b = 0.1, a = 0.1))
    a <- table[table$component == "a", ]
    expect_accurate(c(a$raw, a$rrw), c(rare / 0.09, 0.9))
    expect_accurate(c(a$birnbaum, a$criticality), c(-0.1, -1 / 9))
  }
})
