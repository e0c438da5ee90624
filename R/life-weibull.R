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
#'   Its ages are not: the lives are those of new parts. See [aged_life()].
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
  if (missing(mean) && is.null(components) && are_plain_parameters(rate)) {
    return(new_life("exponential_life", rate = rate))
  }
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  given <- if (missing(rate)) list(mean = mean) else list(rate = rate)
  lives_from_columns(given, components, function(rate, mean) {
    new_life("exponential_life", rate = if (missing(rate)) 1 / mean else rate)
  })
}

#' @rdname exponential_life
#' @export
weibull_life <- function(shape, scale, location = 0, components = NULL) {
  is_pair <- !missing(shape) && !missing(scale) && is.null(components)
  if (is_pair && are_plain_parameters(shape, scale) && identical(location, 0)) {
    return(new_life("weibull_life", shape = shape, scale = scale, location = 0))
  }
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  given <- weibull_arguments(shape, scale, location, !missing(location))
  lives_from_columns(given, components, \(...) new_life("weibull_life", ...))
}

# A table alone gives the shape, the scale and perhaps the location.
weibull_arguments <- function(shape, scale, location, has_location) {
  if (missing(scale) && is.data.frame(check_given(shape, "shape"))) {
    scale <- shape
    located <- column_quantities(tidy_table(shape, "shape")) %in% "location"
    if (!has_location && any(located)) location <- shape
  }
  list(
    shape = check_given(shape, "shape"), scale = check_given(scale, "scale"),
    location = location
  )
}

# Large systems have thousands of lives, so single valid numbers take a short
# cut.
are_plain_parameters <- function(...) {
  for (x in list(...)) {
    is_one <- is.double(x) && length(x) == 1L && is.null(attributes(x))
    if (!is_one || !isTRUE(x >= 1e-100 && x <= 1e100)) {
      return(FALSE)
    }
  }
  TRUE
}

# The fields of those `lives` that have the form of the life `like`, one column
# for each, after a first row of their places in the list. Any that are not
# single numbers are left out.
fields_like <- function(lives, like) {
  form <- attributes(like)
  at <- which(
    vapply(lives, \(x) is.list(x) && identical(attributes(x), form), NA)
  )
  fields <- unlist(lives[at], recursive = FALSE, use.names = FALSE)
  is_one <- vapply(fields, \(x) is.double(x) && is.null(attributes(x)), NA) &
    lengths(fields) == 1L
  fields[!is_one] <- NA_real_
  rbind(at, matrix(as.numeric(unlist(fields)), length(like)), deparse.level = 0)
}

# Which of `lives` are sound exponential or Weibull lives (`at`), with their
# `shape`, `scale` and `location`.
weibull_parameters <- function(lives) {
  plain <- fields_like(lives, exponential_life(1))
  x <- cbind(
    fields_like(lives, weibull_life(1, 1)),
    if (ncol(plain) > 0L) rbind(plain[1L, ], 1, 1 / plain[2L, ], 0)
  )
  in_range <- x[2:3, , drop = FALSE] >= 1e-100 & x[2:3, , drop = FALSE] <= 1e100
  sound <- which(colSums(in_range) == 2L & x[4L, ] >= 0 & x[4L, ] < Inf)
  x <- x[, sound[order(x[1L, sound])], drop = FALSE]
  list(at = x[1L, ], shape = x[2L, ], scale = x[3L, ], location = x[4L, ])
}

#' @export
rebuild.exponential_life <- function(x) exponential_life(x$rate)

#' @export
rebuild.weibull_life <- function(x) weibull_life(x$shape, x$scale, x$location)

#' @export
is_repairable.exponential_life <- function(x) FALSE

#' @export
life_lines.exponential_life <- function(life) {
  paste0(
    "Exponential life, rate ", format(life$rate), " (mean ",
    format(1 / life$rate), ")"
  )
}

#' @export
is_repairable.weibull_life <- function(x) FALSE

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

# The curves of several lives, with a column for each.
weibull_columns <- function(shape, scale, location) {
  list(
    logit = function(t) {
      .Call(C_weibull_logits, list(
        shape = shape, scale = scale, location = location, times = as.numeric(t)
      ))
    },
    log_hazard = function(t) {
      each <- function(x) rep(x, each = length(t))
      age <- as.vector(t) - each(location)
      power <- each(shape - 1) * (log(pmax(age, 0)) - each(log(scale)))
      power[each(shape == 1)] <- 0
      replace(each(log(shape / scale)) + power, age < 0, -Inf)
    },
    scale = location + scale, breaks = unique(location[location > 0]),
    # The quartiles are about 1.57 / shape of the scale apart.
    peaks = new_peaks(location + scale, scale * pmin(1.57 / shape, 1e6)),
    is_reusable = TRUE
  )
}

weibull_curves <- function(shape, scale, location) {
  since <- function(t) pmax(t - location, 0)
  c(weibull_columns(shape, scale, location), list(
    log_aged = function(t, age) {
      growth <- log(shape) + log(log1p(t / since(age)))
      share <- ifelse(age > location, log_risk(growth), 0)
      shape * (log(pmax(age - location + t, 0)) - log(scale)) + share
    },
    time_at = \(logit) location + scale * exp(log_cumulative(logit) / shape),
    mean = function() location + scale * gamma(1 + 1 / shape),
    start = location,
    shifted = if (location > 0) weibull_curves(shape, scale, 0)
  ))
}
