test_that("the bridge has four cuts and its known signature", {
  expect_identical(
    minimal_cuts(bridge()),
    lapply(list(1:2, 3:4, c(1, 3, 5), c(2, 4, 5)), as.character)
  )
  expect_equal(system_signature(bridge()), c(0, 1, 3, 1, 0) / 5)
})

test_that("a long signature has its closed form and gives the reliability", {
  signature <- system_signature(consecutive_system(1000, 2))
  working <- exp(lchoose(1001 - 0:400, 0:400) - lchoose(1000, 0:400))
  expect_accurate(signature[2:400], -diff(working)[-1], 1e-10)
  for_each_kind(function(type, layout) {
    system <- consecutive_system(300, 4, type, layout)
    expect_accurate(
      sum(system_signature(system) * pbinom(0:299, 300, 0.5)),
      reliability(system, 0.5)
    )
  })
})

test_that("sets are counted before they are listed", {
  expect_limit_error(minimal_paths(k_of_n_system(20, 1:40)), "137,846,528,820")
  expect_length(minimal_cuts(consecutive_system(2000, 3)), 1998)
  expect_limit_error(system_signature(consecutive_system(1e9, 2)), "max_steps")
})

test_that("cuts are counted, cut short and ranked as their list says", {
  withr::local_seed(5)
  for (trial in 1:25) {
    case <- random_system(8)
    cuts <- minimal_by_enumeration(rev(!case$works), case$n)
    counted <- count_cuts(case$system)
    expect_equal(rep(counted$order, counted$count), sort(lengths(cuts)))
    all <- minimal_cuts(case$system)
    expect_identical(minimal_cuts(case$system, 2), all[lengths(all) <= 2])
    q <- sample(c(runif(case$n), 0), case$n)
    chances <- sort(vapply(cuts, \(cut) prod(q[cut]), 0), decreasing = TRUE)
    expect_accurate(
      rank_cuts(case$system, q = q, top = 4)$probability, head(chances, 4)
    )
  }
})

test_that("cuts that are too many to list are counted and ranked", {
  vote <- k_of_n_system(21, 1:40)
  expect_identical(
    count_cuts(vote), data.frame(order = 20L, count = choose(40, 20))
  )
  expect_identical(rank_cuts(vote, q = 40:1 / 50, top = 1)$cut, toString(1:20))
  expect_identical(minimal_cuts(series_system(vote, "x"), 3), list("x"))
  expect_limit_error(minimal_cuts(vote), "max_order")
})
