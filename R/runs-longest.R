# The distribution of the longest run, through the consecutive kernels.

#' The longest run of successes
#'
#' Density, distribution function, quantile function and random generation for
#' the length \eqn{L} of the longest run of successes in `size` independent
#' trials, on a line or a ring.
#'
#' \eqn{P(L < k)} is the reliability of the consecutive-k-out-of-`size`:F system
#' whose components fail with probability `prob`. Both tails meet the accuracy
#' of [consecutive_reliability()]. The density is the difference of two such
#' probabilities. It is as accurate unless `prob` is near 1, where it can lose a
#' factor of `min(size, 1 / (1 - prob))`; it warns if half its digits are lost.
#'
#' The conventions are those of [stats::dbinom()]: arguments recycle, invalid
#' parameters give `NaN` with a warning, and the quantile is the smallest x with
#' \eqn{P(L \le x) \ge p}{P(L <= x) >= p}.
#'
#' @param x,q Lengths of the longest run.
#' @param p Probabilities.
#' @param n The number of draws, or a vector as long as that.
#' @param size The number of trials, up to 2^53.
#' @param prob The probability of success in each trial.
#' @param log,log.p If `TRUE`, probabilities are given as logarithms.
#' @param lower.tail If `TRUE`, probabilities are \eqn{P(L \le x)}{P(L <= x)},
#'   and otherwise \eqn{P(L > x)}.
#' @inheritParams consecutive_system
#' @return A numeric vector. All but `rlongrun()` keep the names and dimensions
#'   of the longest argument.
#' @seealso [waiting] and [occurrences], for other patterns and trials.
#' @references
#' The On-Line Encyclopedia of Integer Sequences, A048004, counts the sequences
#' of a fair coin by their longest run.
#' @concept streak
#' @examples
#' dlongrun(0:8, 8, 0.5) * 256
#' plongrun(9, 100, 0.5, lower.tail = FALSE) # ten heads or more in a row
#' qlongrun(c(0.025, 0.975), 1e6, 0.5)
#' rlongrun(5, 100, 0.5)
#' @name longrun
NULL

#' @rdname longrun
#' @export
dlongrun <- function(x, size, prob, log = FALSE, layout = "linear") {
  log <- check_flag(log, "log")
  over_trials(x, "x", size, prob, layout, function(x, trials) {
    density <- log_run_density(whole_or_never(x), trials)
    if (log) density else exp(density)
  })
}

# nolint start: object_name_linter. These are R's own argument names.

#' @rdname longrun
#' @export
plongrun <- function(q, size, prob, lower.tail = TRUE, log.p = FALSE,
                     layout = "linear") {
  if (!any(missing(q), missing(size), missing(prob))) {
    args <- list(prob, TRUE, lower.tail, log.p, size, q, "F", layout)
    answer <- .Call(C_plain_longest, args)
    if (!is.null(answer)) {
      return(answer)
    }
  }
  question <- tail_question(lower.tail, log.p)
  over_trials(q, "q", size, prob, layout, function(q, trials) {
    run_tail(ifelse(q < 0, -1, floor(q + 1e-7)), trials, question)
  })
}

#' @rdname longrun
#' @export
qlongrun <- function(p, size, prob, lower.tail = TRUE, log.p = FALSE,
                     layout = "linear") {
  question <- tail_question(lower.tail, log.p)
  over_trials(
    p, "p", size, prob, layout, \(p, trials) run_quantile(p, trials, question),
    range = if (log.p) c(-Inf, 0) else c(0, 1)
  )
}

# nolint end

#' @rdname longrun
#' @export
rlongrun <- function(n, size, prob, layout = "linear") {
  count <- draw_count(n)
  size <- check_numeric(size, "size")
  prob <- check_numeric(prob, "prob")
  check_layout(layout)
  u <- stats::runif(count)
  draws <- suppressWarnings(
    if (length(size) == 1L && length(prob) == 1L && count > 100) {
      tabled_quantiles(u, size, prob, layout)
    } else {
      at <- function(x) rep_len(c(x, if (length(x) == 0L) NA), count)
      qlongrun(u, at(size), at(prob), layout = layout)
    }
  )
  if (anyNA(draws)) warn("NAs produced")
  draws[is.na(draws)] <- NA
  if (all(draws < 2^31, na.rm = TRUE)) as.integer(draws) else draws
}

tabled_quantiles <- function(u, size, prob, layout) {
  ends <- qlongrun(range(u), size, prob, layout = layout)
  if (!isTRUE(diff(ends) < length(u))) {
    return(qlongrun(u, size, prob, layout = layout))
  }
  table <- cummax(plongrun(ends[1L]:ends[2L], size, prob, layout = layout))
  ends[1L] + findInterval(u, table[-length(table)], left.open = TRUE)
}

# Recycles, and calls `answer(x, trials)` on the valid elements.
over_trials <- function(x, arg, size, prob, layout, answer,
                        range = c(-Inf, Inf)) {
  values <- list(
    check_numeric(x, arg), check_numeric(size, "size"),
    check_numeric(prob, "prob")
  )
  layout <- check_layout(layout)
  all <- lapply(values, rep_len, recycled_length(values))
  x <- all[[1L]]
  size <- all[[2L]]
  prob <- all[[3L]]
  known <- !is.na(x) & !is.na(size) & !is.na(prob)
  valid <- known & x >= range[1L] & x <= range[2L] & prob >= 0 & prob <= 1 &
    size >= 0 & size <= largest_count & nearly_whole(size)
  result <- x + size + prob
  result[known] <- NaN
  if (any(known & !valid)) warn("NaNs produced")
  trials <- list(size = round(size[valid]), prob = prob[valid], layout = layout)
  if (any(valid)) result[valid] <- answer(x[valid], trials)
  with_shape(result, values)
}

# P(L <= x) or its complement, for the elements `i` of `trials`.
run_tail <- function(x, trials, question, i = seq_along(x)) {
  size <- trials$size[i]
  # One trial that is certain stands in where x lies outside 0..size - 1.
  sure <- x < 0 | x >= size
  points <- new_points(
    ifelse(sure, 1, size), ifelse(sure, 1, x + 1),
    ifelse(sure, as.numeric(x < 0), trials$prob[i]), "q", "F", trials$layout
  )
  iid_answers(points, question)
}

log_run_density <- function(x, trials) {
  tail <- function(x, upper) run_tail(x, trials, new_question(upper, TRUE))
  up_to <- tail(x, FALSE)
  from <- tail(x - 1, TRUE)
  whole <- pmin(up_to, from)
  rest <- ifelse(up_to < from, tail(x - 1, FALSE), tail(x, TRUE))
  share <- ifelse(whole == -Inf, 0, log_complement(pmin(rest - whole, 0)))
  if (any(share < log(1e-8))) warn("Full precision may not have been achieved.")
  whole + share
}

run_quantile <- function(p, trials, question) {
  sign <- if (question$fails) -1 else 1
  start <- rep(-1, length(p))
  x <- bisect(trials$size, start, function(x, i) {
    sign * run_tail(x, trials, question, i) >= sign * p[i]
  })
  # A p that was rounded differently still finds the step that it belongs to.
  tail <- function(x) run_tail(x, trials, question)
  x <- x - (x > 0 & is_rounded_step(p, tail(x - 1), tail(x)))
  last <- p == run_tail(trials$size, trials, question)
  ifelse(last & trials$prob > 0, trials$size, x)
}
