# The fate of the wearing parts that were installed at one test.
#
# Those are a cohort. Its functions take its `age` at the last test and the time
# `since`, and give logs:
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

# Parts that start work at the very time of the test. They keep the ages of the
# life's `poles` and `jumps`, which a repair would smooth out.
prompt_cohort <- function(curves) {
  singular <- with_singular_times(
    replace(curves, "log_hazard", list(\(t) log_hazard_at(curves, t)))
  )
  poles <- times_of(singular, "poles", Inf)
  jumps <- times_of(singular, "jumps", Inf)
  list(
    up = function(age, since) log_works(curves$logit(age + since)),
    failed = function(age, since) log_fails_between(curves, age, since),
    repairing = function(age, since) age - Inf,
    density = function(age, since) log_density_at(curves, age + since),
    poles = poles, jumps = jumps,
    near = if (any(c(poles, jumps) > 0)) cohort_near(singular, c(poles, jumps))
  )
}

# A cohort's function `what` at near_times() `t`, which follow a `test`. The
# life is singular at the `ages`.
cohort_near <- function(curves, ages) {
  function(what, age, test, t) {
    origin <- attr(t, "origin")
    reached <- pmax(age + (origin - test), 0)
    for (exact in ages) {
      reached[abs(reached - exact) <= same_time_share * origin] <- exact
    }
    now <- near_times(reached, attr(t, "offset"))
    logit <- c(curves$logit(now))
    at_test <- ifelse(age > 0, curves$logit(age), Inf)
    switch(what,
      up = log_works(logit),
      failed = log_chance_between(at_test, logit),
      repairing = age - Inf,
      density = c(log_densities(curves, now))
    )
  }
}

# Parts that start work after a repair at the given `rate`, up to the time
# `horizon` after they were found failed. Their chance of working and their
# density take an integral for each age, so both are tabulated.
delayed_cohort <- function(curves, rate, horizon) {
  tabulate_log <- function(f) {
    curve <- log_curve(\(t) f(c(t)), horizon, curves$breaks, curves$peaks)
    function(age, since) {
      logs <- curve_values(curve, age + since)
      replace(logs, logs < lowest_log / 2, -Inf)
    }
  }
  up <- tabulate_log(function(span) {
    mean_over_waits(curves, rate, span, \(worked, waited) {
      log_works(curves$logit(worked))
    })
  })
  # By parts, which leaves no pole: the density is `rate` times the chance that
  # it would have failed without the repair's delay, but has not.
  density <- tabulate_log(function(span) {
    log(rate) + log_add(
      log_fails(curves$logit(span)) - rate * span,
      mean_over_waits(curves, rate, span, \(worked, waited) {
        log_fails_between(curves, worked, waited)
      })
    )
  })
  marks <- c(0, landmarks(curves))
  marks <- sort(c(marks[-1L], marks + mean_repairs_to_end / rate))
  rule <- panel_rule(16L, tolerance = table_tolerance)
  list(
    up = up, density = density,
    failed = remembering(function(age, since) {
      shares <- -outer(age, marks, "-") / pmax(since, .Machine$double.xmin)
      log(since) + log_integrals(
        function(share, i) density(age[i], share * since[i]),
        cbind(0, pmin(pmax(shares, 0), 1), 1), rule
      )
    }),
    repairing = function(age, since) -rate * (age + since)
  )
}

# The relative error of a log_curve().
table_tolerance <- 1e-10

# The log of the mean of e^f(worked, waited), over the repairs that take the
# time `waited` and so leave `worked` of each `span`.
mean_over_waits <- function(curves, rate, span, f) {
  marks <- outer(span, landmarks(curves), "-")
  waits <- outer(0 * span, c(0, 1, mean_repairs_to_end) / rate, "+")
  cuts <- pmin(pmax(cbind(waits, marks, span), 0), span)
  cuts <- matrix(cuts[order(row(cuts), cuts)], nrow(cuts), byrow = TRUE)
  log_integrals(function(waited, i) {
    log(rate) - rate * waited + f(pmax(span[i] - waited, 0), waited)
  }, cuts)
}

# A function of two vectors that computes each distinct pair of values once.
# The same ones come up at test after test.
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

steps_per_lag <- 20
steps_per_cohort <- 200
steps_per_delayed_cohort <- 5e3

check_cohort_steps <- function(steps) {
  if (steps > conseck_option("max_steps")) {
    abort_limit(
      "A life that wears takes too many steps over so many tests", "max_steps",
      "Use earlier times, or estimate_availability() for the long run."
    )
  }
}
