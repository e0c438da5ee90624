# Reliability under correlated(): exact cells for a pair, and a beta-binomial
# number of failures for more components.

# A pair's four states are the columns of a matrix of logs: both failed, only
# the first works, only the second works, both work.

# Whether a system of two works in each of those states.
pair_works <- function(independent) {
  independent$logit(Inf * cbind(c(-1, 1, -1, 1), c(-1, -1, 1, 1))) > 0
}

pair_logit <- function(cells, works, scores = NULL) {
  only <- function(used) cells + rep(log(used), each = nrow(cells))
  sloped_logit(only(works), only(!works), scores)
}

independent_cells <- function(a, b) {
  cbind(
    log_fails(a) + log_fails(b), log_works(a) + log_fails(b),
    log_fails(a) + log_works(b), log_works(a) + log_works(b)
  )
}

# The derivatives of the logs of correlated `cells`, when the two columns of
# logits `x` change by `dx`. Each cell is a product, plus or minus the
# covariance rho sqrt(p1 q1 p2 q2).
cell_scores <- function(cells, x, dx, rho) {
  up <- stats::plogis(-x) * dx
  down <- -stats::plogis(x) * dx
  products <- cbind(down[, 1L], up[, 1L], down[, 1L], up[, 1L]) +
    cbind(down[, 2L], down[, 2L], up[, 2L], up[, 2L])
  covariance <- log(abs(rho)) + rowSums(log_works(x) + log_fails(x)) / 2
  signs <- rep(sign(rho) * c(1, -1, -1, 1), each = nrow(x))
  scores <- exp(independent_cells(x[, 1L], x[, 2L]) - cells) * products +
    signs * exp(covariance - cells) * rowSums(up + down) / 2
  replace(scores, cells == -Inf, 0)
}

# Each cell is its independent value times 1 + rho e^shift or 1 - rho e^shift.
correlated_cells <- function(a, b, rho) {
  cells <- independent_cells(a, b)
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

#' @export
joint_structure.correlated <- function(dependence, system) {
  independent <- system_structure(system)
  if (is_void(dependence$rho, system)) {
    return(independent)
  }
  sloped_structure(correlated_logit(dependence$rho, system, independent))
}

correlated_logit <- function(rho, system, independent) {
  n <- n_components(system)
  if (n == 2) {
    works <- pair_works(independent)
    return(function(x, dx = NULL) {
      both <- function(x) x[, c(1L, ncol(x)), drop = FALSE]
      cells <- correlated_cells(x[, 1L], x[, ncol(x)], rho)
      scores <- if (!is.null(dx)) cell_scores(cells, both(x), both(dx), rho)
      pair_logit(cells, works, scores)
    })
  }
  if (rho < 0) {
    abort_input("correlated() needs rho >= 0 for more than two components.")
  }
  counts <- failure_counts(system)
  function(x, dx = NULL) {
    margins <- common_margin(x, "correlated() with more than two components")
    found <- lapply(seq_along(margins), function(i) {
      urn <- beta_binomial(n, margins[i], rho)
      sloped_logit(
        rbind(urn$logs + counts$log_works), rbind(urn$logs + counts$log_fails),
        if (!is.null(dx)) rbind(urn$scores * dx[i, 1L])
      )
    })
    lapply(c(logit = "logit", slope = "slope"), function(field) {
      as.numeric(gather(found, field))
    })
  }
}

# Up to a constant, the `logs` of the chances of 0 to n failures, and as
# `scores` their derivatives by the logit. Polya's urn gives each further
# failure, after i of them, the weight q (1 - rho) + i rho.
beta_binomial <- function(n, logit, rho) {
  rising <- function(log_chance) {
    own <- log_chance + log1p(-rho)
    later <- log_add(own, log(seq_len(n - 1) * rho))
    list(
      logs = c(0, cumsum(c(log_chance, later))),
      powers = c(0, cumsum(c(1, exp(own - later))))
    )
  }
  failed <- rising(log_fails(logit))
  working <- lapply(rising(log_works(logit)), rev)
  list(
    logs = lchoose(n, 0:n) + failed$logs + working$logs +
      c(0, rep(log1p(-rho), n - 1), 0),
    scores = stats::plogis(-logit) * working$powers -
      stats::plogis(logit) * failed$powers
  )
}
