# Patterns in a sequence of trials. A pattern is a list of `members`, any of
# which completes it. Each has a `kind` ("scan", "alike", "word" or "count") and
# a `k`; a scan has a window `r`, and all but "alike" have `outcomes`.

#' Patterns in a sequence of trials
#'
#' A pattern is something to wait for with [pwaiting()], or to count with
#' [poccurrences()]. It is complete at a trial if the sequence up to there ends
#' as described.
#'
#' * `run_pattern()`: the last `k` trials are each one of `outcomes`.
#' * `alike_pattern()`: the last `k` trials have the same outcome, whichever it
#'   is.
#' * `scan_pattern()`: at least `k` of the last `r` trials, or of all so far if
#'   there are fewer, are among `outcomes`.
#' * `word_pattern()`: the last trials are just `outcomes`, in that order.
#' * `count_pattern()`: the last trial is among `outcomes`, and at least `k` of
#'   all so far have been.
#' * `a | b`: either of two patterns is complete.
#'
#' A pattern becomes a *finite automaton*: a small machine that reads the trials
#' one by one, and whose state remembers just as much of the past as matters. A
#' scan has \eqn{{r \choose k - 1}}{choose(r, k - 1)} states, and
#' [conseck_options] limits their number.
#'
#' @param k The number of trials that make the pattern.
#' @param r The length of the window.
#' @param outcomes Names of outcomes, as the [trials] have them.
#' @return A pattern.
#' @seealso [trials], [waiting], [occurrences], [first_pattern()],
#'   `vignette("streaks")`
#' @concept streak
#' @concept scan statistic
#' @concept control chart
#' @examples
#' waiting_moments(run_pattern(5), 0.5)
#' coin <- c(H = 0.5, T = 0.5)
#' waiting_moments(word_pattern(c("H", "T", "H")), coin)
#' pwaiting(20, run_pattern(4, "H") | scan_pattern(5, 6, "T"), coin)
#' @name patterns
NULL

new_pattern <- function(members) {
  pattern <- list(members = members)
  class(pattern) <- "conseck_pattern"
  if ("count" %in% gather(members, "kind")) with_format(pattern) else pattern
}

check_pattern_length <- function(x, arg) {
  check_one(x, arg, check_range, 1, 1e9, "a whole number from 1 to 10^9", TRUE)
}

check_outcomes <- function(outcomes) {
  outcomes <- check_given(outcomes, "outcomes")
  if (looks_like_probabilities(outcomes)) {
    abort_input("`outcomes` are names. Give their chances as the `trials`.")
  }
  outcomes <- as_names(outcomes, "outcomes")
  if (length(outcomes) == 0L) abort_input("`outcomes` is empty.")
  outcomes
}

#' @rdname patterns
#' @export
run_pattern <- function(k, outcomes = "success") scan_pattern(k, k, outcomes)

#' @rdname patterns
#' @export
alike_pattern <- function(k) {
  new_pattern(list(list(kind = "alike", k = check_pattern_length(k, "k"))))
}

#' @rdname patterns
#' @export
scan_pattern <- function(k, r, outcomes = "success") {
  k <- check_pattern_length(k, "k")
  r <- check_pattern_length(r, "r")
  new_pattern(list(list(
    kind = "scan", k = check_at_most(k, r, "k", "r"), r = r,
    outcomes = unique(check_outcomes(outcomes))
  )))
}

#' @rdname patterns
#' @export
word_pattern <- function(outcomes) {
  outcomes <- check_outcomes(outcomes)
  new_pattern(list(
    list(kind = "word", k = as.numeric(length(outcomes)), outcomes = outcomes)
  ))
}

#' @rdname patterns
#' @export
count_pattern <- function(k, outcomes = "success") {
  new_pattern(list(list(
    kind = "count", k = check_pattern_length(k, "k"),
    outcomes = unique(check_outcomes(outcomes))
  )))
}

#' @export
`|.conseck_pattern` <- function(e1, e2) {
  new_pattern(unique(c(
    check_pattern(e1, "a")$members, check_pattern(e2, "b")$members
  )))
}

#' @export
rebuild.conseck_pattern <- function(x) {
  stopifnot(length(x$members) > 0L)
  new_pattern(lapply(x$members, function(member) {
    stopifnot(is.list(member), is_text(member[["kind"]]))
    switch(member$kind,
      scan = scan_pattern(member$k, member$r, member$outcomes),
      alike = alike_pattern(member$k),
      word = word_pattern(member$outcomes),
      count = count_pattern(member$k, member$outcomes),
      stop()
    )$members[[1L]]
  }))
}

check_pattern <- function(x, arg = "pattern") {
  check_object(x, arg, "conseck_pattern", "a pattern, such as run_pattern(3)")
}

member_title <- function(member) {
  k <- format_count(member$k)
  if (member$kind == "alike") {
    return(paste(k, "alike in a row"))
  }
  outcomes <- format_some(member$outcomes, 10L)
  if (member$kind == "word") {
    return(paste("the sequence", outcomes))
  }
  window <- if (member$kind == "count") {
    "in all"
  } else if (member$r == member$k) {
    "in a row"
  } else {
    paste("of the last", format_count(member$r))
  }
  paste0(k, " ", window, ": ", gsub(", ", " or ", outcomes))
}

#' @export
print.conseck_pattern <- function(x, ...) {
  titles <- vapply(check_pattern(x, "x")$members, member_title, "")
  if (length(titles) > 12L) titles <- c(titles[1:11], "...")
  writeLines(paste(c("Pattern:", rep("     or:", length(titles) - 1L)), titles))
  invisible(x)
}
