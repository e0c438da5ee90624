# The settings of optimize_assignment().

#' Settings for the arrangement of components
#'
#' An *evaluation* is one computation of the reliability of an arrangement. By
#' default a run stops on a count of these, not on the clock, so that
#' [set.seed()] reproduces it, whatever the number of threads or workers.
#'
#' The genetic algorithm picks parents in proportion to their *fitness* \eqn{f},
#' which is their reliability. Good arrangements differ very little in that, so
#' it first stretches the fitness to \eqn{af + b}, with
#' \deqn{a = \frac{(S - 1) \bar f}{(\bar f - f_{min}) S + f_{max} - \bar f},
#' \quad b = (1 - a) \bar f,}{
#' a = (S - 1) mean(f) / ((mean(f) - min(f)) S + max(f) - mean(f)),
#' b = (1 - a) mean(f),}
#' It stops when the denominator, a measure of the spread of fitness, falls
#' below `tolerance`. For that test the spread is relative to the population's
#' highest reliability or its highest unreliability, whichever is the smaller,
#' so one `tolerance` suits very reliable systems too.
#'
#' @param evaluations About how many arrangements a heuristic may score, over
#'   all restarts. `NULL` chooses a number that takes a few seconds. Beyond
#'   n = 1,000, `"search"` gains much from more, and the first stage of `"bita"`
#'   takes time O(n^2) whatever the number.
#' @param time_limit Seconds after which the best arrangement so far is
#'   returned. A result cut short is not reproducible, and is never `optimal`.
#' @param restarts Independent runs of `"search"` or `"biga"`; `NULL` chooses.
#'   Those of `"search"` share the threads of [conseck_options].
#' @param cluster A cluster from [parallel::makeCluster()] to run the restarts.
#' @param fixed Positions that keep their component: numbers, or names from
#'   [component_names()].
#' @param population,generations The size of the genetic algorithm's population,
#'   and the most generations that it breeds.
#' @param crossover,mutation The chances that a pair of parents is crossed and
#'   that a child is mutated.
#' @param scaling \eqn{S}, the ratio of the best scaled fitness to the worst.
#' @param tolerance The spread of fitness at which the population has converged.
#' @param progress Whether runs of more than two seconds report their progress.
#' @return Settings for [optimize_assignment()].
#' @inherit optimize_assignment references
#' @seealso [optimize_assignment()] takes these settings.
#' @concept genetic algorithm
#' @concept simulated annealing
#' @examples
#' optimize_assignment(
#'   consecutive_system(6, 3), c(0.9, 0.8, 0.7, 0.6, 0.5, 0.4),
#'   control = assignment_control(fixed = 1)
#' )
#' @export
assignment_control <- function(evaluations = NULL, time_limit = Inf,
                               restarts = NULL, cluster = NULL, fixed = NULL,
                               population = 30, generations = 100,
                               crossover = 0.8, mutation = 0.2, scaling = 3,
                               tolerance = 1e-10, progress = interactive()) {
  if (!is.null(cluster) && !inherits(cluster, "cluster")) {
    abort_input(
      "`cluster` must come from parallel::makeCluster(), not ",
      describe(cluster), "."
    )
  }
  if (!is.null(fixed)) as_names(fixed, "fixed")
  size <- function(x, arg, low) {
    rule <- paste("a whole number from", low, "to 10^6")
    check_one(x, arg, check_range, low, 1e6, rule, TRUE)
  }
  structure(list(
    evaluations = if (!is.null(evaluations)) {
      check_count(evaluations, "evaluations")
    },
    time_limit = check_one(
      time_limit, "time_limit", check_range, 1e-300, Inf, "positive"
    ),
    restarts = if (!is.null(restarts)) size(restarts, "restarts", 1),
    cluster = cluster, fixed = fixed,
    population = size(population, "population", 2),
    generations = check_count(generations, "generations", 0),
    crossover = check_one(crossover, "crossover", check_probabilities),
    mutation = check_one(mutation, "mutation", check_probabilities),
    scaling = check_one(scaling, "scaling", check_range, 1, 1e9, "1 or more"),
    tolerance = check_one(tolerance, "tolerance", check_not_negative),
    progress = check_flag(progress, "progress")
  ), class = "assignment_control")
}

#' @export
rebuild.assignment_control <- function(x) {
  do.call(assignment_control, unclass(x))
}

check_control <- function(x, arg) {
  check_object(x, arg, "assignment_control", "made by assignment_control()")
}

#' @export
print.assignment_control <- function(x, ...) {
  shown <- vapply(unclass(check_control(x, "x")), function(value) {
    if (is.list(value)) counted(length(value), "worker") else toString(value)
  }, "")
  shown[!nzchar(shown)] <- "(default)"
  writeLines(
    c("Assignment settings", paste0("  ", format(names(x)), " ", shown))
  )
  invisible(x)
}

fixed_positions <- function(fixed, system) {
  n <- n_components(system)
  if (length(fixed) == 0L) {
    return(numeric())
  }
  if (is.numeric(fixed)) {
    rule <- paste("positions from 1 to", n)
    return(check_range(fixed, "fixed", 1, n, rule, TRUE))
  }
  match_names(as_names(fixed, "fixed"), system, "fixed")
}
