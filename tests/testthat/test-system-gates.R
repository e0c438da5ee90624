# A new kind of system, added just as CONTRIBUTING.md says. It is decided by a
# marked pair that is `apart` positions apart. As a lattice of `apart` rows, it
# borrows a rule that C has.
local_toy_kind <- function(env = parent.frame()) {
  toy_system <- function(n, apart, type = "F", components = NULL) {
    sizes <- list(n = n, apart = apart)
    new_row_system("toy_system", sizes, type, "linear", components)
  }
  methods <- list(
    rebuild = function(x) toy_system(x$n, x$apart, x$type, x$components),
    row_gate = function(system) list(kind = "toy", apart = system$apart),
    system_rule = function(system) paste("two %s,", system$apart, "apart")
  )
  for (generic in names(methods)) {
    registerS3method(
      generic, "toy_system", methods[[generic]], asNamespace("conseck")
    )
  }
  local_gate_kind("toy", env, new_gate_kind(
    is_sound = function(gate) is_index(gate[["apart"]], gate$arity),
    title = function(gate) row_title(gate, "pair"),
    deciding = function(gate, positions) positions %in% c(1, 1 + gate$apart),
    as_rule = function(gate) {
      dim <- c(gate$apart, gate$arity / gate$apart)
      c(layers_gate(dim, list(1:2), c(FALSE, FALSE)), gate[c("arity", "dual")])
    }
  ))
  toy_system
}

local_gate_kind <- function(kind, env, row) {
  old <- gate_kinds
  set_kinds <- function(kinds) {
    utils::assignInNamespace("gate_kinds", kinds, "conseck")
    session$cache <- NULL
  }
  set_kinds(c(old, stats::setNames(list(row), kind)))
  withr::defer(set_kinds(old), env)
}

toy_pairs <- lapply(1:4, function(i) c(i, i + 2))

test_that("a new kind of system agrees with enumeration, also when nested", {
  withr::local_seed(1)
  toy_system <- local_toy_kind()
  for (type in c("F", "G")) {
    works <- works_by_type(6, type, function(x) any_set_has(x, toy_pairs))
    expect_like_enumeration(toy_system(6, 2, type), works)
    nested <- parallel_system(toy_system(6, 2, type, 1:6), series_system(1:2))
    both <- rowSums(all_states(6)[, 1:2]) == 2
    expect_like_enumeration(nested, works | both)
  }
  # Two interleaved lines, each long enough to keep the toy's own engine.
  long <- series_system(toy_system(3e4, 2, components = 1:3e4), "valve")
  expect_accurate(
    reliability(long, q = 0.01),
    0.99 * consecutive_reliability(1.5e4, 2, q = 0.01)^2
  )
})

test_that("a new kind of system answers every question as its cut sets do", {
  toy_system <- local_toy_kind()
  p <- c(0.9, 0.6, 0.8, 0.95, 0.7, 0.85)
  lives <- function(x) system_life(x, weibull_life(2, 1:6))
  pump <- repairable_component(exponential_life(0.1), exponential_life(2))
  options <- data.frame(type = 1:2, p = c(0.8, 0.9), cost = 1:2)
  questions <- list(
    function(x) joint_importance(x, p),
    function(x) rank_cuts(x, p)$probability,
    function(x) reliability_bounds(x, p),
    function(x) unreliability(x, 0.9, dependence = beta_factor(0.1)),
    function(x) required_reliability(x, 0.99),
    function(x) optimize_assignment(x, p)$reliability,
    function(x) optimize_redundancy(x, options, 9)$reliability,
    function(x) c(mttf(lives(x)), hazard(lives(x), 1)),
    function(x) component_importance(lives(x), t = 1)$birnbaum,
    function(x) availability(repairable_system(x, 0.1, 1), c(1, Inf)),
    function(x) mttf(repairable_system(x, 0.1, 1)),
    function(x) availability(maintained_system(x, pump), c(1, Inf))
  )
  for (ask in questions) {
    expect_equal(ask(toy_system(6, 2)), ask(cut_system(toy_pairs)))
  }
  expect_accurate(
    reliability(toy_system(6, 2), p, dependence = markov_dependent(0)),
    reliability(cut_system(toy_pairs), p)
  )
  named <- toy_system(6, 2, components = letters[1:6])
  expect_output(print(named), "pair-out-of-6:F system\n.*two failed, 2 apart")
  expect_output(print(series_system(named, "z")), "pair-out-of-6:F: a, b")
  expect_draws(plot(named))
  expect_draws(plot(series_system(named, "z")))
})

test_that("what a kind lacks is an error, and never another kind's answer", {
  toy_system <- local_toy_kind()
  bare <- new_row_system("bare", list(n = 4, k = 2), "F", "linear", NULL)
  expect_error(row_gate(bare), "row_gate")
  expect_error(system_rule(bare), "system_rule")
  expect_input_error(reliability(bare, 0.9), "not a valid")
  expect_error(kind_of(list(kind = "bare")), "no row")
  expect_error(new_gate_kind(is_sound = isTRUE), "title")
  expect_error(
    new_gate_kind(isTRUE, format)$deciding(list(kind = "bare"), 1), "deciding"
  )
})
