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

# The text size at which `labels` fit into `width` user units.
fitting_size <- function(labels, width) {
  min(0.9, width / max(graphics::strwidth(labels)))
}

# A legend in one row of the top margin, clear of the data.
legend_above <- function(labels, ...) {
  needed <- sum(graphics::strwidth(paste(labels, "MMMM"), units = "inches"))
  graphics::legend(
    "bottom", legend = labels, inset = c(0, 1), horiz = TRUE, bty = "n",
    xpd = NA, cex = min(0.9, graphics::par("pin")[1L] / needed),
    text.width = NA, ...
  )
}

# The fill of the components that decide a system.
rule_colour <- function(.system, ...) {
  default <- plot_colours[[if (.system$type == "F") "vermilion" else "sky"]]
  style_or("col", default, ...)[1L]
}
