# Draws a life's curves over time.

curve_titles <- c(
  reliability = "Reliability", density = "Density", hazard = "Hazard",
  cumulative_hazard = "Cumulative hazard", availability = "Availability",
  unreliability = "Unreliability", unavailability = "Unavailability"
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
  offered <- names(curve_titles)
  if (!inherits(
    x, repairable_classes
  )) offered <- setdiff(offered, over_repairs)
  what <- check_choice(what, offered, "what")
  curves <- if (what %in% over_repairs) {
    availability_of(check_repairable(x))
  } else {
    checked_curves(x)
  }
  t <- plot_times(t, if (!add) plot_horizon(curves, what))
  y <- curve_at(curves, what, t)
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

over_repairs <- c("availability", "unavailability")

curve_at <- function(curves, what, t) {
  c(switch(what,
    reliability = ,
    availability = stats::plogis(curves$logit(t)),
    unreliability = ,
    unavailability = stats::plogis(-curves$logit(t)),
    density = exp(log_density_at(curves, t)),
    hazard = exp(log_hazard_at(curves, t)),
    cumulative_hazard = -log_works(curves$logit(t))
  ))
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
plot_horizon <- function(curves, what) {
  end <- if (what %in% over_repairs) {
    8 * curves$scale
  } else {
    times_at(curves, stats::qlogis(0.005))
  }
  if (end > 0 && end < Inf) end else 5 * curves$scale
}
