measures <- c("birnbaum", "criticality", "raw", "rrw")

# The same question to the diagram, which other tests compare with enumeration.
expect_like_diagram <- function(system, q) {
  one <- new_scenarios(q, "q", 1L, FALSE)
  diagram <- bdd_model(system)
  for (fails in c(FALSE, TRUE)) {
    question <- new_question(fails, TRUE)
    expect_accurate_log(
      system_answers(system, one, question),
      model_answers(diagram, one, question)
    )
  }
  own <- independent_measures(system, one)
  truth <- .Call(C_importance, model_args(diagram, one, coherent = TRUE))
  without_na <- function(x) replace(x <- unlist(x[measures]), is.na(x), -1)
  expect_accurate(without_na(own), without_na(truth), 2e-12)
}

some_q <- function(n) {
  list(runif(n, 0.01, 0.3), runif(n, 0.5, 1), structured_chances(n))
}

test_that("each large block keeps its engine, and agrees with the diagram", {
  withr::local_seed(1)
  named <- function(n) paste0("c", seq_len(n))
  blocks <- list(
    window_system(200, 4, 10, components = named(200)),
    window_system(40, 3, 8, "G", "circular", named(40)),
    consecutive_system(300, 10, "G", "circular", named(300)),
    multi_run_system(300, 8, 9, components = named(300)),
    weighted_system(sample(30, 60, TRUE), 400, "G", components = named(60)),
    lattice_system(c(14, 8), c(2, 2)), lattice_system(c(8, 14), c(2, 2), "G"),
    network_system(grid_edges(4, 12), c(1, 48)),
    dual_system(network_system(grid_edges(4, 12)))
  )
  for (block in if (long_tests()) blocks else blocks[c(1, 8)]) {
    system <- parallel_system(
      series_system("x", block), series_system("x", "y")
    )
    expect_identical(probability_model(system)$engine, "blocks")
    for (q in some_q(system$n)) expect_like_diagram(system, q)
  }
})

test_that("a block that shares a component stays in the diagram", {
  line <- window_system(200, 4, 10, components = 1:200)
  expect_identical(probability_model(series_system(line, 7))$engine, "diagram")
})

test_that("rules over the same components run as a product", {
  withr::local_seed(2)
  n <- 60
  rules <- list(
    consecutive_system(n, 4, components = 1:n),
    k_of_n_system(20, sample(n), type = "F"),
    window_system(n, 4, 6, "G", "circular", 1:n),
    weighted_system(sample(3, n, TRUE), 60, components = 1:n),
    multi_run_system(n, 3, 6, "G", components = 1:n)
  )
  systems <- list(
    series_system(rules[1:2], rules[3], "pump"),
    parallel_system(rules[c(3, 4)]),
    k_of_n_system(2, rules[c(1, 2, 5)])
  )
  for (system in systems) {
    expect_identical(probability_model(system)$engine, "blocks")
    for (q in some_q(system$n)) expect_like_diagram(system, q)
  }
})

test_that("blocks that pass the node limit are solved within a system", {
  skip_on_cran()
  vote <- series_system("x", k_of_n_system(9000, 1:10000))
  expect_accurate(
    reliability(vote, 0.9), 0.9 * stats::pbinom(8999, 1e4, 0.9, FALSE)
  )
  expect_accurate(
    component_importance(vote, 0.9)$birnbaum[c(2, 5000)],
    rep(0.9 * stats::dbinom(8999, 9999, 0.9), 2)
  )
  wide <- window_system(200, 8, 22, components = 1:200)
  plant <- series_system(wide, "pump")
  expect_accurate(reliability(plant, 0.9), 0.9 * reliability(wide, 0.9))
  life <- system_life(plant, exponential_life(1))
  slope <- -diff(reliability(life, 0.1 + c(-1e-6, 1e-6), log = TRUE)) / 2e-6
  expect_accurate(hazard(life, 0.1), slope, 1e-7)

  # With f failures, the n - f working ones leave gaps of at most 3.
  both <- series_system(
    consecutive_system(5000, 4, components = 1:5000),
    k_of_n_system(500, 1:5000, type = "F")
  )
  mass <- rbind(c(1, numeric(499)), 0, 0, 0)
  for (i in 1:5000) {
    mass <- rbind(0.9 * colSums(mass), 0.1 * cbind(0, mass[-4, -500]))
  }
  expect_accurate(reliability(both, q = 0.1), sum(mass))
})

test_that("an object is checked again after any change", {
  line <- consecutive_system(5, 2)
  tree <- series_system("a", parallel_system("b", "c"))
  life <- system_life(line, weibull_life(1:5, 2))
  for (round in 1:2) {
    expect_accurate(reliability(line, 0.5), 13 / 32)
    expect_accurate(reliability(tree, c(c = 0.5, a = 0.8, b = 0)), 0.4)
    expect_accurate(reliability(life, 1), reliability(line, exp(-0.5^(1:5))))
  }
  line$k <- 9
  tree$gates[[1]]$arity <- 7L
  life$lives[[4]]$shape <- -1
  expect_input_error(reliability(line, 0.5), "edited")
  expect_input_error(reliability(tree, 0.5), "edited")
  expect_input_error(reliability(life, 1), "edited")
})

test_that("a limit holds for a system that was asked before", {
  vote <- k_of_n_system(5, 1:10)
  for (round in 1:2) expect_accurate(reliability(vote, 0.5), 638 / 1024)
  withr::local_options(conseck.max_nodes = 5)
  expect_limit_error(reliability(vote, 0.5))
})

test_that("an object from a later version says so", {
  later <- with_format(consecutive_system(5, 2), current_format + 1L)
  expect_input_error(reliability(later, 0.5), "later version")
})

test_that("lives of one family give the same as each alone", {
  withr::local_seed(3)
  lives <- sample(c(
    weibull_life(runif(4, 0.5, 3), 1:4, c(0, 0, 0.2, 0.9)),
    exponential_life(1:2),
    list(distribution_life("gamma", 2), 0.9)
  ))
  t <- c(0.1, 0.5, 3)
  each <- vapply(
    lives, \(x) if (is.list(x)) reliability(x, t) else x + 0 * t, t
  )
  line <- consecutive_system(8, 2)
  expect_accurate(
    reliability(system_life(line, lives), t), reliability(line, each)
  )
})
