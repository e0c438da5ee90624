# Frank's copula, with m(u) = 1 - exp(-|alpha| u) throughout.

log_m <- function(log_u, alpha) log_risk(log(abs(alpha)) + log_u)

# log C(u, v) for the logits a and b, as sums and products of positive terms.
log_frank <- function(a, b, alpha) {
  u <- log_works(a)
  v <- log_works(b)
  both <- log_m(u, alpha) + log_m(v, alpha)
  logit <- if (alpha > 0) {
    log_add(
      log_m(v, alpha) - alpha * exp(u),
      log_m(log_fails(b), alpha) - alpha * exp(v)
    ) - both
  } else {
    log_m(0, alpha) - both + alpha * (exp(u) - exp(log_fails(b)))
  }
  log_cumulative(logit) - log(abs(alpha))
}

frank_logit <- function(alpha, system, independent) {
  n <- n_components(system)
  if (n == 2) {
    # Turning one margin over turns the sign of alpha.
    return(pair_logit(function(a, b) {
      cbind(
        log_frank(-a, -b, alpha), log_frank(a, -b, -alpha),
        log_frank(-a, b, -alpha), log_frank(a, b, alpha)
      )
    }, independent))
  }
  if (alpha < 0) {
    abort_input("frank_copula() needs alpha > 0 for more than two components.")
  }
  function(x) {
    # Given the frailty v, a component works with chance (m(p) / m(1))^v.
    log_rate <- log_cumulative(
      log_m(log_works(x), alpha) - log_m(log_fails(x), alpha) +
        alpha * stats::plogis(x)
    )
    logit_from_tails(function(fails, rows) {
      frailty_mean(function(log_v, i) {
        logit <- in_chunks(length(i), ncol(x), function(j) {
          rates <- log_rate[rows[i[j]], , drop = FALSE] + log_v[j]
          independent$logit(logit_of_cumulative(rates))
        })
        if (fails) log_fails(logit) else log_works(logit)
      }, length(rows), alpha, n)
    }, independent$logit(x) > 0)
  }
}

# The log of the mean of exp(f(log v, i)), for i = 1 to `count`, where
# P(v) = m(1)^v / (alpha v). The sum has about exp(alpha) terms, so a smooth
# step hands it over to an integral. By Poisson's summation formula that is
# exact to rounding where the terms, of relative width 1 / sqrt(n), span several
# integers.
frailty_mean <- function(f, count, alpha, n) {
  log_decay <- log_cumulative(log_m(0, alpha) + alpha)
  turn <- 20 + 3 * sqrt(min(n, 1e5))
  term <- function(log_v, i, early) {
    f(log_v, i) - exp(log_v + log_decay) - log(alpha) +
      stats::pnorm(exp(log_v), turn, 2, lower.tail = !early, log.p = TRUE)
  }
  log_v <- log(seq_len(turn + 17))
  sums <- in_chunks(count, 10 * length(log_v), function(i) {
    at <- rep(log_v, each = length(i))
    row_log_sum_exp(
      matrix(term(at, rep(i, length(log_v)), TRUE) - at, length(i))
    )
  })
  last <- max(log(4 * (n + 50)) - log_decay, log(turn + 17))
  breaks <- c(log(turn - 17), seq(log(turn + 16), last, length.out = 4L))
  log_add(sums, log_integrals(
    function(s, i) term(s, i, FALSE), outer(rep(1, count), breaks)
  ))
}
