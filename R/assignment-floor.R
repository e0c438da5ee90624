# Proven limits on what any arrangement of a task's components can achieve. Each
# is a logit log(R / Q) that none can exceed.

best_possible_logit <- function(task) {
  x <- logit_of(task$one)
  slots <- task$slots
  # A row for each free component, and a column for each slot.
  placed <- function() matrix(x[slots], length(slots), length(slots))
  # No slot can do better than to hold the best component.
  all_best <- replace(x, slots, max(x[slots], -Inf))
  if (is_by_position(task)) {
    chances <- task$table$chances[slots, slots, drop = FALSE]
    logits <- logit_of(list(x = chances, arg = task$one$arg))
    placed <- function() logits
    all_best[slots] <- row_max(t(logits))
    x[slots] <- row_max(logits)
  }
  logit <- system_structure(task$system)$logit(rbind(all_best))
  model <- task$model
  if (!is_consecutive(task$system) || model$k == model$n) {
    return(logit)
  }
  limits <- if (model$dual) {
    c(grouped_runs_logit(model, x), priced_reuse_logit(model, x))
  } else if (model$n <= most_matched && all(is.finite(c(x, placed())))) {
    matched_starts_logit(model, x, slots, placed())
  } else if (!is_by_position(task)) {
    run_starts_logit(model, x, slots)
  }
  limit <- min(logit, limits, na.rm = TRUE)
  # A limit that some arrangement meets must not be rounded to below it.
  if (is.finite(limit)) limit + floor_rounding * abs(limit) else limit
}

floor_rounding <- 1e-13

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

most_matched <- 150L

# A matching takes n^3 steps. They stop once the log of the floor is this close
# to the best that any weights give.
matching_limits <- list(count = 100, steps = 3e8, log_gap = 1e-3)

# The same with any weights w that add up to 1: sum(a) >= prod((a / w)^w). Its
# log is a sum over the positions, whose least is a matching of components to
# them. The best weights are the shares of the a_i at the optimum over mixtures
# of arrangements, which Frank and Wolfe's steps approach.
matched_starts_logit <- function(model, x, slots, placed) {
  n <- model$n
  windows <- if (model$circular) n else n - model$k + 1
  lag <- outer(seq_len(windows), seq_len(n), function(i, j) j - i)
  if (model$circular) lag <- (lag + 1) %% n - 1
  covers <- (lag >= 0 & lag < model$k) + 0
  follows <- (lag == -1) + 0
  fails <- log_fails(placed)
  works <- log_works(placed)
  weights <- rep(1 / windows, windows)
  mixed <- NULL
  best <- -Inf
  matchings <- min(matching_limits$count, matching_limits$steps / n^3)
  for (step in seq_len(matchings)) {
    cost <- t(fails) * c(weights %*% covers)[slots] +
      t(works) * c(weights %*% follows)[slots]
    chosen <- .Call(C_cheapest_matching, list(cost = cost, n = length(slots)))
    x[slots] <- placed[cbind(chosen + 1L, seq_along(slots))]
    logs <- c(covers %*% log_fails(x) + follows %*% log_works(x))
    best <- max(best, sum((weights * (logs - log(weights)))[weights > 0]))
    mixed <- if (step == 1L) logs else mixed + (logs - mixed) * 2 / (step + 2)
    # No weights can give more than this mixture's sum.
    if (log_sum_exp(mixed) - best < matching_limits$log_gap) break
    weights <- exp(mixed - log_sum_exp(mixed))
  }
  logit_of_repeats(-logit_of_log_works(best - log(windows)), windows)
}

# G systems. Let each component be used any number of times, at the price of
# the factor by which it lowers Q on a long line of its own kind. The least Q
# over the prices paid, times the true prices, is then a floor (Lagrange's
# relaxation). A component between two grades is one of them at random, which
# by Jensen's inequality lowers log Q. A ring has failed if its worst component
# and the line of the others have.
priced_reuse_logit <- function(model, x) {
  x <- sort(x)
  seam <- if (model$circular) log_fails(x[1L]) else 0
  p <- stats::plogis(if (model$circular) x[-1L] else x)
  points <- grid_points(length(p), model$k)
  is_extreme <- max(p) < reuse_limits$p[1L] || max(p) > reuse_limits$p[2L]
  if (is.null(points) || min(p) == max(p) || is_extreme) {
    return(NULL)
  }
  grades <- unique(seq(min(p), max(p), length.out = reuse_limits$grades))
  log_q <- \(n) consecutive_unreliability(
    n, model$k, grades, type = "G", log = TRUE
  )
  long <- 1e3
  prices <- (log_q(long) - log_q(2 * long)) / long
  floor <- seam - sum(stats::approx(grades, prices, p)$y) + .Call(
    C_run_free_floor, list(
      p = grades, log_weight = prices, n = length(p), k = model$k,
      points = points
    )
  )
  -logit_of_log_works(min(floor, 0) - reuse_limits$rounding * length(p))
}

# That floor is tried if the best component's `p` lies within these ends. Each
# component may add `rounding` to its log.
reuse_limits <- list(p = c(1e-3, 1 - 1e-6), grades = 25L, rounding = 1e-12)

# The points along each side of the grid of src/assignment/run_free_floor.c: as
# many as take the `usual` steps, or NULL if even two take more than the `most`.
grid_points <- function(n, k, usual = 2e8, most = 1e9) {
  points <- 2:12
  steps <- n * points^(k - 1) * (100 + 2^(k - 2) * points)
  if (steps[1L] <= most) max(2L, points[steps <= usual])
}

# G systems. The windows fail together more often than if they were independent,
# so Q is at least the product of the chances that all windows of a class fail.
# Windows k apart form a class, and share no component. Such a parallel block of
# series is best with the best k components in one, the next k in another, and
# so on (as can be seen by exchanging components between two of them).
grouped_runs_logit <- function(model, x) {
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
