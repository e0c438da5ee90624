# The chance of every state of a chain, at given times.

# All states at the first time, then at the second, and so on. C takes sparse
# steps until the chain has settled. One that is too slow for that is squared,
# and C then gets no more steps than the first squarings would take.
chain_states <- function(chain, t) {
  if (length(chain$from) == 0L) {
    return(rep(chain$start, length(t)))
  }
  most <- conseck_option("max_steps")
  solve <- function(t, most) {
    settings <- list(times = as.numeric(t), max_steps = most)
    .Call(C_chain_states, c(chain, settings))
  }
  least <- fewest_squarings * squaring_cost(chain)
  if (least > most) {
    return(solve(t, most) %||% abort_chain_steps())
  }
  solve(t, min(most, max(least / 4, few_steps))) %||%
    squared_states(chain, t, solve(Inf, most) %||% abort_chain_steps())
}

# These take less time than it takes to load the Matrix package.
few_steps <- 5e8

fewest_squarings <- 16
most_squarings <- 100

# A product of dense matrices does about four terms in the time of one step.
squaring_cost <- function(chain) length(chain$down)^3 / 4

# Chances are held times this unit, and dropped below 2^-1200. All that is lost
# stays far below the least double, since a squaring at most doubles it.
chance_unit <- 2^500

rescaled_rows <- function(x) {
  x <- x / (rowSums(x) / chance_unit)
  replace(x, x < 2^-700, 0)
}

# 1 / 210! is below 2^-1200 too.
series_terms <- 210L

# The rows of `x`, after a Poisson number of `step`s with a `mean` of at most 1,
# which is one for all rows or one for each.
after_poisson_steps <- function(x, step, mean) {
  term <- x
  for (k in seq_len(series_terms)) {
    term <- as.matrix(term %*% step) * (mean / k)
    x <- x + term
  }
  rescaled_rows(x)
}

# exp(A t) by the binary digits of the mean number of steps, with no
# subtraction. Once the start has come within 1e-9 of the `limit` in every
# state, it stays there: see src/markov/state_chances.c.
squared_states <- function(chain, t, limit) {
  n <- length(limit)
  rates <- Matrix::sparseMatrix(
    chain$from, chain$to, x = chain$rate * exp(chain$log_share), dims = c(n, n)
  )
  leaving <- Matrix::rowSums(rates)
  pace <- 2 * max(leaving)
  step <- (rates + Matrix::Diagonal(n, pace - leaving)) / pace
  is_late <- t * pace == Inf
  steps <- replace(t * pace, is_late, 0)
  start <- matrix(chain$start * chance_unit, length(t), n, byrow = TRUE)
  at <- after_poisson_steps(start, step, steps - floor(steps))
  power <- after_poisson_steps(diag(chance_unit, n), step, 1)
  steps <- floor(steps)
  affordable <- conseck_option("max_steps") / squaring_cost(chain)
  for (digit in seq_len(min(affordable, most_squarings))) {
    reached <- c(chain$start %*% power) / chance_unit
    is_settled <- all(abs(reached - limit) <= 1e-9 * limit)
    # A squaring costs as much as n products with a row.
    if (is_settled || sum(steps) <= n) {
      while (!is_settled && any(due <- steps > 0)) {
        at[due, ] <- rescaled_rows(at[due, , drop = FALSE] %*% power)
        steps <- steps - due
      }
      at <- t(at) / chance_unit
      at[, is_late | steps > 0] <- limit
      return(c(at))
    }
    odd <- steps / 2 != floor(steps / 2)
    at[odd, ] <- rescaled_rows(at[odd, , drop = FALSE] %*% power)
    steps <- floor(steps / 2)
    power <- rescaled_rows(power %*% power)
  }
  abort_chain_steps()
}
