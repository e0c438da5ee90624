# Whose failure stops the system.

#' Each component's share of the system's failures
#'
#' When a system stops, one component has just failed. Its share is the chance
#' that it is this one, which is known as the Barlow-Proschan importance:
#' \deqn{\int_0^\infty I_i(t) f_i(t) dt,}{the integral of I_i(t) f_i(t),}
#' for its Birnbaum importance \eqn{I_i} and the density \eqn{f_i} of its life.
#' With repair, it is the component's share of the [failure_frequency()].
#'
#' Components that have failed from the start count as having done so in random
#' order. The components must be independent.
#'
#' @param x A system, whose components then have identical lives; a
#'   [system_life()]; or a [maintained_system()].
#' @param to Only failures before this time count. With repair, `Inf` means the
#'   long run.
#' @return A data frame with the columns `component` and `share`. The shares add
#'   up to 1, and `plot()` draws them.
#' @seealso [component_importance()] for the importance at one time.
#' @concept Barlow-Proschan
#' @concept bad actor
#' @examples
#' failure_shares(consecutive_system(5, 2))
#' failure_shares(system_life(
#'   parallel_system("old", "new"), weibull_life(2, c(old = 500, new = 1000))
#' ))
#' @export
failure_shares <- function(x, to = Inf) {
  to <- check_one(to, "to", check_range, 1e-100, Inf, "positive")
  if (inherits(check_given(x, "x"), "conseck_system")) {
    if (to < Inf) abort_input("`to` needs lives: see system_life().")
    x <- system_life(check_system(x, "x"), exponential_life(1))
  }
  logs <- log_failures_by_part(check_life(x, "x"), to)
  if (!isTRUE(max(logs) > -Inf)) {
    abort_input(
      "The system has no failures to share",
      if (to == Inf) " in the long run. Give a time as `to`", "."
    )
  }
  shares <- data.frame(
    component = names_of(x$system), share = exp(logs - log_sum_exp(logs))
  )
  structure(shares, class = c("failure_shares", "data.frame"))
}

log_failures_by_part <- function(x, to) {
  whole <- parts_of(x)
  if (is.null(whole) || whole$is_coupled || !is.null(whole$dependence)) {
    abort_input(
      "Shares need a system, a system_life() or a maintained_system(), whose ",
      "parts are independent: without `dependence`, shared repairers or ",
      "suspension."
    )
  }
  if (whole$is_repaired) {
    log_repaired_failures(whole$system, whole$columns(), to)
  } else {
    log_first_failures(whole$system, whole$columns(), curves_of(x), to)
  }
}

# For each row of the components' logits, the logs of their importances.
log_birnbaum <- function(system, x) {
  logs <- with_birnbaum_terms(system, function(model) {
    x <- within_exact_range(x, model$n)
    .Call(C_log_birnbaum, model_args(model, logit_scenarios(x)))
  })
  matrix(logs, nrow(x))
}

# The log of the rate at which each part stops the system, a row for each time.
log_stop_rates <- function(system, parts, t) {
  x <- parts$logit(t)
  rates <- ifelse(x == -Inf, -Inf, log_works(x) + parts$log_hazard(t))
  log_birnbaum(system, x) + c(rates)
}

log_first_failures <- function(system, parts, curves, to) {
  n <- n_components(system)
  whole <- log_fails(logit_at(curves, to))
  at_once <- log_fails(parts$logit(0))
  first <- log_column_integrals(function(u) {
    fails <- outer(log(u), c(at_once), "+")
    log_birnbaum(system, -logit_of_log_works(fails)) +
      rep(at_once, each = length(u))
  }, n, c(0, any(at_once > -Inf)))
  # What is left out at either end is below e^-60 of the whole.
  start <- exp(log_fails(curves$logit(0)))
  early <- walk_out(curves, -1, function(s, logit) {
    s < log(to) && (stats::plogis(-logit) - start) <= exp(whole - 60)
  })
  late <- walk_out(curves, 1, \(s, logit) logit <= max(curves$forever, -60))
  cuts <- c(exp(c(early, late)), landmarks(curves))
  to <- min(to, exp(max(late) + 2))
  later <- log_later_failures(
    system, parts, cuts, min(exp(min(early) - 8), to), to
  )
  logs <- log_add(first, later)
  if (isTRUE(abs(log_sum_exp(logs) - whole) > 1e-8 * max(1, -whole))) {
    abort_unconverged("the shares do not add up to the unreliability")
  }
  logs
}

# A life can span many powers of ten, so the integral is over the log of time.
log_later_failures <- function(system, parts, cuts, from, to) {
  n <- n_components(system)
  parts <- with_singular_times(parts)
  warn_of_unknown_order(parts, to)
  rates <- function(t) log_stop_rates(system, parts, t)
  pieces <- period_pieces(cuts, times_of(parts, "poles", to), from, to)
  smooth <- away_from_poles(rates, pieces, n)
  log_add(
    log_column_integrals(\(s) s + smooth(exp(s)), n, log(pieces$cuts)),
    log_singular_integrals(rates, n, parts, pieces)
  )
}

log_repaired_failures <- function(system, parts, to) {
  if (to == Inf) {
    return(c(log_stop_rates(system, parts, Inf)))
  }
  warn_of_unknown_order(parts, to)
  log_period_integrals(
    \(t) log_stop_rates(system, parts, t), n_components(system), parts, 0, to,
    is_rate = TRUE
  )
}

# If two unlike parts fail within the rounding of one pole, with the chances
# a > b, their order follows from powers that are wrong by a share of about a.
# So their shares are wrong by less than a^2 b.
warn_of_unknown_order <- function(parts, to) {
  poles <- times_of(parts, "poles", to)
  poles <- distinct_times(poles[poles > 0 & poles < to])
  if (length(poles) == 0L) {
    return(invisible())
  }
  down <- function(t) stats::plogis(-parts$logit(t))
  chances <- abs(down(poles * (1 + nearest_known_share)) - down(poles))
  doubt <- apply(chances, 1L, function(x) {
    x <- sort(c(unique(x), 0), decreasing = TRUE)
    x[1L]^2 * x[2L]
  })
  if (sum(doubt) > most_doubt_of_order) {
    warn(
      "Several parts often fail within the rounding of the time ",
      format_value(poles[which.max(doubt)]), ", so their order is unsure. The ",
      "shares may be wrong by ", format(sum(doubt), digits = 1L), "."
    )
  }
}

most_doubt_of_order <- 1e-6
