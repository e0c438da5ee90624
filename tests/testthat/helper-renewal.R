# Closed forms for renewal, from families whose sums are known.

# The logs of the chance of being `down` and `up`, and of the failure `rate` and
# `count`, at one time. `p(j, k, upper)` is the log of a tail of the sum of j
# lives and k repairs at that time, and `d(j, k)` that of its density.
renewal_by_sums <- function(p, d, cycles) {
  j <- seq_len(cycles)
  between <- function(lives, repairs, more_lives, more_repairs) {
    # Of two equal differences, the one of the smaller tails does not cancel.
    begun <- p(lives, repairs, FALSE)
    not_over <- p(more_lives, more_repairs, TRUE)
    a <- pmin(begun, not_over)
    b <- ifelse(
      begun < not_over, p(more_lives, more_repairs, FALSE),
      p(lives, repairs, TRUE)
    )
    ifelse(a > -Inf, a + log(-expm1(pmin(b - a, 0))), -Inf)
  }
  total <- function(x) {
    if (max(x) == -Inf) -Inf else max(x) + log(sum(exp(x - max(x))))
  }
  c(
    down = total(between(j, j - 1, j, j)),
    up = total(c(p(1, 0, TRUE), between(j, j, j + 1, j))),
    rate = total(d(j, j - 1)), count = total(p(j, j - 1, FALSE))
  )
}

# Lives and repairs are gamma times of rate 1 with the `shapes`, after the fixed
# `delays`. A repair of shape 0 is its delay alone.
gamma_renewal <- function(t, shapes, delays = c(0, 0), cycles = 2000) {
  left <- function(j, k) t - j * delays[1] - k * delays[2]
  shape <- function(j, k) j * shapes[1] + k * shapes[2]
  renewal_by_sums(
    \(j, k, upper) {
      stats::pgamma(left(j, k), shape(j, k), lower.tail = !upper, log.p = TRUE)
    },
    \(j, k) stats::dgamma(left(j, k), shape(j, k), log = TRUE), cycles
  )
}

gamma_part <- function(shapes, delays = c(0, 0)) {
  phase <- function(i) {
    if (shapes[i] == 0) {
      return(delays[i])
    }
    shifted_life(distribution_life("gamma", shapes[i]), delays[i])
  }
  repairable_component(phase(1), phase(2))
}

normal_renewal <- function(t, means, sds, cycles = 2000) {
  mean <- function(j, k) j * means[1] + k * means[2]
  sd <- function(j, k) sqrt(j * sds[1]^2 + k * sds[2]^2)
  renewal_by_sums(
    \(j, k, upper) stats::pnorm(t, mean(j, k), sd(j, k), !upper, TRUE),
    \(j, k) stats::dnorm(t, mean(j, k), sd(j, k), TRUE), cycles
  )
}

# The largest error of the part `x` against `exact(t)`, as the contract measures
# it. Logs below `deepest` need only be below it.
renewal_error <- function(x, t, exact, deepest = -1e4) {
  wanted <- vapply(t, exact, numeric(4L))
  error <- function(found, wanted, floor) {
    wanted <- pmax(wanted, floor)
    abs(pmax(found, floor) - wanted) / pmax(1, abs(wanted))
  }
  last <- which.max(t)
  max(
    error(unavailability(x, t, log = TRUE), wanted["down", ], deepest),
    error(availability(x, t, log = TRUE), wanted["up", ], deepest),
    error(log(failure_frequency(x, t)), wanted["rate", ], -700),
    error(log(expected_failures(x, t[last])), wanted["count", last], -700)
  )
}
