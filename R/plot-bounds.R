# Draws a table of bounds.

# The first of each side in summary().
tightest_labels <- function(x) {
  ranks <- summary(x)
  ranks <- ranks[ranks$applicable > 0, ]
  ranks$bound[!duplicated(ranks$side)]
}

drawable_bounds <- function(x) {
  numbers <- c("n", "k", "p", "q", "value", "exact", "rel_error")
  check_columns(x, c(
    vapply(numbers, function(name) "numeric", ""),
    bound = "character", applicable = "logical"
  ), "x")
  x[is.finite(x$n + x$k + x$p + x$q + x$exact + x$applicable), ]
}

read_highlight <- function(highlight, x) {
  highlight <- as_names(highlight %||% tightest_labels(x), "highlight")
  if (!length(highlight) %in% 1:6 || !all(highlight %in% x$bound)) {
    abort_input("`highlight` must be one to six of the labels in `x`.")
  }
  highlight
}

# The quantity that varies most is the axis, and the others make up to nine
# `panels`. Past that the points are numbered. A q that spans orders of
# magnitude gets a log axis.
bounds_axis <- function(x) {
  titles <- c(p = "Component reliability p", n = "Components n", k = "Run k")
  along <- names(titles)[which.max(
    lengths(lapply(x[c("q", "n", "k")], unique))
  )]
  named <- lapply(setdiff(names(titles), along), function(name) {
    paste(name, "=", vapply(x[[name]], format, "", digits = 15L))
  })
  panels <- do.call(paste, c(named, sep = ", "))
  axis <- list(values = x[[along]], title = titles[[along]], log = "")
  if (length(unique(panels)) > 9L) {
    key <- paste(x$n, x$k, x$p, x$q)
    axis$values <- match(key, unique(key))
    axis$title <- "System, in the order given"
    panels[] <- ""
  } else if (along == "p" && spans_magnitudes(x$q)) {
    axis <- list(values = x$q, title = "Component unreliability q", log = "x")
  }
  c(axis, list(panels = factor(panels, unique(panels))))
}

spans_magnitudes <- function(q) {
  min(q) > 0 && stats::median(unique(q)) < max(q) / 20
}

#' @rdname consecutive_bounds
#' @param what `"value"` draws the bounds around the exact curve, and `"error"`
#'   their relative errors on a log axis. Each is drawn where it applies. If `q`
#'   spans orders of magnitude, the reliabilities all look like 1. The default
#'   is then `"error"`, and the errors are those of the unreliability. A single
#'   system gets a ranked chart of the errors.
#' @param highlight Up to six labels to colour and name; the rest are grey. By
#'   default, the first of each side in `summary()`.
#' @param ... For `plot()`, graphical parameters. `col`, `lty` and `lwd` style
#'   the highlighted bounds.
#' @export
plot.consecutive_bounds <- function(x, what = "value", highlight = NULL, ...) {
  given <- x
  x <- drawable_bounds(x)
  if (!any(x$applicable)) abort_input("No bound has a value to draw here.")
  axis <- bounds_axis(x)
  if (missing(what) && axis$log == "x") what <- "error"
  errors <- check_choice(what, c("value", "error"), "what") == "error"
  y <- if (errors) drawn_errors(x, axis) else x$value
  y[!x$applicable | !is.finite(y)] <- NA
  if (all(is.na(y))) abort_input("No bound has a ", what, " to draw here.")
  highlight <- read_highlight(highlight, x)
  if (nrow(unique(x[c("n", "k", "p", "q")])) == 1L) {
    draw_ranked_bounds(x, highlight, ...)
  } else {
    draw_bound_panels(cbind(x, y = y), axis, errors, highlight, ...)
  }
  invisible(given)
}

# Where q is tiny, only the unreliability can tell the bounds apart. An error
# below the rounding level is drawn at that level.
drawn_errors <- function(x, axis) {
  if (axis$log != "x") {
    return(replace(x$rel_error, x$rel_error == 0, NA))
  }
  modes <- c(unreliability = "numeric", exact_unreliability = "numeric")
  check_columns(x, modes, "x")
  pmax(abs(1 - x$unreliability / x$exact_unreliability), 1e-16)
}

draw_bound_panels <- function(.table, .axis, .errors, .highlight, ...) {
  .table$at <- .axis$values
  panels <- Filter(\(x) !all(is.na(x$y)), split(.table, .axis$panels))
  if (length(panels) > 1L) {
    across <- ceiling(sqrt(length(panels)))
    old <- graphics::par(
      mfrow = c(ceiling(length(panels) / across), across),
      mar = c(3.2, 3.5, 3.5, 1), mgp = c(2.1, 0.7, 0)
    )
    on.exit(graphics::par(old))
  }
  ylab <- if (.errors) "Relative error" else "System reliability"
  if (.errors && .axis$log == "x") ylab <- paste(ylab, "of the unreliability")
  for (i in seq_along(panels)) {
    x <- panels[[i]]
    shown <- x$y
    if (!.errors) {
      shown <- c(x$exact, pmin(pmax(shown, 0), 1)[x$bound %in% .highlight])
    }
    draw_with(graphics::plot.default, list(
      x = range(x$at), y = range(shown, na.rm = TRUE), type = "n",
      log = paste0(.axis$log, if (.errors) "y"), xlab = .axis$title,
      ylab = ylab, main = names(panels)[i], cex.main = 1
    ), ...)
    trace_bounds(x[order(x$at), ], .errors, .highlight, ...)
  }
}

trace_bounds <- function(.table, .errors, .highlight, ...) {
  trace <- function(label, y = .table$y, ...) {
    rows <- which(.table$bound == label)
    type <- if (length(rows) > 1L) "l" else "p"
    graphics::lines(.table$at[rows], y[rows], type = type, ...)
  }
  others <- setdiff(.table$bound, .highlight)
  for (label in others) trace(label, col = "grey85")
  if (!.errors) trace(.table$bound[1L], .table$exact)
  style <- function(name, default) {
    rep_len(style_or(name, default, ...), length(.highlight))
  }
  key <- data.frame(
    label = .highlight, col = style("col", plot_colours),
    lty = style("lty", ifelse(startsWith(.highlight, "L"), "dashed", "dotted")),
    lwd = style("lwd", 2)
  )
  for (i in seq_along(.highlight)) {
    trace(key$label[i], col = key$col[i], lty = key$lty[i], lwd = key$lwd[i])
  }
  solid <- if (is.numeric(key$lty)) 1L else "solid"
  if (!.errors) key <- rbind(list("exact", "black", solid, 1), key)
  if (length(others) > 0L) key <- rbind(key, list("others", "grey85", solid, 2))
  legend_above(key$label, col = key$col, lty = key$lty, lwd = key$lwd)
}

# As many of the tightest at one point as fit. An error of 0 is drawn at the
# rounding level.
draw_ranked_bounds <- function(.table, .highlight, ...) {
  x <- .table[.table$applicable & is.finite(.table$rel_error), ]
  if (nrow(x) == 0L) abort_input("No bound has a finite error to draw here.")
  count <- nrow(x)
  x <- x[rev(utils::head(order(x$rel_error), rows_that_fit())), ]
  draw_with(graphics::dotchart, list(
    x = pmax(x$rel_error, 1e-16), labels = x$bound, log = "x", cex = 0.75,
    pch = ifelse(x$bound %in% .highlight, 16L, 1L),
    color = plot_colours[ifelse(startsWith(x$bound, "L"), 1L, 2L)],
    xlab = "Relative error (L: lower bounds, U: upper bounds)"
  ), ...)
  note_below(
    if (nrow(x) < count) paste("The", nrow(x), "tightest of", count, "bounds.")
  )
}
