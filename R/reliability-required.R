# Solves for the reliability that a system's components must have.

#' How good the components must be
#'
#' The least reliability that meets a target when every component has it. Given
#' today's `p` or `q`, the components keep their proportions instead: every q is
#' multiplied by one factor, the largest that meets the target. Both are found
#' by bisection on [reliability()], to the last digit.
#'
#' A factor above 1 says that the system is better than it need be. It goes no
#' further than to bring the worst component's q to 1.
#'
#' @param system A system. With `t`, a [system_life()] or a
#'   [maintained_system()] of independent parts.
#' @param target The least reliability of the system; one or more values.
#' @inheritParams consecutive_design
#' @param p,q Optionally, the components' chances today of working (`p`) or
#'   failing (`q`): one for all, or one for each, which may be a table.
#' @param t For a system over time, the time whose component reliabilities take
#'   the place of `p`.
#' @return A data frame with the least `p` and the greatest `q`, each found
#'   directly, and a row for each target. With today's chances it has a row for
#'   each `component`, and the `factor`; several targets add a first column with
#'   the target. The answers are `NA`, with a warning, if even perfect
#'   components miss the target.
#' @seealso [consecutive_design()] also solves for n or k, and
#'   [component_importance()] says where an improvement counts most.
#' @concept allocation
#' @examples
#' required_reliability(k_of_n_system(2, 1:3), target = 0.99)
#' required_reliability(k_of_n_system(2, 1:3), target_q = 1e-20)
#'
#' plant <- series_system("valve", parallel_system("A", "B"))
#' required_reliability(plant, 0.99, p = c(valve = 0.98, A = 0.9, B = 0.8))
#' @export
required_reliability <- function(system, target, target_q = NULL, p, q, t) {
  refuse_uncertain(if (!missing(target)) target, "target")
  refuse_uncertain(target_q, "target_q")
  question <- "A required reliability"
  has_today <- !missing(p) || !missing(q) || !missing(t) ||
    inherits(check_given(system, "system"), "conseck_life")
  today <- if (has_today) read_independent_moment(system, p, q, t, question)
  system <- today$system %||% check_system(system)
  check_coherent(system, "a required reliability")
  goal <- read_target(if (!missing(target)) target, target_q)
  # Logits keep both tails, so rounding cannot pass for certainty.
  needed <- (if (goal$fails) -1 else 1) * stats::qlogis(as.vector(goal$x))
  if (!has_today) {
    return(required_chances(system, needed, function(x, arg) {
      new_scenarios(x, arg, length(x), TRUE)
    }))
  }
  with_targets(required_in_proportion(system, needed, today$one), goal, system)
}

# Several targets need a column to tell their rows apart.
with_targets <- function(table, goal, system) {
  if (length(goal$x) == 1L) {
    return(table)
  }
  targets <- list(rep(as.vector(goal$x), each = n_components(system)))
  names(targets) <- if (goal$fails) "target_q" else "target"
  cbind(list2DF(targets), table)
}

# The least `p` and the greatest `q` that give the system the logits `needed`.
# `scenarios(x, arg)` has a scenario for each such value.
required_chances <- function(system, needed, scenarios) {
  solve_for <- function(arg, best) {
    meets <- function(x, i) {
      logit <- system_answers(system, scenarios(x, arg), logit_question)
      (logit >= needed[i]) %in% TRUE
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

# The search is for the chances P and Q of the worst component. One whose q is
# the share s of the worst then has q = s Q, and p = (1 - s) + s P.
required_in_proportion <- function(system, needed, one) {
  fails <- check_complete(failure_chances(one), one$arg)
  works <- switch(one$arg, p = one$x, q = 1 - one$x, stats::plogis(one$x))
  worst <- max(fails)
  share <- if (worst > 0) fails / worst else fails
  rest <- if (worst > 0.5) (works - min(works)) / worst else 1 - share
  new_q <- function(worst_q) outer(worst_q, share)
  new_p <- function(worst_p) {
    pmin(outer(worst_p, share) + rep(rest, each = length(worst_p)), 1)
  }
  found <- required_chances(system, needed, function(x, arg) {
    if (arg == "q") new_scenarios(new_q(x), "q", length(x), FALSE) else
      logit_scenarios(log(new_p(x)) - log(new_q(1 - x)))
  })
  data.frame(
    component = rep(one$labels, length(needed)),
    p = c(t(new_p(found$p))), q = c(t(new_q(found$q))),
    factor = rep(found$q / worst, each = length(share))
  )
}
