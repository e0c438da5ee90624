# Estimates the long-run availability of a plant, in rounds of independent runs.

# With so many runs, two standard errors make a 95% interval.
fewest_runs <- 64
# Runs that must warm up are no more than this, and grow longer instead.
most_warmed_runs <- 256
# They leave out at least this share of their length.
least_warm_up <- 1 / 20
# A run lasts at least so many cycles, which makes up for the cost of its start.
fewest_cycles <- 2
# With fewer system failures than this the scatter is not believed.
fewest_failures <- 200
# A round is at most so many times all before it.
most_growth <- 16
# A run fails its check if it is this many standard errors from a known mean.
most_errors_from_known <- 4
# A guess, for the first round only.
steps_per_mode_cycle <- 300

# The availability, the unavailability and their standard error. `known` is the
# exact logit, if there is one. It checks the run, and is no part of the answer.
plant_estimate <- function(plant, precision, known = NULL) {
  design <- with_affordable_warm_up(run_design(plant, precision))
  steps_left <- conseck_option("max_steps")
  tallies <- found <- NULL
  plan <- round_plan(design, 0)
  while (!is.null(plan)) {
    round <- .Call(C_long_run_tallies, c(
      design$args, plan, run_settings(max_steps = steps_left)
    ))
    if (is.null(round)) break
    steps_left <- steps_left - round$steps
    tallies <- rbind(tallies, do.call(cbind, round[names(round) != "steps"]))
    found <- judged_tallies(tallies, design, plan$length, known)
    affordable <- plan$runs * plan$length * steps_left / round$steps
    plan <- next_plan(design, found, precision, 0.9 * affordable)
  }
  if (is.null(found$error)) abort_too_seldom()
  warn_of_doubt(design, found)
  c(found$up, found$down, found$error)
}

# The first round may take half of the steps, of which half is its warm-up.
with_affordable_warm_up <- function(design) {
  cycles <- conseck_option("max_steps") / (steps_per_mode_cycle * design$modes)
  most <- design$cycle * cycles / (4 * fewest_runs)
  design$is_cut_short <- design$warm_up > most
  design$warm_up <- min(design$warm_up, most)
  design
}

# Runs that count at least this `time` in all. From a true long-run start, many
# short ones see the most. Any other start leaves a bias, which has to fall with
# the error: so those runs grow, and their warm-up with them.
round_plan <- function(design, time) {
  shortest <- max(fewest_cycles * design$cycle, design$warm_up)
  runs <- max(fewest_runs, floor(time / shortest))
  warm_up <- design$warm_up
  if (warm_up > 0) {
    runs <- min(max(floor(runs * least_warm_up), fewest_runs), most_warmed_runs)
    warm_up <- max(warm_up, least_warm_up * time / runs)
  }
  list(
    runs = runs, length = max(shortest, time / runs), warm_up = warm_up,
    clock = design$clock
  )
}

# NULL once the estimate is good enough, or no worthwhile round is `affordable`.
next_plan <- function(design, found, precision, affordable) {
  needed <- if (is.null(found$error)) {
    max(2, 1.5 * fewest_failures / (found$failures + 1))
  } else {
    (2 * found$error / (precision * min(found$up, found$down)))^2
  }
  if (isTRUE(found$is_off)) needed <- max(needed, 2)
  time <- min(found$time * min(1.15 * needed - 1, most_growth), affordable)
  if (needed <= 1 || time < found$time / 10 || time > 1e290) {
    return(NULL)
  }
  plan <- round_plan(design, time)
  if (plan$runs * plan$length <= affordable * (1 + 1e-9)) plan
}

# The `time` and the `failures` so far. If those are enough, also the shares
# `up` and `down`, their `error`, and whether the run `is_off` a known mean.
judged_tallies <- function(tallies, design, length, known) {
  time <- tallies[, "down"] + tallies[, "up"]
  tallies <- tallies[time > 0, , drop = FALSE]
  time <- time[time > 0]
  seen <- list(time = sum(time), failures = sum(tallies[, "failures"]))
  sums <- colSums(tallies[, c("up", "down")])
  if (seen$failures < fewest_failures || min(sums) == 0) {
    return(seen)
  }
  rarer <- names(which.min(sums))
  controls <- tallies[, c("life_control", "repair_control")]
  is_off <- any(apply(controls, 2L, function(control) {
    own <- rate_estimate(control, time)
    abs(own$rate) > most_errors_from_known * own$error
  }))
  fit <- if (!is_off) rate_estimate(tallies[, rarer], time, controls)
  if (!isTRUE(fit$rate > 0 && fit$rate < 1 && fit$error < Inf)) {
    fit <- rate_estimate(tallies[, rarer], time)
  }
  shares <- list(up = 1 - fit$rate, down = 1 - fit$rate)
  shares[[rarer]] <- fit$rate
  unseen <- unseen_error(design, shares$up, shares$down, seen$time, length)
  error <- sqrt(fit$error^2 + unseen^2)
  if (!is.null(known)) {
    miss <- abs(fit$rate - stats::plogis(if (rarer == "up") known else -known))
    if (miss > most_errors_from_known * error) {
      is_off <- TRUE
      error <- miss
    }
  }
  c(seen, shares, error = error, is_off = is_off)
}

# The `rate` at which `amount` grows with `time`, by least squares on the time
# and on any `controls`, whose means are 0. Its `error` is the jackknife's,
# which stays honest when a few tallies hold most of a control.
rate_estimate <- function(amount, time, controls = NULL) {
  unit <- sum(time)
  weight <- sqrt(time / unit)
  solved <- qr(cbind(time, controls) / unit / weight)
  kept <- seq_len(solved$rank)
  q <- qr.Q(solved)[, kept, drop = FALSE]
  # How much the rate changes with each tally.
  pull <- backsolve(qr.R(solved)[kept, kept, drop = FALSE], t(q))[1L, ]
  y <- amount / unit / weight
  left_out <- qr.resid(solved, y) / (1 - rowSums(q^2))
  list(rate = sum(pull * y), error = sqrt(sum((pull * left_out)^2)))
}

warn_of_doubt <- function(design, found) {
  if (!design$has_variance) {
    warn_of_error("a life or a repair time has an infinite variance.")
  } else if (design$is_cut_short) {
    warn_of_error(
      "`conseck.max_steps` allows no run long enough to forget its start. ",
      "Some lives are nearly fixed, or some spells are very long."
    )
  } else if (found$is_off) {
    warn_of_unseen()
  }
}

warn_of_error <- function(...) {
  warn("The standard error cannot be trusted: ", ...)
}

warn_of_unseen <- function() {
  warn_of_error(
    "when `conseck.max_steps` ran out, the draws still disagreed with a mean ",
    "that is known exactly. They have missed something rare and long."
  )
}
