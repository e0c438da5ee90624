# Rows that fail with k failures in a window, or with several runs.

#' Windows and several runs
#'
#' Two relatives of [consecutive_system()]. An F window system fails when `k` of
#' any `r` consecutive components have failed. An F multi-run system fails when
#' it has `m` non-overlapping runs of `k` failures. The G systems work when the
#' same patterns of working components are present.
#'
#' With r = k or m = 1 they are consecutive systems. An unbroken run of length
#' \eqn{L} holds \eqn{\lfloor L / k \rfloor}{floor(L / k)} runs of `k`.
#'
#' The reliability comes from an automaton, which reads the components in order
#' and remembers only what still matters. Its memory does not grow with `n`, and
#' for identical components nor does the time. On a line it has \eqn{{r \choose
#' k - 1}}{choose(r, k - 1)} states for a window, and \eqn{mk} for several runs.
#' On a ring a window has up to the square of that many, and several runs have
#' \eqn{k} times as many. Minimal sets and signatures need a decision diagram,
#' with that many nodes per component. [conseck_options] limits both.
#'
#' A window that is too wide for this is still exact on a line of identical
#' components with `n <= 2 * r`. Otherwise [reliability_bounds()] brackets it.
#'
#' @inheritParams consecutive_system
#' @param n The number of components.
#' @param k The number of components that decides a window, or a run's length.
#' @param r The length of a window.
#' @param m The number of runs.
#' @return A system. `plot()` draws it, and marks one set of components that
#'   would decide its state.
#' @references
#' Papastavridis, S. G. and Koutras, M. V. (1993). Bounds for reliability of
#' consecutive k-within-m-out-of-n:F systems. *IEEE Transactions on
#' Reliability*, 156-160. As cited by Demiralp (2020); see [bound_catalog()].
#' @seealso [consecutive_system()] is the simplest case, and [scan_pattern()]
#'   the same rule in a sequence of trials. [look_alikes] tells it from
#'   [sliding_window()].
#' @concept scan statistic
#' @examples
#' reliability(window_system(100, k = 3, r = 10), p = 0.98)
#' reliability(multi_run_system(100, k = 2, m = 3), p = 0.9)
#' @export
window_system <- function(n, k, r, type = "F", layout = "linear",
                          components = NULL) {
  n <- check_count(n, "n")
  r <- check_at_most(check_count(r, "r"), n, "r", "n")
  k <- check_at_most(check_count(k, "k"), r, "k", "r")
  sizes <- list(n = n, k = k, r = r)
  new_row_system("window_system", sizes, type, layout, components)
}

#' @rdname window_system
#' @export
multi_run_system <- function(n, k, m, type = "F", layout = "linear",
                             components = NULL) {
  n <- check_count(n, "n")
  k <- check_at_most(check_count(k, "k"), n, "k", "n")
  m <- check_count(m, "m")
  if (m * k > n) {
    abort_input(
      counted(m, "run"), " of ", format_count(k), " do not fit into ",
      counted(n, "component"), ": `m * k` must not exceed `n`."
    )
  }
  sizes <- list(n = n, k = k, m = m)
  new_row_system("multi_run_system", sizes, type, layout, components)
}

#' @export
rebuild.window_system <- function(x) {
  window_system(x$n, x$k, x$r, x$type, x$layout, x$components)
}

#' @export
rebuild.multi_run_system <- function(x) {
  multi_run_system(x$n, x$k, x$m, x$type, x$layout, x$components)
}

#' @export
row_gate.window_system <- function(system) {
  if (system$r == system$k) {
    return(runs_gate(system$k))
  }
  list(kind = "window", k = system$k, r = system$r)
}

#' @export
row_gate.multi_run_system <- function(system) runs_gate(system$k, system$m)

#' @export
system_rule.window_system <- function(system) {
  if (system$r == system$k) {
    return(runs_rule(system$k))
  }
  paste(
    format_count(system$k), "%s among any", format_count(system$r), "in a row"
  )
}

#' @export
system_rule.multi_run_system <- function(system) runs_rule(system$k, system$m)

# At least how many states a scan has within `depth` trials.
scan_states <- function(k, r, depth) {
  if (depth >= r) {
    return(choose(r, k - 1))
  }
  choose(depth, floor(min(k - 1, r - k, depth / 2)))
}

# Away from the ends, the diagram has every state at every position.
least_window_nodes <- function(gate) {
  if (gate$r == gate$arity) {
    return(0)
  }
  gate_states(gate) * max(1, gate$arity - 2 * gate$r)
}

# A window as long as the row is a vote.
stored_window <- function(gate) {
  if (gate$r < gate$arity) {
    return(gate)
  }
  needed <- if (gate$dual) gate$arity - gate$k + 1 else gate$k
  threshold_gate(needed, as.integer(gate$arity))
}
