# The kinds of trials in which a pattern is sought.

#' Kinds of trials
#'
#' The `trials` argument of [pwaiting()] and [poccurrences()] says how the
#' outcomes arise. For independent trials it is one number, the chance of
#' `"success"` against `"failure"`, or the chances of several outcomes, such as
#' `c(win = 0.5, draw = 0.2, loss = 0.3)`. Outcomes without names are called 1,
#' 2, and so on. These functions give the other kinds:
#'
#' * `markov_trials()`: the chances depend on the outcome of the trial before.
#' * `shuffled_trials()`: a fixed stock, such as a deck of cards, comes in
#'   random order.
#' * `varying_trials()`: each trial has chances of its own.
#'
#' The last two are finite sequences, which may end without the pattern. The
#' wait is then `Inf`. Chances must sum to 1 within 1e-9.
#'
#' @param transition A square matrix or data frame. The entry in row i and
#'   column j is the chance that outcome j follows outcome i. Its row or column
#'   names are the outcomes.
#' @param previous The outcome before trial 1, which is no part of any pattern.
#'   `NULL` starts the chain in its stationary, or long-run, distribution.
#' @param counts How many there are of each outcome.
#' @param prob One chance of success for each trial, or a matrix or data frame
#'   with a row for each trial and a column for each outcome.
#' @return Trials, for the functions of [waiting] and [occurrences].
#' @seealso [patterns], `vignette("streaks")`
#' @concept Markov chain
#' @concept cards
#' @examples
#' weather <- markov_trials(
#'   rbind(wet = c(wet = 0.6, dry = 0.4), dry = c(0.3, 0.7)),
#'   previous = "dry"
#' )
#' pwaiting(2, run_pattern(2, "wet"), weather)
#' pwaiting(52, alike_pattern(4), shuffled_trials(c(red = 26, black = 26)))
#' pwaiting(10, run_pattern(3), varying_trials(seq(0.3, 0.75, by = 0.05)))
#' @name trials
NULL

new_trials <- function(class, ...) {
  structure(list(...), class = c(class, "conseck_trials"))
}

outcome_names <- function(names, count, arg) {
  names <- as_names(names %||% seq_len(count), paste0("names(", arg, ")"))
  if (anyDuplicated(names)) {
    abort_input(
      "`", arg, "` repeats the outcome ",
      format_names(names[duplicated(names)]), "."
    )
  }
  names
}

# A matrix whose rows are chances, with the outcomes as its column names.
check_chance_rows <- function(x, arg, hint = NULL) {
  if (length(x) == 0L) abort_input("`", arg, "` is empty.")
  sums <- rowSums(x)
  for (row in utils::head(which(!sums_to_one(sums)), 1L)) {
    abort_input(
      "The chances in ", if (nrow(x) > 1L) paste("row", row, "of "), "`", arg,
      "` sum to ", format(sums[[row]], digits = 12L), ", not 1.", hint,
      if (nrow(x) > 1L && all(sums_to_one(colSums(x)))) {
        paste0(" Its columns do, so it looks transposed: use t(", arg, ").")
      }
    )
  }
  dimnames(x) <- list(NULL, outcome_names(colnames(x), ncol(x), arg))
  x
}

success_rows <- function(prob) cbind(success = c(prob), failure = 1 - c(prob))

#' @rdname trials
#' @export
markov_trials <- function(transition, previous = NULL) {
  refuse_uncertain_arguments()
  x <- read_chances(with_row_labels(transition), "transition")
  if (!is.matrix(x) || nrow(x) != ncol(x)) {
    abort_input(
      "`transition` must be a square matrix, with a row and a column for each ",
      "outcome."
    )
  }
  colnames(x) <- colnames(x) %||% rownames(x)
  from <- rownames(x)
  x <- check_chance_rows(x, "transition", " Rows are the earlier outcome.")
  outcomes <- colnames(x)
  if (!is.null(from)) {
    x <- x[order_by_names(from, outcomes, "rownames(transition)", "outcome"), ,
      drop = FALSE
    ]
  }
  rownames(x) <- outcomes
  if (!is.null(previous)) {
    previous <- as_names(previous, "previous")
    if (length(previous) != 1L) abort_input("`previous` must be one outcome.")
    match_outcomes(previous, outcomes)
  } else {
    recurrent_outcomes(x)
  }
  new_trials("markov_trials", transition = x, previous = previous)
}

# A spreadsheet's matrix has its row names in a first column of text.
with_row_labels <- function(x) {
  x <- check_given(x, "transition")
  if (!is.data.frame(x) || ncol(x) == 0L || is.numeric(x[[1L]])) {
    return(x)
  }
  labels <- as_names(x[[1L]], "transition[, 1]")
  x <- frame_to_matrix(as.data.frame(x)[-1L], "transition")
  rownames(x) <- labels
  # read.csv() changes a heading such as "light rain".
  mangled <- match(colnames(x), make.names(labels))
  if (length(mangled) > 0L && !anyNA(mangled)) colnames(x) <- labels[mangled]
  x
}

# Which outcomes the chain keeps coming back to. They must form one class.
recurrent_outcomes <- function(transition) {
  reaches <- reachable_outcomes(transition)
  recurrent <- colSums(reaches) == nrow(reaches)
  if (!any(recurrent)) {
    abort_input(
      "`transition` has no single stationary distribution, since some ",
      "outcomes never lead to others. Give the `previous` outcome."
    )
  }
  recurrent
}

reachable_outcomes <- function(transition) {
  reaches <- transition > 0 | diag(nrow(transition)) > 0
  for (doubling in seq_len(ceiling(log2(nrow(reaches))))) {
    if (all(reaches)) break
    reaches <- reaches %*% reaches > 0
  }
  reaches
}

# Grassmann, Taksar and Heyman's elimination, which never subtracts.
stationary_chances <- function(transition) {
  recurrent <- recurrent_outcomes(transition)
  a <- transition[recurrent, recurrent, drop = FALSE]
  for (j in rev(seq_len(nrow(a))[-1L])) {
    rest <- seq_len(j - 1L)
    a[rest, j] <- a[rest, j] / sum(a[j, rest])
    a[rest, rest] <- a[rest, rest] + outer(a[rest, j], a[j, rest])
  }
  weights <- 1
  for (j in seq_len(nrow(a))[-1L]) {
    weights[j] <- sum(weights * a[seq_len(j - 1L), j])
  }
  replace(0 * recurrent, recurrent, weights / sum(weights))
}

#' @rdname trials
#' @export
shuffled_trials <- function(counts) {
  refuse_uncertain_arguments()
  counts <- as_value_vector(counts, "counts", "counts")
  rule <- "a whole number from 0 to 10^9"
  counts <- check_range(counts, "counts", 0, 1e9, rule, TRUE)
  if (sum(check_complete(counts, "counts")) < 1 || sum(counts) > 1e9) {
    abort_input("`counts` must add up to a number from 1 to 10^9.")
  }
  outcomes <- outcome_names(names(counts), length(counts), "counts")
  new_trials(
    "shuffled_trials",
    counts = stats::setNames(as.vector(counts), outcomes)
  )
}

#' @rdname trials
#' @export
varying_trials <- function(prob) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  prob <- read_chances(prob, "prob")
  if (!is.matrix(prob) || ncol(prob) == 1L && any(prob != 1)) {
    prob <- success_rows(prob)
  }
  new_trials("varying_trials", prob = check_chance_rows(prob, "prob"))
}

#' @export
rebuild.markov_trials <- function(x) markov_trials(x$transition, x$previous)

#' @export
rebuild.shuffled_trials <- function(x) shuffled_trials(x$counts)

#' @export
rebuild.varying_trials <- function(x) varying_trials(x$prob)

check_trials <- function(x, arg) {
  check_object(x, arg, "conseck_trials", "trials, such as markov_trials()")
}

#' @export
print.conseck_trials <- function(x, ...) {
  writeLines(trials_lines(check_trials(x, "x")))
  invisible(x)
}

trials_lines <- function(x) UseMethod("trials_lines")

#' @export
trials_lines.markov_trials <- function(x) {
  start <- if (is.null(x$previous)) "stationary" else paste("after", x$previous)
  shown <- seq_len(min(nrow(x$transition), 10L))
  c(
    paste0("Markov trials, ", start, "; rows are the trial before"),
    utils::capture.output(x$transition[shown, shown, drop = FALSE])
  )
}

#' @export
trials_lines.shuffled_trials <- function(x) {
  stock <- paste(vapply(x$counts, format_count, ""), names(x$counts))
  paste("Shuffled trials:", format_some(stock))
}

#' @export
trials_lines.varying_trials <- function(x) {
  paste0(
    counted(nrow(x$prob), "trial"), " with varying chances of ",
    format_some(colnames(x$prob))
  )
}

match_outcomes <- function(names, outcomes) {
  found <- match(names, outcomes)
  if (anyNA(found)) {
    abort_input(
      "The outcome ", format_names(names[is.na(found)]), " is unknown: the ",
      "trials have ", format_names(outcomes), ".",
      spelling_hint(names[is.na(found)], outcomes)
    )
  }
  found
}

# The trials as C reads them:
#   chances        a column for each outcome, and a row for each context, or
#                  for each trial if `varying`
#   context_after  by outcome: the row, from 0, for the trial that follows it
#   stock          the counts of shuffled trials
#   length         the number of trials, which may be Inf
#   may_settle     whether C should try to prove that the hazard has settled
trial_source <- function(trials) {
  trials <- check_given(trials, "trials")
  source <- list(varying = FALSE, length = Inf, may_settle = FALSE)
  own <- if (inherits(trials, "conseck_trials")) {
    own_source(check_trials(trials, "trials"))
  } else {
    list(chances = independent_chances(trials), may_settle = TRUE)
  }
  source$context_after <- integer(ncol(own$chances))
  source[names(own)] <- own
  source
}

independent_chances <- function(trials) {
  if (is.data.frame(trials)) trials <- as_value_vector(trials, "trials", "p")
  chances <- read_chances(trials, "trials")
  if (length(chances) == 1L) {
    return(success_rows(chances))
  }
  if (is.matrix(chances) && min(dim(chances)) > 1L) {
    abort_input("Give a matrix to markov_trials() or varying_trials() first.")
  }
  hint <- " For one chance of success at each trial, use varying_trials()."
  chances <- check_chance_rows(rbind(drop(chances)), "trials", hint)
  chances / sum(chances)
}

own_source <- function(trials) UseMethod("own_source")

#' @export
own_source.shuffled_trials <- function(trials) {
  total <- sum(trials$counts)
  stock <- as.integer(trials$counts)
  list(chances = rbind(trials$counts / total), stock = stock, length = total)
}

#' @export
own_source.varying_trials <- function(trials) {
  count <- as.numeric(nrow(trials$prob))
  list(chances = trials$prob, varying = TRUE, length = count)
}

# Outcomes with equal rows share a context. Context 0 is that of trial 1.
#' @export
own_source.markov_trials <- function(trials) {
  rows <- trials$transition / rowSums(trials$transition)
  first <- if (is.null(trials$previous)) {
    stationary_chances(rows)
  } else {
    rows[trials$previous, ]
  }
  rows <- rbind(first, rows)
  key <- apply(rows, 1L, function(row) toString(sprintf("%a", row)))
  list(
    chances = rows[!duplicated(key), , drop = FALSE],
    context_after = match(key, unique(key))[-1L] - 1L,
    may_settle = all(reachable_outcomes(trials$transition))
  )
}
