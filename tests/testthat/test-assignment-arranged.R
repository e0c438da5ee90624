test_that("an arranged system has the reported value, whatever its kind", {
  withr::local_seed(1)
  systems <- list(
    consecutive_system(6, 3, components = letters[1:6]), bridge(),
    consecutive_system(6, 2, components = c("a", "b", "c", "a", "d", "e")),
    consecutive_system(6, 2, "G", "circular"), lattice_system(2:3, c(2, 2)),
    weighted_system(c(3, 1, 2, 2, 5), 6), relay_system(c(2, 1, 3, 2, 2, 1)),
    series_system("x", k_of_n_system(2, "a", "b", "c"), parallel_system(1:2)),
    network_system(cbind(c(1, 1, 2, 2, 3), c(2, 3, 3, 4, 4)), c(1, 4))
  )
  for (system in systems) {
    names <- component_names(system)
    q <- setNames(runif(length(names)), names)
    best <- optimize_assignment(system, q = q)
    expect_s3_class(best$arranged, class(system)[1])
    expect_identical(component_names(best$arranged), names[best$order])
    for (given in list(q, unname(q)[best$order], as.data.frame(best))) {
      expect_no_warning(again <- unreliability(best$arranged, q = given))
      expect_accurate(again, best$unreliability)
    }
  }
})

test_that("the labels of p become the names, if they can", {
  line <- consecutive_system(4, 2)
  p <- c(a = 0.98, b = 0.91, c = 0.87, d = 0.94)
  best <- optimize_assignment(line, p)
  expect_accurate(reliability(best$arranged, p), 0.991064)
  best <- optimize_assignment(line, setNames(p, c("a", "a", "b", "b")))
  expect_identical(component_names(best$arranged), as.character(best$order))
})

test_that("repaired parts are arranged for their availability", {
  line <- consecutive_system(4, 2, components = letters[1:4])
  fails <- c(0.01, 0.2, 0.1, 0.03)
  mends <- c(0.02, 3, 1, 0.1)
  systems <- list(
    repairable_system(line, fails, mends, repairers = Inf, suspend = FALSE),
    maintained_system(line, Map(function(fails, mends) {
      repairable_component(exponential_life(fails), exponential_life(mends))
    }, fails, mends))
  )
  for (system in systems) {
    for (t in c(0.5, Inf)) {
      q <- fails / (fails + mends) * -expm1(-(fails + mends) * t)
      least <- min(unreliability(line, q = matrix(q[permutations(4)], 24)))
      best <- optimize_assignment(system, t = t)
      expect_accurate(best$unreliability, least, 1e-10)
      expect_accurate(unavailability(best$arranged, t), least, 1e-10)
    }
    expect_identical(optimize_assignment(system), best)
    expect_output(print(best), "the long run.*Unavailability")
  }
  expect_input_error(
    optimize_assignment(repairable_system(line, fails, mends)), "independently"
  )
})

test_that("an uncertain number moves with its component", {
  line <- consecutive_system(4, 2, components = letters[1:4])
  fails <- list(a = 0.01, b = uncertain(0.2, 3), c = 0.1, d = 0.03)
  table <- data.frame(
    component = letters[1:4], failure_rate = c(0.01, 0.2, 0.1, 0.03),
    error_factor = c(2, NA, 3, NA), mttr = 1
  )
  builders <- list(
    \(system) repairable_system(system, fails, 1, Inf, suspend = FALSE),
    \(system) maintained_system(system, table)
  )
  for (build in builders) {
    best <- optimize_assignment(build(line))
    expect_true(is.unsorted(best$order))
    expect_equal(best$arranged, build(best$arranged$system))
  }
})
