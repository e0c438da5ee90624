# Turns a dependence model into the functions that give a system's reliability
# and hazard from those of its components.

# The system under a dependence model, as life-composite.R describes it.
dependent_structure <- function(dependence, system) {
  if (is.null(dependence)) system_structure(system) else
    joint_structure(dependence, system)
}

joint_structure <- function(dependence, system) UseMethod("joint_structure")

# The dependence among parts at the times `t`, which are those of the rows that
# its structure will be given. Only common causes among tested parts change.
dependence_at <- function(dependence, t) UseMethod("dependence_at")

#' @export
dependence_at.default <- function(dependence, t) dependence

# A model of pairs changes nothing at the strength 0, or with one component.
is_void <- function(strength, system) strength == 0 || n_components(system) == 1

# `sloped(x, dx)` gives the system's `logit`, and its `slope` when the
# components' logits change by dx. Each of those falls at the rate h / q, and
# the system's hazard is -Q d logit / dt.
sloped_structure <- function(sloped) {
  log_hazard <- function(x, rates) {
    speed <- ifelse(is.finite(x), rates - log_fails(x), -Inf)
    fastest <- row_max(speed)
    moving <- which(is.finite(fastest))
    result <- ifelse(row_max(rates) == -Inf, -Inf, NaN)
    if (length(moving) > 0L) {
      dx <- exp(speed[moving, , drop = FALSE] - fastest[moving])
      found <- sloped(x[moving, , drop = FALSE], dx)
      result[moving] <- ifelse(
        found$logit == Inf, -Inf,
        log(pmax(found$slope, 0)) + fastest[moving] + log_fails(found$logit)
      )
    }
    result
  }
  list(logit = function(x) sloped(x)$logit, log_hazard = log_hazard)
}

# The same from the logs of the chances of exclusive cases, one column each, in
# which the system works or has failed, and the derivatives of those logs.
# R' = -Q', so the smaller tail's derivative is enough, and the more accurate.
sloped_logit <- function(works, fails, scores = NULL) {
  total <- function(logs) row_log_sum_exp(cbind(logs, -Inf))
  logit <- total(works) - total(fails)
  score <- function(logs) rowSums(exp(logs - total(logs)) * scores)
  list(logit = logit, slope = if (!is.null(scores)) {
    ifelse(
      logit < 0, score(works) / stats::plogis(-logit),
      -score(fails) / stats::plogis(logit)
    )
  })
}

dependent_answers <- function(system, scenarios, dependence, question) {
  structure <- dependent_structure(dependence, system)
  check_probabilities(scenarios$x, scenarios$arg)
  width <- if (scenarios$alike) 1L else n_components(system)
  x <- matrix(logit_of(scenarios), scenarios$rows, width)
  known <- which(rowSums(is.na(x)) == 0)
  logit <- rep(NA_real_, nrow(x))
  logit[known] <- in_chunks(length(known), width, function(i) {
    structure$logit(x[known[i], , drop = FALSE])
  })
  logit_answer(logit, question)
}

# The first column of `x`, if the others equal it.
common_margin <- function(x, model) {
  rounding <- 1e-13 * pmax(1, pmin(abs(x), 1e300))
  same <- x == x[, 1L] | abs(x - x[, 1L]) <= rounding
  if (!all(same)) {
    abort_input(
      model, " needs identical components, but their reliabilities differ. ",
      "frank_copula() and marshall_olkin_life() take unequal ones."
    )
  }
  x[, 1L]
}
