test_that("the bounds follow their formulas and bracket the exact value", {
  withr::local_seed(1)
  rows <- lapply(seq_len(nrow(kinds)), function(i) {
    list(
      system = consecutive_system(7, 3, kinds$type[i], kinds$layout[i]), n = 7,
      works = consecutive_works(7, 3, kinds$type[i], kinds$layout[i])
    )
  })
  for (case in c(rows, replicate(20, random_system(), simplify = FALSE))) {
    p <- runif(case$n)
    products <- function(event, x) {
      vapply(minimal_by_enumeration(event, case$n), \(set) prod(x[set]), 0)
    }
    paths <- products(case$works, p)
    cuts <- products(rev(!case$works), 1 - p)
    found <- reliability_bounds(case$system, p)
    expect_equal(
      found$value[1:4],
      c(prod(1 - cuts), 1 - prod(1 - paths), max(paths), 1 - max(cuts))
    )
    expect_equal(found$unreliability, 1 - found$value)
    excess <- found$value - enumerate(case$works, p)
    expect_true(all(ifelse(found$side == "lower", -excess, excess) > -1e-15))
  }
})

test_that("the product is right for likely, rare and countless sets", {
  withr::local_seed(2)
  line <- consecutive_system(18, 3)
  paths <- lapply(minimal_paths(line), as.integer)
  for (q in list(
    runif(18), runif(18)^6, 1 - runif(18)^6, rep(0.1, 18), rep(1 - 1e-9, 18),
    sample(c(1e-12, 0.5, 0.99), 18, TRUE), sample(c(0, 1, 0.3), 18, TRUE)
  )) {
    logs <- vapply(paths, \(set) sum(log1p(-q[set])), 0)
    none <- sum(ifelse(logs < -1, log1p(-exp(logs)), log(-expm1(logs))))
    found <- reliability_bounds(line, q = q)[2, ]
    expect_accurate(found$unreliability, exp(none))
    expect_accurate(found$value, -expm1(none))
  }
  # There are choose(200, 100) paths, each with the chance p^100.
  p <- c(0.01, 0.25, 0.26)
  found <- reliability_bounds(k_of_n_system(100, 1:200), cbind(c(p, NA)))
  upper <- found$value[found$bound == "Esary-Proschan" & found$side == "upper"]
  expect_accurate(upper[1:3], -expm1(choose(200, 100) * log1p(-p^100)))
  expect_identical(upper[4], NA_real_)
})
