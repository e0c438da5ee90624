# Sums up the draws of an answer, and says which input spreads them.

# The chances of the percentiles that a result keeps for its plot.
kept_percentiles <- 1:199 / 200

new_uncertainty <- function(found, level) {
  is_chance <- found$what %in% setdiff(names(uncertain_titles), "mttf")
  sign <- if (found$what %in% c("reliability", "availability")) 1 else -1
  answer <- if (is_chance) function(x) stats::plogis(sign * x) else identity
  values <- answer(found$values)
  ends <- apply(
    values, 2L, stats::quantile, (1 + c(-1, 1) * level) / 2,
    names = FALSE, type = 8L
  )
  shares <- input_shares(found$scores, found$values)
  main <- rownames(shares)[max.col(t(shares), "first")]
  keys <- list(t = found[["t"]], quantity = quantity_names(found))
  columns <- c(keys, list(
    estimate = answer(found$estimate), mean = apply(values, 2L, mean),
    std_error = apply(found$values, 2L, error_of_mean, is_chance),
    lower = ends[1L, ], upper = ends[2L, ],
    main_input = replace(main, colSums(shares) == 0, NA)
  ))
  result <- structure(
    list2DF(lapply(Filter(length, columns), unname)),
    class = c("conseck_uncertainty", "data.frame"),
    spread = c(list(what = found$what, level = level), keys["t"], list(
      shares = shares, percentiles = unname(
        apply(values, 2L, stats::quantile, kept_percentiles, names = FALSE)
      )
    ))
  )
  attr(result, "spread")$quantity <- keys$quantity
  with_format(result, if (found$what %in% names(uncertain_titles)) 3L else 4L)
}

# What tells a function's several answers apart, if times do not.
quantity_names <- function(found) {
  if (is.null(found[["t"]]) && length(found$estimate) > 1L) {
    places <- as.character(seq_along(found$estimate))
    names <- names(found$estimate) %||% places
    make.unique(ifelse(is.na(names) | !nzchar(names), places, names))
  }
}

error_of_mean <- function(x, is_logit) {
  # A probability and its complement have one spread, which the smaller shows.
  if (is_logit) x <- stats::plogis(if (sum(x > 0) > sum(x < 0)) -x else x)
  unit <- max(abs(x), 1e-300)
  if (unit == Inf) NA_real_ else unit * stats::sd(x / unit) / sqrt(length(x))
}

# The squared correlations, with a row for each source and a column for each
# answer.
input_shares <- function(scores, values) {
  standard <- function(x) {
    x <- x - rep(colMeans(x), each = nrow(x))
    x / rep(pmax(sqrt(colSums(x^2)), 1e-300), each = nrow(x))
  }
  squares <- crossprod(
    standard(do.call(cbind, scores)), standard(apply(values, 2L, normal_scores))
  )^2
  shares <- rowsum(squares, rep(seq_along(scores), vapply(scores, ncol, 0L)))
  `dimnames<-`(shares, list(names(scores), NULL))
}

# What uncertainty() found out about the spread, for the rows that `x` still
# has.
spread_of <- function(x) {
  ends <- c(estimate = "numeric", lower = "numeric", upper = "numeric")
  spread <- attr(check_columns(x, ends, "x"), "spread")
  key <- intersect(c("t", "quantity"), names(Filter(length, spread)))
  at <- if (length(key) == 0L) seq_len(nrow(x)) else
    match(x[[key]], spread[[key]])
  if (!is.list(spread) || length(at) == 0L ||
    !isTRUE(all(at <= ncol(spread$shares)))) {
    abort_input("`x` is no longer a whole result of uncertainty().")
  }
  spread[c("shares", "percentiles")] <- lapply(
    spread[c("shares", "percentiles")], function(x) x[, at, drop = FALSE]
  )
  spread
}

#' @rdname uncertainty
#' @param object A result of `uncertainty()`, or for `confint()` a life.
#' @export
summary.conseck_uncertainty <- function(object, ...) {
  check_no_dots(...)
  shares <- spread_of(object)$shares
  rows <- order(col(shares), -shares)
  list2DF(Filter(length, list(
    t = object[["t"]][col(shares)[rows]],
    quantity = object[["quantity"]][col(shares)[rows]],
    input = rownames(shares)[row(shares)[rows]], share = shares[rows]
  )))
}
