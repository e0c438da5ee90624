# The Birnbaum importance, and the measures that follow from it.

#' The importance of each component
#'
#' Five measures of how much each component matters, for all components at once.
#' Use `criticality` to decide what to improve, and `raw` (risk achievement
#' worth) to decide what must not be out of service.
#'
#' Let \eqn{Q} be the system's unreliability. It becomes \eqn{Q_0} if the
#' component has failed, and \eqn{Q_1} if the component works.
#'
#' * `birnbaum` is \eqn{I = Q_0 - Q_1}, the chance that the component decides
#'   the system's state.
#' * `improvement` is \eqn{Q - Q_1 = qI}, the gain from making it perfect.
#' * `criticality` is \eqn{qI / Q}, the chance that repairing it restores a
#'   failed system. Risk tools call this the Fussell-Vesely importance.
#' * `raw`, the risk achievement worth, is \eqn{Q_0 / Q}: the factor by which
#'   the risk rises while the component is down.
#' * `rrw`, the risk reduction worth, is \eqn{Q / Q_1}: the factor by which the
#'   risk would fall if it were perfect.
#'
#' All keep their relative accuracy however small `q` is. A ratio over zero is
#' `Inf`, and zero over zero is `NA`. The whole table takes a few times as long
#' as one [reliability()].
#'
#' Under `dependence`, \eqn{Q_0} and \eqn{Q_1} hold the component failed or
#' working while the others keep their joint distribution. Each is computed
#' apart, so that takes 2n evaluations, and a difference far below \eqn{Q} loses
#' digits.
#'
#' @param system A system, with `p` or `q`. Or a system over time, with `t`: a
#'   [system_life()], or a [maintained_system()] or [repairable_system()] whose
#'   parts fail and are repaired independently. Each part's `p` is then its
#'   reliability or its availability at that time.
#' @param t The times, for a system over time. With repair the default is `Inf`,
#'   the long run.
#' @inheritParams reliability
#' @param p,q The probability that a component works (`p`) or fails (`q`). Give
#'   one of them: one number for all components, or one for each, which may be
#'   a table (see [component_tables]).
#' @return A data frame with the columns `component`, `p` and the five measures.
#'   If any probability is `NA`, so is every measure. With `t`, a first column
#'   has the time, and `plot()` draws the leading components over time.
#' @references
#' Birnbaum, Z. W. (1969). On the importance of different components in a
#' multicomponent system. As cited by Gökdere and Güral (2018); see
#' [optimize_assignment()].
#' @seealso [optimize_assignment()] acts on importance, and [rank_cuts()] ranks
#'   sets of components.
#' @concept Birnbaum importance
#' @concept Fussell-Vesely
#' @concept risk achievement worth
#' @concept sensitivity
#' @examples
#' importance <- component_importance(consecutive_system(10, 2), p = 0.9)
#' importance
#' plot(importance)
#' @order 1
#' @export
component_importance <- function(system, p, q, t, dependence = NULL) {
  is_timed <- inherits(check_given(system, "system"), "conseck_life")
  columns <- if (!is_timed) {
    one <- read_moment(system, p, q, t, "Importance")$one
    importance_columns(system, one, check_dependence(dependence, system))
  } else if (missing(p) && missing(q) && is.null(dependence)) {
    importance_over_time(check_life(system, "system"), t)
  } else {
    # A single life is refused first, as no system at all.
    structure_of(system)
    abort_input(
      "A life brings its own `p`, `q` and `dependence`. Give the times as ",
      "`t =`."
    )
  }
  table <- list2DF(columns)
  class(table) <- c("component_importance", class(table))
  table
}
