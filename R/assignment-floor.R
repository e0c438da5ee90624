# Proven limits on what any arrangement of a task's components can achieve. Each
# is a logit log(R / Q) that none can exceed.

best_possible_logit <- function(task) {
  x <- logit_of(task$one)
  # No slot can do better than to hold the best component.
  all_best <- replace(task$one$x, task$slots, task$value[length(task$value)])
  logit <- system_answers(
    task$system, new_scenarios(all_best, task$one$arg, 1L, FALSE),
    logit_question
  )
  model <- task$model
  if (!is_consecutive(task$system) || model$k == model$n) {
    return(logit)
  }
  limit <- if (model$dual) grouped_runs_logit else run_starts_logit
  min(logit, limit(model, x, task$slots), na.rm = TRUE)
}

# F systems. Let a_i be the chance that a run of k failures starts at i, after a
# working component or the end of the line. Two such events are exclusive or
# independent, so knowing that others did not happen makes one no less likely,
# and R <= prod(1 - a_i). By Jensen's inequality that is at most (1 - g)^m,
# where g is the geometric mean of the m terms. Their product has each q_j once
# for each window that covers j, and p_j once if a window follows j. Each of
# those two products is least with the smallest factors at the highest powers.
run_starts_logit <- function(model, x, slots) {
  n <- model$n
  j <- seq_len(n)
  windows <- if (model$circular) n else n - model$k + 1
  covering <- pmin(if (model$circular) n + 0 * j else pmin(j, rev(j)), model$k)
  least <- function(logs, powers) {
    logs[slots] <- sort(logs[slots])
    powers[slots] <- sort(powers[slots], decreasing = TRUE)
    sum((powers * logs)[powers > 0])
  }
  log_mean <- (least(log_fails(x), pmin(covering, windows)) +
    least(log_works(x), as.numeric(model$circular | j < windows))) / windows
  logit_of_repeats(-logit_of_log_works(log_mean), windows)
}

# G systems. The windows fail together more often than if they were independent,
# so Q is at least the product of the chances that all windows of a class fail.
# Windows k apart form a class, and share no component. Such a parallel block of
# series is best with the best k components in one, the next k in another, and
# so on (as can be seen by exchanging components between two of them).
grouped_runs_logit <- function(model, x, slots) {
  k <- model$k
  sizes <- tabulate((seq_len(model$n - k + 1) - 1L) %% k + 1L)
  if (model$circular) sizes <- c(sizes, rep(1L, k - 1))
  best <- sort(log_works(x), decreasing = TRUE)[seq_len(max(sizes) * k)]
  windows <- logit_of_log_works(colSums(matrix(best, k)))
  # In logs of -log Q, which stay apart from 0 where R is tiny.
  classes <- vapply(unique(sizes), function(size) {
    log_sum_exp(log_cumulative(-windows[seq_len(size)]))
  }, 0)
  -logit_of_cumulative(log_sum_exp(classes[match(sizes, unique(sizes))]))
}

# The logit of `count` independent parts in series.
logit_of_repeats <- function(logit, count) {
  logit_of_cumulative(log(count) + log_cumulative(logit))
}
