# Draws a life's curves over time.

curve_titles <- c(
  reliability = "Reliability", density = "Density", hazard = "Hazard",
  cumulative_hazard = "Cumulative hazard", availability = "Availability"
)

#' @rdname life
#' @param add If `TRUE`, draw on the present plot, as `lines()` does, to compare
#'   two lives.
#' @export
plot.conseck_life <- function(x, what = "reliability", t = NULL, ...,
                              add = FALSE) {
  if (check_flag(add, "add") && grDevices::dev.cur() == 1L) {
    abort_input("There is no plot to add to. Call plot() first.")
  }
  curves <- checked_curves(x)
  offered <- names(curve_titles)
  if (!inherits(x, c("repairable_system", "repairable_standby"))) {
    offered <- setdiff(offered, "availability")
  }
  what <- check_choice(what, offered, "what")
  t <- plot_times(t, if (!add) plot_horizon(x, curves, what))
  y <- switch(what,
    reliability = stats::plogis(curves$logit(t)),
    density = exp(log_density_at(curves, t)),
    hazard = exp(log_hazard_at(curves, t)),
    cumulative_hazard = -log_works(curves$logit(t)),
    availability = availability(x, t)
  )
  if (!any(is.finite(y))) abort_input("There is no finite value to draw.")
  if (add) {
    draw_with(graphics::lines.default, list(
      x = t, y = y, lwd = 2, lty = 2L, col = plot_colours[["vermilion"]]
    ), ...)
    return(invisible(x))
  }
  from_zero <- what != "availability" && !"log" %in% ...names()
  draw_with(graphics::plot.default, list(
    x = t, y = y, type = "l", lwd = 2, col = plot_colours[["blue"]],
    ylim = if (from_zero) range(0, y[is.finite(y)]), xlab = "Time",
    ylab = curve_titles[[what]]
  ), ...)
  invisible(x)
}

#' @rdname life
#' @importFrom graphics lines
#' @export
lines.conseck_life <- function(x, what = "reliability", t = NULL, ...) {
  plot.conseck_life(x, what, t, ..., add = TRUE)
}

# The user's times, or those up to `horizon`, or those of the present plot.
plot_times <- function(t, horizon) {
  if (!is.null(t)) {
    t <- sort(check_complete(check_not_negative(t, "t"), "t"))
    if (length(t) < 2L) abort_input("`t` must have two or more times to draw.")
    return(t)
  }
  share <- 0:300 / 300
  if (is.null(horizon)) {
    return(pmax(graphics::grconvertX(share, "npc"), 0))
  }
  share * horizon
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
