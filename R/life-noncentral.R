# R computes a tail of its noncentral families as one minus the other, which is
# noise below about 1e-10. Each is a Poisson mixture of central families, so
# both tails and the density are sums of positive terms, taken here in logs.

is_noncentral <- function(life) {
  identical(life$home, "stats") &&
    life$name %in% c("chisq", "f", "beta", "t") &&
    isTRUE(named_parameters(life)$ncp > 0)
}

named_parameters <- function(life) {
  call <- as.call(c(quote(d), 0, life$parameters))
  as.list(match.call(family_functions(life)[[1L]], call))[-(1:2)]
}

# For each time t, the log of the sum over j = 0, step, 2 step, ... of
#   step * exp(-mean) mean^j / gamma(j + 1) * exp(log_term(t, j)).
# The terms have one peak, about sqrt(j) wide. A wide peak is summed with a
# stride, which by Poisson's summation formula is exact to rounding.
log_poisson_mixture <- function(t, log_term, mean, step = 1) {
  term <- function(t, j) {
    stats::dgamma(mean, j + 1, log = TRUE) + suppressWarnings(log_term(t, j))
  }
  in_chunks(length(t), 500, function(i) {
    t <- t[i]
    peak <- bisect(0 * i, 0 * i + 1e15, function(j, at) {
      (term(t[at], j + 1 + floor(j / 1e6)) > term(t[at], j)) %in% TRUE
    })
    stride <- step * pmax(1, floor(sqrt(peak) / 3))
    j <- peak + outer(stride, (-70 / step):(70 / step))
    terms <- term(t, pmax(j, 0))
    terms[j < 0] <- -Inf
    log(stride) + row_log_sum_exp(matrix(terms, length(t)))
  })
}

# A beta variable whose odds are `odds`, asked from the side that is not rounded
# towards 1.
log_beta_tail <- function(odds, a, b, lower) {
  low <- stats::pbeta(1 / (1 + 1 / odds), a, b,
    lower.tail = lower, log.p = TRUE
  )
  high <- stats::pbeta(1 / (1 + odds), b, a, lower.tail = !lower, log.p = TRUE)
  ifelse(rep_len(odds, length(low)) < 1, low, high)
}

# The density of those odds.
log_odds_density <- function(odds, a, b) {
  stats::df(odds * b / a, 2 * a, 2 * b, log = TRUE) + log(b / a)
}

# The central families, as `tail(t, j, lower)` and `density(t, j)` in logs.
central_terms <- function(name, x) {
  if (name == "chisq" || isTRUE(x[["df2"]] == Inf)) {
    df <- x[["df"]] %||% x[["df1"]]
    scale <- if (name == "f") 2 / df else 2
    return(list(
      tail = function(t, j, lower) {
        stats::pgamma(t / scale, df / 2 + j, lower.tail = lower, log.p = TRUE)
      },
      density = \(t, j) stats::dgamma(t, df / 2 + j, scale = scale, log = TRUE)
    ))
  }
  # The shapes, the odds at t, and the slope of the odds.
  form <- switch(name,
    beta = list(
      x$shape1, x$shape2, \(t) t / pmax(1 - t, 0), \(t) 1 / (1 - t)^2
    ),
    f = list(x$df1 / 2, x$df2 / 2, \(t) t * x$df1 / x$df2, \(t) x$df1 / x$df2),
    t = list(1 / 2, x$df / 2, \(t) t^2 / x$df, \(t) 2 * t / x$df)
  )
  a <- form[[1L]]
  b <- form[[2L]]
  list(
    tail = function(t, j, lower) log_beta_tail(form[[3L]](t), a + j, b, lower),
    density = function(t, j) {
      log_odds_density(form[[3L]](t), a + j, b) + log(form[[4L]](t))
    }
  )
}

# The same functions as family_on_logits() gives, without the quantile. The
# noncentral t runs over half-integers, and has a share below zero.
noncentral_family <- function(life) {
  x <- named_parameters(life)
  terms <- central_terms(life$name, x)
  is_t <- life$name == "t"
  mixture <- function(t, log_term) {
    mean <- if (is_t) x$ncp^2 / 2 else x$ncp / 2
    log_poisson_mixture(t, log_term, mean, if (is_t) 0.5 else 1)
  }
  below_zero <- if (is_t) stats::pnorm(-x$ncp, log.p = TRUE) else -Inf
  list(
    logit = function(t) {
      mixture(t, \(t, j) terms$tail(t, j, FALSE)) -
        log_add(mixture(t, \(t, j) terms$tail(t, j, TRUE)), below_zero)
    },
    log_density = function(t) mixture(t, terms$density)
  )
}
