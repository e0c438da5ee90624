# The Birnbaum importance, and the measures that follow from it.

#' The importance of each component
#'
#' Five measures of how much each component matters, for all components at once.
#' Use `criticality` to decide what to improve, and `raw` (risk achievement
#' worth) to decide what must not be out of service. The time is O(n) on a line
#' and on most long rings, and at worst O(nk).
#'
#' Let \eqn{Q} be the system's unreliability, and \eqn{Q_0} and \eqn{Q_1} its
#' unreliability given that the component has failed or works.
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
#' `Inf`, and zero over zero is `NA`.
#'
#' Under `dependence`, \eqn{Q_0} and \eqn{Q_1} hold the component failed or
#' working while the others keep their joint distribution. Each is computed
#' apart, so that takes 2n evaluations, and a difference far below \eqn{Q} loses
#' digits.
#'
#' @param system A system. With `t`, a [system_life()], or a
#'   [repairable_system()] whose components are independent. Their `p` is then
#'   their reliability or their availability at each time.
#' @param t Times.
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
#' @export
component_importance <- function(system, p, q, t, dependence = NULL) {
  columns <- if (missing(t)) {
    if (inherits(check_given(system, "system"), "system_life")) {
      abort_input("Give the times as `t =`.")
    }
    one <- read_one_scenario(check_system(system), p, q)
    importance_columns(system, one, check_dependence(dependence, system))
  } else if (missing(p) && missing(q) && is.null(dependence)) {
    importance_over_time(check_life(system, "system"), t)
  } else {
    abort_input("With `t`, the life brings its own `p`, `q` and `dependence`.")
  }
  table <- list2DF(columns)
  class(table) <- c("component_importance", class(table))
  table
}

importance_columns <- function(system, one, dependence) {
  measures <- if (anyNA(one$x)) {
    lapply(importance_titles, function(title) one$x + NA_real_)
  } else if (is.null(dependence)) {
    .Call(C_importance, model_args(system_model(system), one)) %||%
      abort_node_limit()
  } else {
    logits <- if (one$arg == "logit") one$x else logit_of(one)
    dependent_measures(system, logits, dependence)
  }
  p <- switch(one$arg, p = one$x, q = 1 - one$x, stats::plogis(one$x))
  c(list(component = one$labels, p = p), measures)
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
  if (length(unique(x[["t"]])) > 1L) {
    draw_importance_over_time(x, measure, ...)
    return(invisible(x))
  }
  if (any(grepl("[^0-9]", x$component))) {
    draw_ranked_bars(stats::setNames(y, x$component), measure, ...)
    return(invisible(x))
  }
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

# Named components, with the most important at the top.
draw_ranked_bars <- function(.values, .measure, ...) {
  shown <- rev(utils::head(sort(.values, decreasing = TRUE), 25L))
  top <- max(shown[is.finite(shown)], 0)
  if (top == 0) top <- 1
  names <- paste0(names(shown), ifelse(shown == Inf, " (Inf)", ""))
  old <- room_for_names(names)
  on.exit(graphics::par(old))
  draw_with(graphics::barplot.default, list(
    height = pmin(shown, top), names.arg = names, horiz = TRUE, las = 1L,
    cex.names = 0.75, col = plot_colours[["blue"]], border = NA,
    xlim = range(pretty(c(0, top))), xlab = importance_titles[[.measure]],
    main = if (length(.values) > length(shown)) {
      paste("The top", length(shown), "of", format_count(length(.values)))
    }
  ), ...)
}

# The components that reach the highest values are named, and the rest grey.
draw_importance_over_time <- function(.table, .measure, ...) {
  x <- check_columns(.table, c(t = "numeric"), "x")
  x <- x[is.finite(x$t + x[[.measure]]), ]
  if (nrow(x) == 0L) abort_input("There is no finite value to draw.")
  x <- x[order(x$t), ]
  curves <- split(x[c("t", .measure)], x$component)
  curves <- curves[order(-vapply(curves, function(xy) max(xy[[2L]]), 0))]
  named <- seq_len(min(length(curves), 4L))
  colours <- rep_len(style_or("col", plot_colours, ...), length(named))
  draw_with(graphics::plot.default, list(
    x = range(x$t), y = range(x[[.measure]]), type = "n", xlab = "Time",
    ylab = importance_titles[[.measure]]
  ), ...)
  for (xy in curves[-named]) graphics::lines(xy, col = "grey80")
  for (i in named) {
    graphics::lines(curves[[i]], col = colours[i], lty = i, lwd = 2)
  }
  legend_above(names(curves)[named], col = colours, lty = named, lwd = 2)
}
