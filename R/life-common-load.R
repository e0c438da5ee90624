# The stress-strength model, with one load on all components.

#' Reliability under a common load
#'
#' The stress-strength model. Every component bears the same random load, and
#' works if its own strength is greater. Let \eqn{S_i(x)} be the chance that the
#' strength of component i exceeds x, and \eqn{R} the system's reliability for
#' such chances. With independent strengths, the system works with probability
#' \deqn{\int R(S_1(x), \ldots, S_n(x)) \, dF_{load}(x).}{
#' integral R(S1(x), ..., Sn(x)) dF_load(x).}
#'
#' @inheritParams component_names
#' @param strength The distribution of the strengths: one for all components, or
#'   a list by name or position. Each is written as a life, and
#'   [distribution_life()] gives any continuous one, negative values included.
#' @param load The distribution of the load, written in the same way.
#' @return The probability that the system bears the load, or that it does not.
#'   Each is computed directly, so a tiny one is accurate.
#' @seealso [dependence] has other models of dependent failures.
#' @concept stress-strength
#' @concept common cause
#' @examples
#' common_load_reliability(
#'   consecutive_system(20, 2), weibull_life(8, 100), weibull_life(3, 40)
#' )
#'
#' # The textbook case: one part, with normal strength and load
#' common_load_unreliability(
#'   series_system("beam"),
#'   distribution_life("norm", 500, 50), distribution_life("norm", 200, 50)
#' )
#' @export
common_load_reliability <- function(system, strength, load) {
  stats::plogis(common_load_logit(system, strength, load))
}

#' @rdname common_load_reliability
#' @export
common_load_unreliability <- function(system, strength, load) {
  stats::plogis(-common_load_logit(system, strength, load))
}

# The integral runs over the load's logit, which is logistic.
common_load_logit <- function(system, strength, load) {
  strength <- check_lives(strength, "strength", check_distribution)
  strength <- per_component(
    strength, check_coherent(check_system(system), "a strength"), "strength",
    "life"
  )
  strength <- composite_curves(
    system_structure(system), side_by_side(lapply(strength, signed_curves))
  )
  load <- signed_curves(check_distribution(load, "load"))
  kinks <- logit_at(load, c(strength$breaks, strength$scale))
  # The other factor is monotone, so no peak rises by more than a factor of e
  # for each unit of z between two points. Past 780 lies less than any double.
  breaks <- c(
    outer(c(-1, 1), c(0, 4, 16, seq(60, 780, by = 40))), kinks[abs(kinks) < 780]
  )
  logit_from_tails(function(fails, i) {
    log_integrals(function(z, i) {
      logit <- logit_at(strength, times_at(load, z))
      stats::dlogis(z, log = TRUE) + log_works(if (fails) -logit else logit)
    }, rbind(sort(breaks)))
  }, TRUE)
}

# The curves of a life, extended to the whole real line.
signed_curves <- function(life) {
  if (chance_below_zero(life) > 0) {
    family <- family_on_logits(life)
    ends <- family$time_at(c(Inf, -Inf))
    return(c(
      family, list(scale = family$time_at(0), breaks = ends[is.finite(ends)])
    ))
  }
  curves <- curves_of(life)
  positive <- curves$logit
  curves$logit <- function(x) replace(positive(pmax(x, 0)), x < 0, Inf)
  curves$breaks <- c(0, curves$breaks)
  curves
}
