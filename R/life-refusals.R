# R's default methods would answer these questions from the fields of the list,
# so objects that are no life refuse them.

refuse_as_life <- function(x, ...) abort_wrong_kind(x, "x", "a life")

refuse_simulation <- function(object, nsim = 1, seed = NULL, ...) {
  abort_wrong_kind(object, "object", "a life")
}

# nolint start: object_name_linter. This is R's own argument name.
refuse_median <- function(x, na.rm = FALSE, ...) refuse_as_life(x)
# nolint end

#' @export
mean.conseck_system <- refuse_as_life

#' @export
median.conseck_system <- refuse_median

#' @export
quantile.conseck_system <- refuse_as_life

#' @export
simulate.conseck_system <- refuse_simulation

#' @export
mean.repairable_fit <- refuse_as_life

#' @export
median.repairable_fit <- refuse_median

#' @export
quantile.repairable_fit <- refuse_as_life

#' @export
simulate.repairable_fit <- refuse_simulation
