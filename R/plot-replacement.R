# Draws the cost rate against the age of planned replacement.

#' @rdname optimize_replacement
#' @param x A result of `optimize_replacement()`.
#' @param ... Graphical parameters.
#' @export
plot.replacement_plan <- function(x, ...) {
  check_columns(x, c(age = "numeric", cost_rate = "numeric"), "x")
  costs <- attr(x, "costs")
  if (length(costs) != 2L || !isTRUE(x$age > 0 & x$cost_rate >= 0)) {
    abort_edited(x, "x")
  }
  policy <- replacement_policy(
    attr(x, "life"), costs[1L], costs[2L], attr(x, "repair") %||% "new",
    attr(x, "discount") %||% 0
  )
  best <- x$age[x$age < Inf]
  end <- max(plot_horizon(policy$curves, "reliability"), 1.5 * best)
  ages <- sort(c(end * 1:300 / 300, best))
  ages <- ages[policy$failures(ages) < Inf]
  rates <- cost_rates(cycles_at(policy, ages))
  # Minimal repairs may cost ever more, which would flatten the dip.
  top <- if (policy$is_minimal) 4 * min(rates) else 2 * rates[length(rates)]
  draw_with(graphics::plot.default, list(
    x = ages, y = rates, type = "l", lwd = 2, col = plot_colours[["blue"]],
    xlim = c(0, end), ylim = c(0, min(top, 1e300)),
    xlab = "Age at planned replacement", ylab = "Cost per unit of time"
  ), ...)
  choice <- if (length(best) == 0L) "planning never pays" else
    paste("best age", format(best, digits = 3L))
  mark_choice(x$age, x$cost_rate, c("cost rate", choice))
  invisible(x)
}
