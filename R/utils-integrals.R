# Many integrals at once, of functions known by their logarithms. integrate()
# takes one at a time, underflows in the tails, and never looks at a panel's
# ends, where a falling reliability can hide.

series_degree <- 16L

chebyshev_nodes <- function(degree) cospi(0:degree / degree)

# Maps values at the nodes to the coefficients of T_0 to T_degree.
chebyshev_transform <- function(degree) {
  ends <- c(0.5, rep(1, degree - 1L), 0.5)
  2 / degree * outer(ends, ends) * cospi(outer(0:degree, 0:degree) / degree)
}

clenshaw_curtis <- function(degree) {
  j <- 0:degree
  drop(chebyshev_transform(degree) %*% ifelse(j %% 2L == 0L, 2 / (1 - j^2), 0))
}

# The relative error that a panel may add to an integral whose log is near 0.
usual_tolerance <- 1e-11

# The error allowed grows with the size of the log, but not beyond this.
loosest_tolerance <- 1e-3

# An integral is refused if the panels that could not be refined leave more than
# so many tolerances.
most_tolerances_left <- 500

# The share of a panel by which its end nodes are moved inside.
end_inset <- 1e-10

# Logs that differ by less than this share of their size differ by rounding.
log_rounding <- 5e-9

# An integral may grow to so many panels, and so many more for each of its cuts.
most_panels <- 500
most_panels_per_cut <- 50

# A panel narrower than this share of its place has no room for other nodes.
narrowest_panel <- 1e-15

# A panel this narrow, with so small an error, is a sliver.
sliver_width <- 1e-8
sliver_error <- 1e-13

# The rule of degree + 1 points, and its difference from that of half as many.
# The end nodes are moved just inside, to the right side of any jump: by the
# `end_inset`, and by the share `margin` of their own size.
panel_rule <- function(degree, margin = 0, tolerance = usual_tolerance) {
  coarse <- numeric(degree + 1L)
  coarse[c(TRUE, FALSE)] <- clenshaw_curtis(degree %/% 2L)
  inset <- c(1 - end_inset, rep(1, degree - 1L), 1 - end_inset)
  list(
    nodes = chebyshev_nodes(degree) * inset, margin = margin,
    tolerance = tolerance,
    weights = cbind(clenshaw_curtis(degree), clenshaw_curtis(degree) - coarse)
  )
}

usual_rule <- panel_rule(32L)

abort_unconverged <- function(why) {
  abort("conseck_limit_error", "An integral did not converge: ", why, ".")
}

measure_panels <- function(f, rule, id, low, high) {
  half <- (high - low) / 2
  x <- low + half + outer(half, rule$nodes)
  if (rule$margin > 0) {
    x[] <- pmin(pmax(x, low * (1 + rule$margin)), high)
  }
  y <- matrix(f(c(x), rep(id, ncol(x))), nrow(x))
  if (anyNA(y) || any(y == Inf)) {
    abort_unconverged("its integrand is not finite")
  }
  top <- row_max(y)
  shares <- exp(y - pmax(top, -.Machine$double.xmax))
  sums <- half * shares %*% rule$weights
  # So far out in a tail, the rounding of the logarithm is all that varies.
  flat <- top == -Inf | top + row_max(-y) <= -log_rounding * top
  cbind(
    id, low, high,
    value = top + log(sums[, 1L]),
    error = ifelse(flat, -Inf, top + log(abs(sums[, 2L])))
  )
}

log_sum_by <- function(x, id, count) {
  top <- rep(-Inf, count)
  rising <- order(x)
  top[id[rising]] <- x[rising]
  shares <- exp(x - pmax(top[id], -.Machine$double.xmax))
  top + log(c(rowsum(c(shares, numeric(count)), c(id, seq_len(count)))))
}

# The log of the integral of exp(f(x, i)) for each row i of `breaks`, which
# rise along the row.
log_integrals <- function(f, breaks, rule = usual_rule) {
  in_chunks(nrow(breaks), most_panels * ncol(breaks), function(rows) {
    refine_panels(\(x, i) f(x, rows[i]), breaks[rows, , drop = FALSE], rule)
  })
}

refine_panels <- function(f, breaks, rule) {
  count <- nrow(breaks)
  low <- breaks[, -ncol(breaks), drop = FALSE]
  high <- breaks[, -1L, drop = FALSE]
  wide <- which(high > low)
  if (length(wide) == 0L) {
    return(rep(-Inf, count))
  }
  panels <- measure_panels(f, rule, row(low)[wide], low[wide], high[wide])
  most <- most_panels + most_panels_per_cut * ncol(breaks)
  repeat {
    id <- panels[, "id"]
    total <- log_sum_by(panels[, "value"], id, count)
    allowed <- log(
      pmin(rule$tolerance * pmax(1, abs(total)), loosest_tolerance)
    )
    middle <- (panels[, "low"] + panels[, "high"]) / 2
    rough <- (panels[, "error"] - total[id] > allowed[id]) %in% TRUE
    split <- rough & tabulate(id, count)[id] < most &
      panels[, "high"] - middle > narrowest_panel * abs(middle)
    if (!any(split)) break
    panels <- rbind(panels[!split, , drop = FALSE], measure_panels(
      f, rule, rep(id[split], 2L), c(panels[split, "low"], middle[split]),
      c(middle[split], panels[split, "high"])
    ))
  }
  # A sliver at the edge of a support is as exact as its rounded ends allow.
  sliver <- panels[, "high"] - middle < sliver_width &
    panels[, "error"] < log(sliver_error)
  rough <- rough & !sliver
  left <- log_sum_by(panels[rough, "error"], id[rough], count) - total
  most_left <- most_tolerances_left * rule$tolerance * pmax(1, abs(total))
  if (any(left > log(most_left), na.rm = TRUE)) {
    abort_unconverged("its integrand is too rough")
  }
  total
}
