test_that("unnamed values in the old order are not taken in silence", {
  p <- c(0.5, 0.6, 0.95, 0.7, 0.9, 0.8)
  systems <- list(
    consecutive_system(6, 2),
    consecutive_system(6, 3, components = letters[1:6]),
    parallel_system(series_system(1:3), series_system(4:6))
  )
  for (system in systems) {
    best <- optimize_assignment(system, p)
    arranged <- best$arranged
    named <- setNames(p, component_names(system))
    # These also let the system take the short way through C.
    for (given in list(p[best$order], named, as.data.frame(best))) {
      expect_no_warning(again <- reliability(arranged, given))
      expect_accurate(again, best$reliability)
    }
    expect_no_warning(reliability(arranged, q = (1 - p[best$order]) / 10))
    expect_no_warning(reliability(arranged, 0.9))
    expect_warning(reliability(arranged, p), "rearranged")
    expect_warning(reliability(arranged, q = rbind(1 - p, 0.1)), "rearranged")
    expect_warning(component_importance(arranged, p), "rearranged")

    lives <- exponential_life(-log(p))
    expect_warning(system_life(arranged, lives), "rearranged")
    names(lives) <- component_names(system)
    expect_no_warning(again <- reliability(system_life(arranged, lives), 1))
    expect_accurate(again, best$reliability)
  }
})

test_that("a reversed order is told from the old one", {
  p <- c(0.1, 0.2, 0.3)
  system <- series_system("a", parallel_system("b", "c"))
  arranged <- optimize_assignment(system, q = 1 - p)$arranged
  expect_warning(reliability(arranged, p), "rearranged")
})

test_that("the draws of an arranged system are not doubted", {
  line <- consecutive_system(4, 2)
  arranged <- optimize_assignment(line, c(0.98, 0.91, 0.87, 0.94))$arranged
  rates <- setNames(lapply(1:4, uncertain, 2), 1:4)
  system <- repairable_system(arranged, rates, 10)
  expect_no_warning(uncertainty(system, availability, draws = 3))
})
