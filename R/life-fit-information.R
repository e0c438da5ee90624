# The covariance of a fit to a complete sample, from its family alone.
#
# optim() measures curvature with steps of 0.001 whatever the parameter's size,
# which gives rounding noise for a scale of 1e5. Fisher's information is instead
# the mean outer product of the scores, the slopes of the log density.

# The trapezoidal rule over these logits leaves out a chance of 2e-11.
information_step <- 0.25
information_logits <- seq(-25, 25, information_step)

# The covariance of `estimate` from `count` values of the `family`, which has a
# `name`, a `home` and all `parameters`. NA unless the scores have the mean 0,
# as they do where the normal approximation holds.
family_covariance <- function(family, estimate, count) {
  times <- suppressWarnings(
    family_on_logits(family)$time_at(information_logits)
  )
  chances <- information_step * stats::dlogis(information_logits)
  is_free <- is_free_parameter(names(estimate), estimate)
  steps <- 1e-6 * ifelse(is_free, max(abs(estimate)), estimate)
  # A second pass takes its steps from the information that the first found.
  for (pass in 1:2) {
    scores <- family_scores(family, names(estimate), steps, times)
    scores[!is.finite(rowSums(scores)), ] <- 0
    information <- crossprod(scores, chances * scores)
    size <- sqrt(diag(information))
    steps <- pmin(1e-5 / size, ifelse(is_free, Inf, estimate / 2))
  }
  if (!isTRUE(all(abs(colSums(chances * scores)) < 1e-3 * size))) {
    return(NA)
  }
  inverse_or_na(count * information)
}

# Central differences of the log density, with a column for each of the `names`.
family_scores <- function(family, names, steps, times) {
  log_density <- function(name, change) {
    family$parameters[[name]] <- family$parameters[[name]] + change
    suppressWarnings(family_on_logits(family)$log_density(times))
  }
  vapply(seq_along(names), function(j) {
    rise <- log_density(names[j], steps[j]) - log_density(names[j], -steps[j])
    rise / (2 * steps[j])
  }, times)
}

# A life of the family `name`, fitted to a complete sample of `count` values.
with_complete_fit <- function(life, name, caller, estimate, count) {
  parameters <- life[["parameters"]] %||%
    unclass(life)[names(life) != "location"]
  family <- list(
    name = name, home = find_family(name, caller), parameters = parameters
  )
  covariance <- family_covariance(family, estimate, count)
  with_fitted_parameters(life, estimate, covariance, count)
}
