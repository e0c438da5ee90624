# The search for the age with the least cost rate. design-replacement.R has the
# policy and its cycles.

# No age is better than the answer by more than this share.
replacement_tolerance <- 1e-4

# A smaller gain is within the error of the integrals.
least_gain_of_planning <- 1e-9

# After so many times 1 / discount, e^-dt is 0 in doubles.
discounted_to_nothing <- 1024

# The `age`, its cost `rate`, and the rate if nothing is planned.
best_age <- function(policy) {
  ages <- ages_to_try(policy)
  unplanned <- unplanned_rate(policy, ages)
  never <- list(age = Inf, rate = unplanned, unplanned = unplanned)
  if (unplanned == 0 || !policy$is_minimal &&
    (policy$planned >= policy$failure || unplanned == Inf)) {
    return(never)
  }
  ages <- ages[policy$failures(ages) < log(.Machine$double.xmax)]
  if (length(ages) == 0L) {
    return(never)
  }
  first <- first_useful_age(
    policy, min(unplanned, cost_rates(cycles_at(policy, ages)))
  )
  at <- cycles_at(policy, c(first, ages[ages > first]))
  at <- with_dips_solved(policy, narrowed_cycles(policy, at, unplanned))
  rates <- cost_rates(at)
  if (min(rates) >= unplanned * (1 - least_gain_of_planning)) {
    return(never)
  }
  age <- at[[which.min(rates), "age"]]
  list(age = age, rate = min(rates), unplanned = unplanned)
}

# Rising ages that span the life, down to a reliability of e^-25. A discount, or
# a unit that is mended for ever, needs later ones too.
ages_to_try <- function(policy) {
  curves <- policy$curves
  ages <- c(landmarks(curves), times_at(curves, seq(24, -25, by = -1)))
  ages <- c(ages[ages > 0 & ages < Inf], curves$scale)
  if (policy$discount > 0) {
    last <- discounted_to_nothing / policy$discount
    doublings <- max(log2(last / max(ages)), log2(discounted_to_nothing) + 4)
    ages <- c(ages[ages < last], last / 2^(0:doublings))
  } else if (policy$is_minimal) {
    ages <- c(ages, max(ages) * 2^seq_len(doublings_of_minimal_repair))
  }
  sort(unique(ages))
}

doublings_of_minimal_repair <- 64L

unplanned_rate <- function(policy, ages) {
  if (policy$discount == 0) {
    failures <- if (policy$is_minimal) final_hazard(policy$life) else
      1 / mean_life(policy$curves)
    return(policy$failure * failures)
  }
  if (any(policy$failures(ages) == Inf)) {
    return(Inf)
  }
  cost_rates(cycles_at(policy, ages))[length(ages)]
}

# A cycle costs c_p e^-dT or more, and lasts (1 - e^-dT) / d or less. So any age
# before this one has a cost rate above `rate`.
first_useful_age <- function(policy, rate) {
  age <- policy$planned / rate
  discount <- policy$discount
  if (discount == 0) age else log1p(discount * age) / discount
}

# A bound below the cost rate between each cycle and the next. The time rises,
# and the cost falls by no more than the discount on the planned end.
cost_floors <- function(policy, at) {
  last <- nrow(at)
  relief <- at[-last, "planned"] * expm1(-policy$discount * diff(at[, "age"]))
  (at[-last, "cost"] + relief) / at[-1L, "time"]
}

most_cycles <- 1e6

# Splits each stretch of ages whose floor leaves room for a better one.
narrowed_cycles <- function(policy, at, unplanned) {
  repeat {
    best <- min(cost_rates(at), unplanned)
    open <- which(cost_floors(policy, at) < best * (1 - replacement_tolerance))
    if (policy$is_minimal && length(open) > 0L) {
      # Later than this, the rate is all but that of the repairs, and may be
      # flat without end.
      repairs <- policy$failure * exp(policy$failures(at[open, "age"]))
      open <- open[repairs * replacement_tolerance < policy$planned]
    }
    age <- sqrt(at[open, "age"]) * sqrt(at[open + 1L, "age"])
    is_between <- age > at[open, "age"] & age < at[open + 1L, "age"]
    if (!any(is_between)) {
      return(at)
    }
    if (nrow(at) > most_cycles) abort_unconverged("the cost rate is too flat")
    earlier <- at[open[is_between], , drop = FALSE]
    at <- rbind(at, cycles_at(policy, age[is_between], earlier))
    at <- at[order(at[, "age"]), ]
  }
}

# The cost rate C rises where m h(T) > C + d c_p, for the hazard h and the extra
# cost m of a failure. This is the log of their ratio, kept finite.
cost_trend <- function(policy, at) {
  extra <- policy$failure - if (policy$is_minimal) 0 else policy$planned
  trend <- log(extra) + log_hazard_at(policy$curves, at[, "age"]) -
    log(cost_rates(at) + policy$discount * policy$planned)
  pmin(pmax(trend, -1e3), 1e3)
}

# Adds the bottom of each dip that may be the lowest.
with_dips_solved <- function(policy, at) {
  trend <- cost_trend(policy, at)
  may_be_best <- cost_floors(policy, at) <= min(cost_rates(at))
  for (i in which(may_be_best & diff(trend > 0) == 1)) {
    cycle <- function(age) cycles_at(policy, age, at[i, , drop = FALSE])
    root <- stats::uniroot(
      function(age) cost_trend(policy, cycle(age)), at[i + 0:1, "age"],
      f.lower = trend[i], f.upper = trend[i + 1L], tol = 1e-14 * at[i, "age"]
    )
    at <- rbind(at, cycle(root$root))
  }
  at
}
