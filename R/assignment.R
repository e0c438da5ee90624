# optimize_assignment(): checks the problem, and picks a method for it.

#' The best arrangement of unequal components
#'
#' Finds where to put each of n interchangeable components so that the system is
#' most reliable. Arrangements are compared by their *log odds*
#' \eqn{\log(R / Q)}, where \eqn{R} is the reliability and \eqn{Q} the
#' unreliability. So a system with \eqn{R = 1 - 10^{-30}} or \eqn{R = 10^{-400}}
#' is optimised too.
#'
#' @section Methods:
#' * `"exact"` proves the optimum. Some systems have an *invariant design*: a
#'   best order that depends only on which component is better than which. That
#'   is used, at any n, for F systems with k = 2, linear F with k >= n - 2,
#'   linear G with n <= 2k and circular G with n <= 2k + 1. Other consecutive
#'   systems get a dynamic programme over subsets, which reaches about 23
#'   different components on a line with k = 3, and 17 on a ring. Any other
#'   system gets branch and bound, which reaches about 10. Both stop at the
#'   limits of [conseck_options].
#' * `"search"` is simulated annealing. From the result of `"bita"` it tries
#'   random swaps, reversals, rotations and exchanges of blocks. At first it
#'   also accepts some that do harm, to get out of a local optimum.
#' * `"bita"` is the Birnbaum-importance two-stage approach of Yao, Zhu and Kuo
#'   (2011); see [component_importance()]. The first stage builds two
#'   arrangements. One starts with the worst reliability everywhere, and puts
#'   the best components into the most important positions. The other starts
#'   with the best, and places the worst. The second stage swaps two components
#'   wherever the worse one has the more important position, if that helps.
#' * `"biga"` is the genetic algorithm of Gökdere and Güral (2018), which
#'   follows Cai et al. (2016). A population of arrangements, one from `"bita"`
#'   and the others random, is bred for some `generations`. Better ones are
#'   likelier to be parents. A child takes a stretch of one parent into the
#'   other (partially matched crossover), may have two components swapped at
#'   random, and is then improved by the swaps of `"bita"`. The best arrangement
#'   always survives. With one seed, more `generations` never do worse.
#' * `"auto"` is `"exact"` for the invariant designs and for up to 12 free
#'   positions (8 if the system is not consecutive), if half of the
#'   `evaluations` suffice. Otherwise it is `"search"`.
#'
#' The other methods first run `"bita"`, and go on with the `evaluations` that
#' it leaves. So with the same `control` none ends below it, except `"biga"`
#' with `birnbaum = FALSE`.
#'
#' @section Would more search help?:
#' The gap between `unreliability` and `unreliability_floor` is the most that
#' could still be gained. For a proven optimum it is zero. For a consecutive F
#' system the floor comes from a weighted geometric mean of the chances that a
#' run of failures starts at each position, and is close if the components are
#' reliable. For a G system it comes from a dynamic programme in which any
#' component may be used again, at a price. That is close for k up to about 6.
#' For any other system it puts the best component in every free position, which
#' can be far below the optimum. So a wide gap does not show that a better
#' arrangement exists.
#'
#' @section Where the paper had to be interpreted:
#' * Step 13 applies "the two-stage approach" to each child. Its first stage
#'   would discard the child, so only the second, the swaps, is applied. Each
#'   child gets a share of the `evaluations`, paced for 100 generations.
#' * The paper gives no crossover rate, nor values for its other settings. The
#'   defaults of [assignment_control()] are the package's own.
#' * Step 5 limits the "number of chromosomes", which never changes. It is read
#'   as a limit on generations.
#' @param p,q The probabilities that the components work (`p`) or fail (`q`), in
#'   their present positions. Give one of them. If the position matters, as it
#'   does for pumps that wear faster near the inlet, give an n x n matrix with a
#'   row for each component and a column for each position.
#' @param system A system. Or, without `p` and `q`, a [system_life()],
#'   [maintained_system()] or [repairable_system()] whose parts are independent.
#' @param t The time at which a life should be most reliable, or a repaired
#'   system most available. Without `t`, a life gets the longest MTTF, and a
#'   repaired system the best availability in the long run.
#' @param method One of the methods below.
#' @param control Settings from [assignment_control()].
#' @return A list. `as.data.frame()` turns it into one row for each position.
#' \item{order}{Position i gets the component that is now at position
#'   `order[i]`.}
#' \item{arranged}{`system` with its components in the new order, for the next
#'   question. The components keep their names, so a named `p` or a table
#'   follows them. A `p` without names goes by position, so give `p[order]`: one
#'   that seems to be in the old order gets a warning.}
#' \item{reliability, unreliability, log_odds}{Those of the new order. For a
#'   repaired system they are of its availability.}
#' \item{initial_reliability, initial_unreliability, initial_log_odds}{Those of
#'   the present order.}
#' \item{optimal}{`TRUE` only when that is proven.}
#' \item{unreliability_floor, reliability_ceiling}{Proven limits, which no
#'   arrangement can pass.}
#' \item{method, evaluations}{The method that was used, and its work.}
#' \item{stopped}{The setting that ended the run: `"generations"`,
#'   `"evaluations"` or `"time_limit"`. Otherwise `"converged"` if the
#'   population did, or `"finished"`.}
#' \item{history}{A data frame with the `evaluations`, `reliability`,
#'   `unreliability` and `log_odds` at each improvement.}
#' \item{generations}{How many the best run of `"biga"` bred. Otherwise `NA`.}
#' \item{by_generation}{For that run, a data frame with each `generation` from
#'   0, the `evaluations` so far, and the population's `best`, `mean` and
#'   `worst` reliability. Three more columns have their log odds.}
#' \item{mttf, initial_mttf}{Only in an arrangement for the MTTF. Its
#'   reliabilities are those at the time `initial_mttf`, its `history` and
#'   `by_generation` are of the MTTF, and it has no proven limits.}
#' @references
#' Gökdere, G. and Güral, Y. (2018). Birnbaum importance based genetic algorithm
#' and its application in optimization of linear consecutive k-out-of-n systems
#' (in Turkish).
#'
#' Cai, Z., Si, S. et al. (2016). Optimization of linear consecutive-k-out-of-n
#' system with a Birnbaum importance-based genetic algorithm. *Reliability
#' Engineering and System Safety* 152, 248-258. As cited by Gökdere and Güral.
#'
#' Yao, Q., Zhu, X. and Kuo, W. (2011). Heuristics for component assignment
#' problems based on the Birnbaum importance. *IIE Transactions* 43(9), 633-646.
#' As cited by Gökdere and Güral.
#' @seealso [assignment_control()] has the settings, and
#'   `vignette("assignment")` a worked case.
#' @concept genetic algorithm
#' @concept Birnbaum importance
#' @concept component assignment
#' @examples
#' best <- optimize_assignment(consecutive_system(8, 3), p = 2:9 / 10)
#' best
#' as.data.frame(best)
#' plot(best)
#'
#' # Ask the arranged system the next question
#' q <- c(a = 0.02, b = 0.09, c = 0.13, d = 0.06)
#' line <- consecutive_system(4, 2, components = names(q))
#' arranged <- optimize_assignment(line, q = q)$arranged
#' component_names(arranged)
#' unreliability(arranged, q = q)
#'
#' # Pumps that wear out, arranged for their first 1,000 hours
#' lives <- weibull_life(2, c(3000, 5000, 4000, 8000))
#' optimize_assignment(system_life(line, lives), t = 1000)
#' @order 1
#' @export
optimize_assignment <- function(system, p, q, method = "auto",
                                control = assignment_control(), t) {
  values <- read_values(system, p, q, t)
  methods <- c("auto", "exact", "search", "bita", "biga")
  method <- check_choice(method, methods, "method")
  check_control(control, "control")

  fixed <- fixed_positions(control$fixed, values$system)
  task <- new_task(values$system, values$one, fixed, control, values$table)
  task[c("life", "t")] <- values[c("life", "t")]
  task$is_unnamed <- isTRUE(values$is_unnamed)
  solved <- solve_task(task, method)
  if (method == "exact" && ran_out(solved$runs)) {
    warn(
      "The proof was cut short at `evaluations` = ",
      format_count(control$evaluations), ". Leave that out to complete it."
    )
  }
  # A poor `start` must not leave the system worse than it is.
  present <- if (!is.null(control$start)) {
    list(run_method(task, "score", start = ranks_of(task, seq_along(task$x))))
  }
  new_assignment(task, c(present, solved$runs), solved$method)
}

# The free positions are `slots`. `by_rank` lists their components from the
# worst up, and `start` gives each slot's rank at the start, from 0. `x` has the
# value in each position, and `value` that of each rank.
new_task <- function(system, one, fixed, control, table = NULL) {
  slots <- setdiff(seq_along(one$x), fixed)
  x <- one$x
  merit <- if (one$arg == "q") -x else x
  is_ordered <- is.null(table)
  if (!is.null(table)) {
    x <- match_objects(asplit(table$chances, 1L)) - 1
    merit <- rowMeans(table$chances) * (1 - 2 * table$given)
    # An invariant design is best at each time, if the ranks never change.
    sorted <- table$chances[order(merit), , drop = FALSE]
    is_ordered <- !is.null(table$weights) && all(diff(sorted) >= 0)
  }
  by_rank <- slots[order(merit[slots], x[slots])]
  task <- list(
    system = system, model = system_model(system), one = one, slots = slots,
    by_rank = by_rank, x = x, value = x[by_rank], table = table,
    control = control,
    design = if (length(fixed) == 0L && is_ordered) invariant_design(system),
    deadline = proc.time()[["elapsed"]] + control$time_limit
  )
  task$start <- ranks_of(task, start_order(control$start, one$labels, fixed))
  task
}

ranks_of <- function(task, order) match(order[task$slots], task$by_rank) - 1L
