# What all lives share, and their reliability and hazard over time.

# Curves that are built only if a question needs more than draws. A life that
# `can_last` for ever must say so at once, and is built now if it can be.
deferred_curves <- function(curves, can_last) {
  list(
    logit = function(t) curves$logit(t),
    log_hazard = function(t) curves$log_hazard(t),
    mean = function() mean_life(curves),
    forever = if (can_last) {
      tryCatch(curves$forever, conseck_error = function(e) NULL)
    }
  )
}

# The curves of a life that the user gave.
checked_curves <- function(life, arg = "x") {
  cached(
    "curves", check_given(life, arg), curves_of(check_life(life, arg)),
    function(curves) isTRUE(curves$is_reusable)
  )
}

check_life <- function(x, arg) check_is_time(check_distribution(x, arg), arg)

# A life, or a distribution that also takes negative values.
check_distribution <- function(x, arg) {
  if (is_plain_life(check_given(x, arg))) {
    return(x)
  }
  check_object(x, arg, "conseck_life", "a life, such as exponential_life(0.01)")
}

# A large table makes thousands of these, which need not go through the cache.
is_plain_life <- function(x) {
  fields <- if (is.list(x)) unclass(x)
  if (are_plain_parameters(fields[["rate"]])) {
    return(identical(x, exponential_life(fields[["rate"]])))
  }
  are_plain_parameters(fields[["shape"]], fields[["scale"]]) &&
    identical(x, weibull_life(fields[["shape"]], fields[["scale"]]))
}

# One life, or a list of them, as a list.
check_lives <- function(x, arg, check = check_life) {
  x <- check_given(x, arg)
  if (is.data.frame(x)) {
    abort_input(
      "`", arg, "` must be lives, not a table. Make them from its columns ",
      "with exponential_life() or weibull_life(), which leave out ages, ",
      "repairs and tests. To keep those, use ",
      quote(maintained_system(system, table)), "."
    )
  }
  if (!is_plain_list(x)) {
    return(list(check(x, arg)))
  }
  others <- setdiff(seq_along(x), if (length(x) > 1L) weibull_parameters(x)$at)
  for (i in others[unique(match_objects(x[others]))]) {
    check(x[[i]], paste0(arg, "[[", i, "]]"))
  }
  # A probability with a foreign class, as from I(), would find no method.
  for (i in others[vapply(x[others], is.numeric, NA)]) {
    if (is.object(x[[i]]) && !inherits(x[[i]], "numeric")) {
      x[[i]] <- as.vector(check(x[[i]], arg))
    }
  }
  x
}

# The age of the whole life. Ages by component would silently be taken for that.
check_ages <- function(given, life) {
  given <- check_not_negative(given, "given")
  system <- life[["system"]]
  if (!is.null(names(given)) && !is.null(system) && has_given_names(system)) {
    for (name in names(given)[!is.na(find_components(names(given), system))]) {
      abort_input(
        "`given` is the age of the whole system, but it names the component ",
        format_names(name), ". Give each component its age with aged_life()."
      )
    }
  }
  given
}

#' Reliability over time, hazard and mean time to failure
#'
#' A life is the distribution of a time to failure \eqn{T}: of a component, a
#' standby group, a whole system, or a repairable system until it first fails.
#'
#' `reliability()` is \eqn{R(t) = P(T > t)}. With `given`, `t` is the further
#' time after that age:
#' \deqn{P(T > g + t \mid T > g) = R(g + t) / R(g).}{
#' P(T > g + t | T > g) = R(g + t) / R(g).}
#' `failure_density()` is \eqn{f(t) = -R'(t)}, and `hazard()` is the rate at
#' which survivors fail, \eqn{f(t) / R(t)}. The mean time to failure `mttf()` is
#' \eqn{\int_0^\infty R(t) dt}{the integral of R(t)}, as is `mean()`.
#'
#' Times are in the unit of the life's own parameters. An infinite mean is
#' `Inf`, and a hazard is `NaN` where nothing survives.
#'
#' [reliability()] states the accuracy. An integral that does not reach it is a
#' `conseck_limit_error`. The hazard of a [standby_life()] whose units are not
#' exponential has a relative error that grows with \eqn{|\log R|}{|log R|}.
#'
#' @param x,object A life: see [exponential_life()], [distribution_life()],
#'   [standby_life()], [system_life()] and [repairable_system()].
#' @param t Times, 0 or more. For `plot()`, `NULL` chooses them.
#' @param given The age already survived: one number, or one for each `t`. The
#'   mean and the quantiles are then those of the time that is left.
#' @inheritParams reliability
#' @param probs Probabilities of having failed. 0.1 gives the *B10 life*, the
#'   time by which one in ten has failed.
#' @param names Whether to name the quantiles.
#' @param nsim The number of draws.
#' @param seed As in [stats::simulate()]. The draws have the attribute `"seed"`
#'   that is described there.
#' @param what `"reliability"`, `"density"`, `"hazard"`,
#'   `"cumulative_hazard"` or `"unreliability"`; and for a life with repair,
#'   `"availability"` or `"unavailability"`. The default becomes
#'   `"unavailability"` where the time to the first failure has no exact
#'   solution, as in a system of tested parts.
#' @param ... Graphical parameters for `plot()`. The other functions take none.
#' @return Numeric vectors, with `NA` for an `NA` time. `summary()` gives a data
#'   frame with the `mttf`, and the times `b1`, `b10`, `median` and `b90` by
#'   which 1%, 10%, 50% and 90% have failed. `simulate()` gives random times to
#'   failure.
#' @seealso [weibull_life()], [system_life()], [standby_life()] and
#'   [repairable_system()] make lives.
#' @concept MTTF
#' @concept MTBF
#' @concept B10 life
#' @concept residual life
#' @concept hazard rate
#' @examples
#' life <- system_life(consecutive_system(10, 2), weibull_life(2, 1000))
#' reliability(life, t = c(100, 500))
#' reliability(life, t = 100, given = 400)
#' hazard(life, 500)
#' summary(life)
#' plot(life, "density")
#' @name life
NULL

#' @rdname life
#' @export
reliability.conseck_life <- function(x, t, given = 0, log = FALSE, ...) {
  check_no_dots(...)
  life_probability(x, t, given, new_question(FALSE, log))
}

#' @rdname life
#' @export
unreliability.conseck_life <- function(x, t, given = 0, log = FALSE, ...) {
  check_no_dots(...)
  life_probability(x, t, given, new_question(TRUE, log))
}

life_probability <- function(life, t, given, question) {
  curves <- checked_curves(life)
  if (!missing(t) && are_plain_times(t, given, curves)) {
    return(logit_answer(curves$logit(t), question))
  }
  values <- list(check_times(t, "t"), check_ages(given, life))
  sizes <- lengths(values)
  if (sizes[1L] != sizes[2L] && !1L %in% sizes) {
    abort_input("`given` must be one age, or one for each of the times `t`.")
  }
  t <- rep_len(values[[1L]], recycled_length(values))
  age <- rep_len(values[[2L]], length(t))
  if (any(t + age > 0 & t + age < curves$earliest, na.rm = TRUE)) {
    abort_input("A convolved standby life needs times of 0, or from 1e-150.")
  }
  logit <- t + age
  new <- which(age == 0 & !is.na(t))
  old <- which(age > 0 & !is.na(t))
  logit[new] <- logit_at(curves, t[new])
  if (length(old) > 0L) logit[old] <- aged_logit(curves, t[old], age[old])
  with_shape(logit_answer(logit, question), values)
}

are_plain_times <- function(t, given, curves) {
  is_bare <- is.double(t) && length(t) > 0L && is.null(attributes(t))
  is_from_new <- identical(given, 0) && is.null(curves$earliest)
  is_bare && is_from_new && isTRUE(min(t) >= 0 && max(t) < Inf)
}

logit_at <- function(curves, t) {
  logit <- rep(curves$forever %||% -Inf, length(t))
  if (any(t < Inf)) logit[t < Inf] <- curves$logit(t[t < Inf])
  logit
}

#' @rdname life
#' @export
hazard <- function(x, t) rate_over_time(x, t, log_hazard_at)

#' @rdname life
#' @export
failure_density <- function(x, t) rate_over_time(x, t, log_density_at)

rate_over_time <- function(life, t, log_rate) {
  curves <- checked_curves(life)
  t <- check_not_negative(t, "t")
  rate <- as.vector(t)
  known <- which(!is.na(t))
  if (length(known) > 0L) rate[known] <- exp(log_rate(curves, rate[known]))
  with_shape(rate, list(t))
}

log_density_at <- function(curves, t) {
  works <- log_works(curves$logit(t))
  is_lost <- works < -1e9
  alive <- which(works > -Inf)
  if (length(alive) > 0L) {
    works[alive] <- works[alive] + log_hazard_at(curves, t[alive])
  }
  # So far out that the hazard is lost, the density is too.
  replace(works, is.nan(works) & is_lost, -Inf)
}

# Where a life starts, its hazard can be 0 times infinity. It is then a power of
# the time since, and the limit from the right is 0, Inf or a constant. Two
# times just after the start give that power, to within 2e-7.
log_hazard_at <- function(curves, t) {
  rate <- curves$log_hazard(t)
  for (i in which(is.nan(rate) & t %in% c(0, curves$breaks))) {
    step <- max(t[i] * 1e-14, curves$scale * 1e-100)
    near <- curves$log_hazard(t[i] + c(1, 100) * step)
    rise <- near[1L] - near[2L]
    rate[i] <- if (isTRUE(abs(rise) > 1e-6)) rise * Inf else near[1L]
  }
  rate
}

#' @rdname life
#' @export
summary.conseck_life <- function(object, ...) {
  check_no_dots(...)
  curves <- checked_curves(object, "object")
  times <- times_at(curves, -stats::qlogis(summary_shares))
  names(times) <- names(summary_shares)
  data.frame(mttf = mean_life(curves), as.list(times))
}

# The shares that have failed by the times in a summary.
summary_shares <- c(b1 = 0.01, b10 = 0.1, median = 0.5, b90 = 0.9)

#' @export
print.conseck_life <- function(x, ...) {
  writeLines(life_lines(check_distribution(x, "x")))
  invisible(x)
}

# The first line of each of the first few `lives`, indented.
listed_lives <- function(lives, labels) {
  shown <- seq_len(min(length(lives), 6L))
  titles <- vapply(lives[shown], function(life) life_lines(life)[1L], "")
  more <- length(lives) - length(shown)
  c(
    paste0("  ", labels[shown], ": ", titles),
    if (more > 0L) paste("  ... and", format_count(more), "more")
  )
}
