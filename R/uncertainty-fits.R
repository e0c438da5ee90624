# Draws the parameters of a fit: each draw's `errors` from the estimate, and
# their standard `scores`.

draw_fit <- function(source, count) {
  if (!is.null(source[["doubt"]])) warn("A fit ", fit_doubts[[source$doubt]])
  root <- tryCatch(
    if (all(is.finite(source$covariance))) chol(source$covariance),
    error = function(e) NULL
  )
  if (is.null(root) || ncol(root) != length(source$estimate)) {
    abort_input(
      "A fit has no covariance, or one that is not positive definite, so its ",
      "uncertainty is unknown. Did it converge, and keep its Hessian?"
    )
  }
  if (!is.null(source[["data"]])) {
    return(draw_from_likelihood(source, root, count))
  }
  scores <- matrix(stats::rnorm(count * ncol(root)), count)
  list(errors = scores %*% root, scores = scores)
}

# Whatever the counts, the normal approximation is doubted past this standard
# error of a parameter's log, which is that of four failures.
largest_normal_error <- 0.5

warn_of_wide_errors <- function(uses) {
  for (use in uses) {
    source <- use$source
    is_normal <- use$how == "scale" &&
      !any(c("data", "doubt") %in% names(source))
    if (is_normal && sqrt(use$weights %*% source$covariance %*% use$weights) >
      largest_normal_error) {
      return(warn(
        "A fit's `", use$name, "` is too uncertain for the normal ",
        "approximation, so the interval may be far off. See ?as_life."
      ))
    }
  }
}

# The posterior under a prior that is flat in the coefficients and the log
# scales, which is 1 / sigma. Under censoring at a fixed number of failures its
# intervals are exact confidence intervals.
#
# It is drawn by importance resampling, from a t distribution that two trial
# runs fit to it. Proposals go on until their effective number is twice `count`,
# so that the draws are nearly independent, or until there are 20 for each draw.
draw_from_likelihood <- function(source, root, count) {
  trial_size <- 500L * ncol(root)
  proposal <- list(centre = numeric(ncol(root)), root = root)
  for (trial in 1:2) {
    proposal <- refitted(
      proposal, weighted_points(source, proposal, trial_size)
    )
  }
  batch <- max(count, trial_size)
  found <- weighted_points(source, proposal, 3 * batch)
  while (effective_size(found$log_weight) < 2 * count &&
    nrow(found$points) < 20 * batch) {
    more <- weighted_points(source, proposal, batch)
    found <- list(
      points = rbind(found$points, more$points),
      log_weight = c(found$log_weight, more$log_weight)
    )
  }
  size <- effective_size(found$log_weight)
  if (size < count / 4) {
    warn(
      "A fit's likelihood is so irregular that its draws are worth only ",
      format_count(round(size)), ". Its data may not support an interval."
    )
  }
  points <- found$points[resampled(found$log_weight, count), , drop = FALSE]
  apart <- points %*% backsolve(proposal$root, diag(ncol(root)))
  list(
    errors = point_errors(source, points)$errors,
    scores = apply(apart, 2L, normal_scores)
  )
}

# The degrees of freedom of the proposals, whose tails must be the heavier.
proposal_freedom <- 5

# Proposed `points`, as rows, and the `log_weight` of each.
weighted_points <- function(source, proposal, count) {
  size <- length(proposal$centre)
  standard <- matrix(stats::rnorm(count * size), count) /
    sqrt(stats::rchisq(count, proposal_freedom) / proposal_freedom)
  log_density <- -(proposal_freedom + size) / 2 *
    log1p(rowSums(standard^2) / proposal_freedom)
  points <- standard %*% proposal$root + rep(proposal$centre, each = count)
  log_weight <- rep(-Inf, count)
  inside <- is_within_prior(source, points)
  found <- point_errors(source, points[inside, , drop = FALSE])
  parameters <- found$errors + rep(source$estimate, each = sum(inside))
  log_weight[inside] <- log_likelihood(source$data, parameters) +
    found$log_jacobian - log_density[inside]
  list(points = points, log_weight = log_weight)
}

# With few failures, the coefficients and the log scale lie along a bent ridge.
# The likelihood is log-concave in the precision 1 / sigma and the coefficients
# times it, so points have those coordinates: the coefficients' errors times the
# mean precision, and then 1 - precision, relative to the estimate's. Near the
# estimate they are the errors themselves.
precisions <- function(source, points) {
  1 - points[, -seq_len(ncol(source$data$x)), drop = FALSE]
}

point_errors <- function(source, points) {
  precision <- precisions(source, points)
  common <- if (ncol(precision) > 0L) rowMeans(precision) else 1
  coefficients <- seq_len(ncol(source$data$x))
  list(
    errors = cbind(points[, coefficients] / common, -log(precision)),
    log_jacobian = -length(coefficients) * log(common) - rowSums(log(precision))
  )
}

# The prior ends where a life would no longer fit in a double: on log time at a
# scale of 10, a Weibull shape of 0.1, but never below 5 times the estimate. On
# plain time it ends at 100 times the estimate.
is_within_prior <- function(source, points) {
  fitted <- exp(source$estimate[-seq_len(ncol(source$data$x))])
  least <- if (source$data$is_log) pmin(fitted / 10, 1 / 5) else
    rep(1 / 100, length(fitted))
  rowSums(precisions(source, points) < rep(least, each = nrow(points))) == 0
}

normalised_weights <- function(log_weight) {
  if (!is.finite(max(log_weight))) {
    abort_input("A fit's data cannot support an interval. Did it converge?")
  }
  prop.table(exp(log_weight - max(log_weight)))
}

effective_size <- function(log_weight) 1 / sum(normalised_weights(log_weight)^2)

# The proposal with the weighted points' mean and covariance. The old one counts
# as a few points more, in case one point has nearly all the weight.
refitted <- function(proposal, found) {
  weights <- normalised_weights(found$log_weight)
  centre <- colSums(weights * found$points)
  offsets <- found$points - rep(centre, each = length(weights))
  old_share <- length(centre) / (length(centre) + 1 / sum(weights^2))
  covariance <- (1 - old_share) * crossprod(offsets, weights * offsets) +
    old_share * crossprod(proposal$root)
  list(centre = centre, root = chol(covariance))
}

# Systematic resampling, in a random order.
resampled <- function(log_weight, count) {
  ends <- cumsum(normalised_weights(log_weight))
  at <- max(ends) * (sample.int(count) - stats::runif(1L)) / count
  findInterval(at, ends) + 1L
}
