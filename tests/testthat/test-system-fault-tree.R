test_that("random trees with shared gates agree with enumeration", {
  withr::local_seed(1)
  for (trial in seq_len(if (long_tests()) 120 else 20)) {
    occurs <- asplit(!all_states(9), 2)
    names(occurs) <- 1:9
    rows <- list()
    for (gate in paste0("g", 1:10)) {
      input <- unique(
        sample(names(occurs), 4, TRUE, seq_along(occurs)^(trial %% 3))
      )
      type <- sample(c("and", "or", "atleast"), 1, prob = c(2, 2, 1))
      k <- switch(type, and = length(input), or = 1, sample(length(input), 1))
      occurs[[gate]] <- c(Reduce(`+`, occurs[input]) >= k)
      rows[[gate]] <- data.frame(gate, type, k, input)
    }
    gates <- do.call(rbind, rows)
    tree <- fault_tree(gates[sample(nrow(gates)), ], top = "g10")
    used <- as.integer(component_names(tree))
    at <- 1 + all_states(length(used)) %*% 2^(used - 1)
    expect_like_enumeration(tree, !occurs$g10[at])
  }
})

test_that("a tree prints with its gates' names, and nests", {
  tree <- fault_tree(example_gates())
  expect_snapshot(tree)
  expect_accurate(
    reliability(series_system(tree, "c"), 0.9), 0.9 * (1 - 0.1^2)
  )
})

test_that("a wrong table is refused by cause", {
  gates <- example_gates()
  edit <- function(column, row, value) {
    gates[[column]][row] <- value
    gates
  }
  expect_error_snapshot(
    fault_tree(edit("type", 1, "priority and")),
    fault_tree(edit("type", 2, "and")),
    fault_tree(edit("k", 3, 4)), fault_tree(edit("k", 3, NA)),
    fault_tree(edit("k", 1, 2)), fault_tree(edit("input", 4, "a")),
    fault_tree(edit("input", 7, "vote")), fault_tree(edit("input", 7, "top")),
    fault_tree(edit("input", 1, "voet")), fault_tree(gates, "a"),
    fault_tree(gates[-2]),
    fault_tree(data.frame(gate = "top", type = "or", input = "a, b"))
  )
  expect_warning(fault_tree(edit("input", 5, "Both")), "\"Both\"")
})
