# A component whose failures stay hidden until a test.

#' A periodically tested component
#'
#' A safety valve or a standby generator can fail unnoticed. It then stays down
#' until the next *proof test*. So its unavailability rises between tests, and
#' drops at each. Its mean over time, [mean_unavailability()], is what safety
#' standards call the average probability of failure on demand.
#'
#' Tests take no time. At the very time of a test, the result is the one just
#' before it. With a `coverage` below 1 the component has two independent ways
#' to fail: one that each test finds, and one that only an overhaul does.
#'
#' @param rate The failure rate.
#' @param interval The time between tests.
#' @param first The time of the first test. Staggering the tests of redundant
#'   parts lowers their joint unavailability.
#' @param coverage The share of `rate` that a test finds.
#' @param overhaul The time between overhauls, which find every failure. The
#'   first is at that time.
#' @param repair_rate The rate of the repair that starts when a failure is
#'   found. `Inf` repairs at once.
#' @return A part for [maintained_system()]. It has an [availability()], but no
#'   limit at `t = Inf`. As a life it is exponential.
#' @seealso [repairable_component()] for failures that are noticed at once.
#' @concept PFD
#' @concept proof test
#' @concept SIL
#' @examples
#' valve <- tested_component(1e-5, interval = 8760)
#' mean_unavailability(valve, to = 8760)
#'
#' staggered <- list(valve, tested_component(1e-5, 8760, first = 4380))
#' pair <- maintained_system(parallel_system(1:2), staggered)
#' mean_unavailability(pair, from = 8760, to = 2 * 8760)
#' plot(pair, "unavailability")
#' @export
tested_component <- function(rate, interval, first = interval, coverage = 1,
                             overhaul = Inf, repair_rate = Inf) {
  positive <- function(x, arg, most) {
    rule <- if (most < Inf) "positive and finite" else "positive"
    check_one(x, arg, check_range, 1e-100, most, rule)
  }
  x <- with_format(new_life(
    "tested_component",
    rate = check_one(rate, "rate", check_rates),
    interval = positive(interval, "interval", 1e100),
    first = check_one(first, "first", check_not_negative),
    coverage = check_one(coverage, "coverage", check_probabilities),
    overhaul = positive(overhaul, "overhaul", Inf),
    repair_rate = positive(repair_rate, "repair_rate", Inf)
  ))
  with_uncertain(x, mget(names(x)))
}

#' @export
rebuild.tested_component <- function(x) do.call(tested_component, unclass(x))

#' @export
is_repairable.tested_component <- function(x) TRUE

#' @export
life_lines.tested_component <- function(life) {
  paste0(
    "Tested every ", format(life$interval),
    if (life$first != life$interval) paste(" from", format(life$first)),
    ", failure rate ", format(life$rate),
    if (life$coverage < 1) paste(", coverage", format(life$coverage)),
    if (life$overhaul < Inf) paste(", overhaul every", format(life$overhaul)),
    if (life$repair_rate < Inf) paste(", repair rate", format(life$repair_rate))
  )
}

#' @export
curves_of.tested_component <- function(life) {
  if (life$rate > 0) weibull_curves(1, 1 / life$rate, 0) else
    c(constant_curves(Inf), scale = life$interval)
}

#' @export
simple_law.tested_component <- function(life) {
  if (life$rate > 0) new_law("weibull", 1 / life$rate)
}

# The failures that tests find, and those that they miss.
tested_modes <- function(x) {
  found <- replace(unclass(x), "rate", x$rate * x$coverage)
  missed <- replace(
    found, c("rate", "first", "interval"),
    list(x$rate * (1 - x$coverage), Inf, Inf)
  )
  Filter(function(mode) mode$rate > 0, list(found, missed))
}

# Times that differ by less than this share are the same time, rounded.
rounding_share <- 8 * .Machine$double.eps

# The latest of first, first + interval, ... before each time, or 0.
latest_instant <- function(t, first, interval) {
  if (first == Inf) {
    return(0)
  }
  count <- ceiling((t * (1 - rounding_share) - first) / interval)
  (first + (count - 1) * interval) * (count > 0)
}

# All tests and overhauls before the time `to`.
test_instants <- function(mode, to) {
  series <- function(first, interval) {
    count <- if (first < to) ceiling((to - first) / interval) else 0
    if (count > conseck_option("max_results") / 100) {
      abort_limit(
        paste("This follows", counted(count, "test")), "max_results",
        "Each counts as 100 results. The pattern repeats: use earlier times."
      )
    }
    first + (seq_len(count) - 1) * interval
  }
  c(series(mode$first, mode$interval), series(mode$overhaul, mode$overhaul))
}

# The logs of the chances of being up and down, a time u after a repair began.
# It is up with the chance b (e^-au - e^-bu) / (b - a), for the rates a and b.
after_found <- function(rate, repair, u) {
  slow <- min(rate, repair) * u
  gap <- abs(repair - rate) * u
  mean_decay <- ifelse(gap > 0, -expm1(-gap) / gap, 1)
  # Down: still in repair, or both times are over. That sum is a mixture of
  # gamma variables with the faster rate, if it is early.
  fast <- slow + gap
  both <- -expm1(-slow) - slow * exp(-slow) * mean_decay
  early <- which(fast < 1)
  if (length(early) > 0L) {
    share <- min(rate, repair) / max(rate, repair)
    stages <- outer(fast[early], 2:25, stats::pgamma)
    both[early] <- stages %*% (share * (1 - share)^(0:23))
  }
  list(
    up = log(repair * u * mean_decay) - slow,
    down = log_add(-repair * u, log(both))
  )
}

tested_mode_logit <- function(mode, t) {
  if (mode$repair_rate == Inf) {
    last <- latest_instant(t, mode$first, mode$interval)
    if (mode$overhaul < Inf) {
      last <- pmax(last, latest_instant(t, mode$overhaul, mode$overhaul))
    }
    exposure <- mode$rate * (t - last)
    return(-exposure - log(-expm1(-exposure)))
  }
  instants <- c(0, sort(test_instants(mode, max(t))))
  after <- function(logit, u, found) {
    log_add(log_works(logit) - mode$rate * u, log_fails(logit) + found$up) -
      log_add(
        log_works(logit) + log_complement(-mode$rate * u),
        log_fails(logit) + found$down
      )
  }
  gaps <- diff(instants)
  found <- after_found(mode$rate, mode$repair_rate, gaps)
  at_test <- rep(Inf, length(instants))
  for (i in seq_along(gaps)) {
    at_test[i + 1L] <- after(at_test[i], gaps[i], lapply(found, `[`, i))
  }
  last <- findInterval(t * (1 - rounding_share), instants)
  u <- t - instants[last]
  after(at_test[last], u, after_found(mode$rate, mode$repair_rate, u))
}

#' @export
availability_of.tested_component <- function(x) {
  modes <- tested_modes(x)
  list(
    logit = function(t) {
      if (max(t) == Inf) {
        abort_input(
          "A tested component has no limit at `t = Inf`: its availability ",
          "rises and falls with the tests. Give times, or use ",
          "mean_unavailability() over a period."
        )
      }
      if (max(t) > 1e12 * x$interval) {
        abort_input("`t` is too late for a number to tell the tests apart.")
      }
      Reduce(series_logit, lapply(modes, tested_mode_logit, t)) %||% (t + Inf)
    },
    log_hazard = function(t) rep(log(x$rate), length(t)),
    instants = function(to) unlist(lapply(modes, test_instants, to)),
    scale = max(x$interval, x$overhaul[x$overhaul < Inf]) / 2
  )
}
