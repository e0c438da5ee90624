# The Birnbaum importance, and the measures that follow from it.

#' The importance of each component
#'
#' Five measures of how much each component matters, for all components at
#' once: in time O(n) on a line, O(nk) on a ring, and by one pass over the
#' diagram of any other system.
#'
#' Let \eqn{Q} be the system's unreliability, and \eqn{Q_0} and \eqn{Q_1} its
#' unreliability given that the component has failed or works.
#'
#' * `birnbaum` is \eqn{I = Q_0 - Q_1}, the chance that the component decides
#'   the system's state.
#' * `improvement` is \eqn{Q - Q_1 = qI}, the gain from making it perfect.
#' * `criticality` is \eqn{qI / Q}, the chance that repairing it restores a
#'   failed system. Risk tools call this the Fussell-Vesely importance.
#' * `raw`, the risk achievement worth, is \eqn{Q_0 / Q}.
#' * `rrw`, the risk reduction worth, is \eqn{Q / Q_1}.
#'
#' All keep their relative accuracy however small `q` is. A ratio over zero is
#' `Inf`, and zero over zero is `NA`.
#'
#' @inheritParams component_names
#' @param p,q The probability that a component works (`p`) or fails (`q`). Give
#'   one of them: one number for all components, or one for each, which may be
#'   a table (see [component_tables]).
#' @return A data frame with the columns `component`, `p` and the five measures.
#'   If any probability is `NA`, so is every measure.
#' @references
#' Birnbaum, Z. W. (1969). On the importance of different components in a
#' multicomponent system. As cited by Gökdere and Güral (2018); see
#' [optimize_assignment()].
#' @examples
#' importance <- component_importance(consecutive_system(10, 2), p = 0.9)
#' importance
#' plot(importance)
#' @export
component_importance <- function(system, p, q) {
  check_system(system)
  one <- read_one_scenario(system, p, q)
  n <- n_components(system)
  measures <- if (anyNA(one$x)) {
    sapply(names(importance_titles), \(x) rep(NA_real_, n), simplify = FALSE)
  } else {
    .Call(C_importance, model_args(system_model(system), one)) %||%
      abort_node_limit()
  }
  table <- list2DF(c(
    list(component = one$labels, p = if (one$arg == "p") one$x else 1 - one$x),
    measures
  ))
  class(table) <- c("component_importance", class(table))
  table
}

importance_titles <- c(
  birnbaum = "Birnbaum importance", improvement = "Improvement potential",
  criticality = "Criticality", raw = "Risk achievement worth",
  rrw = "Risk reduction worth"
)

#' @rdname component_importance
#' @param x A result of `component_importance()`.
#' @param measure The column to draw. `Inf` is marked at the top edge.
#' @param ... Graphical parameters.
#' @export
plot.component_importance <- function(x, measure = "birnbaum", ...) {
  measure <- check_choice(measure, names(importance_titles), "measure")
  modes <- stats::setNames(c("character", "numeric"), c("component", measure))
  y <- check_columns(x, modes, "x")[[measure]]
  if (all(is.na(y))) abort_input("There is no ", measure, " value to draw.")
  few <- length(y) <= 40L
  top <- max(y[is.finite(y)], if (!any(is.finite(y) & y > 0)) 1)
  draw_with(graphics::plot.default, list(
    x = seq_along(y), y = y, type = if (few) "h" else "l",
    lwd = if (few) 8 else 1, lend = "butt", col = plot_colours[["blue"]],
    ylim = c(0, top), xaxt = if (few) "n" else "s", xlab = "Component",
    ylab = importance_titles[[measure]]
  ), ...)
  if (few) graphics::axis(1L, seq_along(y), x$component, gap.axis = 0.25)
  if (Inf %in% y) graphics::mtext("Inf", 3L, at = which(y == Inf), cex = 0.8)
  invisible(x)
}
