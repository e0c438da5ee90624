# Which of several patterns comes first.

#' Which pattern comes first
#'
#' The chance that each of several patterns is the first to be complete. A
#' start-up test is an example: accept the machine after 10 successes in a row,
#' and reject it after 3 failures in all. If two patterns are complete at the
#' same trial, the earlier in the list counts.
#'
#' @param patterns A named list of [patterns].
#' @inheritParams waiting
#' @return A data frame with the columns `pattern` and `probability`. The
#'   probabilities add up to less than 1 if the trials can go by without any.
#'   `plot()` draws them as bars.
#' @seealso [waiting_moments()] of `a | b` gives the length of the race.
#' @concept start-up demonstration test
#' @concept Penney's game
#' @examples
#' test <- list(accept = run_pattern(10), reject = count_pattern(3, "failure"))
#' first_pattern(test, 0.9)
#' waiting_moments(test$accept | test$reject, 0.9)
#' @order 1
#' @export
first_pattern <- function(patterns, trials) {
  if (!is_plain_list(check_given(patterns, "patterns"))) {
    abort_wrong_kind(patterns, "patterns", "a list of patterns")
  }
  names <- outcome_names(names(patterns), length(patterns), "patterns")
  members <- Map(function(pattern, i) {
    check_pattern(pattern, paste0("patterns[[", i, "]]"))$members
  }, patterns, seq_along(patterns))
  owner <- rep(seq_along(members), lengths(members))
  search <- checked_search(new_pattern(unname(unlist(members, FALSE))), trials)
  chances <- vapply(seq_along(patterns), function(i) {
    race <- search
    race$members <- Map(c, search$members, is_rival = owner != i)
    race$may_settle <- FALSE
    args <- search_args(
      with_table(race, search$length), times = search$length, density = FALSE
    )
    never <- if (search$length < Inf) .Call(C_waiting, args) else
      .Call(C_endless_wait, args)
    stats::plogis(-check_search_result(never))
  }, 0)
  table <- data.frame(pattern = names, probability = chances)
  structure(table, class = c("pattern_race", class(table)))
}
