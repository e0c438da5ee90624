has_sparse_run <- function(marked, k, d, layout) {
  at <- which(marked)
  if (length(at) < k) {
    return(FALSE)
  }
  gaps <- diff(c(at, if (layout == "circular") at + length(marked))) - 1
  links <- rle(gaps <= d)
  k == 1 || any(links$values & links$lengths >= k - 1)
}

test_that("sparse runs agree with enumeration", {
  # Supplied with the design, and computed apart from the package.
  expect_accurate(reliability(sparse_system(10, 3, 1), 0.9), 0.9783835371)
  withr::local_seed(1)
  for_each_kind(function(type, layout) {
    for (rule in list(c(1, 2), c(2, 2), c(3, 0), c(3, 1), c(4, 2), c(3, 9))) {
      marked <- all_states(8) == (type == "G")
      met <- apply(marked, 1, has_sparse_run, rule[1], rule[2], layout)
      system <- sparse_system(8, rule[1], rule[2], type, layout, 1:8)
      expect_like_enumeration(system, met == (type == "G"))
    }
  })
  expect_draws(plot(sparse_system(10, 3, 1)))
})

test_that("dependent neighbours follow their chain under any rule for a row", {
  states <- all_states(6)
  rho <- 0.3
  after <- ifelse(states[, -6] == 1, 0.8 + 0.2 * rho, 0.8 * (1 - rho))
  steps <- cbind(0.8, after)
  chances <- apply(ifelse(states == 1, steps, 1 - steps), 1, prod)
  for (system in list(
    consecutive_system(6, 2, "F", "circular"), sparse_system(6, 3, 1),
    window_system(6, 3, 4, "G", "circular"), weighted_system(1:6, 9),
    relay_system(c(2, 1, 3, 2, 1, 2, 1))
  )) {
    expect_accurate(
      reliability(system, 0.8, dependence = markov_dependent(rho)),
      sum(chances * reliability(system, states + 0))
    )
  }
})
