# The distributions of uncertain numbers and of Open-PSA deviates.
#
# Each takes parameters that are one number, or one for each draw. It gives its
# `mean`, and `draw(count)`: the `value` of each draw, its `complement`, and
# standard normal `scores` that rise with the value.

distributions <- list(
  uniform = function(low, high) {
    from_scores((low + high) / 2, \(z) low + (high - low) * stats::pnorm(z))
  },
  normal = function(mean, sd) from_scores(mean, function(z) mean + sd * z),
  lognormal = function(mean, sdlog) {
    from_scores(mean, function(z) mean * exp(sdlog * z - sdlog^2 / 2))
  },
  gamma = function(shape, rate) {
    list(mean = shape / rate, draw = function(count) {
      standard <- stats::rgamma(count, shape)
      new_draws(standard / rate, normal_scores(standard))
    })
  },
  # A share of two gamma variables keeps the accuracy of both tails.
  beta = function(a, b) {
    list(mean = a / (a + b), draw = function(count) {
      hits <- stats::rgamma(count, a)
      rest <- stats::rgamma(count, b)
      # Under tiny shapes both can underflow, and the share is then 0 or 1.
      lost <- which(hits + rest == 0)
      chance <- rep_len(a / (a + b), count)[lost]
      hits[lost] <- stats::rbinom(length(lost), 1L, chance)
      rest[lost] <- 1 - hits[lost]
      value <- hits / (hits + rest)
      new_draws(value, normal_scores(value), rest / (hits + rest))
    })
  },
  # `values` has a column for each of the `chances`.
  discrete = function(values, chances) {
    from_scores(c(values %*% chances), function(z) {
      below <- cumsum(chances)[-length(chances)]
      column <- 1L + findInterval(stats::pnorm(z), below)
      values[cbind(seq_len(nrow(values)), column)]
    })
  }
)

# A distribution from its quantile function of a normal score.
from_scores <- function(mean, quantile) {
  list(mean = mean, draw = function(count) {
    z <- stats::rnorm(count)
    new_draws(quantile(z), z)
  })
}

new_draws <- function(value, scores, complement = 1 - value) {
  list(value = value, complement = complement, scores = matrix(scores))
}

normal_scores <- function(x) stats::qnorm((rank(x) - 0.5) / length(x))

# An error factor is the quantile at `level` over the median.
error_factor_sdlog <- function(factor, level = 0.95) {
  log(factor) / stats::qnorm(level)
}

within_zero_and_one <- function(x) {
  cut_off(x, 0, 1, "A probability", " observed() never is.")
}

# Draws, in rows, that must lie from `low` to `high`.
cut_off <- function(x, low, high, what, hint = NULL) {
  outside <- x < low | x > high
  if (any(outside)) {
    warn(
      what, " was drawn outside ", format(low), " to ", format(high), " in ",
      format(100 * mean(rowSums(cbind(outside)) > 0), digits = 2L), "% of the ",
      "draws, and was cut off there.", hint
    )
  }
  pmin(pmax(x, low), high)
}
