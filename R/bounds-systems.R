# reliability_bounds(): gathers the bounds that suit a system into one table.
#
# A bound is a list of its name, its side, and both of its tails (`value` and
# `unreliability`), each with one number for each scenario.

#' Bounds for unequal components, and for any system
#'
#' Classical bounds on the reliability R of any system of independent
#' components, beside its exact value. They serve to check a calculation by
#' hand, or to bracket a system that is too large for [reliability()].
#'
#' Any system has two pairs, from its minimal cut sets \eqn{C} and minimal path
#' sets \eqn{P} (see [minimal_cuts()]).
#' * Esary-Proschan: \eqn{\prod_C (1 - \prod_{i \in C} q_i) \le R \le
#'   1 - \prod_P (1 - \prod_{i \in P} p_i)}{
#'   prod_C (1 - prod_C q_i) <= R <= 1 - prod_P (1 - prod_P p_i)}.
#' * Min-max: \eqn{\max_P \prod_{i \in P} p_i \le R \le
#'   \min_C (1 - \prod_{i \in C} q_i)}{
#'   max_P prod_P p_i <= R <= min_C (1 - prod_C q_i)}.
#'
#' A [consecutive_system()] also has these, which take time O(n) and are tight
#' when runs of k are rare. They are stated for an F system. A G system gets the
#' same with working and failed exchanged, so that the sides change places.
#' * Papastavridis-Koutras. With \eqn{Q_i} the chance that the k components up
#'   to i have all failed, and \eqn{p_0 = 1}:
#'   \eqn{\prod_i (1 - Q_i) \le R \le \prod_i (1 - p_{i-k} Q_i)}{
#'   prod_i (1 - Q_i) <= R <= prod_i (1 - p_(i-k) Q_i)}. On a ring the lower
#'   bound takes all n windows. The upper one is that of the line left by
#'   cutting the ring between its last and first components.
#' * Fu, for a ring with k < n: that upper product over all n windows, with
#'   \eqn{p_0 = p_n}. For identical components it is UCF2 of [bound_catalog()].
#'
#' A [window_system()] of any size has bounds from stretches of its components.
#' The chance that no window meets the rule is at most the product of that
#' chance over disjoint stretches, and at least its product over overlapping
#' stretches that hold every window. One too large for a decision diagram gets
#' only these.
#'
#' The sets are never listed, so their number is no limit. A bound that needs
#' more nodes or steps than [conseck_options] allows is `NA`, with a warning,
#' and the others are still given. On a very long consecutive system that is one
#' of the Esary-Proschan pair. A bound that equals the exact value may differ
#' from it either way by rounding.
#' @param system A system. With `t`, a [system_life()], or a
#'   [maintained_system()] whose parts are repaired independently.
#' @inheritParams reliability
#' @param t Times, instead of `p` or `q`. With repair the bounds are on the
#'   availability, by default in the long run.
#' @return A data frame with one row for each bound and scenario:
#' * `t`, for a system over time, or else `scenario`, if there are several: its
#'   row's name or number;
#' * `bound`, `side` and `value`;
#' * `unreliability`: one minus `value`, computed directly;
#' * `exact` and `exact_unreliability`, which are `NA` if the system is too
#'   large for them.
#' @references
#' Papastavridis, S. G. and Koutras, M. V. (1993). Bounds for reliability of
#' consecutive k-within-m-out-of-n:F systems. *IEEE Transactions on
#' Reliability*, 156-160. As given by Demiralp (2020), equations (4.27) and
#' (4.28); see [bound_catalog()].
#' @seealso [best_bounds()] is for identical components; see [look_alikes].
#' @concept bounds
#' @examples
#' line <- consecutive_system(4, 2)
#' reliability_bounds(line, c(0.98, 0.91, 0.87, 0.94))
#'
#' over_time <- reliability_bounds(
#'   system_life(line, weibull_life(2, 1000)), t = c(100, 300)
#' )
#' subset(over_time, bound == "Papastavridis-Koutras")
#' @export
reliability_bounds <- function(system, p, q, t) {
  asked <- read_bounds_question(system, p, q, t)
  system <- check_coherent(asked$system, "these bounds")
  scenarios <- asked$scenarios
  gate <- own_gate(system)
  bounds <- c(
    if (is_consecutive(system)) {
      consecutive_system_bounds(system, scenarios)
    } else if (!has_vast_bdd(system)) {
      minimal_set_bounds(system, scenarios)
    },
    if (identical(gate$kind, "window")) stretch_bounds(gate, scenarios)
  )
  warn_of_missing_bounds(bounds, scenarios)
  # A matrix with a row for each bound is read scenario by scenario.
  by_scenario <- function(name) c(do.call(rbind, lapply(bounds, `[[`, name)))
  in_every_row <- function(columns) lapply(columns, rep, each = length(bounds))
  list2DF(c(
    in_every_row(asked$labels),
    list(
      bound = rep(gather(bounds, "bound"), scenarios$rows),
      side = rep(gather(bounds, "side"), scenarios$rows),
      value = by_scenario("value"), unreliability = by_scenario("unreliability")
    ),
    in_every_row(exact_columns(system, scenarios))
  ))
}

# The `system`, its `scenarios`, and the column of `labels` that they need.
read_bounds_question <- function(system, p, q, t) {
  if (missing(t) && !inherits(check_given(system, "system"), "conseck_life")) {
    scenarios <- read_scenarios(check_system(system), p, q)
    check_probabilities(scenarios$x, scenarios$arg)
    names <- scenarios$row_names %||% seq_len(scenarios$rows)
    labels <- if (scenarios$rows != 1L) list(scenario = names)
    return(list(system = system, scenarios = scenarios, labels = labels))
  }
  # The first moment checks the question, and the curves then serve every time.
  question <- "reliability_bounds()"
  read_independent_moment(system, p, q, 0, question)
  whole <- separate_parts(system, question)
  t <- if (missing(t)) default_time(whole) else c(check_times(t, "t"))
  known <- which(!is.na(t))
  logits <- matrix(NA_real_, length(t), n_components(whole$system))
  if (length(known) > 0L) logits[known, ] <- whole$columns()$logit(t[known])
  list(
    system = whole$system, labels = list(t = unname(t)),
    scenarios = new_scenarios(logits, "logit", length(t), FALSE)
  )
}

# From the log of the bound's reliability, or else of its unreliability.
new_bound <- function(bound, side, log_tail, of_reliability) {
  tails <- list(exp(log_tail), -expm1(log_tail))
  names(tails) <- c("value", "unreliability")[if (of_reliability) 1:2 else 2:1]
  c(list(bound = bound, side = side), tails)
}

scenario_rows <- function(scenarios) {
  rows <- scenarios$rows
  matrix(scenarios$x, rows, length(scenarios$x) / max(rows, 1))
}

is_complete_scenario <- function(scenarios) {
  rowSums(is.na(scenario_rows(scenarios))) == 0
}

warn_of_missing_bounds <- function(bounds, scenarios) {
  complete <- is_complete_scenario(scenarios)
  lacking <- Filter(\(bound) anyNA(bound$value[complete]), bounds)
  if (length(lacking) > 0L) {
    names <- paste(gather(lacking, "bound"), gather(lacking, "side"))
    warn(
      "Some bounds are NA, since they need more nodes or steps than ",
      "?conseck_options allows: ", toString(names), "."
    )
  }
}

unless_limited <- function(code) {
  tryCatch(code, conseck_limit_error = function(e) NULL)
}

# Bounds on a vast window are asked for in place of its slow exact value, so
# that gets only this share of the usual limits.
share_of_limits_for_exact <- 0.01

exact_columns <- function(system, scenarios) {
  if (has_vast_bdd(system)) {
    limits <- c("max_nodes", "max_steps")
    lowered <- lapply(limits, function(name) {
      max(1, share_of_limits_for_exact * conseck_option(name))
    })
    old <- options(stats::setNames(lowered, option_names[limits]))
    on.exit(options(old))
  }
  unknown <- rep(NA_real_, scenarios$rows)
  answer <- function(fails) {
    system_answers(system, scenarios, new_question(fails, FALSE))
  }
  unless_limited(
    list(exact = answer(FALSE), exact_unreliability = answer(TRUE))
  ) %||% list(exact = unknown, exact_unreliability = unknown)
}
