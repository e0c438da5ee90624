# Brute force for patterns: every sequence of trials, with its chance.

# A pattern with `complete(x)`, which says for each of its members whether the
# sequence `x` ends in it, and `breaks(x)`, whether its last trial starts anew.
known_pattern <- function(pattern, complete, breaks = function(x) FALSE) {
  list(pattern = pattern, complete = complete, breaks = breaks)
}

known_scan <- function(k, r, outcomes) {
  known_pattern(
    scan_pattern(k, r, outcomes), \(x) sum(utils::tail(x, r) %in% outcomes) >= k
  )
}

known_alike <- function(k) {
  known_pattern(
    alike_pattern(k),
    \(x) length(x) >= k && length(unique(utils::tail(x, k))) == 1,
    \(x) length(unique(utils::tail(x, 2))) == 2
  )
}

known_word <- function(word) {
  known_pattern(
    word_pattern(word), \(x) identical(utils::tail(x, length(word)), word)
  )
}

known_either <- function(a, b) {
  known_pattern(
    a$pattern | b$pattern, \(x) c(a$complete(x), b$complete(x)),
    \(x) c(a$breaks(x), b$breaks(x))
  )
}

# The trials of `x` at which an occurrence is counted.
occurrences_in <- function(x, known, counting) {
  found <- integer()
  for (t in seq_along(x)) {
    start <- if (counting == "separate") max(0, found) + 1 else 1
    hit <- known$complete(x[start:t])
    if (counting == "maximal") {
      hit <- hit & (!known$complete(x[seq_len(t - 1)]) | known$breaks(x[1:t]))
    }
    if (any(hit)) found <- c(found, t)
  }
  found
}

# Each kind of trials over the outcomes a, b and c, with the `chance` of a
# sequence of `n` of them.
known_trials <- function(n) {
  outcomes <- c("a", "b", "c")
  rows <- function(count) {
    x <- matrix(stats::runif(3 * count), count, dimnames = list(NULL, outcomes))
    x / rowSums(x)
  }
  fixed <- rows(1)[1, ]
  step <- rows(3)
  rownames(step) <- outcomes
  stationary <- qr.solve(rbind(t(step) - diag(3), 1), c(0, 0, 0, 1))
  each <- rows(n)
  stock <- c(a = n - 3, b = 1, c = 2)
  follows <- function(x) prod(step[cbind(x[-length(x)], x[-1])])
  list(
    list(trials = fixed, chance = \(x) prod(fixed[x])),
    list(trials = markov_trials(step, "b"), chance = \(x) follows(c("b", x))),
    list(
      trials = markov_trials(step),
      chance = \(x) stationary[[match(x[1], outcomes)]] * follows(x)
    ),
    list(
      trials = varying_trials(each),
      chance = \(x) prod(each[cbind(seq_len(n), match(x, outcomes))])
    ),
    list(trials = shuffled_trials(stock), chance = function(x) {
      all(tabulate(match(x, outcomes), 3) == stock) *
        prod(factorial(stock)) / factorial(n)
    })
  )
}
