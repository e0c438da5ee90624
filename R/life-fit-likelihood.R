# The likelihood of censored times, for families in which the time or its log is
# a centre plus a scale times an error.
#
# The parameters are the coefficients of the centre, and then the log scale of
# each stratum. A sample, as `data`, has for each row:
#   low, high   the ends between which it failed, as logs if `is_log`. They are
#               equal for an exact time, and `high` is Inf for a survivor.
#   x           its covariates, as a row of a matrix
#   weight, stratum
# It also names its `errors`, and has the `log_scale` if that was held fixed.

# The distributions of the error z. The log of a gamma time takes the same form,
# with 1 / shape as its `scale`, but its error then depends on that scale.
error_distributions <- list(
  extreme = list(
    log_density = function(z, scale) z - exp(z),
    log_survival = function(z, scale) -exp(z)
  ),
  normal = list(
    log_density = function(z, scale) stats::dnorm(z, log = TRUE),
    log_survival = function(z, scale) stats::pnorm(-z, log.p = TRUE)
  ),
  logistic = list(
    log_density = function(z, scale) stats::dlogis(z, log = TRUE),
    log_survival = function(z, scale) stats::plogis(-z, log.p = TRUE)
  ),
  log_gamma = list(
    log_density = \(z, scale) z - exp(z * scale) - lgamma(1 + 1 / scale),
    log_survival = function(z, scale) {
      stats::pgamma(exp(z * scale), 1 / scale, lower.tail = FALSE, log.p = TRUE)
    }
  )
)

# Each family's `errors`, and the names of its parameters for the `centre` and
# the `scale`.
location_scale_families <- local({
  family <- function(errors, is_log, centre, scale) {
    list(errors = errors, is_log = is_log, centre = centre, scale = scale)
  }
  list(
    exp = family("extreme", TRUE, "rate", NULL),
    weibull = family("extreme", TRUE, "scale", "shape"),
    lnorm = family("normal", TRUE, "meanlog", "sdlog"),
    loglogistic = family("logistic", TRUE, "scale", "shape"),
    gamma = family("log_gamma", TRUE, "rate", "shape"),
    norm = family("normal", FALSE, "mean", "sd"),
    logis = family("logistic", FALSE, "location", "scale")
  )
})

# A rate falls as the centre rises, and a shape as the scale does.
parameter_sign <- function(name) ifelse(name %in% c("rate", "shape"), -1, 1)

new_sample <- function(family, low, high, weight = NULL, x = NULL,
                       stratum = 1L) {
  count <- length(low)
  on_scale <- if (family$is_log) function(t) log(pmax(t, 0)) else identity
  list(
    errors = family$errors, is_log = family$is_log,
    low = on_scale(as.numeric(low)), high = on_scale(as.numeric(high)),
    weight = rep_len(as.numeric(weight %||% 1), count),
    x = matrix(as.numeric(x %||% rep(1, count)), count),
    stratum = rep_len(stratum, count)
  )
}

# The log scale of each row of `data`, with a column for each row of
# `parameters`.
log_scales <- function(data, parameters) {
  if (is.null(data$log_scale)) {
    t(parameters[, ncol(data$x) + data$stratum, drop = FALSE])
  } else {
    matrix(data$log_scale, nrow(data$x), nrow(parameters))
  }
}

# The log-likelihood of each row of `parameters`, on the scale of `low`.
log_likelihood <- function(data, parameters) {
  errors <- error_distributions[[data$errors]]
  is_exact <- data$low == data$high
  is_between <- !is_exact & data$high < Inf
  in_chunks(nrow(parameters), 4 * nrow(data$x), function(i) {
    own <- parameters[i, , drop = FALSE]
    centre <- tcrossprod(data$x, own[, seq_len(ncol(data$x)), drop = FALSE])
    log_scale <- log_scales(data, own)
    at <- function(f, end, rows) {
      scale <- exp(log_scale[rows, ])
      f((end[rows] - centre[rows, ]) / scale, scale)
    }
    logs <- matrix(0, nrow(centre), ncol(centre))
    logs[is_exact, ] <- at(errors$log_density, data$low, is_exact) -
      log_scale[is_exact, ]
    logs[!is_exact, ] <- at(errors$log_survival, data$low, !is_exact)
    before <- logs[is_between, ]
    after <- at(errors$log_survival, data$high, is_between)
    logs[is_between, ] <- before + log(-expm1(after - before))
    total <- c(data$weight %*% logs)
    replace(total, is.na(total), -Inf)
  })
}

# Whether `data` is the sample of a fit that reported `loglik`. That rules out
# truncation, a penalty, a namesake family, and data that have since changed.
is_sample_of <- function(data, estimate, loglik) {
  is_exact <- data$low == data$high
  # The density of a time is that of its log, over the time.
  to_times <- if (data$is_log) sum((data$weight * data$low)[is_exact]) else 0
  found <- log_likelihood(data, rbind(estimate)) - to_times
  isTRUE(abs(found - loglik) <= 1e-6 * max(1, abs(loglik)))
}

# Past this many rows, survivors whose times are within 1 / 64 of a scale are
# merged at their mean. To second order, that changes their cumulative hazard by
# a share below (1 / 64)^2 / 8 = 3e-5; for a gamma life of a shape below 1, that
# over the shape squared.
most_unmerged_rows <- 500
merged_width <- 1 / 64

# `data` with equal rows as one, whose weight is their sum.
merged_rows <- function(data, log_scale) {
  low <- data$low
  if (length(low) > most_unmerged_rows) {
    lasted <- data$high == Inf
    low[lasted] <- floor(low / exp(c(log_scale)) / merged_width)[lasted]
  }
  rows <- cbind(low, data$high, data$stratum, data$x)
  first <- match_objects(split(rows, row(rows)))
  kept <- unique(first)
  weight <- c(rowsum(data$weight, first))
  offsets <- ifelse(is.finite(low), data$low - data$low[first], 0)
  data$low <- data$low[kept] + c(rowsum(data$weight * offsets, first)) / weight
  data[c("high", "stratum")] <- lapply(data[c("high", "stratum")], `[`, kept)
  replace(data, c("weight", "x"), list(weight, data$x[kept, , drop = FALSE]))
}

# A life of such a `family` that follows the fit `source`. Its centre and its
# log scale are the fit's parameters times the weights `centre` and `scale`.
with_location_scale_fit <- function(life, family, source, centre, scale) {
  names <- c(family$centre, family$scale)
  weights <- rbind(centre, scale)[seq_along(names), , drop = FALSE]
  rownames(weights) <- names
  with_fit(
    life, source, weights * parameter_sign(names), is_free_parameter(names)
  )
}

# A life of the family `name` with the likelihood of its sample, or NULL if that
# cannot be had. `fitted` names the parameters that were not held fixed, and
# `...` gives the sample as for new_sample().
with_sample <- function(life, name, fitted, loglik, ...) {
  family <- location_scale_families[[name]]
  if (is.null(family) || !family$centre %in% fitted) {
    return(NULL)
  }
  both <- centre_and_log_scale(life, family)
  has_scale <- any(family$scale %in% fitted)
  kept <- seq_len(1L + has_scale)
  estimate <- both[kept]
  data <- new_sample(family, ...)
  if (!has_scale) data$log_scale <- both[2L]
  if (nrow(data$x) == 0L || !is_sample_of(data, estimate, loglik)) {
    return(NULL)
  }
  # The fit's own Hessian is rounding noise at a large scale.
  steps <- 1e-3 * c(exp(both[2L]), 1)[kept]
  information <- stats::optimHess(
    estimate, \(x) -log_likelihood(data, rbind(x)),
    control = list(ndeps = steps)
  )
  source <- likelihood_source(estimate, inverse_or_na(information), data)
  with_location_scale_fit(life, family, source, c(1, 0)[kept], c(0, 1)[kept])
}

centre_and_log_scale <- function(life, family) {
  vapply(list(family$centre, family$scale), function(name) {
    if (is.null(name)) {
      return(0)
    }
    value <- (life[["parameters"]] %||% life)[[name]] %||% NA_real_
    if (is_free_parameter(name)) value else parameter_sign(name) * log(value)
  }, 0)
}

inverse_or_na <- function(information) {
  tryCatch(chol2inv(chol(information)), error = function(e) NA)
}
