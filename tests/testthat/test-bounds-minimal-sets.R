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
