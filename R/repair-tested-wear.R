# A tested component whose life wears. The part in place was installed at one of
# the tests s_j since the last overhaul, with the chance r_j. So after the test
# s_i, with R the reliability of a new part,
#   A(t) = sum_j r_j R(t - s_j),   U(t) = sum_j r_j (R(s_i - s_j) - R(t - s_j)),
# and the next test replaces it with the chance r_(i+1) = U(s_(i+1)).
# repair-tested-cohorts.R has what one such term needs.

# Near a pole, the times come with their exact "offset" from its "origin".
time_after <- function(t, test) {
  since <- as.vector(t) - test
  exact <- which(attr(t, "origin") == test)
  replace(since, exact, attr(t, "offset")[exact])
}

# The log of the sum over cohorts of their function `what`, at times `t` that
# follow the tests number `last`.
cohort_sum <- function(history, what, last, t) {
  since <- time_after(t, history$instants[last])
  oldest <- history$oldest[last]
  Reduce(log_add, lapply(names(history$cohorts), function(kind) {
    cohort <- history$cohorts[[kind]]
    weights <- history[[kind]]
    by_pairs <- function(f, newest) {
      sum_by_pairs(f, weights, history$instants, last, oldest, newest)
    }
    if (are_near_times(t) && !is.null(cohort$near)) {
      return(by_pairs(function(age, i) {
        cohort$near(what, age, history$instants[last[i]], some_times(t, i))
      }, last))
    }
    at_times <- function(age, i) cohort[[what]](age, since[i])
    if (is.null(history$spacing)) {
      return(by_pairs(at_times, last))
    }
    # Time 0 need not be in step with the tests.
    log_add(by_pairs(at_times, 1L), sum_by_lags(
      cohort[[what]], weights, history$spacing, last, since, pmax(oldest, 2L)
    ))
  }))
}

# Over the cohorts from `oldest` to `newest`, with f(age, i) for each cohort and
# the i-th time.
sum_by_pairs <- function(f, weights, instants, last, oldest, newest) {
  newest <- rep_len(newest, length(last))
  lags <- 0:max(newest - oldest, 0)
  check_cohort_steps(steps_per_cohort * length(last) * length(lags))
  in_chunks(length(last), length(lags), function(rows) {
    j <- outer(newest[rows], lags, "-")
    cells <- which(j >= oldest[rows] & weights[pmax(j, 1L)] > -Inf)
    time <- rows[row(j)[cells]]
    logs <- matrix(-Inf, length(rows), length(lags))
    if (length(cells) > 0L) {
      age <- instants[last[time]] - instants[j[cells]]
      logs[cells] <- weights[j[cells]] + f(age, time)
    }
    row_log_sum_exp(logs)
  })
}

# The same for evenly spaced tests, where times equally long after a test share
# their values of f(age, since).
sum_by_lags <- function(f, weights, spacing, last, since, oldest) {
  totals <- rep(-Inf, length(last))
  some <- which(last >= oldest)
  if (length(some) == 0L || all(weights[-1L] == -Inf)) {
    return(totals)
  }
  check_cohort_steps(steps_per_lag * sum((last - oldest + 1)[some]))
  groups <- split(some, match(since[some], since[some]))
  counts <- vapply(groups, \(same) max(last[same] - oldest[same]) + 1, 0)
  check_cohort_steps(steps_per_cohort * sum(counts))
  firsts <- vapply(groups, `[`, 0L, 1L)
  values <- f((sequence(counts) - 1) * spacing, rep(since[firsts], counts))
  before <- cumsum(counts) - counts
  for (g in seq_along(groups)) {
    i <- groups[[g]]
    totals[i] <- .Call(C_lagged_sums, list(
      weights = weights, by_lag = values[before[g] + seq_len(counts[g])],
      last = last[i], oldest = oldest[i]
    ))
  }
  totals
}

# The `instants` of the tests before `to`; for each, the place of the `oldest`
# cohort that may be left, and the log chances that a `prompt` or a `delayed`
# cohort starts there, or the `used` part of time 0; and their `spacing`, if
# that is even.
replacement_history <- function(mode, cohorts, to) {
  instants <- test_instants(test_series(mode), to)
  places <- seq_along(instants)
  overhauls <- instants / mode$overhaul
  is_overhaul <- instants == 0 | overhauls > 0.5 &
    abs(overhauls - round(overhauls)) <= 2 * rounding_share * overhauls
  history <- list(
    instants = instants, oldest = cummax(places * is_overhaul),
    cohorts = cohorts, prompt = places - Inf, delayed = places - Inf
  )
  history[[if (is.null(cohorts$used)) "prompt" else "used"]] <- log(places == 1)
  is_even <- abs(diff(instants[-1L]) - mode$interval) <=
    rounding_share * instants[-(1:2)]
  if (all(is_even)) history$spacing <- mode$interval
  check_cohort_steps(steps_per_cohort * sum(places - history$oldest + 1))
  for (i in places[-1L]) {
    chance <- function(what) cohort_sum(history, what, i - 1L, instants[i])
    if (is.null(cohorts$delayed)) {
      history$prompt[i] <- if (is_overhaul[i]) 0 else chance("failed")
    } else if (is_overhaul[i]) {
      # A repair under way has no memory, and so may as well begin again.
      history$prompt[i] <- chance("up")
      history$delayed[i] <- log_add(chance("failed"), chance("repairing"))
    } else {
      history$delayed[i] <- chance("failed")
    }
  }
  history
}

# A table reaches so many times further than was asked, since later times often
# follow.
table_reach <- 4

wearing_curves <- function(mode) {
  curves <- curves_of(mode$life)
  cohorts <- list(prompt = prompt_cohort(curves))
  used <- if (!is.null(mode$first_life)) curves_of(mode$first_life)
  if (!is.null(used)) cohorts$used <- prompt_cohort(used)
  is_delayed <- mode$repair_rate < Inf
  after_tests <- function(ages, to) {
    c(outer(test_instants(test_series(mode), to), as.numeric(ages), "+"))
  }
  history <- NULL
  horizon <- tabulated_to <- -Inf
  total <- function(what, t) {
    if (is_delayed && max(t) > tabulated_to) {
      tabulated_to <<- table_reach * max(t, mode$interval)
      cohorts$delayed <<- delayed_cohort(curves, mode$repair_rate, tabulated_to)
    }
    if (max(t) > horizon) {
      history <<- replacement_history(mode, cohorts, max(t))
      horizon <<- max(t)
    }
    last <- last_instant(t, history$instants)
    cohort_sum(history, what, last, t)
  }
  list(
    logit = function(t) {
      down <- total("failed", t)
      if (is_delayed) down <- log_add(down, total("repairing", t))
      total("up", t) - down
    },
    log_hazard = function(t) {
      up <- total("up", t)
      ifelse(up == -Inf, -Inf, total("density", t) - up)
    },
    instants = function(to) {
      c(
        mode_instants(mode, to), after_tests(landmarks(curves), to),
        landmarks(used)
      )
    },
    poles = \(to) c(after_tests(cohorts$prompt$poles, to), cohorts$used$poles),
    jumps = \(to) c(after_tests(cohorts$prompt$jumps, to), cohorts$used$jumps),
    cycle = if (!is_delayed && mode$overhaul < Inf) {
      cycle_after_overhauls(mode)
    },
    scale = min(mode$overhaul, curves$scale, 32 * mode$interval)
  )
}

# The ages remember the tests since the last overhaul, so the cycle starts at
# the first overhaul after the tests are in step. A used part is no such start.
cycle_after_overhauls <- function(mode) {
  cycle <- mode_cycle(mode)
  if (!is.null(cycle)) {
    passed <- max(ceiling(cycle[1L] / mode$overhaul), !is.null(mode$first_life))
    c(passed * mode$overhaul, cycle[2L])
  }
}
