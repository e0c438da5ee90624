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

# The logit that the second of a pair works, given that the first is just
# failing: the derivative of C(u, v) by u.
frank_conditional <- function(a, b, alpha) {
  if (alpha < 0) a <- -a
  # u - v, from the tails that do not round.
  gap <- ifelse(
    a > 0 & b > 0, stats::plogis(-b) - stats::plogis(-a),
    stats::plogis(a) - stats::plogis(b)
  )
  log_m(log_works(b), alpha) - log_m(log_fails(b), alpha) - abs(alpha) * gap
}

frank_pair <- function(alpha, works) {
  logit <- function(x) {
    a <- x[, 1L]
    b <- x[, ncol(x)]
    # Turning one margin over turns the sign of alpha.
    pair_logit(cbind(
      log_frank(-a, -b, alpha), log_frank(a, -b, -alpha),
      log_frank(-a, b, -alpha), log_frank(a, b, alpha)
    ), works)$logit
  }
  # The system fails when a component does while it is critical. `decides` says
  # whether it is, with the other failed and with the other working.
  density <- function(a, b, rate, decides) {
    other <- frank_conditional(a, b, alpha)
    critical <- log_add(
      log_fails(other) + log(decides[1L]), log_works(other) + log(decides[2L])
    )
    ifelse(a == -Inf | !any(decides), -Inf, log_works(a) + rate + critical)
  }
  list(logit = logit, log_hazard = function(x, rates) {
    last <- ncol(x)
    first_decides <- works[c(2L, 4L)] > works[c(1L, 3L)]
    log_add(
      density(x[, 1L], x[, last], rates[, 1L], first_decides),
      density(x[, last], x[, 1L], rates[, last], works[3:4] > works[1:2])
    ) - log_works(logit(x))
  })
}

#' @export
joint_structure.frank_copula <- function(dependence, system) {
  independent <- system_structure(system)
  if (is_void(dependence$alpha, system)) independent else
    frank_structure(dependence$alpha, system, independent)
}

frank_structure <- function(alpha, system, independent) {
  n <- n_components(system)
  if (n == 2) {
    return(frank_pair(alpha, pair_works(independent)))
  }
  if (alpha < 0) {
    abort_input("frank_copula() needs alpha > 0 for more than two components.")
  }
  # Given the frailty v, a component works with chance (m(p) / m(1))^v. The log
  # of the mean over v of `f(logits, rows, log_v)`, for the `rows` of x:
  over_frailty <- function(x, rows, f, widest = Inf) {
    log_rate <- log_cumulative(
      log_m(log_works(x), alpha) - log_m(log_fails(x), alpha) +
        alpha * stats::plogis(x)
    )
    frailty_mean(function(log_v, i) {
      in_chunks(length(i), ncol(x), function(j) {
        rates <- log_rate[rows[i[j]], , drop = FALSE] + log_v[j]
        f(logit_of_cumulative(rates), rows[i[j]], log_v[j])
      })
    }, length(rows), alpha, n, widest)
  }
  logit <- function(x) {
    logit_from_tails(function(fails, rows) {
      over_frailty(x, rows, function(logits, ...) {
        log_works((if (fails) -1 else 1) * independent$logit(logits))
      })
    }, independent$logit(x) > 0)
  }
  # Its hazard is then v h alpha p / (e^(alpha p) - 1).
  log_hazard <- function(x, rates) {
    own <- rates + log(alpha) + log_works(x) - log_m(log_works(x), alpha) -
      alpha * stats::plogis(x)
    own[x == -Inf] <- -Inf
    hazards <- independent$log_hazard(x, rates)
    open <- which(is.finite(hazards))
    if (length(open) == 0L) {
      return(hazards)
    }
    # Unlike a tail, the density has peaks in log v, each about 1 wide.
    hazards[open] <- over_frailty(x, open, function(logits, rows, log_v) {
      rate <- independent$log_hazard(logits, own[rows, , drop = FALSE] + log_v)
      density <- rate + log_works(independent$logit(logits))
      replace(density, is.nan(density), -Inf)
    }, 16) - log_works(logit(x[open, , drop = FALSE]))
    hazards
  }
  list(logit = logit, log_hazard = log_hazard)
}

# The log of the mean of exp(f(log v, i)), for i = 1 to `count`, where
# P(v) = m(1)^v / (alpha v). The sum has about exp(alpha) terms, so a smooth
# step hands it over to an integral. By Poisson's summation formula that is
# exact to rounding where the terms, of relative width 1 / sqrt(n), span several
# integers. No panel of that integral is wider than `widest`, in log v.
frailty_mean <- function(f, count, alpha, n, widest) {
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
  edges <- max(4, ceiling(last / widest))
  breaks <- c(log(turn - 17), seq(log(turn + 16), last, length.out = edges))
  log_add(sums, log_integrals(
    function(s, i) term(s, i, FALSE), outer(rep(1, count), breaks)
  ))
}
