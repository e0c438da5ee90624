# The generics reliability() and unreliability(), and their methods for systems.
#
# Dispatch costs more than a small system's answer. So the generics themselves
# first offer a call with just `p` or `q` to src/glue_plain.c.

#' Reliability and unreliability of a system
#'
#' The exact probability that a system works, or that it has failed.
#'
#' For independent components, the reliability adds up the chances of all states
#' \eqn{x} in which the system works. There \eqn{x_i} is 1 if component i works,
#' and the *structure function* \eqn{\phi(x)}{phi(x)} is 1 if the system does:
#' \deqn{R = \sum_x \phi(x) \prod_i p_i^{x_i} q_i^{1 - x_i}.}{
#' R = sum_x phi(x) prod_i p_i^x_i q_i^(1 - x_i).}
#' The states are never listed. For a consecutive system, a recursion on the
#' position of the last working component takes time O(n) on a line, at worst
#' O(nk) on a ring, and memory O(k). For identical components the time does not
#' grow with n. Other systems go through an automaton or a decision diagram: see
#' [window_system()] and [series_system()].
#'
#' @section Accuracy:
#' An unreliability of 1e-20 would be lost in `1 - reliability`, so the smaller
#' of the two probabilities is always computed directly. With `log = TRUE`
#' neither underflows to 0. For a true value v the relative error is at most
#' `tol * max(1, abs(log(v)))`, where `tol` is
#'
#' * 1e-12 for identical components (n up to 2^53, k up to 10^6), for unequal
#'   ones up to n = 10^4, and for any other system;
#' * 1e-9 for unequal components up to n = 10^7;
#' * 1e-8 for integrals and Markov chains;
#' * 1e-6 for the availability at a finite time of a [repairable_component()]
#'   whose life or repair is not exponential.
#'
#' @param x A system, such as one from [consecutive_system()]. For
#'   reliability over time, see [life].
#' @param p,q The probability that a component works (`p`) or fails (`q`). Give
#'   one of them; a small `q` is never rounded through `1 - q`. It is one number
#'   for all components, one number for each, or a matrix or data frame with one
#'   row per scenario and either one column per component or a single column for
#'   all. Names are matched if the system's components have names. A table with
#'   one row per component works too: see [component_tables].
#' @param log If `TRUE`, return the natural logarithm.
#' @param dependence `NULL` for independent components, or a model from
#'   [dependence].
#' @param ... Unused; anything here is an error.
#' @return One probability per scenario, `NA` for a scenario with an `NA`.
#' @inherit consecutive_system references
#' @seealso [component_importance()] says which component matters most. [life]
#'   has reliability over time.
#' @concept failure probability
#' @examples
#' line <- consecutive_system(4, 2)
#' reliability(line, p = c(0.98, 0.91, 0.87, 0.94))
#' reliability(line, p = cbind(c(old = 0.8, new = 0.99)))
#' unreliability(line, q = 1e-200, log = TRUE)
#' @export
reliability <- function(x, ...) {
  if (missing(x)) check_given(x, "x")
  if (nargs() == 2L && inherits(x, "conseck_system") && !missing(..1)) {
    args <- list(list(...), FALSE, FALSE, x, session$cache)
    answer <- .Call(C_plain_system, args)
    if (!is.null(answer)) {
      return(answer)
    }
  }
  UseMethod("reliability")
}

#' @rdname reliability
#' @export
unreliability <- function(x, ...) {
  if (missing(x)) check_given(x, "x")
  if (nargs() == 2L && inherits(x, "conseck_system") && !missing(..1)) {
    args <- list(list(...), TRUE, FALSE, x, session$cache)
    answer <- .Call(C_plain_system, args)
    if (!is.null(answer)) {
      return(answer)
    }
  }
  UseMethod("unreliability")
}

#' @rdname reliability
#' @export
reliability.conseck_system <- function(x, p, q, log = FALSE,
                                       dependence = NULL, ...) {
  if (...length() > 0L) check_no_dots(...)
  system_probability(x, p, q, dependence, FALSE, log)
}

#' @rdname reliability
#' @export
unreliability.conseck_system <- function(x, p, q, log = FALSE,
                                         dependence = NULL, ...) {
  if (...length() > 0L) check_no_dots(...)
  system_probability(x, p, q, dependence, TRUE, log)
}

#' @export
reliability.default <- function(x, ...) {
  abort_wrong_kind(
    x, "x", "a system or a life",
    if (is.numeric(x)) " For plain n, k and p, use consecutive_reliability()."
  )
}

#' @export
unreliability.default <- reliability.default

# Offers a checked system to src/glue_plain.c, which then answers plain input
# without R's help.
offer_to_plain_calls <- function(system) {
  facts <- cached_facts(system)
  model <- facts[["few"]]
  is_wanted <- is.null(facts[["plain"]]) && isTRUE(facts[["sound"]]) &&
    suits_plain_calls(system, model)
  if (is_wanted) {
    names <- if (!is_numbered(system)) names_of(system)
    remember("plain", system, list(model = model, names = names))
  }
}

# Its engine must never refuse, and the answer must cost less than R's checks.
# An arranged system may need a warning, and a class from elsewhere may have its
# own methods.
suits_plain_calls <- function(system, model) {
  size <- sum(lengths(model), length(system$components))
  isTRUE(model$engine %in% c("consecutive", "diagram")) &&
    size < most_values_of_plain_model && !is_arranged(system) &&
    !is.null(topenv()[[paste0("rebuild.", class(system)[1L])]])
}

most_values_of_plain_model <- 1e5

system_probability <- function(system, p, q, dependence, fails, log) {
  is_q <- missing(p)
  if (is_q != missing(q) && is.null(dependence)) {
    given <- if (is_q) list(q = q) else list(p = p)
    args <- list(given, fails, log, system, session$cache)
    answer <- .Call(C_plain_system, args)
    if (!is.null(answer)) {
      return(answer)
    }
  }
  check_system(system, "x")
  question <- new_question(fails, log)
  scenarios <- read_scenarios(system, p, q)
  answer <- if (is.null(dependence)) {
    system_answers(system, scenarios, question)
  } else {
    dependence <- check_dependence(dependence, system)
    dependent_answers(system, scenarios, dependence, question)
  }
  if (scenarios$rows == 1L) offer_to_plain_calls(system)
  names(answer) <- scenarios$row_names
  answer
}
