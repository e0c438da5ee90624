# Systems with their structure functions, as `system` and `works`.

bridge_paths <- list(c(1, 4), c(2, 3), c(1, 5, 3), c(2, 5, 4))
bridge <- function() path_system(bridge_paths)
bridge_works <- function() any_set_has(all_states(5), bridge_paths)

# A random nest of blocks, sets and rows over components 1 to n, or some of
# them. `works` is given on all n.
random_nest <- function(n, depth = 2) {
  states <- all_states(n)
  kind <- sample(if (depth == 0) 1:4 else c(1:4, rep(5, 8)), 1)
  if (kind == 1) {
    i <- sample(n, 1)
    return(list(system = series_system(as.character(i)), works = states[, i]))
  }
  if (kind == 2) {
    sets <- replicate(3, sample(n, sample(3, 1)), simplify = FALSE)
    return(list(system = path_system(sets), works = any_set_has(states, sets)))
  }
  if (kind == 3) {
    sets <- replicate(3, sample(n, sample(3, 1)), simplify = FALSE)
    return(list(system = cut_system(sets), works = !any_set_has(!states, sets)))
  }
  if (kind == 4) {
    row <- sample(n, 5, replace = TRUE)
    layout <- sample(c("linear", "circular"), 1)
    return(list(
      system = consecutive_system(5, 2, "F", layout, row),
      works = !any_set_has(!states[, row], windows_of(5, 2, layout))
    ))
  }
  parts <- replicate(sample(2:4, 1), random_nest(n, depth - 1), FALSE)
  k <- sample(length(parts), 1)
  list(
    system = k_of_n_system(k, lapply(parts, `[[`, "system")),
    works = rowSums(sapply(parts, `[[`, "works")) >= k
  )
}

# The same with `works` on the system's own components, in their order.
random_system <- function(n = 7) {
  nest <- random_nest(n)
  used <- as.integer(component_names(nest$system))
  rows <- 1 + all_states(length(used)) %*% 2^(used - 1)
  list(system = nest$system, works = nest$works[rows], n = length(used))
}

# The failure chances given that each component has failed, or works, and the
# chance that it is critical.
pivots_by_enumeration <- function(works, p, q = 1 - p) {
  states <- all_states(length(p))
  t(vapply(seq_along(p), function(i) {
    down <- works[!states[, i]]
    up <- works[states[, i]]
    chance <- function(event) enumerate(event, p[-i], q[-i])
    c(down = chance(!down), up = chance(!up), critical = chance(up & !down))
  }, c(down = 0, up = 0, critical = 0)))
}

minimal_by_enumeration <- function(event, n) {
  states <- all_states(n)
  minimal <- Filter(function(row) {
    !any(event[row - 2^(which(states[row, ]) - 1)])
  }, which(event))
  lapply(minimal, function(row) which(states[row, ]))
}

# Every question that enumeration can answer.
expect_like_enumeration <- function(system, works) {
  n <- log2(length(works))
  q <- sample(c(stats::runif(2 * n), 10^-stats::runif(n, 0, 25), 0, 1), n)
  expect_accurate(reliability(system, q = q), enumerate(works, 1 - q, q))
  expect_accurate(unreliability(system, q = q), enumerate(!works, 1 - q, q))
  expect_accurate(
    reliability(dual_system(system), p = q), enumerate(!works, 1 - q, q)
  )
  expect_accurate(
    component_importance(system, q = q)$birnbaum,
    pivots_by_enumeration(works, 1 - q, q)[, "critical"]
  )
  if (n > 9 || all(works == works[1])) {
    return(invisible())
  }
  numbers <- function(sets) lapply(sets, match, component_names(system))
  testthat::expect_setequal(
    numbers(minimal_paths(system)), minimal_by_enumeration(works, n)
  )
  testthat::expect_setequal(
    numbers(minimal_cuts(system)), minimal_by_enumeration(rev(!works), n)
  )
  share <- tapply(works, n - rowSums(all_states(n)), mean)
  testthat::expect_equal(system_signature(system), -diff(as.vector(share)))
}

grid_edges <- function(rows, columns = rows) {
  id <- matrix(seq_len(rows * columns), rows)
  cbind(c(id[-rows, ], id[, -columns]), c(id[-1, ], id[, -1]))
}

lattice_blocks <- function(dim, block, wrap) {
  layouts <- ifelse(wrap, "circular", "linear")
  rows <- windows_of(dim[1], block[1], layouts[1])
  columns <- windows_of(dim[2], block[2], layouts[2])
  id <- matrix(seq_len(prod(dim)), dim[1])
  unlist(lapply(rows, \(i) lapply(columns, \(j) id[i, j])), recursive = FALSE)
}

permutations <- function(n) {
  if (n == 1) {
    return(matrix(1L))
  }
  rest <- permutations(n - 1)
  do.call(rbind, lapply(seq_len(n), function(i) {
    cbind(i, rest + (rest >= i), deparse.level = 0)
  }))
}

# An arrangement problem, for running one method without the rest of a result.
task_of <- function(system, p = NULL, q = NULL, fixed = NULL,
                    control = assignment_control()) {
  conseck:::new_task(
    system, conseck:::read_one_scenario(system, p, q), fixed, control
  )
}
