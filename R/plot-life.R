# Draws the curves of lives over time.

curve_titles <- c(
  reliability = "Reliability", density = "Density", hazard = "Hazard",
  cumulative_hazard = "Cumulative hazard", availability = "Availability",
  unreliability = "Unreliability", unavailability = "Unavailability"
)

#' @rdname life
#' @param add Whether to draw on the present plot, as `lines()` does. To compare
#'   lives with a legend, use [plot_lives()].
#' @export
plot.conseck_life <- function(x, what = "reliability", t = NULL, ...,
                              add = FALSE) {
  if (!check_flag(add, "add")) {
    if (missing(what)) what <- default_curve(list(x))
    draw_lives(list(x), what, t, ...)
    return(invisible(x))
  }
  if (grDevices::dev.cur() == 1L) {
    abort_input("There is no plot to add to. Call plot() first.")
  }
  curves <- life_curves(list(x), what, t, function(curves, what) NULL)
  draw_with(graphics::lines.default, list(
    x = curves$t, y = c(curves$y), lwd = 2, lty = 2L,
    col = plot_colours[["vermilion"]]
  ), ...)
  invisible(x)
}

#' @rdname life
#' @export
lines.conseck_life <- function(x, what = "reliability", t = NULL, ...) {
  plot.conseck_life(x, what, t, ..., add = TRUE)
}

#' Compare lives in one plot
#'
#' Draws a curve for each life, each with its own colour and line type, and a
#' legend. `log = "y"` shows small unreliabilities and unavailabilities. That
#' axis ends six powers of ten below the top of the lowest curve, unless `t` or
#' `ylim` is given.
#'
#' @param lives A named list of lives or maintained systems.
#' @inheritParams life
#' @param t The times, or `NULL` to choose them.
#' @param ... Graphical parameters.
#' @return The `lives`, invisibly.
#' @seealso [life] for the plot of one.
#' @concept survival curve
#' @examples
#' pump <- weibull_life(2, 1000)
#' lines <- lapply(1:3, \(k) system_life(consecutive_system(50, k), pump))
#' names(lines) <- paste("k =", 1:3)
#' plot_lives(lines)
#' plot_lives(lines, "unreliability", log = "y")
#' @export
plot_lives <- function(lives, what = "reliability", t = NULL, ...) {
  lives <- check_lives(lives, "lives")
  if (missing(what)) what <- default_curve(lives)
  style <- draw_lives(lives, what, t, ...)
  labels <- names(lives) %||% character(length(lives))
  labels[!nzchar(labels)] <- paste("Life", which(!nzchar(labels)))
  legend_above(labels, col = style$col, lty = style$lty, lwd = style$lwd)
  invisible(lives)
}

# The reliability, unless parts are repaired in a way that leaves the time to
# the first failure without an exact solution.
default_curve <- function(lives) {
  can_solve <- function(x) {
    tryCatch(
      is.numeric(quietly(reliability(x, checked_curves(x)$scale))),
      conseck_error = function(e) FALSE
    )
  }
  are_repairable <- vapply(lives, \(x) is_repairable(check_life(x, "x")), NA)
  if (all(are_repairable) && !all(vapply(lives, can_solve, NA))) {
    return("unavailability")
  }
  "reliability"
}

# A curve that starts at 0 is as low on a log axis as its first time is early.
# So where the times were not chosen by the user, the axis ends this far below
# the highest point of the lowest curve.
log_axis_depth <- 1e-6

value_range <- function(y, is_cut) {
  tops <- apply(y, 2L, max, -Inf, na.rm = TRUE)
  lowest <- if (is_cut) min(tops[tops > 0]) * log_axis_depth
  c(max(min(y, na.rm = TRUE), lowest), max(tops))
}

# Gives the lines' styles.
draw_lives <- function(.lives, .what, .t, ...) {
  curves <- life_curves(.lives, .what, .t, plot_horizon)
  axes <- paste(style_or("log", "", ...), collapse = "")
  y <- curves$y
  is_log <- grepl("y", axes, fixed = TRUE)
  y[!is.finite(y) | is_log & y <= 0] <- NA
  shown <- curves$t > 0 | !grepl("x", axes, fixed = TRUE)
  if (all(is.na(y[shown, ]))) abort_input("There is no positive value to draw.")
  from_zero <- curves$what != "availability" && !is_log
  limits <- value_range(y[shown, , drop = FALSE], is_log && is.null(.t))
  # Six colours and five line types give thirty different lines.
  style <- list(
    col = style_or("col", unname(plot_colours), ...),
    lty = style_or("lty", 1:5, ...), lwd = style_or("lwd", 2, ...)
  )
  style <- lapply(style, rep_len, ncol(y))
  draw_with(graphics::matplot, c(style, list(
    x = curves$t[shown], y = y[shown, ], type = "l", xlab = "Time",
    ylim = range(limits, if (from_zero) 0),
    ylab = curve_titles[[curves$what]]
  )), ...)
  style
}

# The times `t`, and the values `y` with a column for each life.
life_curves <- function(lives, what, t, horizon) {
  what <- check_choice(what, names(curve_titles), "what")
  curves <- lapply(lives, function(x) {
    if (what %in% over_repairs) availability_of(check_repairable(x)) else
      checked_curves(x)
  })
  if (is.null(t)) {
    t <- default_times(unlist(lapply(curves, horizon, what)), curves)
  } else {
    t <- sort(check_complete(check_not_negative(t, "t"), "t"))
    if (length(t) < 2L) abort_input("`t` must have two or more times to draw.")
  }
  list(what = what, t = t, y = vapply(curves, curve_at, as.numeric(t), what, t))
}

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

# Up to the latest horizon, or across the present plot. Both sides of each test
# are among them, so that a drop is upright.
default_times <- function(horizons, curves) {
  share <- 0:300 / 300
  t <- if (is.null(horizons)) pmax(graphics::grconvertX(share, "npc"), 0) else
    share * max(horizons)
  tests <- unique(unlist(lapply(curves, function(own) {
    if (!is.null(own$instants)) own$instants(max(t))
  })))
  tests <- tests[tests > min(t) & tests < max(t)]
  sort(c(t, if (length(tests) <= 1000L) c(tests, tests + 1e-4 * max(t))))
}

# Until nearly all have failed, or until the availability has levelled out.
plot_horizon <- function(curves, what) {
  end <- if (what %in% over_repairs) {
    time_to_settle(curves)
  } else {
    times_at(curves, stats::qlogis(0.005))
  }
  if (end > 0 && end < Inf) end else 5 * curves$scale
}
