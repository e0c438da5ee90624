# A system with a common-cause group, as a mixture over how many of the group's
# members have failed.

# A group with more causes than this is not worth a diagram of them.
most_causes_in_diagram <- 255

# A group that is the whole system takes about m^4 steps, and any other 2^m.
most_members_of_whole <- 60L
most_members_of_part <- 16L

# All sets of as many members are equally likely to be the failed ones. So the
# system's logit is a mixture: over their number if the group is the whole
# system, and otherwise over the sets themselves, under the structure of the
# `rest`. The result takes the components' logits, and the log chances of a
# cause of each size.
group_mixture <- function(members, system, rest) {
  n <- n_components(system)
  m <- length(members)
  if (m > if (m == n) most_members_of_whole else most_members_of_part) {
    abort(
      "conseck_limit_error", "A common-cause group of ", m, " is too large."
    )
  }
  if (m == n) {
    counts <- failure_counts(system)
  } else {
    states <- as.matrix(expand.grid(rep(list(c(Inf, -Inf)), m)))
    sizes <- rowSums(states < 0)
  }
  function(x, cause_logs) {
    logs <- failed_count_logs(cause_logs)
    vapply(seq_len(nrow(x)), function(i) {
      if (m == n) {
        return(
          log_sum_exp(logs[i, ] + counts$log_works) -
            log_sum_exp(logs[i, ] + counts$log_fails)
        )
      }
      logit <- in_chunks(nrow(states), n, function(rows) {
        all <- matrix(x[i, ], length(rows), n, byrow = TRUE)
        all[, members] <- states[rows, ]
        rest$logit(all)
      })
      weight <- logs[i, sizes + 1L] - lchoose(m, sizes)
      log_sum_exp(weight + log_works(logit)) -
        log_sum_exp(weight + log_fails(logit))
    }, 0)
  }
}

# The log chances that 0 to m members have failed, from the log chances of a
# cause of each size, with a row for each scenario.
#
# Call a family all causes that are s fixed members plus any of r others. Its
# column 1 is the chance that none occurs, and column j + 2 that some do and
# take j of the r. The family (s, r) is the union of (s, r - 1), which lacks the
# r-th member, and (s + 1, r - 1), which has it. Nothing is subtracted.
failed_count_logs <- function(logs) {
  families <- lapply(0:ncol(logs), function(s) {
    own <- if (s > 0L) logs[, s] else rep(-Inf, nrow(logs))
    cbind(log_complement(own), own)
  })
  for (r in seq_len(ncol(logs))) {
    families <- Map(joined_families, families[-length(families)], families[-1L])
  }
  families[[1L]][, -2L, drop = FALSE]
}

# Two random sets of a and b among the same members overlap hypergeometrically.
joined_families <- function(without, with) {
  r <- ncol(without) - 2L
  any_size <- without[, -1L, drop = FALSE]
  any_size[, 1L] <- log_add(any_size[, 1L], without[, 1L])
  a <- rep(0:r, r + 1L)
  b <- rep(0:r, each = r + 1L)
  pairs <- any_size[, a + 1L, drop = FALSE] + with[, b + 2L, drop = FALSE]
  both <- vapply(0:r, function(size) {
    overlap <- stats::dhyper(a + b - size, a, r - a, b, log = TRUE)
    row_log_sum_exp(pairs + rep(overlap, each = nrow(pairs)))
  }, numeric(nrow(pairs)))
  log_add(
    cbind(without + with[, 1L], -Inf),
    cbind(-Inf, -Inf, matrix(both, nrow(pairs)))
  )
}
