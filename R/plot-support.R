# Colours, legends and the passing of graphical parameters, for all plots.

# Okabe and Ito's colours, which colour-blind readers can tell apart.
plot_colours <- c(
  blue = "#0072B2", vermilion = "#D55E00", green = "#009E73",
  purple = "#CC79A7", orange = "#E69F00", sky = "#56B4E9"
)

# Calls `.draw` with `.defaults`, which the user's arguments override. Those are
# passed on unevaluated, as `panel.first = grid()` needs. The dots in the names
# keep a graphical parameter from matching them in part.
draw_with <- function(.draw, .defaults, ...) {
  kept <- .defaults[setdiff(names(.defaults), ...names())]
  do.call(.draw, c(kept, quote(...)))
}

# The user's graphical parameter `.name`, or else `.default`.
style_or <- function(.name, .default, ...) {
  at <- match(.name, ...names())
  (if (!is.na(at)) ...elt(at)) %||% .default
}

blank_canvas <- function(.across, .up, .heading, .aspect, ...) {
  draw_with(graphics::plot.default, list(
    x = NA, type = "n", xlim = .across, ylim = .up, asp = .aspect, axes = FALSE,
    xlab = "", ylab = "", main = .heading, cex.main = 1
  ), ...)
}

# A legend in one row of the top margin, clear of the data.
legend_above <- function(labels, ...) {
  needed <- sum(graphics::strwidth(paste(labels, "MMMM"), units = "inches"))
  # Too many for one row get two or three.
  rows <- min(
    3, ceiling(0.6 * needed / graphics::par("pin")[1L]), length(labels)
  )
  graphics::legend(
    "bottom", legend = labels, inset = c(0, 1), bty = "n", xpd = NA,
    ncol = ceiling(length(labels) / rows), text.width = NA,
    cex = min(0.9, rows^0.8 * graphics::par("pin")[1L] / needed), ...
  )
}

# The fill of the components that decide a system.
rule_colour <- function(.system, ...) {
  default <- plot_colours[[if (.system$type == "F") "vermilion" else "sky"]]
  style_or("col", default, ...)[1L]
}

# Breaks labels between words, into lines of about `width` characters.
wrapped <- function(labels, width) {
  vapply(strsplit(labels, "\n", fixed = TRUE), function(lines) {
    paste(strwrap(lines, width + 1L), collapse = "\n")
  }, "")
}

# The `labels`, wrapped in the way that lets them be largest in boxes of the
# given `width` and `height` in user units, and the one `size` that fits all.
fitted_labels <- function(labels, width, height) {
  fits <- lapply(c(60L, 24L, 16L, 12L, 9L, 6L), function(characters) {
    lines <- wrapped(labels, characters)
    room <- c(
      width / graphics::strwidth(lines), height / graphics::strheight(lines)
    )
    list(labels = lines, size = min(0.9, room))
  })
  fits[[which.max(gather(fits, "size"))]]
}

# Each label is as large as its own box allows, but none much larger than most.
draw_fitted_text <- function(x, y, labels, width, height) {
  fits <- Map(fitted_labels, labels, width, height)
  sizes <- gather(fits, "size")
  graphics::text(
    x, y, gather(fits, "labels"), cex = pmin(sizes, stats::quantile(sizes, 0.3))
  )
}

# What a plot leaves out. It stands apart from the title, which the user may
# set.
note_below <- function(text) {
  if (length(text) > 0L) {
    text <- paste(text, collapse = " ")
    room <- graphics::par("pin")[1L] / graphics::strwidth(text, "inches")
    line <- graphics::par("mar")[1L] - 1.1
    graphics::mtext(
      text, 1L, line, adj = 1, cex = min(0.7, room), col = "grey30"
    )
  }
}

# How many names fit below each other on the page.
rows_that_fit <- function() max(5, (graphics::par("fin")[2L] - 1.6) %/% 0.135)

# The fill of each component, by name: from white to orange as its criticality
# rises. NULL without `p` or `q`.
importance_shades <- function(system, p, q) {
  if (missing(p) && missing(q)) {
    return(NULL)
  }
  share <- component_importance(system, p, q)$criticality
  share <- abs(replace(share, !is.finite(share), 0))
  ramp <- grDevices::colorRamp(c("white", plot_colours[["orange"]]))
  fill <- grDevices::rgb(ramp(share / max(share, 1e-300)), maxColorValue = 255)
  structure(stats::setNames(fill, names_of(system)), shares = share)
}

legend_of_shades <- function(shades) {
  legend_above(
    paste(
      "Criticality", c(0, format(max(attr(shades, "shares")), digits = 2L))
    ),
    pch = 22, pt.bg = c("white", plot_colours[["orange"]]), pt.cex = 1.6
  )
}

# Widens the left margin for a column of names. Gives the old settings.
room_for_names <- function(names) {
  width <- max(graphics::strwidth(names, "inches", cex = 0.75)) + 0.35
  page <- graphics::par("fin")
  set_margins(pmin(c(1, width, 0.5, 0.3), page[2:1] * c(0.25, 0.5)))
}

# Gives the old margins in lines. Restored in inches, they would no longer
# shrink with the text when a later page has many panels.
set_margins <- function(inches) {
  old <- list(mar = graphics::par("mar"))
  graphics::par(mai = inches)
  old
}
