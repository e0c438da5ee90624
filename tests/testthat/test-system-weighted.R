test_that("weighted systems agree with enumeration", {
  withr::local_seed(1)
  heaviest_run <- function(x, w) max(0, rowsum(w * x, cumsum(!x)))
  for (trial in 1:12) {
    w <- if (trial %% 3 == 0) runif(7) else sample(0:4, 7, TRUE) + 0.5
    k <- if (trial %% 3 == 0) runif(1, 0, sum(w)) else sample(floor(sum(w)), 1)
    for (type in c("F", "G")) {
      expect_like_enumeration(
        weighted_system(w, k, type), works_by_type(7, type, \(x) x %*% w >= k)
      )
      expect_like_enumeration(
        weighted_system(w, k, type, TRUE),
        works_by_type(7, type, \(x) apply(x, 1, heaviest_run, w) >= k)
      )
    }
  }
})

test_that("weights add up as they are written", {
  both <- function(w, k) reliability(weighted_system(w, k, "G"), 0.5)
  expect_accurate(both(c(0.7, 0.1), 0.8), 0.25)
  expect_accurate(both(c(1, 2) / 3, 1), 0.25)
  table <- data.frame(weight = c(1, 3), name = c("b", "a"))
  named <- weighted_system(table, 3, components = c("a", "b"))
  expect_accurate(reliability(named, c(b = 0.1, a = 0.8)), 0.8)
  expect_input_error(weighted_system(1:2, 4), "total weight")
})

test_that("relays agree with enumeration, and with a line", {
  withr::local_seed(2)
  for (trial in 1:15) {
    reach <- c(sample(3, 1), sample(0:4, 7, TRUE))
    works <- apply(all_states(7), 1, function(x) {
      far <- reach[1]
      for (i in which(x)) if (i <= far) far <- max(far, i + reach[i + 1])
      far > 7
    })
    expect_like_enumeration(relay_system(reach), works)
  }
  p <- runif(3000, 0.9, 1)
  expect_accurate(
    unreliability(relay_system(rep(3, 3001)), p),
    unreliability(consecutive_system(3000, 3), p)
  )
  relay <- relay_system(c(source = 2, a = 1, b = 1))
  expect_accurate(reliability(series_system(relay, "a"), 0.9), 0.81)
  expect_input_error(relay_system(1:2, c("a", "b")), "one value more")
})

test_that("weights named by position are put in order", {
  expect_identical(
    reliability(weighted_system(c("2" = 1, "1" = 5), 5), c(0.9, 0.2)), 0.9
  )
})
