# A tested component whose life wears. The part in place was installed at one of
# the tests s_j since the last overhaul, with the chance r_j. So after the test
# s_i, with R the reliability of a new part,
#   A(t) = sum_j r_j R(t - s_j),   U(t) = sum_j r_j (R(s_i - s_j) - R(t - s_j)),
# and the next test replaces it with the chance r_(i+1) = U(s_(i+1)).
#
# A cohort is what was installed at one test. Its functions take its `age` at
# the last test and the time `since`, and give logs:
#   up         the chance that it works
#   failed     the chance that it has failed since that test
#   repairing  the chance that it is still being installed
#   density    the rate at which it fails

# A difference of cumulative hazards that is below this share of them has lost
# too many digits.
least_gain_by_difference <- 1e-4

log_fails_between <- function(curves, age, since) {
  before <- rep(Inf, length(age))
  if (any(age > 0)) before[age > 0] <- curves$logit(age[age > 0])
  after <- log_cumulative(curves$logit(age + since))
  share <- log_complement(pmin(log_cumulative(before) - after, 0))
  risk <- log_risk(ifelse(is.finite(after), after + share, after))
  close <- which(share < log(least_gain_by_difference) & since > 0)
  if (length(close) > 0L) {
    risk[close] <- log_fails(aged_logit(curves, since[close], age[close]))
  }
  log_works(before) + risk
}

# Parts that start work at the very time of the test.
prompt_cohort <- function(curves) {
  list(
    up = function(age, since) log_works(curves$logit(age + since)),
    failed = function(age, since) log_fails_between(curves, age, since),
    repairing = function(age, since) age - Inf,
    density = function(age, since) log_density_at(curves, age + since)
  )
}

# Parts that start work after a repair at the given `rate`.
delayed_cohort <- function(curves, rate) {
  # The log of the mean of e^f(worked, waited, i), over the repairs that take
  # the time `waited` and so leave `worked` of each `span`.
  over_repairs <- function(span, f, kinks = 0) {
    marks <- outer(span, landmarks(curves), "-")
    waits <- outer(0 * span, c(0, 1, mean_repairs_to_end) / rate, "+")
    cuts <- pmin(pmax(cbind(waits, marks, marks + kinks, span), 0), span)
    cuts <- matrix(cuts[order(row(cuts), cuts)], nrow(cuts), byrow = TRUE)
    log_integrals(function(waited, i) {
      log(rate) - rate * waited + f(pmax(span[i] - waited, 0), waited, i)
    }, cuts)
  }
  works <- function(worked, ...) log_works(curves$logit(worked))
  fails <- function(worked, ...) log_fails(curves$logit(worked))
  list(
    up = remembering(function(age, since) over_repairs(age + since, works)),
    # The repair ended before the last test, or after it.
    failed = remembering(function(age, since) {
      log_add(
        over_repairs(age, function(worked, waited, i) {
          log_fails_between(curves, worked, since[i])
        }, since),
        over_repairs(since, fails) - rate * age
      )
    }),
    repairing = function(age, since) -rate * (age + since),
    # By parts, which leaves no pole: the density is `rate` times the chance
    # that it would have failed without the repair's delay, but has not.
    density = remembering(function(age, since) {
      span <- age + since
      log(rate) + log_add(
        fails(span) - rate * span,
        over_repairs(span, \(worked, waited, i) {
          log_fails_between(curves, worked, waited)
        })
      )
    })
  )
}

# A function of two vectors that computes each distinct pair of values once.
# Evenly spaced tests meet the same pairs again and again.
remembering <- function(f) {
  known <- complex()
  values <- numeric()
  function(a, b) {
    pairs <- complex(real = a, imaginary = b)
    new <- unique(pairs[!pairs %in% known])
    check_cohort_steps(length(new) * steps_per_delayed_cohort)
    if (length(new) > 0L) values <<- c(values, f(Re(new), Im(new)))
    known <<- c(known, new)
    values[match(pairs, known)]
  }
}

steps_per_cohort <- 100
steps_per_delayed_cohort <- 1e5

check_cohort_steps <- function(steps) {
  if (steps > conseck_option("max_steps")) {
    abort_limit(
      "A life that wears takes too many steps over so many tests", "max_steps",
      "Use earlier times, or estimate_availability() for the long run."
    )
  }
}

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
  lags <- 0:max(last - oldest)
  in_chunks(length(t), length(lags), function(rows) {
    installed <- outer(last[rows], lags, "-")
    cells <- which(installed >= oldest[rows])
    time <- rows[row(installed)[cells]]
    j <- installed[cells]
    age <- history$instants[last[time]] - history$instants[j]
    totals <- lapply(names(history$cohorts), function(kind) {
      logs <- matrix(-Inf, length(rows), length(lags))
      weight <- history[[kind]][j]
      some <- which(weight > -Inf)
      if (length(some) > 0L) {
        logs[cells[some]] <- weight[some] +
          history$cohorts[[kind]][[what]](age[some], since[time[some]])
      }
      row_log_sum_exp(logs)
    })
    Reduce(log_add, totals)
  })
}

# The `instants` of the tests before `to`; for each, the place of the `oldest`
# cohort that may be left; and the log chances that a `prompt` or a `delayed`
# cohort starts there.
replacement_history <- function(mode, cohorts, to) {
  instants <- test_instants(test_series(mode), to)
  places <- seq_along(instants)
  overhauls <- instants / mode$overhaul
  is_overhaul <- instants == 0 | overhauls > 0.5 &
    abs(overhauls - round(overhauls)) <= 2 * rounding_share * overhauls
  history <- list(
    instants = instants, oldest = cummax(places * is_overhaul),
    cohorts = cohorts, prompt = log(places == 1L), delayed = places - Inf
  )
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

wearing_curves <- function(mode) {
  curves <- curves_of(mode$life)
  cohorts <- list(prompt = prompt_cohort(curves))
  is_delayed <- mode$repair_rate < Inf
  if (is_delayed) cohorts$delayed <- delayed_cohort(curves, mode$repair_rate)
  tests <- function(to) test_instants(test_series(mode), to)
  history <- NULL
  horizon <- -Inf
  total <- function(what, t) {
    if (max(t) > horizon) {
      history <<- replacement_history(mode, cohorts, max(t))
      horizon <<- max(t)
    }
    last <- last_instant(t, history$instants)
    check_cohort_steps(steps_per_cohort * sum(last - history$oldest[last] + 1))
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
      c(mode_instants(mode, to), outer(tests(to), landmarks(curves), "+"))
    },
    poles = if (log_hazard_at(curves, 0) %in% Inf) tests,
    cycle = if (!is_delayed && mode$overhaul < Inf) {
      cycle_after_overhauls(mode)
    },
    scale = min(mode$overhaul, curves$scale, 32 * mode$interval)
  )
}

# The ages remember the tests since the last overhaul, so the cycle starts at
# the first overhaul after the tests are in step.
cycle_after_overhauls <- function(mode) {
  cycle <- mode_cycle(mode)
  if (!is.null(cycle)) {
    c(ceiling(cycle[1L] / mode$overhaul) * mode$overhaul, cycle[2L])
  }
}

# The time to the first failure. Tests do not change it, but overhauls at the
# spacing T do: R(kT + u) = R(T)^k R(u).
first_life_curves <- function(x) {
  new <- curves_of(x$rate)
  spacing <- x$overhaul
  if (spacing == Inf || !is.na(tested_rate(x))) {
    return(new)
  }
  each <- c(new$logit(spacing))
  passed <- function(t) pmax(ceiling(t / spacing) - 1, 0)
  age <- function(t) pmin(pmax(t - passed(t) * spacing, 0), spacing)
  cuts <- sort(unique(pmin(c(0, landmarks(new), spacing), spacing)))
  list(
    logit = function(t) {
      earlier <- scaled_logs(log_cumulative(each), log(passed(t)))
      logit_of_cumulative(log_add(earlier, log_cumulative(new$logit(age(t)))))
    },
    log_hazard = function(t) log_hazard_at(new, age(t)),
    mean = function() {
      served <- log_integrals(\(t, i) log_works(new$logit(t)), rbind(cuts))
      exp(served - log_fails(each))
    },
    breaks = unique(c(outer(cuts, spacing * 0:most_intervals_in_cycle, "+")))[-1L],
    peaks = new$peaks, scale = new$scale, forever = if (each == Inf) Inf
  )
}
