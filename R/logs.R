# Arithmetic on logarithms of probabilities.

# The log of 1 - e^x, for x <= 0.
log_complement <- function(x) {
  result <- log1p(-exp(x))
  near <- which(x > -0.7)
  result[near] <- log(-expm1(x[near]))
  result
}

# The log of e^a + e^b.
log_add <- function(a, b) {
  high <- pmax(a, b)
  rest <- log1p(exp(pmin(a, b) - high))
  rest[is.infinite(high)] <- 0
  high + rest
}

log_sum_exp <- function(x) {
  high <- max(x, -Inf)
  if (is.finite(high)) high + log(sum(exp(x - high))) else high
}

row_max <- function(x) x[cbind(seq_len(nrow(x)), max.col(x, "first"))]

row_log_sum_exp <- function(x) {
  high <- row_max(x)
  rest <- log(rowSums(exp(x - high)))
  rest[is.infinite(high)] <- 0
  high + rest
}

# A logit, log(R / Q), carries both tails.
log_works <- function(logit) stats::plogis(logit, log.p = TRUE)

log_fails <- function(logit) stats::plogis(-logit, log.p = TRUE)

logit_of_log_works <- function(x) x - log_complement(x)
