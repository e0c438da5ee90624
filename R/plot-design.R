# Draws what money buys: designs against their cost, and ages of replacement.

#' @rdname optimize_redundancy
#' @param x A result of `optimize_redundancy()`.
#' @param ... Graphical parameters.
#' @export
plot.conseck_design <- function(x, ...) {
  name <- names(check_design(x)$used)[1L]
  least <- sum(least_use(x$problem$options, name))
  amounts <- least + max(x$used[[name]] - least, least / 10) * 0:15 / 10
  designs <- lapply(amounts, function(amount) {
    search_design(x$problem, replace(x$budget, name, amount), effort = 0.01)
  })
  designs <- c(
    list(x), Filter(function(design) !is.null(design$units), designs)
  )
  used <- vapply(designs, function(design) design$used[[name]], 0)
  fails <- gather(designs, "unreliability")
  # Nines are equally far apart on the axis.
  is_log <- min(fails) > 0 && max(fails) > 20 * min(fails)
  y <- if (is_log) -log10(fails) else 1 - fails
  draw_with(graphics::plot.default, list(
    x = sort(used), y = cummax(y[order(used)]), type = "s", lwd = 2,
    col = plot_colours[["blue"]], xlab = name, ylab = "Reliability",
    yaxt = if (is_log) "n" else "s"
  ), ...)
  if (is_log) {
    nines <- 0:ceiling(max(y))
    graphics::axis(2L, nines, ifelse(
      nines < 6, format(1 - 10^-nines, drop0trailing = TRUE),
      paste0("1 - 1e-", nines)
    ))
  }
  mark_choice(used[1L], y[1L], c("best found for the amount", "this design"))
  invisible(x)
}

mark_choice <- function(x, y, labels) {
  colours <- plot_colours[c("blue", "vermilion")]
  graphics::points(x, y, pch = 16L, cex = 1.4, col = colours[2L])
  legend_above(
    labels, lty = c(1L, NA), lwd = 2, pch = c(NA, 16L), col = colours
  )
}
