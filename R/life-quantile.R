# Quantiles of a life, and random draws, by inverting its reliability.

#' @rdname life
#' @export
quantile.conseck_life <- function(x, probs = c(0.1, 0.5, 0.9), names = TRUE,
                                  given = 0, ...) {
  check_no_dots(...)
  curves <- checked_curves(x)
  curves <- residual_curves(curves, check_one(check_ages(given, x), "given"))
  probs <- as.vector(check_probabilities(probs, "probs"))
  times <- probs
  known <- which(!is.na(probs))
  times[known] <- times_at(curves, -stats::qlogis(probs[known]))
  if (check_flag(names, "names")) {
    names(times) <- ifelse(is.na(probs), "", sprintf("%.7g%%", 100 * probs))
  }
  times
}

#' @rdname life
#' @export
simulate.conseck_life <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  curves <- checked_curves(object, "object")
  nsim <- check_result_size(check_count(nsim, "nsim", 0))
  # R makes its generator's state at the first draw.
  if (is.null(globalenv()$.Random.seed)) stats::runif(1L)
  state <- globalenv()$.Random.seed
  if (is.null(seed)) {
    seed <- structure(state, class = "conseck_seed")
  } else {
    most <- .Machine$integer.max
    check_one(seed, "seed", check_range, -most, most, "an integer", TRUE)
    on.exit(assign(".Random.seed", state, globalenv()))
    set.seed(check_numeric(seed, "seed"))
    attr(seed, "kind") <- as.list(RNGkind())
  }
  structure(draw_times(curves, nsim), seed = seed)
}

# The generator's state is 626 numbers, which would bury the draws.
#' @export
print.conseck_seed <- function(x, ...) {
  writeLines("<the value of .Random.seed before the draws>")
  invisible(x)
}

# nolint start: object_name_linter. This is R's own argument name.

#' @rdname life
#' @param na.rm Unused: a life has no missing values.
#' @export
median.conseck_life <- function(x, na.rm = FALSE, ...) {
  stats::quantile(x, 0.5, names = FALSE, ...)
}

# nolint end

draw_times <- function(curves, count) {
  if (is.null(curves$draw)) {
    return(times_at(curves, stats::rlogis(count)))
  }
  curves$draw(count)
}

# The first times at which the logit has fallen to `target`.
times_at <- function(curves, target) {
  if (!is.null(curves$time_at)) {
    return(curves$time_at(target))
  }
  times <- numeric(length(target))
  inner <- is.finite(target)
  if (!all(inner)) {
    edges <- c(0, curves$breaks, Inf)
    logit <- logit_at(curves, edges)
    times[target == Inf] <- max(0, edges[logit == Inf])
    times[target == -Inf] <- min(Inf, edges[logit == -Inf])
  }
  if (any(inner)) {
    times[inner] <- ignoring_negligible(invert_curves(curves, target[inner]))
    # The search may pass times at which a model fails, but no answer may.
    far <- times[inner & abs(target) > 25 & times < Inf]
    if (length(far) > 0L) curves$logit(far)
  }
  times
}

# More quantiles or draws than this are taken from a table of the life.
most_exact_inversions <- 500L

# The logit between two times, from a table of the cumulative hazard's log. That
# rises, so nothing can hide between the table's points.
tabulated_logit <- function(curves, ends) {
  start <- ends[1L] / 2
  curve <- log_curve(
    function(u) log_cumulative(curves$logit(start + u)), ends[2L] - start,
    curves$breaks - start, peaks_after(curves$peaks, start), start / 2
  )
  function(t) logit_of_cumulative(curve_values(curve, t - start))
}

invert_curves <- function(curves, target) {
  ends <- range(
    walk_out(curves, -1, function(s, logit) logit > max(target)),
    walk_out(curves, 1, function(s, logit) logit <= min(target))
  )
  if (length(target) > most_exact_inversions) {
    curves$logit <- tabulated_logit(curves, exp(ends))
  }
  grid <- seq(ends[1L], ends[2L], length.out = min(16 + length(target), 4096))
  f <- function(s) curves$logit(exp(s))
  values <- cummin(f(grid))
  cell <- findInterval(-target, -values, left.open = TRUE)
  s <- ifelse(cell == 0L, -Inf, Inf)
  i <- which(cell > 0L & cell < length(grid))
  s[i] <- false_position(
    f, target[i], grid[cell[i]], grid[cell[i] + 1L],
    values[cell[i]] - target[i], values[cell[i] + 1L] - target[i]
  )
  exp(s)
}

# The Illinois method for many roots at once. `f - target` is `fa` at `a` and
# `fb` at `b`, with opposite signs. Slow cases turn to bisection.
false_position <- function(f, target, a, b, fa, fb) {
  open <- seq_along(target)
  for (round in 1:200) {
    open <- open[
      abs(fb[open]) > 1e-14 * pmax(1, abs(target[open])) &
        abs(b[open] - a[open]) > 1e-15 * pmax(1, abs(b[open]))
    ]
    if (length(open) == 0L) break
    share <- fb[open] / (fb[open] - fa[open])
    share[is.na(share) | share == 0 | (round > 8L && round %% 2L == 0L)] <- 0.5
    x <- b[open] + share * (a[open] - b[open])
    fx <- f(x) - target[open]
    crossed <- (fx > 0) != (fb[open] > 0)
    a[open] <- ifelse(crossed, b[open], a[open])
    fa[open] <- ifelse(crossed, fb[open], fa[open] / 2)
    b[open] <- x
    fb[open] <- fx
  }
  b
}
