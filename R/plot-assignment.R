# Draws an arrangement, or the search for it.

#' @rdname optimize_assignment
#' @param x A result of `optimize_assignment()`.
#' @param what `"arrangement"` draws the components before and after, and
#'   `"history"` the progress of a search. A proof has none to show, and draws
#'   the arrangement.
#' @param ... Graphical parameters.
#' @export
plot.conseck_assignment <- function(x, what = "arrangement", ...) {
  check_assignment(x)
  blue <- plot_colours[["blue"]]
  what <- check_choice(what, c("arrangement", "history"), "what")
  if (what == "history" && x$method != "exact") {
    score <- x$history[["mttf"]] %||% x$history$log_odds
    known <- is.finite(score)
    if (!any(known)) abort_input("The system is certain: no history.")
    draw_with(graphics::plot.default, list(
      x = c(x$history$evaluations[known], x$evaluations) + 1, type = "s",
      y = c(score[known], max(score[known])), col = blue, lwd = 2, log = "x",
      xlab = "Evaluations", ylab = paste(
        if (is.null(x[["mttf"]])) "log(R / Q)" else "MTTF",
        "of the best arrangement"
      )
    ), ...)
    return(invisible(x))
  }
  if (inherits(x$system, "lattice_system") && x$system$n == length(x$order)) {
    draw_arranged_lattice(x, ...)
  } else {
    draw_arranged_row(x, ...)
  }
  invisible(x)
}

# What the arrangement gains, in the tail that shows it.
gain_sentence <- function(x) {
  name <- if (!is.null(x[["mttf"]])) "mttf" else
    if (x$reliability > 0.9999) "unreliability" else "reliability"
  values <- c(x[[paste0("initial_", name)]], x[[name]])
  values <- vapply(values, format, "", digits = 5L)
  paste0(
    uncertain_titles[[name]], ": ", values[1L], " before, ", values[2L],
    " after"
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
    ylab = paste0("Component ", if (column == "q") "un", "reliability")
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
