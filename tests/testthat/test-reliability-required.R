plant <- series_system("valve", parallel_system("A", "B"))

test_that("any system has a required reliability", {
  vote <- k_of_n_system(2, 1:3)
  needed <- required_reliability(vote, c(0.99, NA, 1, 0))
  # The root of 3 p^2 - 2 p^3 = 0.99.
  expect_equal(needed$p, c(0.941096864222, NA, 1, 0), tolerance = 1e-12)
  expect_accurate(required_reliability(vote, target_q = 3e-40)$q, 1e-20)
  apart <- network_system(rbind(1:2, 3:4))
  expect_warning(required_reliability(apart, 0.5), "perfect components")
})

test_that("today's chances are multiplied by one factor", {
  needed <- required_reliability(
    plant, 0.99, p = c(B = 0.8, valve = 0.98, A = 0.9)
  )
  factor <- uniroot(
    \(f) (1 - 0.02 * f) * (1 - 0.02 * f^2) - 0.99, 0:1, tol = 1e-15
  )$root
  expect_identical(needed$component, c("valve", "A", "B"))
  expect_accurate(needed$factor, rep(factor, 3))
  expect_accurate(needed$q, factor * c(0.02, 0.1, 0.2))
  expect_accurate(reliability(plant, p = needed), 0.99)

  several <- required_reliability(
    plant, target_q = c(0.01, 0.2, 1), q = c(0.02, 0.1, 0.2)
  )
  expect_identical(several$target_q, rep(c(0.01, 0.2, 1), each = 3))
  expect_accurate(several$factor[c(1, 9)], c(factor, 5))
  expect_accurate(unreliability(plant, q = several$q[4:6]), 0.2)
})

test_that("the factor keeps both tails", {
  pair <- parallel_system(1:2)
  small <- required_reliability(pair, target_q = 2e-50, q = c(1e-10, 2e-10))
  expect_accurate(small$q, c(1e-25, 2e-25))
  # 1 - f^2 q1 q2 = 2 (1 - f) + p1 + p2, to first order.
  poor <- required_reliability(pair, 1e-19, p = c(1e-20, 3e-20))
  expect_accurate(poor$p, c(4e-20, 6e-20))
  perfect <- required_reliability(pair, 0.9, q = 0)
  expect_identical(c(perfect$q, perfect$factor), c(0, 0, Inf, Inf))
})

test_that("a life has its chances of today at a time", {
  life <- system_life(plant, exponential_life(-log(c(0.98, 0.9, 0.8))))
  expect_accurate(
    required_reliability(life, 0.99, t = 1)$factor[1], 0.366594103777, 1e-11
  )
  expect_input_error(required_reliability(life, 0.99), "t =")
})
