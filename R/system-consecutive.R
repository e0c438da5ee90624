# The consecutive-k-out-of-n system.

#' A consecutive-k-out-of-n system
#'
#' `n` components stand on a line or a ring. An F system fails when `k` in a row
#' have failed. A G system works when `k` in a row work.
#'
#' Let \eqn{x_i} be 1 if component i works and 0 if not. An F system works when
#' its *structure function* is 1:
#' \deqn{\phi(x) = \prod_i \left(1 - \prod_{j=i}^{i+k-1} (1 - x_j)\right).}{
#' phi(x) = prod_i (1 - prod_{j = i..i+k-1} (1 - x_j)).}
#' The product runs over every window of k neighbours: \eqn{n - k + 1} on a
#' line, and \eqn{n} on a ring. The G system is the same with working and failed
#' exchanged; see [dual_system()].
#'
#' @param n The number of components, up to 2^53.
#' @param k The length of the run that decides the system's state.
#' @param type `"F"` or `"G"`, in upper or lower case.
#' @param layout `"linear"` or `"circular"`, in upper or lower case.
#' @param components Optional names, one per position. A named `p` is then
#'   matched by name.
#' @return A system, to give to [reliability()] and the other functions.
#'   `plot()` draws it, and marks one run that would decide its state.
#' @references
#' Demiralp, A. and Güngör, M. (2021). Comparison of the recommended reliability
#' bounds for consecutive-k systems (in Turkish). *BEU Fen Bilimleri Dergisi*
#' 10(3), 877-890.
#' @seealso [reliability()] evaluates the system, and [system_life()] follows it
#'   over time. [window_system()] and [lattice_system()] are its relatives.
#'   [look_alikes] says which systems are F by default, and which G.
#' @concept consecutive-k-out-of-n
#' @concept pipeline
#' @examples
#' pumps <- consecutive_system(10, 2)
#' pumps
#' reliability(pumps, p = 0.95)
#' plot(consecutive_system(12, 3, type = "G", layout = "circular"))
#' @order 1
#' @export
consecutive_system <- function(n, k, type = "F", layout = "linear",
                               components = NULL) {
  n <- check_count(n, "n")
  k <- check_at_most(check_count(k, "k"), n, "k", "n")
  sizes <- list(n = n, k = k)
  new_row_system("consecutive_system", sizes, type, layout, components)
}

#' @export
rebuild.consecutive_system <- function(x) {
  consecutive_system(x$n, x$k, x$type, x$layout, x$components)
}

#' @export
row_gate.consecutive_system <- function(system) runs_gate(system$k)

#' @export
system_rule.consecutive_system <- function(system) runs_rule(system$k)

runs_gate <- function(k, m = 1) list(kind = "runs", k = k, m = m)

runs_rule <- function(k, m = 1) {
  runs <- if (m > 1) paste(format_count(m), "separate runs of ")
  paste0(runs, format_count(k), " %s in a row")
}

runs_title <- function(gate) {
  runs <- if (gate$m > 1) paste0(format_count(gate$m), "-")
  row_title(gate, runs, "consecutive-", format_count(gate$k))
}
