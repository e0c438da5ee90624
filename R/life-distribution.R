#' A life from any continuous distribution
#'
#' The life has \eqn{R(t) = 1 - F(t)}, with \eqn{F} from an R family such as
#' [stats::plnorm()]. Each tail is asked of the family directly, on the log
#' scale.
#'
#' The family's d, p and q functions are looked up where `distribution_life()`
#' is called. `"loglogistic"`, with `shape` and `scale`, is built in. A family
#' may put a chance of at most 1e-6 below zero, as a narrow normal does; that
#' share has failed at time 0.
#'
#' @param name The family: `"lnorm"`, `"gamma"`, and so on.
#' @param ... Its parameters, each one number.
#' @inherit exponential_life return
#' @inherit series_system references
#' @examples
#' summary(distribution_life("lnorm", meanlog = 7, sdlog = 0.5))
#' @export
distribution_life <- function(name, ...) {
  name <- check_given(name, "name")
  if (!is.character(name) || length(name) != 1L || is.na(name)) {
    abort_input(
      "`name` must be a family such as \"lnorm\", not ", describe(name), "."
    )
  }
  name <- as_names(name, "name")
  home <- find_family(name, parent.frame())
  life <- new_distribution_life(name, list(...), home)
  if (!has_log_tails(family_functions(life))) {
    warn(
      "The family \"", name, "\" lacks `lower.tail`, `log.p` or `log`, so its ",
      "far tails are inaccurate."
    )
  }
  life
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
  if (any(abs(found[2:5] - logits) > 1e-3)) refuse("is not continuous.")
  if (found[1L] < -log(1e-6)) {
    refuse(
      "has a chance of ", format(stats::plogis(-found[1L]), digits = 3L),
      " below zero, so it is no life."
    )
  }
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
life_lines.distribution_life <- function(life) {
  values <- vapply(life$parameters, format, "")
  labels <- names(values) %||% character(length(values))
  shown <- paste0(labels, ifelse(nzchar(labels), " = ", ""), values)
  paste0("Life from ", life$name, "(", toString(shown), ")")
}

#' @export
law_of.distribution_life <- function(life) {
  family <- family_on_logits(life)
  time_at <- function(logit) pmax(as.numeric(family$time_at(logit)), 0)
  ends <- time_at(c(Inf, -Inf))
  list(
    logit = family$logit, time_at = time_at, scale = time_at(0),
    log_hazard = \(t) family$log_density(t) - log_works(family$logit(t)),
    breaks = ends[ends > 0 & ends < Inf]
  )
}
