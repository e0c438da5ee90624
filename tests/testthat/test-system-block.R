test_that("textbook systems have their worked values", {
  expect_accurate(reliability(series_system(1:3), c(0.95, 0.9, 0.85)), 0.72675)
  expect_accurate(reliability(series_system(1:500), 0.99), 0.99^500)
  expect_accurate(reliability(series_system(1:2), c(0.95, 0.98)), 0.931)
  expect_accurate(reliability(parallel_system(1:3), c(0.9, 0.85, 0.8)), 0.997)
  expect_accurate(reliability(parallel_system(1:5), 0.8), 0.99968)
  vote <- k_of_n_system(2, 1:3)
  expect_accurate(reliability(vote, cbind(c(0.9, 0.99))), c(0.972, 0.999702))
  expect_accurate(reliability(vote, c(0.95, 0.9, 0.85)), 0.974)
  expect_accurate(reliability(k_of_n_system(2, 1:4), 0.95), 0.99951875)
  expect_accurate(
    reliability(series_system(parallel_system(1, 2), 3), c(0.9, 0.85, 0.95)),
    0.93575
  )
  expect_accurate(
    reliability(parallel_system(series_system(1, 2), series_system(3, 4)), 0.9),
    0.9639
  )
  stages <- series_system(lapply(list(1, 2:3, 4:6, 7:8, "9"), parallel_system))
  expect_accurate(
    reliability(stages, rep(c(0.95, 0.85, 0.8, 0.9, 0.95), c(1, 2, 3, 2, 1))),
    0.95 * 0.9775 * 0.992 * 0.99 * 0.95
  )
  expect_accurate(reliability(bridge(), 0.9), 0.97848)
  windows <- cut_system(windows_of(10, 3, "linear"))
  expect_accurate(unreliability(windows, q = 0.5), 0.5078125)
})

test_that("random nests with shared components agree with enumeration", {
  withr::local_seed(1)
  for (trial in seq_len(if (long_tests()) 150 else 30)) {
    case <- random_system()
    expect_like_enumeration(case$system, case$works)
  }
})

test_that("large systems keep both tails", {
  vote <- k_of_n_system(190, 1:200)
  expect_accurate_log(
    unreliability(vote, q = 1e-40, log = TRUE),
    pbinom(10, 200, 1e-40, lower.tail = FALSE, log.p = TRUE)
  )
  expect_accurate_log(
    reliability(vote, 1e-5, log = TRUE),
    pbinom(189, 200, 1e-5, lower.tail = FALSE, log.p = TRUE)
  )
  expect_accurate(
    reliability(series_system(1:5e4), q = 1e-5), exp(5e4 * log1p(-1e-5))
  )
})

test_that("deep nesting needs no recursion", {
  system <- series_system(1)
  expected <- 0.7
  for (i in 2:1500) {
    system <- (if (i %% 2) series_system else parallel_system)(system, i)
    expected <- if (i %% 2) 0.7 * expected else 0.7 + 0.3 * expected
  }
  expect_accurate(reliability(system, 0.7), expected)
  expect_lt(length(capture.output(print(system))), 40)
})

test_that("p is matched by name", {
  system <- series_system("a", parallel_system("b", "c"))
  expect_accurate(reliability(system, c(c = 0.5, a = 0.9, b = 0.8)), 0.81)
  expect_input_error(reliability(system, c(a = 0.9, b = 0.8)), "lacks \"c\"")
})

test_that("a diagram is built once, and never stored in the system", {
  system <- k_of_n_system(3, letters[1:7])
  saved <- serialize(system, NULL)
  expected <- reliability(system, 0.5)
  expect_false(is.null(cached_facts(system)$diagram))
  expect_identical(serialize(system, NULL), saved)
  session$cache <- NULL
  expect_identical(reliability(unserialize(saved), 0.5), expected)
})

test_that("the node limit is kept", {
  withr::local_options(conseck.max_nodes = 500)
  expect_limit_error(reliability(k_of_n_system(50, 1:100), 0.5), "max_nodes")
})

test_that("bad parts are refused", {
  edited <- bridge()
  edited$gates[[1]]$sizes[1] <- 99L
  expect_error_snapshot(
    series_system(), k_of_n_system(4, 1:3), series_system("a", NA),
    series_system(consecutive_system(4, 2), "a"), path_system(list(1, NULL)),
    cut_system(1:3), reliability(edited, 0.5)
  )
})

test_that("the structure is printed and drawn", {
  plant <- series_system(
    "valve", parallel_system(series_system("pump", "power"), "diesel"),
    k_of_n_system(2, "s1", "s2", series_system("s3", "power")), bridge(),
    consecutive_system(4, 2, components = letters[1:4]),
    dual_system(bridge())
  )
  expect_snapshot(writeLines(capture.output(plant)))
  expect_draws(plot(plant))
  expect_draws(plot(bridge()))
  expect_draws(plot(series_system(1:500)))
})

test_that("a wide system is printed and drawn in short", {
  wide <- series_system(lapply(1:20, \(i) parallel_system(20 * i + 1:20)))
  expect_output(print(wide), "and 12 more")
  expect_draws(plot(wide))
  square <- function(first) {
    parallel_system(lapply(1:12, \(i) series_system(first + 12 * i + 1:12)))
  }
  expect_draws(plot(series_system(square(0), square(200))))
})

test_that("names that are not valid text are refused", {
  name <- "pomp\xe9"
  Encoding(name) <- "UTF-8"
  expect_input_error(series_system("a", name), "fileEncoding")
})

test_that("a block that is used twice is stored once", {
  a <- series_system("a")
  b <- series_system("b")
  for (i in 1:60) {
    either <- parallel_system(a, b)
    a <- series_system(paste0("a", i), either)
    b <- series_system(paste0("b", i), either)
  }
  ladder <- parallel_system(a, b)
  expect_length(ladder$gates, 183)
  expect_accurate(reliability(ladder, 0.9), 0.99^61)
  expect_output(print(ladder), "Shared")
  expect_draws(plot(ladder))
})

test_that("a poor first order and a large vote are no obstacle", {
  trains <- parallel_system(
    series_system(1:30), series_system(31:60),
    series_system(Map(parallel_system, 1:30, 31:60))
  )
  expect_accurate(reliability(trains, 0.9), 0.99^30)
  for (k in c(1001, 9000)) {
    vote <- k_of_n_system(k, 1:10000)
    expect_accurate(reliability(vote, k / 1e4), 1 - pbinom(k - 1, 1e4, k / 1e4))
  }
})

test_that("dead nodes do not count against the limit", {
  # Each step has 300 nodes or so, and leaves those of the last one behind.
  system <- series_system(1:300)
  for (i in 1:150) {
    system <- parallel_system(
      series_system(system, 300 + i), series_system(i, 451)
    )
  }
  expected <- reliability(system, 0.9)
  size <- length(bdd_model(system)$nodes) / 3
  session$cache <- NULL
  withr::local_options(conseck.max_nodes = 5 * size)
  expect_accurate(reliability(system, 0.9), expected)
})

test_that("block systems of version 0.1.0 open and nest", {
  saved <- readRDS(test_path("fixtures", "saved-0.1.0.rds"))$objects
  for (name in c("nested", "paths", "network", "pair")) {
    old <- saved[[name]]
    expect_null(old[["parts"]])
    expect_identical(as_block(old), example_systems()[[name]])
    expect_accurate(
      reliability(series_system(old, "z"), 0.8), 0.8 * reliability(old, 0.8)
    )
  }
})

test_that("a lone number is one component, with a warning that says so", {
  sizes <- function(systems) vapply(systems, `[[`, 0L, "n")
  advised <- follow_advice(parallel_system(3))
  expect_identical(sizes(advised), c(3L, 1L))
  expect_accurate(unreliability(advised[[1]], q = 0.1), 1e-3)
  expect_accurate(reliability(follow_advice(series_system(4L))[[1]], 0.5), 2^-4)
  either <- follow_advice(k_of_n_system(1, 3, type = "F"))[[1]]
  expect_accurate(reliability(either, 0.5), 2^-3)
  expect_warning(one <- parallel_system(3), class = "conseck_warning")
  expect_identical(one, parallel_system("3"))
  expect_silent(list(series_system(1), series_system(3, 4), series_system(2:3)))
  expect_input_error(k_of_n_system(2, 3), "1:n")
})
