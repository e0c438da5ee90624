# Reliability under correlated(): exact cells for a pair, and a beta-binomial
# number of failures for more components.

# A pair's four states are the columns of a matrix of logs: both failed, only
# the first works, only the second works, both work.

# The logit of a system of two, from `cells(a, b)` for the logits a and b.
pair_logit <- function(cells, independent) {
  works <- independent$logit(Inf * cbind(c(-1, 1, -1, 1), c(-1, -1, 1, 1))) > 0
  function(x) {
    logs <- cells(x[, 1L], x[, ncol(x)])
    total <- function(used) {
      row_log_sum_exp(cbind(logs[, used, drop = FALSE], -Inf))
    }
    if (nrow(x) == 0L) numeric() else total(works) - total(!works)
  }
}

# Each cell is its independent value times 1 + rho e^shift or 1 - rho e^shift.
correlated_cells <- function(a, b, rho) {
  cells <- cbind(
    log_fails(a) + log_fails(b), log_works(a) + log_fails(b),
    log_fails(a) + log_works(b), log_works(a) + log_works(b)
  )
  random <- is.finite(a) & is.finite(b)
  shift <- cbind(a + b, b - a, a - b, -a - b)[random, , drop = FALSE] / 2
  change <- log(abs(rho)) + shift
  less <- if (rho > 0) 2:3 else c(1L, 4L)
  broken <- which(row_max(change[, less, drop = FALSE]) > 1e-12)
  if (length(broken) > 0L) {
    excess <- (cells[random, less, drop = FALSE] +
      change[, less, drop = FALSE])[change[, less, drop = FALSE] > 1e-12]
    withRestarts(go_on = function() NULL, {
      if (max(excess) < log(1e-12)) signalCondition(negligible_condition)
      abort_infeasible(rho, a[random][broken[1L]], b[random][broken[1L]])
    })
  }
  change[, less] <- log_complement(pmin(change[, less], 0))
  change[, -less] <- log_add(change[, -less], 0)
  cells[random, ] <- cells[random, ] + change
  cells
}

negligible_condition <- structure(
  list(message = "A chance below 1e-12 is impossible.", call = NULL),
  class = c("conseck_negligible", "condition")
)

# An integral or a search over time passes times at which hardly anything
# survives. A correlation that is impossible only there is held at its limit.
ignoring_negligible <- function(code) {
  withCallingHandlers(code, conseck_negligible = \(e) invokeRestart("go_on"))
}

abort_infeasible <- function(rho, a, b) {
  shown <- function(x) format(x, digits = 4L)
  abort_input(
    "`rho` = ", format(rho), " is impossible for the reliabilities ",
    shown(stats::plogis(a)), " and ", shown(stats::plogis(b)),
    ". The feasible range there is ", shown(-exp(-abs(a + b) / 2)), " to ",
    shown(exp(-abs(a - b) / 2)), "."
  )
}

correlated_logit <- function(rho, system, independent) {
  n <- n_components(system)
  if (n == 2) {
    return(pair_logit(function(a, b) correlated_cells(a, b, rho), independent))
  }
  if (rho < 0) {
    abort_input("correlated() needs rho >= 0 for more than two components.")
  }
  counts <- failure_counts(system)
  function(x) {
    margins <- common_margin(x, "correlated() with more than two components")
    vapply(margins, function(logit) {
      failures <- log_beta_binomial(n, logit, rho)
      log_sum_exp(failures + counts$log_works) -
        log_sum_exp(failures + counts$log_fails)
    }, 0)
  }
}

# Up to a constant, the log chances of 0 to n failures. Polya's urn gives each
# further failure, after i of them, the weight q (1 - rho) + i rho.
log_beta_binomial <- function(n, logit, rho) {
  rising <- function(log_chance) {
    later <- log_add(log_chance + log1p(-rho), log(seq_len(n - 1) * rho))
    c(0, cumsum(c(log_chance, later)))
  }
  lchoose(n, 0:n) + rising(log_fails(logit)) + rev(rising(log_works(logit))) +
    c(0, rep(log1p(-rho), n - 1), 0)
}
