# Counts a system's states by their number of failures, and gives its signature.

#' The signature of a system
#'
#' If identical components fail one by one in random order, \eqn{s_j} is the
#' chance that the j-th failure stops the system. With \eqn{w_j} working states
#' among those with j failures,
#' \deqn{s_j = w_{j-1} / {n \choose j - 1} - w_j / {n \choose j}.}{
#' s_j = w_(j-1) / choose(n, j - 1) - w_j / choose(n, j).}
#' The states are counted, in time O(n^2) for a consecutive system.
#'
#' @inheritParams component_names
#' @return A numeric vector of length n that sums to 1.
#' @inherit series_system references
#' @examples
#' system_signature(consecutive_system(5, 2))
#' @export
system_signature <- function(system) {
  counts <- failure_counts(check_system(system))
  check_can_work_and_fail(system, "a signature")
  counts$stops[-1L]
}

failure_counts <- function(system) {
  most <- conseck_option("max_steps")
  counts <- if (!is_consecutive(system) || 4 * system$n^2 <= most) {
    args <- model_args(system_model(system), list(max_steps = most))
    .Call(C_failure_counts, args)
  }
  counts %||% abort_limit(
    "Counting the system's states takes too many steps", "max_steps",
    "reliability() with independent components needs no counts."
  )
}

check_can_work_and_fail <- function(system, what) {
  root <- system_model(system)$root
  if (isTRUE(root < 2L)) {
    abort_input(
      "The system never ", if (root == 0L) "works" else "fails",
      ", so it does not have ", what, ". Are its terminals connected?"
    )
  }
}
