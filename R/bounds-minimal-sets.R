# Bounds for any system, from its minimal cut sets and path sets.

#' Bounds for unequal components
#'
#' Classical bounds on the reliability of any system, from its minimal cut sets
#' \eqn{C} and minimal path sets \eqn{P} (see [minimal_cuts()]). They serve to
#' check a calculation by hand, or to bracket a system that is too large for
#' [reliability()].
#'
#' * Esary-Proschan: \eqn{\prod_C (1 - \prod_{i \in C} q_i) \le R \le
#'   1 - \prod_P (1 - \prod_{i \in P} p_i)}{
#'   prod_C (1 - prod_C q_i) <= R <= 1 - prod_P (1 - prod_P p_i)}.
#' * Min-max: \eqn{\max_P \prod_{i \in P} p_i \le R \le
#'   \min_C (1 - \prod_{i \in C} q_i)}{
#'   max_P prod_P p_i <= R <= min_C (1 - prod_C q_i)}.
#' * Papastavridis-Koutras, for linear F systems, in time O(n). With \eqn{Q_i}
#'   the chance that the k components up to i have all failed, and
#'   \eqn{p_0 = 1}: \eqn{\prod_i (1 - Q_i) \le R \le \prod_i (1 - p_{i-k} Q_i)}{
#'   prod_i (1 - Q_i) <= R <= prod_i (1 - p_(i-k) Q_i)}.
#' * Stretches, for a [window_system()] of any size. The chance that no window
#'   meets the rule is at most the product of that chance over disjoint
#'   stretches, and at least its product over overlapping stretches that hold
#'   every window. A system too large for a decision diagram gets only these.
#'
#' A bound that needs more sets or nodes than [conseck_options] allows is `NA`,
#' with a warning. The others are still given.
#' @inheritParams minimal_paths
#' @return A data frame with `bound`, `side`, `value`, and `unreliability`,
#'   which is one minus `value` computed directly.
#' @references
#' Papastavridis, S. G. and Koutras, M. V. (1993). Bounds for reliability of
#' consecutive k-within-m-out-of-n:F systems. *IEEE Transactions on
#' Reliability*, 156-160. As given by Demiralp (2020), equations (4.27) and
#' (4.28); see [bound_catalog()].
#' @seealso [reliability()] is exact, and [best_bounds()] is for identical
#'   components.
#' @concept bounds
#' @examples
#' reliability_bounds(consecutive_system(4, 2), c(0.98, 0.91, 0.87, 0.94))
#' @export
reliability_bounds <- function(system, p, q) {
  gate <- own_gate(check_coherent(check_system(system), "these bounds"))
  if (!identical(gate$kind, "window")) {
    return(classical_bounds(system, read_one_scenario(system, p, q)))
  }
  one <- read_one_scenario(system, p, q, spread = FALSE)
  rbind(
    if (!has_vast_bdd(system)) {
      classical_bounds(system, read_one_scenario(system, p, q))
    },
    window_bounds(gate, one)
  )
}

classical_bounds <- function(system, one) {
  logs <- list(log(one$x), log1p(-one$x))
  names(logs) <- if (one$arg == "p") c("p", "q") else c("q", "p")
  known <- !anyNA(one$x)
  cuts <- if (known) set_bounds(system, logs$q, TRUE) else c(NA, NA)
  paths <- if (known) set_bounds(system, logs$p, FALSE) else c(NA, NA)
  if (known && anyNA(c(cuts, paths))) {
    warn(
      "Some bounds are NA: they need more minimal sets or nodes than ",
      "?conseck_options allows."
    )
  }
  bounds <- c("Esary-Proschan", "min-max")
  works <- c(cuts[1L], NA, NA, cuts[2L])
  fails <- c(NA, paths, NA)
  if (is_consecutive(system) && system$type == "F" &&
    system$layout == "linear") {
    bounds <- c(bounds, "Papastavridis-Koutras")
    runs <- run_logs(system, logs$q)
    starts <- runs + c(0, logs$p)[seq_along(runs)]
    works <- c(works, cuts[1L], sum(log_complement(starts)))
    fails <- c(fails, NA, NA)
  }
  by_works <- is.na(fails)
  data.frame(
    bound = rep(bounds, each = 2L), side = c("lower", "upper"),
    value = as.numeric(ifelse(by_works, exp(works), -expm1(fails))),
    unreliability = as.numeric(
      ifelse(by_works, -expm1(works), exp(fails))
    )
  )
}

# The sums of `x` over each window of a consecutive system.
run_logs <- function(system, x) {
  if (system$layout == "circular" && system$k < system$n) {
    x <- c(x, x[seq_len(system$k - 1)])
  }
  .Call(C_window_sums, list(x = x, k = system$k))
}

# With w = exp(sum of `logs`) for each minimal set: the logs of prod(1 - w) and
# of 1 - max(w).
set_bounds <- function(system, logs, cuts) {
  or_missing <- function(code) {
    tryCatch(code, conseck_limit_error = function(e) NA_real_)
  }
  if (is_consecutive(system) && cuts == (system$type == "F")) {
    sums <- run_logs(system, logs)
    return(c(sum(log_complement(sums)), log_complement(max(sums))))
  }
  size <- if (is_consecutive(system)) system$n * system$k else 0
  model <- if (size <= conseck_option("max_nodes") / 10) {
    or_missing(bdd_model(system))
  }
  if (!is.list(model)) {
    return(c(NA_real_, NA_real_))
  }
  every <- or_missing({
    sets <- list_sets(system, cuts)
    empty <- if (any(sets$sizes == 0L)) 0
    sum(log_complement(c(empty, rowsum(logs[sets$members], sets$set))))
  })
  best <- .Call(C_best_set, model_args(model, list(weight = logs, cuts = cuts)))
  c(every, log_complement(best))
}
