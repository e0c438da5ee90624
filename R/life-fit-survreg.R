# Reads a survival::survreg() fit.

# Its names for the location_scale_families.
survreg_families <- c(
  exponential = "exp", weibull = "weibull", rayleigh = "weibull",
  lognormal = "lnorm", loggaussian = "lnorm", loglogistic = "loglogistic",
  gaussian = "norm", logistic = "logis"
)

#' @export
fitted_life.survreg <- function(fit, newdata, ...) {
  fit$dist <- check_choice(fit$dist, names(survreg_families), "fit$dist")
  if (!is.null(attr(fit$terms, "offset")) || anyNA(fit$coefficients)) {
    abort_input("`fit` must have no offset, and no coefficient that is NA.")
  }
  if (!is.null(newdata)) {
    return(survreg_lives(fit, newdata))
  }
  if (!identical(names(fit$coefficients), "(Intercept)") ||
    length(fit$scale) != 1L) {
    abort_input(
      "`fit` has more than an intercept, so it describes many lives. Give ",
      "the covariates and strata as `newdata`."
    )
  }
  survreg_life(fit, survreg_source(fit), fit$coefficients[[1L]], 1, 1L)
}

survreg_lives <- function(fit, newdata) {
  if (!is.data.frame(newdata) || nrow(newdata) == 0L) {
    abort_input("`newdata` must be a data frame with one row for each life.")
  }
  # predict() would silently take a missing variable from the workspace.
  variables <- all.vars(stats::delete.response(fit$terms))
  lacking <- setdiff(variables, names(newdata))
  lacking <- setdiff(lacking, "pi")
  if (length(lacking) > 0L) {
    abort_input("`newdata` lacks the column ", format_names(lacking), ".")
  }
  rows <- tryCatch(
    survreg_rows(fit, newdata),
    error = \(e) abort_input("`newdata` does not fit: ", conditionMessage(e))
  )
  if (length(rows$centre) != nrow(newdata)) {
    abort_input("`newdata` has a missing value or an unknown stratum.")
  }
  # The location is linear in the coefficients.
  covariates <- matrix(vapply(seq_along(fit$coefficients), function(j) {
    fit$coefficients[] <- seq_along(fit$coefficients) == j
    unname(stats::predict(fit, newdata, type = "lp"))
  }, numeric(nrow(newdata))), nrow(newdata))
  source <- survreg_source(fit)
  lives <- lapply(seq_len(nrow(newdata)), function(i) {
    survreg_life(fit, source, rows$centre[i], covariates[i, ], rows$stratum[i])
  })
  if (length(lives) == 1L) {
    return(lives[[1L]])
  }
  labels <- newdata_names(newdata, variables)
  row_names <- attr(newdata, "row.names")
  names(lives) <- labels %||% if (is.character(row_names)) row_names
  if (is.null(labels)) lives else by_position_names(lives)
}

# The `centre` and the `stratum` of each complete row of the new data in `...`,
# or else of the fit's own. Two quantiles give both.
survreg_rows <- function(fit, ...) {
  standard <- survival::survreg.distributions[[fit$dist]]
  standard <- survival::survreg.distributions[[standard$dist %||% fit$dist]]
  z <- standard$quantile(c(0.1, 0.9))
  ends <- stats::predict(fit, ..., type = "uquantile", p = c(0.1, 0.9))
  ends <- stats::na.omit(matrix(ends, ncol = 2L))
  scales <- (ends[, 2L] - ends[, 1L]) / diff(z)
  stratum <- max.col(-abs(outer(scales, fit$scale, "-")), "first")
  list(
    centre = ends[, 1L] - unname(fit$scale)[stratum] * z[1L], stratum = stratum
  )
}

# The components' names in `newdata`, or NULL. A covariate counts only if it is
# headed as names.
newdata_names <- function(newdata, variables) {
  headings <- names(newdata)
  flat <- vapply(newdata, function(v) is.atomic(v) && is.null(dim(v)), NA)
  could_name <- flat & (
    !headings %in% variables | name_heading_rank(headings) > 0
  )
  could_name[could_name] <- !vapply(newdata[could_name], anyDuplicated, 0L)
  columns <- table_columns(as.data.frame(newdata)[could_name], "newdata")
  table <- list(
    columns = c(columns, list(life = logical(nrow(newdata)))),
    rows = seq_len(nrow(newdata)), arg = "newdata"
  )
  at <- name_column(table)
  if (at > 0L && name_heading_rank(names(columns)[at]) >= 0) {
    column_names(table, at)
  }
}

# survreg() fits the coefficients and, unless they are fixed, the log scales.
survreg_source <- function(fit) {
  has_scale <- NROW(fit[["var"]]) > length(fit$coefficients)
  estimate <- c(fit$coefficients, if (has_scale) log(fit$scale))
  data <- tryCatch(
    suppressWarnings(survreg_sample(fit, has_scale, estimate)),
    error = function(e) NULL
  )
  if (!is.null(data)) {
    return(likelihood_source(estimate, fit[["var"]], data))
  }
  if (is.null(fit[["y"]])) {
    return(normal_source(estimate, fit[["var"]]))
  }
  high <- surv_ends(fit$y)$high
  normal_source(estimate, fit[["var"]], sum(high < Inf), length(high))
}

# The fit's sample, or NULL. It keeps its times, but covariates are looked up
# where it found them. A robust variance or a penalty sets the likelihood aside.
survreg_sample <- function(fit, has_scale, estimate) {
  if (is.null(fit[["y"]]) || !is.null(fit[["naive.var"]]) ||
    inherits(fit, "survreg.penal")) {
    return(NULL)
  }
  ends <- surv_ends(fit$y)
  has_covariates <- !identical(names(fit$coefficients), "(Intercept)")
  data <- new_sample(
    location_scale_families[[survreg_families[[fit$dist]]]],
    ends$low, ends$high, fit[["weights"]],
    if (has_covariates) fit[["x"]] %||% stats::model.matrix(fit),
    if (length(fit$scale) > 1L) survreg_rows(fit)$stratum else 1L
  )
  if (!has_scale) data$log_scale <- log(fit$scale[[1L]])
  if (is_sample_of(data, estimate, fit$loglik[2L])) data
}

# The ends between which each unit of a Surv object failed. Its status is 0 for
# a survivor, 1 for an exact time, 2 for an earlier one and 3 for an interval.
surv_ends <- function(y) {
  is_left <- identical(attr(y, "type"), "left")
  y <- unclass(y)
  status <- y[, ncol(y)]
  if (is_left) status <- 2 - status
  high <- ifelse(status == 3, y[, 2L], y[, 1L])
  list(
    low = replace(y[, 1L], status == 2, -Inf),
    high = replace(high, status == 0, Inf)
  )
}

survreg_life <- function(fit, source, centre, covariates, stratum) {
  name <- survreg_families[[fit$dist]]
  life <- location_scale_life(name, centre, fit$scale[[stratum]])
  is_own_scale <- seq_len(
    length(source$estimate) - length(covariates)
  ) == stratum
  with_location_scale_fit(
    life, location_scale_families[[name]], source,
    c(covariates, 0 * is_own_scale), c(0 * covariates, is_own_scale)
  )
}

location_scale_life <- function(name, centre, scale) {
  switch(name,
    exp = exponential_life(mean = exp(centre)),
    weibull = weibull_life(1 / scale, exp(centre)),
    lnorm = distribution_life(name, meanlog = centre, sdlog = scale),
    loglogistic = distribution_life(
      name, shape = 1 / scale, scale = exp(centre)
    ),
    norm = distribution_life(name, mean = centre, sd = scale),
    logis = distribution_life(name, location = centre, scale = scale)
  )
}
