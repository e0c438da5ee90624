# What a life keeps of its fit, so that its parameters can be drawn.
#
# Such a source has the `kind` "fit", an `estimate` and its `covariance`, and
# perhaps:
#   data    the sample, as in life-fit-likelihood.R. Draws then come from the
#           likelihood, and otherwise from a normal distribution.
#   doubt   the name of one of the `fit_doubts`

fit_doubts <- c(
  unseen = paste(
    "has no failure, or none in some group of its covariates, so its data",
    "cannot support an interval."
  ),
  few = paste(
    "has no more failures than parameters, so its data cannot support an",
    "interval."
  ),
  approximate = paste(
    "has too few failures for the normal approximation, so the interval may be",
    "far off. A survreg() fit is drawn from its likelihood instead."
  )
)

# The failures for each parameter that the normal approximation needs: to pass
# without a warning, in a complete and in a censored sample; and to be as good
# as the likelihood.
failures_needed <- c(complete = 3, censored = 10, ample = 100)

# `failures` and `units` count the sample, where that is known.
normal_source <- function(estimate, covariance, failures = NULL,
                          units = failures) {
  source <- list(
    kind = "fit", estimate = unname(estimate), covariance = unname(covariance)
  )
  sample <- if (isTRUE(units > failures)) "censored" else "complete"
  if (isTRUE(failures < failures_needed[[sample]] * length(estimate))) {
    source$doubt <- "approximate"
  }
  source
}

# The cost of a draw grows with the rows, and so does the size of the life.
most_kept_rows <- 5000

likelihood_source <- function(estimate, covariance, data) {
  has_failed <- data$high < Inf & data$weight > 0
  failures <- sum(data$weight[has_failed])
  source <- normal_source(estimate, covariance, failures, sum(data$weight))
  if (qr(data$x[has_failed, , drop = FALSE])$rank < ncol(data$x)) {
    return(replace(source, "doubt", "unseen"))
  }
  if (failures >= failures_needed[["ample"]] * length(estimate)) {
    return(source)
  }
  data <- merged_rows(data, log_scales(data, rbind(estimate)))
  if (nrow(data$x) > most_kept_rows) {
    return(source)
  }
  is_few <- is.null(data$log_scale) && failures <= length(estimate)
  source$doubt <- if (is_few) "few"
  c(source, list(data = data))
}

# A life whose parameters follow a fit. `weights` has a named row for each
# parameter, and `is_free` says which can be negative.
with_fit <- function(life, source, weights, is_free) {
  life <- with_uses(life, lapply(seq_len(nrow(weights)), function(i) {
    list(
      field = c(
        if (!is.null(life[["parameters"]])) "parameters", rownames(weights)[i]
      ),
      source = source, how = if (is_free[i]) "shift" else "scale",
      weights = unname(weights[i, ])
    )
  }))
  has_new_fields <- any(c("data", "doubt") %in% names(source))
  if (has_new_fields) with_format(life, 4L) else life
}

# Whether parameters of these `names` and `values` can be negative.
is_free_parameter <- function(names, values = 1) {
  values <= 0 | names %in% c("mean", "meanlog", "location", "mu")
}

# The same for a fit of the parameters themselves. Positive ones are drawn on
# the log scale, with the covariance that the delta method gives. `...` counts
# the sample.
with_fitted_parameters <- function(life, estimate, covariance, ...) {
  is_free <- is_free_parameter(names(estimate), estimate)
  weights <- diag(ifelse(is_free, 1, 1 / estimate), length(estimate))
  rownames(weights) <- names(estimate)
  with_fit(life, normal_source(estimate, covariance, ...), weights, is_free)
}
