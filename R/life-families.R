# Recognises the lives that have a simple form, however they were written.

# A law is a probability distribution in closed form. A simple one is that of
# location + scale X^power, where X is a standard exponential (the `kind` is
# "weibull") or a standard lognormal. This gives a life's, or NULL.
simple_law <- function(life) UseMethod("simple_law")

new_law <- function(kind, scale, power = 1, location = 0) {
  list(kind = kind, location = location, scale = scale, power = power)
}

# The rate of a life that is exponential, or NA.
constant_rate <- function(life) {
  if (inherits(life, "exponential_life")) {
    return(life$rate)
  }
  law <- simple_law(life)
  is_exponential <- identical(law$kind, "weibull") && law$power == 1 &&
    law$location == 0
  if (is_exponential) 1 / law$scale else NA_real_
}

#' @export
simple_law.default <- function(life) NULL

#' @export
simple_law.exponential_life <- function(life) new_law("weibull", 1 / life$rate)

#' @export
simple_law.weibull_life <- function(life) {
  new_law("weibull", life$scale, 1 / life$shape, life$location)
}

# R's families, with R's own arguments.
stats_laws <- list(
  exp = function(rate = 1) new_law("weibull", 1 / rate),
  weibull = function(shape, scale = 1) new_law("weibull", scale, 1 / shape),
  gamma = function(shape, rate = 1, scale = 1 / rate) {
    if (shape == 1) new_law("weibull", scale)
  },
  chisq = function(df, ncp = 0) if (df == 2 && ncp == 0) new_law("weibull", 2),
  lnorm = \(meanlog = 0, sdlog = 1) new_law("lognormal", exp(meanlog), sdlog)
)

#' @export
simple_law.distribution_life <- function(life) {
  if (identical(life$home, "stats") && life$name %in% names(stats_laws)) {
    do.call(stats_laws[[life$name]], life$parameters)
  }
}

#' @export
simple_law.shifted_life <- function(life) {
  law <- simple_law(life$life)
  if (!is.null(law)) law$location <- law$location + life$by
  law
}

#' @export
simple_law.aged_life <- function(life) {
  if (!is.na(constant_rate(life$life))) simple_law(life$life)
}

#' @export
simple_law.mixture_life <- function(life) {
  rate <- unique(vapply(life$lives[life$weights > 0], constant_rate, 0))
  if (length(rate) == 1L && !is.na(rate)) new_law("weibull", 1 / rate)
}

# A series of exponential lives is one. In a series, the system is as likely to
# work as all of its components.
#' @export
simple_law.system_life <- function(life) {
  n <- n_components(life$system)
  rates <- vapply(life$lives, constant_rate, 0)
  if (is.null(life$dependence) && !anyNA(rates) &&
    all(stops_alone(life$system))) {
    new_law("weibull", 1 / sum(rep_len(rates, n)))
  }
}

# Whether each component stops the system if it is the only one to fail.
stops_alone <- function(system) {
  one <- read_one_scenario(system, p = 1)
  importance_columns(system, one, NULL)$birnbaum == 1
}
