# The settings of optimize_assignment().

#' Settings for the arrangement of components
#'
#' An *evaluation* is one computation of the reliability of an arrangement, or
#' of the importance of all its positions. A proof also counts partial
#' arrangements. The present arrangement and the `start` are not counted. By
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
#' where \eqn{S} is `scaling`.
#' It stops when the denominator, a measure of the spread of fitness, falls
#' below `tolerance`. For that test the spread is relative to the population's
#' highest reliability or its highest unreliability, whichever is the smaller,
#' so one `tolerance` suits very reliable systems too.
#'
#' @param evaluations The most that any method may use, over all its steps and
#'   restarts. A proof that needs more is cut short, with a warning. `NULL`
#'   gives a heuristic a fixed number, which takes a few seconds, and lets a
#'   proof finish. Beyond n = 1,000, `"search"` gains much from more.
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
#' @param start An order to begin with, in place of those that the first stage
#'   of `"bita"` builds: the components' numbers or names, by position, or an
#'   earlier result of [optimize_assignment()].
#' @param birnbaum `FALSE` makes `"biga"` a plain genetic algorithm, with no
#'   `"bita"` before it and no swaps of its children. Its first population is
#'   then the `start`, or else the present order, and random ones.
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
#'
#' # The plain genetic algorithm, from a given order
#' set.seed(1)
#' plain <- optimize_assignment(
#'   consecutive_system(12, 3), 4:15 / 16, method = "biga",
#'   control = assignment_control(start = 12:1, birnbaum = FALSE)
#' )
#' head(plain$by_generation)
#' plot(plain, "generations")
#' @export
assignment_control <- function(evaluations = NULL, time_limit = Inf,
                               restarts = NULL, cluster = NULL, fixed = NULL,
                               population = 30, generations = 100,
                               crossover = 0.8, mutation = 0.2, scaling = 3,
                               tolerance = 1e-10, progress = interactive(),
                               start = NULL, birnbaum = TRUE) {
  refuse_uncertain_arguments()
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
  control <- structure(list(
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
  # These are left out at their defaults, as in the settings of older versions.
  if (!is.null(start)) control$start <- check_start(start)
  if (!check_flag(birnbaum, "birnbaum")) control$birnbaum <- FALSE
  is_new <- any(c("start", "birnbaum") %in% names(control))
  if (is_new) with_format(control, 4L) else control
}

# Numbers or names, each of them once.
check_start <- function(start) {
  if (inherits(start, "conseck_assignment")) {
    return(check_assignment(start)$order)
  }
  start <- if (is.numeric(start)) {
    rule <- paste("an order of the numbers 1 to", length(start))
    numbers <- check_range(start, "start", 1, length(start), rule, TRUE)
    as.integer(check_complete(numbers, "start"))
  } else {
    as_names(start, "start")
  }
  for (again in start[duplicated(start)]) {
    abort_input(
      "`start` must have each component once, but it repeats ",
      format_names(as.character(again)), "."
    )
  }
  unname(start)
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
    if (is.list(value)) counted(length(value), "worker") else
      format_some(value, 20L)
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

# The `start` as an order of the components with these `labels`. Without one it
# is their present order.
start_order <- function(start, labels, fixed) {
  if (is.null(start)) {
    return(seq_along(labels))
  }
  if (is.character(start)) {
    start <- order(order_by_names(start, labels, "start"))
  }
  if (length(start) != length(labels)) {
    abort_input(
      "The system has ", counted(length(labels), "component"), ", but `start` ",
      "has ", length(start), ". Give one for each position."
    )
  }
  for (position in fixed[start[fixed] != fixed]) {
    abort_input(
      "`start` moves the component in position ", position, ", which is ",
      "`fixed`."
    )
  }
  start
}
