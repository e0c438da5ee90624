# Which units to buy for each component.

#' The best design for a budget
#'
#' Each component of the system becomes one or more units in parallel, chosen
#' from the types on offer. With a `budget`, this finds the most reliable design
#' within it. With a `target`, it finds the cheapest that is so reliable, within
#' any budget. With `max_units = 1` it picks a grade for each position. The task
#' is known as *redundancy allocation*.
#'
#' The search is branch and bound on the system's decision diagram, so it serves
#' any coherent system. If `conseck.max_steps` runs out before the proof is
#' complete, the result is the best design found, with a floor that no design
#' within the budget can get below. That limit is on one search, and a target
#' takes about 20 shorter ones.
#'
#' Designs are compared on the log scale, so any reliability can be optimised. A
#' component gets no more units once its own `q` is below 1e-308. Amounts that
#' are decimals are added exactly. Other amounts, such as thirds, may exceed a
#' budget by a relative 1e-12.
#'
#' @inheritParams component_names
#' @param options A data frame, a [component_table()], or the path of a CSV or
#'   Excel file, with a row for each type of unit: its `type`, its `p` or `q`,
#'   and a column for each resource that it uses, such as `cost`. A column of
#'   component names, headed `component` or `tag`, says where each is offered.
#'   Without one, every type is offered everywhere.
#' @param budget The most of each resource, as in `c(cost = 130, weight = 190)`.
#' @param target,target_q A reliability to reach at the least `cost`, or an
#'   unreliability to get down to.
#' @param max_units The most units for a component: one number, or one for each.
#' @param mixing Whether one component may have units of several types.
#' @param t The time at which the design should be most reliable. In place of
#'   `p` or `q`, `options` then has each type's life: a failure rate, an MTBF,
#'   or a Weibull shape and scale, as in [component_tables], or a column that is
#'   a list of lives. For a type that is repaired, its availability at `t`
#'   stands for its reliability, and `t = Inf` is the long run. `t` is in a
#'   data frame's own unit of time. It is in hours for a file, a
#'   `component_table()`, or a data frame with several units.
#' @return A list, which prints as a shopping list.
#' \item{units}{A data frame of `component`, `type` and `count`.}
#' \item{used}{The amount of each resource.}
#' \item{reliability, unreliability, log_odds}{Those of the design. The last is
#'   \eqn{\log(R / Q)}, which never underflows.}
#' \item{optimal}{`TRUE` only when that is proven.}
#' \item{unreliability_floor}{No design gets below it within the budget or, with
#'   a target, for the cost found.}
#'
#' `plot()` solves the problem again for other amounts of the first resource,
#' and shows what they would buy.
#' @seealso [optimize_assignment()] places components that are already bought.
#' @concept redundancy allocation
#' @concept cost
#' @examples
#' pumps <- data.frame(
#'   type = c("basic", "good", "best"), p = c(0.8, 0.9, 0.97), cost = c(2, 3, 7)
#' )
#' line <- consecutive_system(6, 2)
#' design <- optimize_redundancy(line, pumps, c(cost = 25), max_units = 2)
#' design
#' plot(design)
#' optimize_redundancy(line, pumps, target = 0.999)$used
#'
#' # Types that are known by their lives, for a mission of 1,000 hours
#' fans <- data.frame(type = c("a", "b"), mtbf = c(5e3, 2e4), cost = c(2, 5))
#' optimize_redundancy(line, fans, target_q = 1e-4, t = 1000)
#' @order 1
#' @export
optimize_redundancy <- function(system, options, budget = NULL, target = NULL,
                                max_units = Inf, mixing = TRUE,
                                target_q = NULL, t = NULL) {
  check_can_work_and_fail(check_system(system), "a best design")
  budget <- read_budget(budget)
  target <- read_design_target(target, target_q)
  if (!is.null(t)) t <- check_one(t, "t", check_times)
  if (length(budget) == 0L && is.null(target)) {
    abort_input("Give a finite `budget`, such as c(cost = 130), or a `target`.")
  }
  resources <- union(if (!is.null(target)) "cost", names(budget))
  check <- function(x, arg) {
    rule <- "a whole number of 1 or more, or Inf"
    check_complete(check_range(x, arg, 1, Inf, rule, TRUE), arg)
  }
  most <- numbers_per_component(
    max_units, system, "max_units", check, "number", "count"
  )
  problem <- list(
    system = system, options = read_options(options, system, resources, t),
    max_units = rep_len(most, n_components(system)),
    mixing = check_flag(mixing, "mixing")
  )
  design <- if (is.null(target)) {
    design_within(problem, budget)
  } else {
    cheapest_design(problem, budget, target)
  }
  design <- c(design, list(budget = budget, problem = problem))
  design$t <- t
  with_format(structure(design, class = "conseck_design"), 4L)
}
