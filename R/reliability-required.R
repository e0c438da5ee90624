# Solves for the reliability that a system's components must have.

#' How good the components must be
#'
#' The least reliability that meets a target when every component has it. It is
#' found by bisection on [reliability()], to the last digit.
#'
#' @inheritParams component_names
#' @param target The least reliability of the system; one or more values.
#' @inheritParams consecutive_design
#' @return A data frame with one row for each target: the least `p`, and the
#'   greatest `q`, each found directly. They are `NA`, with a warning, if even
#'   perfect components miss the target.
#' @seealso [consecutive_design()] also solves for n or k.
#' @concept allocation
#' @examples
#' required_reliability(k_of_n_system(2, 1:3), target = 0.99)
#' required_reliability(k_of_n_system(2, 1:3), target_q = 1e-20)
#' @export
required_reliability <- function(system, target, target_q = NULL) {
  check_coherent(check_system(system), "a required reliability")
  goal <- read_target(if (!missing(target)) target, target_q)
  # Logits keep both tails, so rounding cannot pass for certainty.
  needed <- (if (goal$fails) -1 else 1) * stats::qlogis(as.vector(goal$x))
  solve_for <- function(arg, best) {
    meets <- function(x, i) {
      scenarios <- new_scenarios(x, arg, length(x), TRUE)
      (system_answers(system, scenarios, logit_question) >= needed[i]) %in% TRUE
    }
    all <- seq_along(needed)
    best <- rep(best, length(all))
    good <- as.numeric(ifelse(meets(1 - best, all), 1 - best, best))
    good[!meets(best, all)] <- NA
    bisect(good, 1 - best, meets, middle_real)
  }
  p <- solve_for("p", 1)
  if (any(is.na(p) & !is.na(needed))) {
    warn("Even perfect components miss the target, so the answer is NA.")
  }
  data.frame(p = p, q = solve_for("q", 0))
}
