local_empty_cache <- function(frame = parent.frame()) {
  session$cache <- NULL
  withr::defer(session$cache <- NULL, frame)
}

test_that("an object's size counts its parts, and what its curves capture", {
  local_empty_cache()
  life <- system_life(series_system(1:2000), weibull_life(2, 1:2000))
  reliability(life, 1)
  held <- sum(gather(session$cache, "bytes"))
  expect_gt(held, as.numeric(utils::object.size(life)))

  capture <- function(table) list(at = function(i) table[i])
  environment(capture) <- asNamespace("conseck")
  curves <- capture(stats::runif(1e5))
  curves$at(1)
  expect_gt(bytes_held(curves), 8e5)
})

test_that("the cache keeps within its size, but always has the newest", {
  local_empty_cache()
  large <- numeric(0.06 * most_cached_bytes)
  for (key in 1:4) cached("large", key, large)
  expect_identical(gather(session$cache, "key"), 4:2)
  cached("vast", 5L, list(large, large, large))
  cached("small", 6L, 0)
  expect_identical(gather(session$cache, "key"), 6:3)
  cached("vast", 7L, list(large, large, large))
  expect_identical(gather(session$cache, "key"), 7:6)
  for (key in 1:100) cached("small", key, 0)
  expect_length(session$cache, most_cached_entries)
})

test_that("any lowered limit applies to an object that was asked before", {
  vote <- k_of_n_system(5, 1:10)
  loaded <- load_sharing_life(consecutive_system(8, 3), 1:8, "neighbours")
  nested <- system_life(parallel_system(1:2), loaded)
  questions <- list(
    max_nodes = \() reliability(vote, 0.5),
    max_nodes = \() dwaiting(9, scan_pattern(3, 6), 0.5),
    max_queues = \() reliability(loaded, 1),
    max_queues = \() mttf(nested),
    max_steps = \() reliability(window_system(50, 3, 6), 1:50 / 51)
  )
  for (i in seq_along(questions)) {
    before <- replicate(3, questions[[i]]())
    lowered <- stats::setNames(list(5), paste0("conseck.", names(questions)[i]))
    withr::with_options(lowered, expect_limit_error(questions[[i]]()))
    expect_identical(questions[[i]](), before[1])
  }
})

test_that("a pattern's search follows the chances of each call", {
  for (chance in c(0.2, 0.7, 0.2)) {
    trials <- c(success = chance, failure = 1 - chance)
    expect_accurate(dwaiting(2, run_pattern(2), trials), chance^2)
    expect_accurate(dwaiting(2, run_pattern(2), rev(trials)), chance^2)
  }
})
