# Piecewise Chebyshev interpolation.

# A stand-in for a costly function of time with values on a log scale. It fits
# Chebyshev series in log t, on panels that are made when first needed and are
# halved until they agree with `f` to about 1e-11. That is also checked at
# the `landmarks`, where a narrow peak could lie between the nodes.
interpolated <- function(f, landmarks) {
  force(f)
  landmarks <- log(as.numeric(landmarks))
  known <- new.env(parent = emptyenv())
  function(t) {
    y <- numeric(length(t))
    s <- log(t)
    open <- which(is.finite(s))
    direct <- which(!is.finite(s))
    for (width in 2^(4:-16)) {
      if (length(open) == 0L) break
      index <- floor(s[open] / width)
      # Times well past those asked for can be far costlier.
      used <- unique(index[(index + 1) * width <= max(s[open]) + 1 / 8])
      if (length(used) == 0L) next
      series <- panel_series(f, known, used, width, landmarks)
      at <- match(index, used)
      fits <- !is.na(series[at, 1L])
      y[open[fits]] <- chebyshev_sum(
        series, at[fits], 2 * (s[open[fits]] / width - index[fits]) - 1
      )
      open <- open[!fits]
    }
    direct <- c(direct, open)
    if (length(direct) > 0L) y[direct] <- f(t[direct])
    y
  }
}

# One row of coefficients per panel: NA where the panel must be halved.
panel_series <- function(f, known, index, width, landmarks) {
  key <- as.character(width)
  level <- known[[key]]
  new <- setdiff(index, level$index)
  if (length(new) > 0L) {
    s <- width * outer(new, (chebyshev_nodes(series_degree) + 1) / 2, "+")
    marks <- landmarks[floor(landmarks / width) %in% new]
    values <- f(exp(c(s, marks)))
    series <- fit_series(matrix(values[seq_along(s)], length(new)))
    row <- match(floor(marks / width), new)
    fitted <- chebyshev_sum(series, row, 2 * (marks / width - new[row]) - 1)
    true <- values[-seq_along(s)]
    close <- fitted == true | abs(fitted - true) < 1e-9 * pmax(1, abs(true))
    series[row[!close %in% TRUE], ] <- NA
    level <- known[[key]] <- list(
      index = c(level$index, new), series = rbind(level$series, series)
    )
  }
  level$series[match(index, level$index), , drop = FALSE]
}

fit_series <- function(values) {
  series <- values %*% chebyshev_transform(series_degree)
  last <- abs(series[, series_degree + -1:1, drop = FALSE])
  fits <- rowSums(last) <= 5e-11 * pmax(1, -row_max(-abs(values)))
  series[!(fits & is.finite(rowSums(series))) %in% TRUE, ] <- NA
  constant <- which(rowSums(values != values[, 1L]) == 0)
  series[constant, ] <- 0
  series[constant, 1L] <- values[constant, 1L]
  series
}

# Clenshaw's recurrence.
chebyshev_sum <- function(series, rows, x) {
  later <- latest <- 0
  for (j in ncol(series):2L) {
    current <- series[rows, j] + 2 * x * later - latest
    latest <- later
    later <- current
  }
  series[rows, 1L] + x * later - latest
}
