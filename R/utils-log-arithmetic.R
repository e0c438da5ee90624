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

# The logit of two independent things both working.
series_logit <- function(a, b) {
  log_works(a) + log_works(b) -
    log_add(log_fails(a), log_works(a) + log_fails(b))
}

logit_of <- function(scenarios) {
  if (scenarios$arg == "logit") {
    return(scenarios$x)
  }
  logit <- log(scenarios$x) - log1p(-scenarios$x)
  if (scenarios$arg == "p") logit else -logit
}

logit_answer <- function(logit, question) {
  stats::plogis(
    logit, lower.tail = !question$fails, log.p = question$scale == 1L
  )
}

# The log of 1 - e^-h, from the log of h.
log_risk <- function(log_h, h = exp(log_h)) {
  tiny <- which(log_h < -40)
  risk <- log_complement(-h)
  risk[tiny] <- log_h[tiny]
  risk
}

# Between a logit and the log of the cumulative hazard h = -log R.
logit_of_cumulative <- function(log_h, h = exp(log_h)) -h - log_risk(log_h, h)

log_cumulative <- function(logit) {
  tiny <- which(logit > 40)
  replace(log(-log_works(logit)), tiny, -logit[tiny])
}

# A logit from `log_tail(fails, i)`, the log of either tail for the elements i.
# The tail that is `guessed` to be small is tried first.
logit_from_tails <- function(log_tail, guessed_fails) {
  logit <- rep(NA_real_, length(guessed_fails))
  for (retry in c(FALSE, TRUE)) {
    for (fails in c(FALSE, TRUE)) {
      i <- which(is.na(logit) & guessed_fails == (fails != retry))
      if (length(i) == 0L) next
      tail <- log_tail(fails, i)
      tail[!retry & tail > -0.2] <- NA
      logit[i] <- (if (fails) -1 else 1) * logit_of_log_works(tail)
    }
  }
  logit
}

# Applies `f` to the indices 1 to `count` in parts, so that matrices with
# `width` columns stay small.
in_chunks <- function(count, width, f) {
  size <- max(1, floor(2e6 / width))
  starts <- seq(1, by = size, length.out = ceiling(count / size))
  as.numeric(unlist(lapply(starts, \(i) f(i:min(count, i + size - 1)))))
}
