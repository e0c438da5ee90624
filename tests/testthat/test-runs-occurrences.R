test_that("every pattern, kind of trial and counting agrees with enumeration", {
  withr::local_seed(1)
  n <- if (long_tests()) 6 else 5
  sequences <- asplit(as.matrix(expand.grid(rep(list(letters[1:3]), n))), 1)
  sequences <- lapply(sequences, as.vector)
  kinds <- known_trials(n)
  chances <- lapply(kinds, \(kind) vapply(sequences, kind$chance, 0))
  for (known in list(
    known_scan(2, 2, "a"), known_scan(2, 2, c("a", "c")), known_scan(1, 1, "b"),
    known_scan(2, 4, "a"), known_scan(3, 4, c("a", "b")), known_alike(1),
    known_alike(3), known_word(c("a", "b", "a")), known_word(c("a", "a")),
    known_either(known_scan(2, 3, "c"), known_word(c("a", "a", "b"))),
    known_either(known_alike(2), known_scan(1, 2, "b"))
  )) {
    for (counting in c("overlapping", "maximal", "separate")) {
      found <- lapply(sequences, occurrences_in, known, counting)
      for (i in seq_along(kinds)) {
        ask <- function(f, x, ...) f(x, ..., known$pattern, kinds[[i]]$trials)
        total <- function(values, x, compare) {
          vapply(x, \(at) sum(chances[[i]][compare(values, at)]), 0)
        }
        counts <- lengths(found)
        expect_accurate(
          ask(doccurrences, 0:n, n, counting = counting),
          total(counts, 0:n, `==`)
        )
        expect_accurate(
          ask(poccurrences, 0:1, n, counting = counting, lower.tail = FALSE),
          total(counts, 0:1, `>`)
        )
        if (counting != "separate") next
        waits <- vapply(found, \(at) min(at, Inf), 0)
        expect_accurate(ask(dwaiting, 1:n), total(waits, 1:n, `==`))
        expect_accurate(ask(pwaiting, n:1), total(waits, n:1, `<=`))
        expect_accurate(
          ask(pwaiting, n, lower.tail = FALSE), total(waits, n, `>`)
        )
      }
    }
  }
})

test_that("counts have their published and closed-form values", {
  triples <- doccurrences(0:66, 200, run_pattern(3), 0.3)
  # The sum over trials j of u(j), where u(j) + 0.3 u(j-1) + 0.09 u(j-2) =
  # 0.027.
  expect_accurate(sum(0:66 * triples), 3.85275089281093)
  # Wald and Wolfowitz: 2u runs among 12 and 13.
  coins <- shuffled_trials(c(h = 12, t = 13))
  expect_accurate(
    doccurrences(2 * 1:12, 25, alike_pattern(1), coins, "maximal"),
    2 * choose(11, 0:11) * choose(12, 0:11) / choose(25, 12)
  )
  size <- c(10, 1e6, 1e15)
  for (p in c(1e-15, 0.3)) {
    expect_accurate_log(
      doccurrences(3, size, run_pattern(1), p, log = TRUE),
      dbinom(3, size, p, log = TRUE)
    )
  }
  expect_accurate(
    poccurrences(4, 1e15, run_pattern(1), 1e-20, lower.tail = FALSE),
    pbinom(4, 1e15, 1e-20, lower.tail = FALSE)
  )
})

test_that("counts follow R's conventions, and refuse what does not exist", {
  pair <- run_pattern(2)
  expect_identical(
    poccurrences(c(a = -1, b = NA, c = Inf), 5, pair, 0.5),
    c(a = 0, b = NA, c = 1)
  )
  expect_identical(doccurrences(0:1, 0, pair, 0.5), c(1, 0))
  expect_warning(expect_identical(doccurrences(1, -1, pair, 0.5), NaN), "NaN")
  expect_warning(doccurrences(0.5, 3, pair, 0.5), "non-integer")
  expect_input_error(
    doccurrences(1, 4, pair, varying_trials(1:3 / 4)), "only 3 trials"
  )
  expect_limit_error(doccurrences(1e5, 1e9, pair, 0.5), "max_steps")
})
