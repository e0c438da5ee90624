# Turns a dependence model into the functions that give a system's reliability
# and hazard from those of its components.

# The system under a dependence model, as composite_curves() describes.
dependent_structure <- function(dependence, system) {
  if (inherits(dependence, "beta_factor")) {
    return(beta_factor_structure(dependence, system))
  }
  if (inherits(dependence, "markov_dependent")) check_markov_system(system)
  independent <- system_structure(system)
  strength <- dependence[[1L]] %||% 0
  if (strength == 0 || n_components(system) == 1) {
    return(independent)
  }
  logit <- switch(class(dependence)[1L],
    correlated = correlated_logit(strength, system, independent),
    frank_copula = frank_logit(strength, system, independent),
    markov_dependent = markov_logit(strength, system)
  )
  list(logit = logit, log_hazard = \(x, rates) slope_hazard(logit, x, rates))
}

# h = -Q d logit / dt. Each component's logit falls at the rate h / q, and the
# system's is smooth in theirs, so it is differenced along that direction.
slope_hazard <- function(logit, x, rates) {
  speed <- ifelse(is.finite(x), rates - log_fails(x), -Inf)
  log_step <- -row_max(speed - log(pmax(0.02, 1e-6 * abs(x))))
  moving <- which(is.finite(log_step))
  result <- ifelse(row_max(rates) == -Inf, -Inf, NaN)
  x <- x[moving, , drop = FALSE]
  step <- exp(speed[moving, , drop = FALSE] + log_step[moving])
  fall <- function(j) logit(x - j * step) - logit(x + j * step)
  slope <- -(45 * fall(1) - 9 * fall(2) + fall(3)) / 60
  here <- logit(x)
  result[moving] <- ifelse(
    here == Inf, -Inf, log(pmax(slope, 0)) - log_step[moving] + log_fails(here)
  )
  result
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
