# The distribution of how often a pattern occurs.

#' How often a pattern occurs
#'
#' Density and distribution function of the number \eqn{N} of occurrences of a
#' pattern in `size` trials.
#'
#' There are three ways to count. Seven successes in a row hold this many runs
#' of three:
#'
#' | `counting` | What counts | Runs |
#' | --- | --- | --- |
#' | `"separate"` | After each occurrence the search starts afresh | 2 |
#' | `"overlapping"` | Every trial at which the pattern is complete | 5 |
#' | `"maximal"` | Each unbroken stretch of such trials, once | 1 |
#'
#' In `a | b`, a trial counts once even if it completes both, and each of the
#' two has stretches of its own. So has each outcome of an [alike_pattern()].
#'
#' The method and the accuracy are those of [waiting]. The work grows with the
#' largest count that is asked for.
#'
#' @param x,q Numbers of occurrences.
#' @param size The number of trials. It recycles with `x` or `q`. For shuffled
#'   or varying trials it must not exceed their number.
#' @param counting `"separate"`, `"overlapping"` or `"maximal"`.
#' @param lower.tail If `TRUE`, probabilities are \eqn{P(N \le x)}{P(N <= x)},
#'   and otherwise \eqn{P(N > x)}.
#' @inheritParams waiting
#' @return A numeric vector, with the names and dimensions of the longest
#'   argument.
#' @seealso [patterns], [trials], [waiting]
#' @concept runs test
#' @examples
#' triples <- doccurrences(0:66, 200, run_pattern(3), 0.3)
#' sum(0:66 * triples) # their mean number
#'
#' # The runs test: at most 8 runs among 12 heads and 13 tails
#' coins <- shuffled_trials(c(heads = 12, tails = 13))
#' poccurrences(8, 25, alike_pattern(1), coins, counting = "maximal")
#' @name occurrences
NULL

#' @rdname occurrences
#' @export
doccurrences <- function(x, size, pattern, trials, counting = "separate",
                         log = FALSE) {
  x <- check_numeric(x, "x")
  log <- check_flag(log, "log")
  density <- count_answers(
    whole_or_never(x), size, new_search(pattern, trials), counting,
    "log_density", c(-Inf, -Inf)
  )
  if (log) density else exp(density)
}

# nolint start: object_name_linter. These are R's own argument names.

#' @rdname occurrences
#' @export
poccurrences <- function(q, size, pattern, trials, counting = "separate",
                         lower.tail = TRUE, log.p = FALSE) {
  q <- check_numeric(q, "q")
  question <- tail_question(lower.tail, log.p)
  logit <- count_answers(
    floor(q + 1e-7), size, new_search(pattern, trials), counting, "logit",
    c(-Inf, Inf)
  )
  with_shape(logit_answer(logit, question), list(logit))
}

# nolint end

# C's `column` for the whole numbers `x`. `outside` are its values below 0 and
# above the most that can occur.
count_answers <- function(x, size, search, counting, column, outside) {
  values <- list(x, check_numeric(size, "size"))
  force(search)
  counting <- check_choice(counting, names(counting_codes), "counting")
  x <- rep_len(x, recycled_length(values))
  size <- rep_len(values[[2L]], length(x))
  known <- !is.na(x) & !is.na(size)
  valid <- known & size >= 0 & size <= largest_count & nearly_whole(size)
  if (any(known & !valid)) warn("NaNs produced")
  size <- round(size)
  if (any(size[valid] > search$length)) {
    abort_input(
      "`size` is ", format_count(max(size[valid])), ", but there are only ",
      counted(search$length, "trial"), "."
    )
  }
  answers <- ifelse(known, NaN, x + size)
  answers[valid] <- outside[1L + (x[valid] >= 0)]
  apart <- if (counting == "separate") min(gather(search$members, "k")) else 1
  asked <- which(valid & x >= 0 & x <= size %/% apart)
  if (length(asked) > 0L) {
    search <- with_table(search, max(size[asked]), counting)
  }
  for (at in split(asked, match(size[asked], size))) {
    args <- search_args(search, size = size[at[1L]], most_hits = max(x[at]))
    found <- check_search_result(.Call(C_occurrences, args))
    answers[at] <- found[[column]][x[at] + 1]
  }
  with_shape(as.numeric(answers), values)
}
