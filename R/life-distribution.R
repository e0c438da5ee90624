# Lives from R's families of distributions.

#' A life from any continuous distribution
#'
#' Makes a life from an R family of distributions, such as that of
#' [stats::plnorm()]. Its reliability at time t is \eqn{R(t) = 1 - F(t)}, where
#' \eqn{F} is the family's distribution function. Both \eqn{R} and \eqn{F} are
#' asked of the family directly, as logarithms, and a family that gives them
#' inaccurately causes a warning. R's noncentral chi-squared, F, beta and t
#' families are summed as Poisson mixtures instead, which is slower, but keeps
#' tiny probabilities right.
#'
#' The family's d, p and q functions are looked up where `distribution_life()`
#' is called. `"loglogistic"`, with `shape` and `scale`, is built in. A family
#' may put a chance of at most 1e-6 below zero, as a narrow normal does; that
#' share has failed at time 0. With more, it is no time to failure, and serves
#' only as a load or a strength in [common_load_reliability()].
#'
#' @param name The family: `"lnorm"`, `"gamma"`, and so on.
#' @param ... Its parameters, each one number.
#' @return A life, for the questions of [life] and for [system_life()].
#' @seealso [weibull_life()] and [as_life()] make other lives. [life] lists what
#'   can be asked of one.
#' @concept lognormal
#' @concept gamma
#' @examples
#' summary(distribution_life("lnorm", meanlog = 7, sdlog = 0.5))
#' @export
distribution_life <- function(name, ...) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  name <- check_family_name(name)
  home <- find_family(name, parent.frame())
  life <- new_distribution_life(name, list(...), home)
  if (!has_log_tails(family_functions(life))) {
    warn(
      "The family \"", name, "\" lacks `lower.tail`, `log.p` or `log`, so its ",
      "far tails are inaccurate."
    )
  } else if (!has_accurate_tails(life)) {
    warn(
      "The p and q functions of the family \"", name, "\" disagree in its far ",
      "tails, so small probabilities and the mean may be inaccurate."
    )
  }
  life
}

check_family_name <- function(name) {
  name <- check_given(name, "name")
  if (!is.character(name) || length(name) != 1L || is.na(name)) {
    abort_input(
      "`name` must be a family such as \"lnorm\", not ", describe(name), "."
    )
  }
  as_names(name, "name")
}

# A family that takes one tail as one minus the other cannot find the time at
# which that tail is e^-50. Next to an end of the support no double can.
has_accurate_tails <- function(life) {
  if (is_noncentral(life)) {
    return(TRUE)
  }
  family <- family_on_logits(life)
  logits <- c(50, -50)
  times <- suppressWarnings(family$time_at(logits))
  ends <- suppressWarnings(family$time_at(c(Inf, -Inf)))
  if (isTRUE(suppressWarnings(family$logit(Inf)) > -Inf)) ends[2L] <- 0
  open <- which(ends == c(0, Inf))
  # Such a time may itself lie beyond the range of a double.
  extreme <- suppressWarnings(family$logit(c(1e-300, 1e300)))
  open <- setdiff(open, which(abs(extreme) < 50))
  found <- suppressWarnings(family$logit(times[open]))
  isTRUE(all(abs(found - logits[open]) < 1e-3))
}

# The package that has the family, or else its functions. A package's functions
# are not stored, since they may change with it.
find_family <- function(name, caller) {
  names <- paste0(c("d", "p", "q"), substr(name, 1L, 200L))
  found <- lapply(names, function(x) {
    get0(x, caller, "function") %||% get0(x, topenv(), "function")
  })
  lacking <- vapply(found, is.null, NA)
  if (any(lacking)) {
    abort_input(
      "There is no family \"", name, "\": the function ", names[lacking][1L],
      "() was not found. Use R's short name, such as \"lnorm\" or \"exp\"."
    )
  }
  home <- environment(found[[2L]])
  own <- isNamespace(home) &&
    identical(unname(mget(names, home, ifnotfound = list(NULL))), found)
  if (own) unname(getNamespaceName(home)) else found
}

family_functions <- function(life) {
  if (is.list(life$home)) {
    return(life$home)
  }
  mget(paste0(c("d", "p", "q"), life$name), asNamespace(life$home))
}

has_log_tails <- function(functions) {
  arguments <- lapply(functions, function(f) names(formals(f)))
  tails <- c("lower.tail", "log.p")
  "log" %in% arguments[[1L]] && all(tails %in% arguments[[2L]]) &&
    all(tails %in% arguments[[3L]])
}

new_distribution_life <- function(name, parameters, home) {
  for (i in seq_along(parameters)) {
    label <- c(names(parameters)[i][nzchar(names(parameters)[i])], "...")[1L]
    parameters[[i]] <- check_one(parameters[[i]], label)
  }
  life <- new_life(
    "distribution_life", name = name, parameters = parameters, home = home
  )
  check_family(life)
  life
}

check_family <- function(life) {
  refuse <- function(...) abort_input("The family \"", life$name, "\" ", ...)
  logits <- c(-2.1, -0.3, 0.7, 1.9)
  found <- tryCatch(
    {
      family <- family_on_logits(life)
      times <- family$time_at(logits)
      c(family$logit(c(0, times)), family$log_density(times))
    },
    error = identity,
    warning = identity
  )
  if (inherits(found, "condition")) {
    refuse("does not accept these parameters: ", conditionMessage(found), ".")
  }
  if (length(found) != 9L || anyNA(found)) {
    refuse("does not give one number for each time.")
  }
  if (any(abs(found[2:5] - logits) > 1e-3)) {
    refuse("is not continuous, or may never fail.")
  }
}

# More than 1e-6 below zero makes a distribution a load or a strength only.
chance_below_zero <- function(life) {
  if (!inherits(life, "distribution_life")) {
    return(0)
  }
  stats::plogis(-family_on_logits(life)$logit(0))
}

check_is_time <- function(life, arg) {
  chance <- chance_below_zero(life)
  if (chance > 1e-6) {
    abort_input(
      "`", arg, "` has a chance of ", format(chance, digits = 3L), " below ",
      "zero, so it is no life. It can be a load or a strength in ",
      "common_load_reliability()."
    )
  }
  life
}

family_on_logits <- function(life) {
  functions <- family_functions(life)
  ask <- function(i, x, ...) {
    do.call(functions[[i]], c(list(x), life$parameters, list(...)))
  }
  if (!has_log_tails(functions)) {
    return(list(
      log_density = function(t) log(ask(1L, t)),
      logit = function(t) -stats::qlogis(ask(2L, t)),
      time_at = function(logit) ask(3L, stats::plogis(-logit))
    ))
  }
  list(
    log_density = function(t) ask(1L, t, log = TRUE),
    logit = function(t) {
      ask(2L, t, lower.tail = FALSE, log.p = TRUE) - ask(2L, t, log.p = TRUE)
    },
    time_at = function(logit) {
      small <- log_works(-abs(logit))
      ifelse(
        logit > 0, ask(3L, small, log.p = TRUE),
        ask(3L, small, lower.tail = FALSE, log.p = TRUE)
      )
    }
  )
}

#' @export
rebuild.distribution_life <- function(x) {
  new_distribution_life(x$name, x$parameters, x$home)
}

#' @export
is_repairable.distribution_life <- function(x) FALSE

#' @export
life_lines.distribution_life <- function(life) {
  values <- vapply(life$parameters, format, "")
  labels <- names(values) %||% character(length(values))
  shown <- paste0(labels, ifelse(nzchar(labels), " = ", ""), values)
  kind <- if (chance_below_zero(life) > 1e-6) "Load or strength" else "Life"
  paste0(kind, " from ", life$name, "(", toString(shown), ")")
}

#' @export
curves_of.distribution_life <- function(life) {
  if (identical(life$home, "stats") && life$name %in% c("weibull", "exp")) {
    x <- named_parameters(life)
    scale <- x[["scale"]] %||% (1 / (x[["rate"]] %||% 1))
    return(weibull_curves(x[["shape"]] %||% 1, scale, 0))
  }
  family <- family_on_logits(life)
  time_at <- function(logit) pmax(as.numeric(family$time_at(logit)), 0)
  ends <- time_at(c(Inf, -Inf))
  forever <- suppressWarnings(family$logit(Inf))
  curves <- list(
    time_at = time_at, scale = time_at(0), breaks = ends[ends > 0 & ends < Inf],
    forever = if (isTRUE(forever > -Inf)) forever,
    peaks = peak_between(time_at(quartile_logits)),
    # A user's own functions may change with their workspace.
    is_reusable = !is.list(life$home)
  )
  if (is_noncentral(life)) {
    family <- noncentral_family(life)
    curves$time_at <- NULL
  }
  log_hazard <- function(t) family_log_hazard(family, t)
  c(curves, logit = family$logit, log_hazard = log_hazard)
}

# The hazard is the density over the reliability, but far in the tail their logs
# are huge and cancel. There it is the slope of the cumulative hazard H, from
# differences of log H in log t over steps that change log H by about 0.01. No
# bound holds for a user's function, so the slope is checked against the ratio,
# as far as the ratio's rounding allows, and against a second step. Where it
# fails the hazard is lost, and NaN.
family_log_hazard <- function(family, t) {
  works <- log_works(family$logit(t))
  rate <- family$log_density(t) - works
  far <- which(works < -1e5 & works > -Inf)
  if (length(far) == 0L) {
    return(rate)
  }
  t <- t[far]
  size <- -works[far]
  rise <- function(step) {
    log(family$logit(t * exp(step)) / family$logit(t * exp(-step)))
  }
  by_slope <- function(step) {
    slope <- (45 * rise(step) - 9 * rise(2 * step) + rise(3 * step)) / 60 / step
    log(size) + log(abs(slope)) - log(t)
  }
  step <- pmin(0.01 / (rise(1e-9) / 2e-9), 0.01)
  step[!(step > 0) %in% TRUE] <- 0.01
  found <- by_slope(step)
  agrees <- abs(found - by_slope(step / 2)) < 1e-9 &
    !(abs(found - rate[far]) > 1e-9 + 1e-14 * size) %in% TRUE
  ratio <- ifelse(size < 1e7, rate[far], NaN)
  rate[far] <- ifelse(agrees %in% TRUE, found, ratio)
  rate
}
