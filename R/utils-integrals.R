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

# The rule of degree + 1 points, and its difference from that of half as many.
# The end nodes are moved just inside, to the right side of any jump: by 1e-10
# of the panel, and by the share `margin` of their own size.
panel_rule <- function(degree, margin = 0) {
  coarse <- numeric(degree + 1L)
  coarse[c(TRUE, FALSE)] <- clenshaw_curtis(degree %/% 2L)
  inset <- c(1 - 1e-10, rep(1, degree - 1L), 1 - 1e-10)
  list(
    nodes = chebyshev_nodes(degree) * inset, margin = margin,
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
  flat <- top == -Inf | top + row_max(-y) <= -5e-9 * top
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
  in_chunks(nrow(breaks), 500 * ncol(breaks), function(rows) {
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
  repeat {
    id <- panels[, "id"]
    total <- log_sum_by(panels[, "value"], id, count)
    allowed <- log(pmin(1e-11 * pmax(1, abs(total)), 1e-3))
    middle <- (panels[, "low"] + panels[, "high"]) / 2
    rough <- (panels[, "error"] - total[id] > allowed[id]) %in% TRUE
    split <- rough & tabulate(id, count)[id] < 500 + 50 * ncol(breaks) &
      panels[, "high"] - middle > 1e-15 * abs(middle)
    if (!any(split)) break
    panels <- rbind(panels[!split, , drop = FALSE], measure_panels(
      f, rule, rep(id[split], 2L), c(panels[split, "low"], middle[split]),
      c(middle[split], panels[split, "high"])
    ))
  }
  # A sliver at the edge of a support is as exact as its rounded ends allow.
  sliver <- panels[, "high"] - middle < 1e-8 & panels[, "error"] < log(1e-13)
  rough <- rough & !sliver
  left <- log_sum_by(panels[rough, "error"], id[rough], count) - total
  if (any(left > log(5e-9 * pmax(1, abs(total))), na.rm = TRUE)) {
    abort_unconverged("its integrand is too rough")
  }
  total
}
