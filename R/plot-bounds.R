# Draws the rows of consecutive_bounds().

most_highlights <- 6L

# The user's own bounds, and the best of each side among the published ones.
default_highlight <- function(x) {
  ranks <- ranked_bounds(x, x$applicable, character())
  ranks <- ranks[ranks$applicable > 0, ]
  is_own <- !ranks$bound %in% bound_catalog()$bound
  best <- ranks$bound[!is_own][!duplicated(ranks$side[!is_own])]
  c(best, utils::head(ranks$bound[is_own], most_highlights - length(best)))
}

drawable_bounds <- function(x) {
  numbers <- c("n", "k", "p", "q", "value", "exact", "rel_error")
  check_columns(x, c(
    vapply(numbers, function(name) "numeric", ""),
    bound = "character", applicable = "logical"
  ), "x")
  x <- judged_rows(x, "x")
  x$name <- x$bound
  x$bound <- bound_labels(x)
  x[is.finite(x$n + x$k + x$p + x$q + x$exact + x$applicable), ]
}

# A name that serves on both sides stands for both of its labels.
read_highlight <- function(highlight, x) {
  highlight <- as_names(highlight %||% default_highlight(x), "highlight")
  labels <- lapply(highlight, \(h) unique(x$bound[x$bound == h | x$name == h]))
  highlight <- unique(unlist(labels))
  if (!length(highlight) %in% 1:most_highlights || any(lengths(labels) == 0L)) {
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
#'   default, your own bounds and the best published one of each side.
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
  y <- if (errors) drawn_errors(x, axis$log == "x") else x$value
  y[!x$applicable | !is.finite(y)] <- NA
  is_one_point <- max(row_groups(x[point_names])) == 1L
  if (all(is.na(y)) && !is_one_point) {
    abort_input(
      "No bound has ", if (errors) "an error above rounding" else "a value",
      " to draw here."
    )
  }
  highlight <- read_highlight(highlight, x)
  if (is_one_point) {
    draw_ranked_bounds(x, highlight, ...)
  } else {
    draw_bound_panels(cbind(x, y = y), axis, errors, highlight, ...)
  }
  invisible(given)
}

# Where q is tiny, only the unreliability can tell the bounds apart. An error
# of 0, or below rounding, is left out.
drawn_errors <- function(x, of_unreliability = FALSE) {
  errors <- replace(x$rel_error, x$below_rounding | x$rel_error == 0, NA)
  if (!of_unreliability) {
    return(errors)
  }
  check_columns(x, c(exact_unreliability = "numeric"), "x")
  errors * x$exact / x$exact_unreliability
}

draw_bound_panels <- function(.table, .axis, .errors, .highlight, ...) {
  .table$at <- .axis$values
  panels <- Filter(\(x) !all(is.na(x$y)), split(.table, .axis$panels))
  if (length(panels) > 1L) {
    across <- ceiling(sqrt(length(panels)))
    # Setting mfrow changes cex and the margins, so they are saved before it.
    old <- graphics::par(c("mfrow", "cex", "mar", "mgp", "oma"))
    graphics::par(
      mfrow = c(ceiling(length(panels) / across), across),
      mar = c(3.2, 3.5, 2, 1), mgp = c(2.1, 0.7, 0), oma = c(0, 0, 2.5, 0)
    )
    on.exit(graphics::par(old))
  }
  ylab <- if (.errors) "Relative error" else "System reliability"
  if (.errors && .axis$log == "x") ylab <- paste(ylab, "of the unreliability")
  key <- highlight_key(.table, .highlight, ...)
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
    trace_bounds(x[order(x$at), ], .errors, key)
  }
  if (length(panels) > 1L) overlay_all_panels()
  solid <- if (is.numeric(key$lty)) 1L else "solid"
  if (!.errors) key <- rbind(list("exact", "black", solid, 1), key)
  if (!all(.table$bound %in% .highlight)) {
    key <- rbind(key, list("others", "grey85", solid, 2))
  }
  legend_above(key$label, col = key$col, lty = key$lty, lwd = key$lwd)
}

# An empty plot over the whole grid, so that one legend can go above it.
overlay_all_panels <- function() {
  graphics::par(fig = c(0, 1, 0, 1), mar = c(0, 1, 0, 1), new = TRUE)
  graphics::plot.new()
}

highlight_key <- function(.table, .highlight, ...) {
  style <- function(name, default) {
    rep_len(style_or(name, default, ...), length(.highlight))
  }
  is_lower <- .highlight %in% .table$bound[.table$side == "lower"]
  data.frame(
    label = .highlight, col = style("col", plot_colours),
    lty = style("lty", ifelse(is_lower, "dashed", "dotted")),
    lwd = style("lwd", 2)
  )
}

trace_bounds <- function(.table, .errors, .key) {
  trace <- function(label, y = .table$y, ...) {
    rows <- which(.table$bound == label)
    graphics::lines(.table$at[rows], y[rows], ...)
    # No line shows a point whose neighbours are both left out.
    gaps <- is.na(c(NA, y[rows], NA))
    alone <- rows[utils::head(gaps, -2L) & utils::tail(gaps, -2L)]
    graphics::points(.table$at[alone], y[alone], ...)
  }
  for (label in setdiff(.table$bound, .key$label)) trace(label, col = "grey85")
  if (!.errors) trace(.table$bound[1L], .table$exact)
  for (i in seq_len(nrow(.key))) {
    style <- .key[i, ]
    trace(style$label, col = style$col, lty = style$lty, lwd = style$lwd)
  }
}

# As many of the tightest at one point as fit, and always those highlighted. An
# error below rounding has a label and no dot.
draw_ranked_bounds <- function(.table, .highlight, ...) {
  x <- .table[.table$applicable & is.finite(.table$rel_error), ]
  if (nrow(x) == 0L) abort_input("No bound has a finite error to draw here.")
  count <- nrow(x)
  fitting <- order(!x$bound %in% .highlight, x$rel_error)
  x <- x[utils::head(fitting, rows_that_fit()), ]
  x <- x[rev(order(x$rel_error)), ]
  errors <- drawn_errors(x)
  draw_with(graphics::dotchart, list(
    x = errors, labels = x$bound, log = "x", cex = 0.75,
    xlim = if (all(is.na(errors))) c(1e-16, 1) else range(errors, na.rm = TRUE),
    pch = ifelse(x$bound %in% .highlight, 16L, 1L),
    color = plot_colours[ifelse(x$side == "lower", 1L, 2L)],
    xlab = "Relative error (blue: lower bounds, orange: upper bounds)"
  ), ...)
  note_below(c(
    if (nrow(x) < count) paste(count - nrow(x), "looser bounds are left out."),
    if (anyNA(errors)) "No dot: the error is below rounding."
  ))
}

#' @rdname bounds_table
#' @export
plot.bounds_table <- function(x, ...) {
  columns <- check_annotations(x)$columns
  at <- unlist(lapply(columns, cells_of_column, x = x))
  plot.consecutive_bounds(attr(x, "cells")[sort(at), ], ...)
  invisible(x)
}
