# Draws what money buys: designs against their cost.

#' @rdname optimize_redundancy
#' @param x A result of `optimize_redundancy()`.
#' @param ... Graphical parameters.
#' @export
plot.conseck_design <- function(x, ...) {
  design <- check_design(x)
  name <- names(x$used)[1L]
  least <- sum(least_use(x$problem$options, name))
  amounts <- least + max(x$used[[name]] - least, least / 10) * 0:15 / 10
  others <- lapply(amounts, function(amount) {
    best_design(x$problem, replace(x$budget, name, amount), quick_effort)
  })
  designs <- c(list(design), Filter(\(other) !is.null(other$units), others))
  used <- vapply(designs, function(one) one$used[[name]], 0)
  axis <- reliability_axis(gather(designs, "log_odds"))
  # The labels lie flat, so the title of the axis moves out past them.
  width <- max(graphics::strwidth(axis$labels, "inches", cex = 0.8))
  old <- graphics::par(mai = replace(graphics::par("mai"), 2L, width + 0.6))
  on.exit(graphics::par(old))
  draw_with(graphics::plot.default, list(
    x = sort(used), y = cummax(axis$y[order(used)]), type = "s", lwd = 2,
    col = plot_colours[["blue"]], xlab = name, ylab = "", yaxt = "n"
  ), ...)
  graphics::axis(2L, axis$at, axis$labels, las = 1L, cex.axis = 0.8)
  if (is.null(style_or("ylab", NULL, ...))) {
    graphics::title(ylab = axis$title, line = graphics::par("mar")[2L] - 1.3)
  }
  mark_choice(
    used[1L], axis$y[1L], c("best found for the amount", "this design")
  )
  invisible(x)
}

# The heights `y` of designs with these `logits`, and the axis for them. Near 1
# equal steps are equal factors in the unreliability.
reliability_axis <- function(logits) {
  fails <- stats::plogis(-logits)
  is_near_one <- min(fails) > 0 &&
    (max(fails) > 20 * min(fails) || max(fails) < 1e-3)
  is_extreme <- any(is.finite(logits) & abs(logits) > largest_plain_logit) ||
    is.finite(max(logits)) && max(logits) < stats::qlogis(1e-6)
  if (is_near_one && !is_extreme) {
    ticks <- grDevices::axisTicks(log10(range(fails)) + c(-0.02, 0.02), TRUE)
    ticks <- ticks[ticks < 1]
    labels <- if (min(fails) >= 1e-6) {
      vapply(1 - ticks, format, "", digits = 12L)
    } else {
      paste("1 -", vapply(ticks, format, "", scientific = TRUE))
    }
    return(list(
      y = -log10(fails), at = -log10(ticks), labels = labels,
      title = "Reliability"
    ))
  }
  y <- if (is_extreme) logits else stats::plogis(logits)
  at <- pretty(y[is.finite(y)])
  list(
    y = y, at = at, labels = format(at, trim = TRUE),
    title = if (is_extreme) "log(R / Q)" else "Reliability"
  )
}

mark_choice <- function(x, y, labels) {
  colours <- plot_colours[c("blue", "vermilion")]
  graphics::points(x, y, pch = 16L, cex = 1.4, col = colours[2L])
  legend_above(
    labels, lty = c(1L, NA), lwd = 2, pch = c(NA, 16L), col = colours
  )
}
