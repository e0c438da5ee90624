#' Reliability under a common load
#'
#' Every component bears the same random load, and works if its own strength is
#' greater. With independent strengths of survival functions \eqn{S_i}, and
#' \eqn{R} the system's reliability function, the system works with probability
#' \deqn{\int R(S_1(x), \ldots, S_n(x)) \, dF_{load}(x).}{
#' integral R(S1(x), ..., Sn(x)) dF_load(x).}
#'
#' @inheritParams component_names
#' @param strength The strengths, written as lives: one for all components, or a
#'   list by name or position.
#' @param load The load, written as a life.
#' @return One probability. Each function computes its own tail.
#' @inherit series_system references
#' @examples
#' common_load_reliability(
#'   consecutive_system(20, 2), weibull_life(8, 100), weibull_life(3, 40)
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

# The integral runs over the load's logit, whose law is logistic.
common_load_logit <- function(system, strength, load) {
  strength <- check_lives(strength, "strength")
  strength <- per_component(strength, check_system(system), "strength", "life")
  strength <- law_of(system_life(system, strength))
  load <- law_of(check_life(load, "load"))
  kinks <- logit_at(load, c(strength$breaks, strength$scale))
  breaks <- c(
    outer(c(-1, 1), c(0, 4, 16, 64, 256, 780)), kinks[abs(kinks) < 780]
  )
  logit_from_tails(function(fails, i) {
    log_integrals(function(z, i) {
      logit <- logit_at(strength, times_at(load, z))
      stats::dlogis(z, log = TRUE) + log_works(if (fails) -logit else logit)
    }, rbind(sort(breaks)))
  }, TRUE)
}
