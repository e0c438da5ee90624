# Ranks and draws a table of bounds.

#' @rdname consecutive_bounds
#' @param x,object A result of `consecutive_bounds()`.
#' @export
summary.consecutive_bounds <- function(object, ...) {
  check_no_dots(...)
  check_columns(object, c(
    bound = "character", side = "character", rel_error = "numeric",
    applicable = "logical", holds = "logical"
  ), "object")
  labels <- setdiff(object$bound, NA)
  used <- object[object$applicable %in% TRUE, ]
  by_bound <- function(x, reduce) {
    groups <- split(x, factor(used$bound, labels))
    vapply(groups, reduce, 0, USE.NAMES = FALSE)
  }
  norm <- function(reduce) {
    by_bound(used$rel_error, function(e) {
      if (all(is.na(e))) NA_real_ else reduce(e[!is.na(e)])
    })
  }
  table <- data.frame(
    bound = labels, side = object$side[match(labels, object$bound)],
    applicable = by_bound(used$holds, length),
    violations = by_bound(!used$holds, sum),
    l1 = norm(mean), l2 = norm(function(e) sqrt(mean(e^2))), max = norm(max)
  )
  table <- table[order(table$side, table$l1), ]
  rownames(table) <- NULL
  table
}

# Up to three of each side: the tightest that never fail, by preference among
# those that apply at most points.
tightest_labels <- function(x) {
  ranks <- summary(x)
  ranks <- ranks[ranks$applicable > 0, ]
  narrow <- ranks$applicable < 0.8 * max(ranks$applicable)
  ranks <- ranks[order(ranks$side, ranks$violations > 0, narrow, ranks$l1), ]
  ranks <- ranks[!duplicated(ranks[c("side", "l1")]), ]
  unlist(lapply(split(ranks$bound, ranks$side), utils::head, 3L))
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

# The one quantity that varies between the points, else their number.
bounds_axis <- function(x) {
  titles <- c(q = "Component reliability p", n = "Components n", k = "Run k")
  varies <- vapply(x[names(titles)], function(v) any(v != v[1L]), NA)
  if (sum(varies) == 1L) {
    values <- x[[c("p", "n", "k")[varies]]]
    return(list(values = values, title = titles[[which(varies)]]))
  }
  key <- paste(x$n, x$k, x$p, x$q)
  list(values = match(key, unique(key)), title = "System, in the order given")
}

#' @rdname consecutive_bounds
#' @param what `"value"` draws the bounds around the exact curve, and `"error"`
#'   their relative errors on a log axis. Each is drawn where it applies.
#' @param highlight Up to six labels to colour and name; the rest are grey. By
#'   default, the three tightest of each side.
#' @param ... For `plot()`, graphical parameters. `col`, `lty` and `lwd` style
#'   the highlighted bounds.
#' @export
plot.consecutive_bounds <- function(x, what = "value", highlight = NULL, ...) {
  errors <- check_choice(what, c("value", "error"), "what") == "error"
  x <- drawable_bounds(x)
  y <- if (errors) replace(x$rel_error, x$rel_error == 0, NA) else x$value
  y[!x$applicable | !is.finite(y)] <- NA
  if (all(is.na(y))) abort_input("No bound has a ", what, " to draw here.")
  highlight <- read_highlight(highlight, x)
  axis <- bounds_axis(x[c("n", "k", "p", "q")])
  shown <- y
  if (!errors) shown <- c(x$exact, pmin(pmax(y, 0), 1)[x$bound %in% highlight])
  draw_with(graphics::plot.default, list(
    x = range(axis$values), y = range(shown, na.rm = TRUE), type = "n",
    log = if (errors) "y" else "", xlab = axis$title,
    ylab = if (errors) "Relative error" else "System reliability"
  ), ...)

  trace <- function(label, y, ...) {
    rows <- which(x$bound == label)
    rows <- rows[order(axis$values[rows])]
    type <- if (length(rows) > 1L) "l" else "p"
    graphics::lines(axis$values[rows], y[rows], type = type, ...)
  }
  others <- setdiff(x$bound, highlight)
  for (label in others) trace(label, y, col = "grey85")
  if (!errors) trace(x$bound[1L], x$exact, lwd = 2)
  style <- function(name, default) {
    rep_len(style_or(name, default, ...), length(highlight))
  }
  key <- data.frame(
    label = highlight, col = style("col", plot_colours),
    lty = style("lty", ifelse(startsWith(highlight, "L"), "dashed", "dotted")),
    lwd = style("lwd", 2)
  )
  for (i in seq_along(highlight)) {
    trace(highlight[i], y, col = key$col[i], lty = key$lty[i], lwd = key$lwd[i])
  }
  solid <- if (is.numeric(key$lty)) 1L else "solid"
  if (!errors) key <- rbind(list("exact", "black", solid, 2), key)
  if (length(others) > 0L) key <- rbind(key, list("others", "grey85", solid, 2))
  legend_above(key$label, col = key$col, lty = key$lty, lwd = key$lwd)
  invisible(x)
}
