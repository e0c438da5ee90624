# Joins a pattern and its trials into a search, and puts questions to C.
#
# A search is the trials as trial_source() gives them, with the pattern's
# `members`. Those name their outcomes by number, as `symbols`.

new_search <- function(pattern, trials) {
  if (missing(pattern) || missing(trials) || !are_plain_chances(trials)) {
    return(checked_search(pattern, trials))
  }
  # A chart's run length is asked for one shift after another. Checking the same
  # pattern and outcomes again would cost more than the answer.
  outcomes <- list(pattern, length(trials), attributes(trials))
  search <- cached("search", outcomes, checked_search(pattern, trials))
  search$chances[] <- trials / sum(trials)
  search
}

are_plain_chances <- function(x) {
  is.double(x) && !is.object(x) && length(x) > 1L &&
    isTRUE(min(x) >= 0 & max(x) <= 1 & sums_to_one(sum(x)))
}

checked_search <- function(pattern, trials) {
  members <- check_pattern(pattern)$members
  search <- trial_source(trials)
  outcomes <- colnames(search$chances)
  search$members <- lapply(members, function(member) {
    found <- match_outcomes(member$outcomes, outcomes)
    member$symbols <- if (member$kind == "word") {
      found - 1L
    } else {
      as.integer(seq_along(outcomes) %in% found)
    }
    member
  })
  search
}

# A single scan in independent trials is a system of components in a row. Gives
# its `k`, `r` and the scenario of their failures, or NULL.
as_row_of_components <- function(search) {
  member <- search$members[[1L]]
  is_row <- length(search$members) == 1L && member$kind == "scan" &&
    is.null(search$stock) && all(search$context_after == 0L)
  if (!is_row) {
    return(NULL)
  }
  share <- function(counts) rowSums(search$chances[, counts, drop = FALSE])
  q <- share(member$symbols == 1L)
  p <- share(member$symbols == 0L)
  # One chance stands for both only if the other is not rounded away beside it.
  # Where each is tiny at some trial, the logit carries both.
  arg <- if (min(q) <= min(p)) "q" else "p"
  if (max(min(p), min(q)) < 1 / 64) arg <- "logit"
  x <- switch(arg, q = q / (p + q), p = p / (p + q), log(p) - log(q))
  list(k = member$k, r = member$r, p = p, q = q, arg = arg, x = x)
}

counting_codes <- c(separate = 0L, overlapping = 1L, maximal = 2L)

# Adds the `table` of the automaton, for up to `depth` trials.
with_table <- function(search, depth, counting = "separate") {
  args <- list(
    members = search$members, context_after = search$context_after,
    counting = counting_codes[[counting]], depth = depth,
    limit = conseck_option("max_nodes")
  )
  search$depth <- depth
  search$table <- cached("pattern", args, pattern_table(args))
  if (is.null(search$stock)) search else with_stock_merged(search)
}

pattern_table <- function(args) {
  for (member in args$members) {
    r <- member[["r"]] %||% member$k
    if (scan_states(member$k, r, args$depth) > args$limit) abort_search_states()
  }
  .Call(C_pattern_table, args) %||% abort_search_states()
}

# The work grows with the product of all counts but the last. So outcomes that
# the pattern treats alike become one, and the largest count goes last.
with_stock_merged <- function(search) {
  moves <- matrix(search$table[["next"]], search$table$symbols)
  rows <- asplit(moves, 1L)
  first_alike <- match_objects(rows)
  stock <- rowsum(search$stock, first_alike)
  kept <- unique(first_alike)[order(stock)]
  search$table[c("next", "symbols")] <- list(c(moves[kept, ]), length(kept))
  search$stock <- sort(as.integer(stock))
  search$chances <- search$chances[, kept, drop = FALSE]
  search
}

abort_search_states <- function() {
  abort_limit(
    "The pattern and its trials have too many states", "max_nodes",
    paste(
      "Use a narrower window, fewer kinds of outcome or a smaller count. For",
      "one wide scan, reliability_bounds() of its window_system() gives bounds."
    )
  )
}

search_args <- function(search, ...) {
  c(search, list(
    limit = conseck_option("max_nodes"),
    max_steps = conseck_option("max_steps"), ...
  ))
}

check_search_result <- function(result) {
  if (isFALSE(result)) {
    abort_limit(
      "Following the pattern takes too many steps", "max_steps",
      "Ask about fewer trials or smaller counts, or use a shorter pattern."
    )
  }
  result %||% abort_search_states()
}

# For whole, finite `times` within the trials: the logit of still waiting, or
# the log of the chance that the next trial ends the wait.
wait_answers <- function(search, times, density = FALSE) {
  if (length(times) == 0L) {
    return(numeric())
  }
  row <- as_row_of_components(search)
  distinct <- sort(unique(times))
  answers <- if (!is.null(row)) row_wait_answers(search, row, distinct, density)
  if (is.null(answers)) {
    search <- with_table(search, max(times) + density)
    answers <- check_search_result(
      .Call(C_waiting, search_args(search, times = distinct, density = density))
    )
  }
  answers[match(times, distinct)]
}

# The same from the kernels of systems, or NULL where the automaton is better.
row_wait_answers <- function(search, row, times, density) {
  is_run <- row$k == row$r
  if (is_run && !search$varying && max(times) <= largest_count) {
    if (density) run_log_density(row, times) else run_logit(row, times)
  } else if (!density && is_quicker_as_system(search, row, times)) {
    system_logits(search, row, times)
  }
}

system_logits <- function(search, row, times) {
  vapply(times, function(n) {
    if (n < row$k) {
      return(Inf)
    }
    x <- if (search$varying) row$x[seq_len(n)] else row$x
    system <- if (row$k == row$r) {
      consecutive_system(n, row$k)
    } else {
      window_system(n, row$k, min(row$r, n))
    }
    scenario <- new_scenarios(x, row$arg, 1L, length(x) == 1L)
    system_answers(system, scenario, logit_question)
  }, 0)
}

most_states_of_narrow_scan <- 1e5

is_quicker_as_system <- function(search, row, times) {
  if (search$varying) {
    return(row$k == row$r && length(times) < row$k / 8)
  }
  max(times) <= 2 * row$r &&
    scan_states(row$k, row$r, max(times)) > most_states_of_narrow_scan
}

run_logit <- function(row, times) {
  points <- new_points(times, row$k, row$x, row$arg, "F", "linear")
  iid_answers(points, logit_question)
}

# The first run ends at trial t + 1 if it fills the last k trials, after a trial
# that breaks any run, with no run before that.
run_log_density <- function(row, times) {
  before <- times - row$k
  logit <- logit_of(row)
  row$k * log_fails(logit) + ifelse(
    before < 0, log(before == -1),
    log_works(logit) + log_works(run_logit(row, pmax(before, 0)))
  )
}

# The wait for a run is k, plus a geometric number of attempts that break off.
# `lengths` are the chances that such an attempt takes 1 to k trials.
run_moments <- function(row) {
  log_hit <- log_fails(logit_of(row))
  if (is.infinite(log_hit) || log_hit == 0) {
    return(if (log_hit == 0) c(row$k, 0) else c(Inf, Inf))
  }
  trials <- seq_len(check_component_count(row$k))
  lengths <- prop.table(exp((trials - 1) * log_hit))
  mean <- sum(lengths * trials)
  success <- exp(row$k * log_hit)
  broken <- -expm1(row$k * log_hit)
  spread <- broken * (success * sum(lengths * (trials - mean)^2) + mean^2)
  c(row$k + broken * mean / success, sqrt(spread) / success)
}

automaton_moments <- function(search) {
  args <- search_args(with_table(search, search$length))
  check_search_result(.Call(C_wait_moments, args))
}

# Later than any wait that a double can hold with its logarithm.
far_future <- 1e290

log_endless_wait <- function(search) {
  if (search$length < Inf) {
    return(log_works(wait_answers(search, search$length)))
  }
  row <- as_row_of_components(search)
  if (!is.null(row)) {
    return(log(row$q == 0))
  }
  args <- search_args(with_table(search, Inf))
  log_works(check_search_result(.Call(C_endless_wait, args)))
}
