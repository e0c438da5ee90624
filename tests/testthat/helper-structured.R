# Random input with the structure that defeats a short cut which only looks for
# change: periods, exact 0 and 1, narrow peaks, and scales far apart.

structured_chance <- function(count) {
  tiny <- 10^-stats::runif(count, 3, 25)
  sample(c(stats::runif(count), tiny, rep(0:1, count %/% 3 + 1)), count)
}

# A short period, repeated, with a few odd values among it.
structured_chances <- function(n) {
  x <- rep_len(structured_chance(sample(2:5, 1)), n)
  replace(x, sample(n, min(n, 2)), structured_chance(min(n, 2)))
}

# A cycle of states, with a few faint moves besides.
structured_transition <- function(states) {
  x <- matrix(0, states, states)
  x[cbind(seq_len(states), sample(states))] <- 1
  extra <- sample(states^2, states)
  x[extra] <- x[extra] + 10^-sample(c(0, 0, 3, 6, 12), states, TRUE)
  x / rowSums(x)
}

structured_rates <- function(count) {
  stats::runif(count, 1, 3) * 10^-sample(c(0, 0, 6, 12), count, TRUE)
}

normal_life <- function(mean, sd) distribution_life("norm", mean, sd)

narrow_life <- function(centre = 10^stats::runif(1, 0, 4)) {
  share <- 10^-stats::runif(1, 1, 3)
  switch(sample(3, 1),
    normal_life(centre, centre * share),
    weibull_life(min(1 / share, 60), centre),
    distribution_life("lnorm", log(centre), share)
  )
}

# The plain forward recursion over the length of the last run of failures, in
# logs. A ring adds up the passes for each number of leading failures.
log_reliability_by_runs <- function(p, k, layout = "linear") {
  add <- function(x) {
    if (all(x == -Inf)) -Inf else max(x) + log(sum(exp(x - max(x))))
  }
  pass <- function(p) {
    runs <- c(0, rep(-Inf, k - 1))
    for (x in p) runs <- c(log(x) + add(runs), log1p(-x) + runs[-k])
    runs
  }
  if (layout == "linear") {
    return(add(pass(p)))
  }
  add(vapply(seq_len(k), function(first) {
    sum(log1p(-p[seq_len(first - 1)])) + log(p[first]) +
      add(pass(p[-seq_len(first)])[seq_len(k - first + 1)])
  }, 0))
}

# The distribution after `steps` steps of a chain, by squaring its matrix. Rows
# are rescaled, so that tiny chances are not lost to the rounding of 1.
after_steps <- function(start, matrix, steps) {
  while (steps > 0) {
    if (steps / 2 != floor(steps / 2)) start <- start %*% matrix
    matrix <- matrix %*% matrix
    matrix <- matrix / rowSums(matrix)
    steps <- floor(steps / 2)
  }
  drop(start)
}

# exp(A t) in the same way, from 30 terms of a series without negative terms.
chain_at_time <- function(rates, t, start = diag(nrow(rates))[1, ]) {
  diag(rates) <- 0
  halvings <- max(0, ceiling(log2(t * max(rowSums(rates)))) + 1)
  step <- rates * t / 2^halvings
  diag(step) <- 1 - rowSums(step)
  term <- total <- diag(nrow(rates))
  for (j in 1:30) total <- total + (term <- term %*% step / j)
  after_steps(start, total / rowSums(total), 2^halvings)
}
