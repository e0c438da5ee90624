test_that("every kind agrees with enumeration up to n = 12", {
  withr::local_seed(2)
  for_each_kind(function(type, layout) {
    for (n in 1:12) {
      p <- matrix(runif(19 * n), 19)
      p[sample(length(p), 3 * n)] <- sample(c(0, 1, 1e-12), 3 * n, TRUE)
      chances <- apply(p, 1, state_chances)
      for (k in seq_len(n)) {
        works <- consecutive_works(n, k, type, layout)
        system <- consecutive_system(n, k, type, layout)
        expect_accurate(
          c(reliability(system, p), unreliability(system, p)),
          c(works %*% chances, (!works) %*% chances)
        )
      }
    }
  })
})

test_that("known values hold", {
  p <- c(0.98, 0.91, 0.87, 0.94)
  expect_accurate(reliability(consecutive_system(4, 2), p), 0.979636)
  expect_accurate(reliability(consecutive_system(4, 2, "G"), p), 0.981236)
})

test_that("duality, reversal, rotation and monotonicity hold", {
  withr::local_seed(3)
  for (i in 1:40) {
    n <- sample(2:400, 1)
    k <- sample(min(n, 40), 1)
    q <- runif(n)^runif(1, 0.05, 3)
    line <- consecutive_system(n, k)
    ring <- consecutive_system(n, k, layout = "circular")
    fails <- unreliability(line, q = q)
    expect_accurate(reliability(dual_system(line), p = q), fails)
    expect_accurate(unreliability(line, q = rev(q)), fails)
    expect_accurate(
      unreliability(ring, q = c(q[-1], q[1])), unreliability(ring, q = q)
    )
    expect_lte(unreliability(line, q = q * 0.9), fails)
    expect_accurate(reliability(consecutive_system(n, 1), q), prod(q))
    expect_accurate(unreliability(consecutive_system(n, n), q = q), prod(q))
  }
})

test_that("a constant vector of a million equals identical components", {
  for (q in c(1e-200, 1e-3, 0.3, 0.999999)) {
    for (system in list(
      consecutive_system(1e6, 1000), consecutive_system(1e6, 3, "F", "circular")
    )) {
      for (ask in c(reliability, unreliability)) {
        expect_accurate_log(
          ask(system, q = rep(q, 1e6), log = TRUE),
          ask(system, q = q, log = TRUE), 1e-9
        )
      }
    }
  }
})

test_that("denormal inputs and answers are kept", {
  pair <- consecutive_system(2, 2)
  expect_identical(unreliability(pair, q = c(5e-324, 1)), 5e-324)
  expect_accurate_log(
    unreliability(pair, q = c(1e-310, 1e-320), log = TRUE),
    log(1e-310) + log(1e-320)
  )
})

test_that("SIMD, the portable path and threads agree", {
  withr::local_seed(4)
  p <- matrix(runif(3001 * 70), 3001)
  for (k in c(1, 3, 7, 11, 21)) {
    for_each_kind(function(type, layout) {
      system <- consecutive_system(70, k, type, layout)
      answer <- function(...) {
        withr::with_options(list(...), unreliability(system, p))
      }
      tuned <- answer(conseck.threads = 2)
      expect_identical(answer(conseck.threads = 1), tuned)
      expect_accurate(answer(conseck.simd = FALSE), tuned)
      expect_accurate(unreliability(system, p[5, ]), tuned[5])
    })
  }
})

test_that("a forked child answers after its parent has used threads", {
  skip_on_os("windows")
  system <- consecutive_system(100, 3)
  p <- matrix(seq(0.5, 1, length.out = 1e6), ncol = 100)
  here <- reliability(system, p)
  there <- parallel::mclapply(1:2, \(i) reliability(system, p), mc.cores = 2)
  expect_identical(there, list(here, here))
})

test_that("a long ring agrees with a product of transfer matrices", {
  withr::local_seed(8)
  for (k in c(3, 7, 10, 20)) {
    for (most in c(0.01, 0.6, 1)) {
      q <- runif(sample(300:600, 1), most / 2, most)
      # State j is a run of j - 1 failures, and a ring ends as it began.
      step <- function(q) cbind(1 - q, rbind(diag(q, k - 1), 0))
      works <- sum(diag(Reduce(`%*%`, lapply(q, step))))
      ring <- consecutive_system(length(q), k, layout = "circular")
      expect_accurate(reliability(ring, q = q), works)
      turned <- c(q[-(1:150)], q[1:150])
      expect_accurate(
        unreliability(ring, q = q), unreliability(ring, q = turned)
      )
      expect_input_error(reliability(ring, q = replace(q, 280, 1.5)), "280")
      expect_identical(reliability(ring, q = replace(q, 280, NA)), NA_real_)
    }
  }
})

test_that("repeated calls read their arguments as the method does", {
  pair <- series_system("a", "b")
  passed_on <- function(system, p) reliability(system, p)
  marked <- structure(pair, class = c("marked_system", class(pair)))
  registerS3method("reliability", "marked_system", \(x, ...) -NextMethod())
  for (time in 1:3) {
    expect_accurate(reliability(pair, c(0.5, 0.2)), 0.1)
    expect_accurate(reliability(q = c(0.5, 0.2), pair), 0.4)
    expect_accurate(unreliability(pair, p = c(b = 0.5, a = 0.2)), 0.9)
    expect_accurate(unreliability(pair, q = 1e-30), 2e-30)
    expect_input_error(reliability(pair, log = 0.5))
    expect_input_error(reliability(pair, t = 0.5))
    expect_input_error(passed_on(pair), "`p`")
    expect_input_error(reliability(pair, ), "`p`") # nolint
    expect_accurate(reliability(marked, 0.5), -0.25)
  }
})
