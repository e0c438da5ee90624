# Draws an arrangement, or the search for it.

#' @rdname optimize_assignment
#' @param x A result of `optimize_assignment()`.
#' @param what `"arrangement"` draws the components before and after.
#'   `"history"` draws the progress of a search, and `"generations"` that of the
#'   population of `"biga"`. Both show how far the log odds fall short of the
#'   final ones, on a log scale, so that late gains are seen. A proof has no
#'   history to show, and draws the arrangement.
#' @param ... Graphical parameters.
#' @export
plot.conseck_assignment <- function(x, what = "arrangement", ...) {
  check_assignment(x)
  what <- check_choice(what, c("arrangement", "history", "generations"), "what")
  if (what == "generations") {
    draw_generations(x, ...)
  } else if (what == "history" && x$method != "exact") {
    draw_history(x, ...)
  } else if (
    inherits(x$system, "lattice_system") && x$system$n == length(x$order)
  ) {
    draw_arranged_lattice(x, ...)
  } else {
    draw_arranged_row(x, ...)
  }
  invisible(x)
}

draw_history <- function(.result, ...) {
  history <- .result$history
  scores <- if (is.null(history[["mttf"]])) history$log_odds else
    log(history$mttf)
  # The present arrangement costs nothing, and a log axis has no 0.
  evaluations <- pmax(c(history$evaluations, .result$evaluations), 1)
  draw_shortfalls(
    .result, evaluations, cbind(c(scores, max(scores))),
    list(type = "s", log = "x", xlab = "Evaluations"), ...
  )
}

draw_generations <- function(.result, ...) {
  table <- .result$by_generation %||% abort_input(
    "Only a run of method = \"biga\" has generations to draw."
  )
  members <- c("best", "mean", "worst")
  scores <- if (is.null(.result[["mttf"]])) {
    table[paste0(members, "_log_odds")]
  } else {
    log(table[members])
  }
  style <- list(
    type = if (nrow(table) > 1L) "l" else "p", pch = 16L, xlab = "Generation",
    col = plot_colours[c("blue", "green", "vermilion")], lty = 1:3
  )
  draw_shortfalls(.result, table$generation, as.matrix(scores), style, ...)
  legend_above(
    paste(members, "of the population"), lwd = 2,
    col = style_or("col", style$col, ...), lty = style_or("lty", style$lty, ...)
  )
}

# Draws how far each column of `.scores` lies below the best of all, in powers
# of ten. No shortfall at all has a line of its own, at the bottom.
draw_shortfalls <- function(.result, .x, .scores, .style, ...) {
  best <- max(.scores[is.finite(.scores)], -Inf)
  if (best == -Inf) abort_input("The system is certain: no history.")
  rounding <- 1e-13 * max(1, abs(best))
  powers <- log10(pmax(best - .scores, rounding))
  is_short <- best - .scores > rounding
  shown <- powers[is_short & is.finite(powers)]
  if (length(shown) == 0L) shown <- 0
  ticks <- floor(min(shown)):ceiling(max(shown))
  none <- ticks[1L] - max(0.5, length(ticks) / 8)
  measure <- if (is.null(.result[["mttf"]])) "log odds" else "log MTTF"
  draw_with(graphics::matplot, utils::modifyList(list(
    x = .x, y = replace(powers, !is_short, none),
    ylim = c(none, max(shown, ticks[1L])),
    col = plot_colours[["blue"]], lty = 1L, lwd = 2, yaxt = "n",
    ylab = paste("Shortfall in", measure, "from the best found")
  ), .style), ...)
  graphics::abline(h = none, col = "grey70", lty = 3L)
  graphics::axis(2L, none, "0", las = 1L, cex.axis = 0.8)
  labels <- lapply(as.numeric(ticks), function(power) bquote(10^.(power)))
  graphics::axis(2L, ticks, as.expression(labels), las = 1L, cex.axis = 0.8)
  note_below(gain_sentence(.result))
}

# What the arrangement gains, in the tail that shows it.
gain_sentence <- function(x) {
  name <- if (!is.null(x[["mttf"]])) "mttf" else
    if (x$reliability > 0.9999) "unreliability" else "reliability"
  values <- c(x[[paste0("initial_", name)]], x[[name]])
  values <- vapply(values, format, "", digits = 5L)
  paste0(
    c(tail_names(x), mttf = "MTTF")[[name]], ": ", values[1L], " before, ",
    values[2L], " after"
  )
}

draw_arranged_row <- function(.result, ...) {
  after <- as.data.frame(.result)
  column <- if (max(.result$q) < 1e-4) "q" else "p"
  y <- .result[[column]]
  # Names stand upright if they are too wide to lie side by side.
  pitch <- graphics::par("pin")[1L] / length(y)
  width <- max(graphics::strwidth(after$component, "inches", cex = 0.75))
  is_named <- pitch > 0.09
  is_upright <- is_named && width > 0.9 * pitch
  below <- min(0.75 + is_upright * width, 0.45 * graphics::par("fin")[2L])
  old <- graphics::par(mai = c(below, graphics::par("mai")[-1L]))
  on.exit(graphics::par(old))
  draw_with(graphics::plot.default, list(
    x = seq_along(y), y = y, col = "grey50", xaxt = if (is_named) "n" else "s",
    ylim = range(y, after[[column]]), xlab = "",
    main = system_title(.result$system),
    cex.main = 1,
    ylab = paste(
      "Component", lower_case(tail_names(.result)[[1L + (column == "q")]])
    )
  ), ...)
  if (is_named) {
    graphics::axis(
      1L, seq_along(y), after$component, las = 1L + is_upright, gap.axis = -1,
      cex.axis = min(0.75, 7 * pitch)
    )
  }
  colours <- rep_len(
    style_or("col", c("grey50", plot_colours[["blue"]]), ...), 2L
  )
  graphics::lines(after[[column]], type = "o", pch = 16L, col = colours[2L])
  legend_above(
    c("before", if (is_named) "after, as named below" else "after"),
    pch = c(1L, 16L), col = colours
  )
  note_below(gain_sentence(.result))
}

draw_arranged_lattice <- function(.result, ...) {
  after <- as.data.frame(.result)
  ramp <- grDevices::colorRamp(c(plot_colours[["orange"]], "white"))
  share <- (max(after$q) - after$q) / max(diff(range(after$q)), 1e-300)
  draw_lattice(
    .result$system, grDevices::rgb(ramp(share), maxColorValue = 255),
    after$component, system_title(.result$system), ...
  )
  legend_above(
    paste("Unreliability", vapply(range(after$q), format, "", digits = 2L)),
    pch = 22, pt.bg = c("white", plot_colours[["orange"]]), pt.cex = 1.6
  )
  note_below(gain_sentence(.result))
}
