# Exponential and Weibull lives, whose curves have closed forms.

#' Exponential and Weibull lives
#'
#' An exponential life has a constant failure rate: the part does not age. A
#' Weibull life wears out if its `shape` is above 1, and has early failures if
#' it is below 1. Its `scale` is the time by which 63% have failed.
#'
#' The reliability at time t is \eqn{e^{-\lambda t}}{exp(-rate t)} for the
#' exponential life, and for the Weibull life past its location
#' \deqn{R(t) = \exp\left(-\left(\frac{t - location}{scale}\right)^{shape}
#' \right).}{R(t) = exp(-((t - location) / scale)^shape).}
#'
#' Columns of parameters make a list of lives, one for each component. Each
#' parameter is then one number for all, a vector, or a table as in
#' [component_tables]. The list takes its names from those, or from
#' `components`, and [system_life()] matches it by name.
#'
#' @param rate,mean The failure rate, or the mean life `1 / rate`, which data
#'   sheets call the MTBF or MTTF. Give one.
#' @param shape,scale As in [stats::dweibull()]. One table with both columns may
#'   be given as `shape` alone; its `location` column, if any, is used too.
#' @param location The time before which nothing fails.
#' @param components Names for the lives, in the order of the parameters.
#' @return A life, for the questions of [life] and for [system_life()]. Columns
#'   of parameters give a list of lives.
#' @seealso [distribution_life()] has other distributions, and [system_life()]
#'   gives lives to a system.
#' @concept MTBF
#' @concept failure rate
#' @concept Weibull
#' @examples
#' reliability(exponential_life(mean = 10000), t = 1000)
#' summary(weibull_life(shape = 2, scale = 1000, location = 100))
#'
#' parts <- data.frame(name = c("pump", "valve"), mtbf = c(8000, 40000))
#' lives <- exponential_life(mean = parts)
#' mttf(system_life(series_system("valve", "pump"), lives))
#' @export
exponential_life <- function(rate, mean, components = NULL) {
  if (missing(rate) == missing(mean)) {
    abort_input("Give either `rate` or `mean`, which is 1 / rate.")
  }
  given <- if (missing(rate)) list(mean = mean) else list(rate = rate)
  lives_from_columns(given, components, function(rate, mean) {
    new_life("exponential_life", rate = if (missing(rate)) 1 / mean else rate)
  })
}

#' @rdname exponential_life
#' @export
weibull_life <- function(shape, scale, location = 0, components = NULL) {
  if (missing(scale) && is.data.frame(check_given(shape, "shape"))) {
    scale <- shape
    located <- column_quantities(tidy_table(shape, "shape")) %in% "location"
    if (missing(location) && any(located)) location <- shape
  }
  given <- list(
    shape = check_given(shape, "shape"), scale = check_given(scale, "scale"),
    location = location
  )
  lives_from_columns(given, components, \(...) new_life("weibull_life", ...))
}

#' @export
rebuild.exponential_life <- function(x) exponential_life(x$rate)

#' @export
rebuild.weibull_life <- function(x) weibull_life(x$shape, x$scale, x$location)

#' @export
life_lines.exponential_life <- function(life) {
  paste0(
    "Exponential life, rate ", format(life$rate), " (mean ",
    format(1 / life$rate), ")"
  )
}

#' @export
life_lines.weibull_life <- function(life) {
  paste0(
    "Weibull life, shape ", format(life$shape), ", scale ", format(life$scale),
    if (life$location > 0) paste0(", location ", format(life$location))
  )
}

#' @export
curves_of.exponential_life <- function(life) weibull_curves(1, 1 / life$rate, 0)

#' @export
curves_of.weibull_life <- function(life) {
  weibull_curves(life$shape, life$scale, life$location)
}

weibull_curves <- function(shape, scale, location) {
  since <- function(t) if (location == 0) t else pmax(t - location, 0)
  log_age <- function(t) log(since(t)) - log(scale)
  list(
    logit = function(t) {
      logit_of_cumulative(shape * log_age(t), (since(t) / scale)^shape)
    },
    log_hazard = function(t) {
      power <- if (shape == 1) 0 else (shape - 1) * log_age(t)
      ifelse(t < location, -Inf, log(shape / scale) + power)
    },
    log_aged = function(t, age) {
      growth <- log(shape) + log(log1p(t / since(age)))
      share <- ifelse(age > location, log_risk(growth), 0)
      shape * (log(pmax(age - location + t, 0)) - log(scale)) + share
    },
    time_at = \(logit) location + scale * exp(log_cumulative(logit) / shape),
    mean = function() location + scale * gamma(1 + 1 / shape),
    scale = location + scale, breaks = location[location > 0], start = location,
    # The quartiles are about 1.57 / shape of the scale apart.
    peaks = new_peaks(location + scale, scale * min(1.57 / shape, 1e6)),
    shifted = if (location > 0) weibull_curves(shape, scale, 0)
  )
}
