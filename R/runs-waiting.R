# The distribution of the wait for a pattern.

#' The wait for a pattern
#'
#' Density, distribution function, quantile function, random generation and
#' moments of the wait \eqn{T}: the number of the trial at which a pattern is
#' first complete. So `pwaiting(n, ...)` is the chance that the pattern occurs
#' somewhere in n trials.
#'
#' The pattern becomes a finite automaton, and the distribution of its state is
#' carried from trial to trial. This is known as Markov chain imbedding. Each
#' tail is computed directly, and so is the variance. For independent and Markov
#' trials the time does not grow with the number of trials, and the relative
#' error of a value v is at most `1e-12 * max(1, abs(log(v)))`. Other trials
#' have that accuracy for up to 10^4 trials.
#'
#' Where the pattern may never come, as in a finite sequence, the wait is `Inf`
#' with the chance `dwaiting(Inf, ...)`, and its mean and sd are `Inf`.
#'
#' The conventions are those of [stats::dgeom()]. The quantile is the smallest x
#' with \eqn{P(T \le x) \ge p}{P(T <= x) >= p}.
#'
#' @param x,q Numbers of trials.
#' @param pattern One of the [patterns].
#' @param trials The chance of success, the chances of several outcomes, or
#'   another kind of [trials].
#' @param lower.tail If `TRUE`, probabilities are \eqn{P(T \le x)}{P(T <= x)},
#'   and otherwise \eqn{P(T > x)}.
#' @inheritParams longrun
#' @return A numeric vector, with the names and dimensions of the first
#'   argument. `waiting_moments()` gives the `mean` and the standard deviation
#'   `sd`, as a named vector.
#' @seealso [occurrences] counts a pattern, and [longrun] gives the longest run.
#' @concept streak
#' @concept average run length
#' @examples
#' waiting_moments(run_pattern(5), 0.5) # tosses until five heads in a row
#' pwaiting(100, alike_pattern(7), 0.5) # seven alike somewhere in 100 tosses
#' die <- rep(1 / 6, 6)
#' qwaiting(c(0.5, 0.95), run_pattern(2, outcomes = 6), die)
#' @name waiting
NULL

#' @rdname waiting
#' @export
dwaiting <- function(x, pattern, trials, log = FALSE) {
  x <- check_numeric(x, "x")
  search <- new_search(pattern, trials)
  log <- check_flag(log, "log")
  density <- ifelse(is.na(x), x, -Inf)
  at <- whole_or_never(x)
  inside <- which(at >= 1 & at <= search$length & at < Inf)
  density[inside] <- wait_answers(search, at[inside] - 1, density = TRUE)
  if (Inf %in% x) density[x %in% Inf] <- log_endless_wait(search)
  with_shape(as.numeric(if (log) density else exp(density)), list(x))
}

# nolint start: object_name_linter. These are R's own argument names.

#' @rdname waiting
#' @export
pwaiting <- function(q, pattern, trials, lower.tail = TRUE, log.p = FALSE) {
  q <- check_numeric(q, "q")
  search <- new_search(pattern, trials)
  question <- tail_question(lower.tail, log.p)
  logit <- -wait_logit(search, floor(q + 1e-7))
  with_shape(logit_answer(logit, question), list(q))
}

#' @rdname waiting
#' @export
qwaiting <- function(p, pattern, trials, lower.tail = TRUE, log.p = FALSE) {
  p <- check_numeric(p, "p")
  search <- new_search(pattern, trials)
  question <- tail_question(lower.tail, log.p)
  valid <- if (log.p) p <= 0 else p >= 0 & p <= 1
  if (!all(valid, na.rm = TRUE)) warn("NaNs produced")
  waits <- as.numeric(ifelse(is.na(p), p, NaN))
  waits[which(valid)] <- wait_quantile(search, p[which(valid)], question)
  with_shape(waits, list(p))
}

# nolint end

#' @rdname waiting
#' @export
rwaiting <- function(n, pattern, trials) {
  count <- draw_count(n)
  search <- new_search(pattern, trials)
  question <- new_question(FALSE, FALSE)
  waits <- wait_quantile(search, stats::runif(count), question)
  if (all(waits < 2^31)) as.integer(waits) else waits
}

#' @rdname waiting
#' @export
waiting_moments <- function(pattern, trials) {
  search <- new_search(pattern, trials)
  row <- as_row_of_components(search)
  found <- if (!is.null(row) && row$k == row$r && !search$varying) {
    run_moments(row)
  } else {
    automaton_moments(search)
  }
  c(mean = found[[1L]], sd = found[[2L]])
}

# The logit of P(T > times), for whole times of any size.
wait_logit <- function(search, times) {
  logit <- as.numeric(ifelse(times == Inf, -Inf, Inf))
  logit[is.na(times)] <- times[is.na(times)]
  inside <- which(times >= 1 & times < Inf)
  logit[inside] <- wait_answers(search, pmin(times[inside], search$length))
  logit
}

wait_quantile <- function(search, p, question) {
  tail <- function(x) logit_answer(-wait_logit(search, x), question)
  # The ends of the support are told by the logit, which never rounds to them.
  is_first <- p == logit_answer(-Inf, question)
  is_last <- p == logit_answer(Inf, question)
  sign <- if (question$fails) -1 else 1
  meets <- function(x, i) {
    logit <- wait_logit(search, x)
    reached <- sign * logit_answer(-logit, question) >= sign * p[i]
    ifelse(is_first[i], logit < Inf, ifelse(is_last[i], logit == -Inf, reached))
  }
  # Near horizons come first, since a far one can cost much more.
  before <- numeric(length(p))
  enough <- rep(NA_real_, length(p))
  horizons <- c(2^c(6, 12, 24, 53), far_future)
  for (horizon in unique(pmin(horizons, search$length))) {
    open <- which(is.na(enough))
    met <- meets(rep(horizon, length(open)), open)
    enough[open[met]] <- horizon
    before[open[!met]] <- horizon
  }
  waits <- bisect(enough, before, meets)
  waits[is.na(waits)] <- Inf
  inner <- !is_first & !is_last
  earlier <- pmin(waits[inner] - 1, search$length)
  back <- is_rounded_step(p[inner], tail(earlier), tail(waits[inner]))
  waits[inner][back] <- earlier[back]
  waits
}
