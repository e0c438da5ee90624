# Draws a life's curves over time.

curve_titles <- c(
  reliability = "Reliability", density = "Density", hazard = "Hazard",
  cumulative_hazard = "Cumulative hazard", availability = "Availability"
)

#' @rdname life
#' @export
plot.conseck_life <- function(x, what = "reliability", t = NULL, ...) {
  curves <- curves_of(check_life(x, "x"))
  offered <- names(curve_titles)
  if (!inherits(x, c("repairable_system", "repairable_standby"))) {
    offered <- setdiff(offered, "availability")
  }
  what <- check_choice(what, offered, "what")
  t <- if (is.null(t)) {
    seq(0, plot_horizon(x, curves, what), length.out = 301L)
  } else {
    sort(check_complete(check_not_negative(t, "t"), "t"))
  }
  if (length(t) < 2L) abort_input("`t` must have two or more times to draw.")
  y <- switch(what,
    reliability = stats::plogis(curves$logit(t)),
    density = exp(log_density_at(curves, t)),
    hazard = exp(log_hazard_at(curves, t)),
    cumulative_hazard = -log_works(curves$logit(t)),
    availability = availability(x, t)
  )
  if (!any(is.finite(y))) abort_input("There is no finite value to draw.")
  from_zero <- what != "availability" && !"log" %in% ...names()
  draw_with(graphics::plot.default, list(
    x = t, y = y, type = "l", lwd = 2, col = plot_colours[["blue"]],
    ylim = if (from_zero) range(0, y[is.finite(y)]), xlab = "Time",
    ylab = curve_titles[[what]]
  ), ...)
  invisible(x)
}

# Until nearly all have failed, or until the availability has levelled out.
plot_horizon <- function(life, curves, what) {
  end <- if (what == "availability") {
    8 / max(min(life$failure_rate + life$repair_rate), 1 / curves$scale / 100)
  } else {
    times_at(curves, stats::qlogis(0.005))
  }
  if (end > 0 && end < Inf) end else 5 * curves$scale
}
