# How often a simulated 95% interval misses the exact value.

part <- repairable_component
steady <- exponential_life(1e-3)
lognormal <- function(...) distribution_life("lnorm", ...)
exponential_mix <- function(means, chances) {
  mixture_life(lapply(1 / means, exponential_life), chances)
}
rarely_long <- exponential_mix(c(2, 2e4), c(0.9999, 0.0001))

# One repairer, and identical components with a constant failure `rate`.
# `average(f)` is the mean of f over the repair time. The number of failures
# that a repair leaves behind is a Markov chain, which falls by one at most, so
# the flows across each level give its limit. All sets of one size are equally
# likely.
one_repairer <- function(system, rate, average) {
  n <- length(component_names(system))
  rises <- function(from, to) {
    busy <- max(from, 1)
    average(function(time) {
      pbinom(to - busy, n - busy, -expm1(-rate * time), lower.tail = FALSE)
    })
  }
  left <- 1
  for (j in seq_len(n - 1)) {
    falls <- average(function(time) exp(-rate * time * (n - j)))
    left[j + 1] <- sum(left * vapply(1:j - 1, rises, 0, j)) / falls
  }
  left <- left / sum(left)
  # The time with j failures, in one repair and any idle spell before it.
  times <- left / (rate * n:1)
  times <- c(times, average(identity) - sum(times[-1]))
  down <- c(0, cumsum(system_signature(system)))
  sum(pmax(times, 0) * down) / sum(times)
}

over_lognormal <- function(meanlog, sdlog) {
  function(f) {
    weighted <- function(z) f(exp(meanlog + sdlog * z)) * dnorm(z)
    integrate(weighted, -12, 12, rel.tol = 1e-11, abs.tol = 0)$value
  }
}

over_rarely_long <- function(f) {
  over <- function(mean) {
    weighted <- function(s) f(mean * exp(s)) * exp(s - exp(s))
    integrate(weighted, -40, 5, rel.tol = 1e-11)$value
  }
  0.9999 * over(2) + 0.0001 * over(2e4)
}

missed <- list()

count_misses <- function(name, truth, runs, estimate) {
  misses <- replicate(runs, {
    found <- estimate()
    abs(found[[1]] - truth) > 2 * found$std_error
  })
  missed[[name]] <<- misses
  report(paste0(name, ": misses in ", runs, " runs"), 100 * mean(misses), "%")
}

down <- function(name, x, truth = unavailability(x), runs = 100,
                 precision = 0.1) {
  count_misses(name, truth, runs, \() estimate_availability(x, precision)[-1])
}

life <- function(name, x, runs = 100) {
  count_misses(name, mttf(x), runs, \() estimate_mttf(x, 0.1))
}

pair <- parallel_system(1:2)
line <- consecutive_system(6, 2)
narrow <- shifted_life(exponential_life(1), 1000)
down("Narrow lives", maintained_system(pair, part(narrow, 24)))
down(
  "Mixed repairs",
  maintained_system(series_system(1:2), part(steady, rarely_long))
)
down(
  "Heavy-tailed lives and repairs",
  maintained_system(line, part(lognormal(3, 2), lognormal(0, 2)))
)

# With exponential repairs, only the mean life matters to a queue.
for (name in c("Narrow", "Mixed", "Heavy-tailed")) {
  lasts <- switch(name,
    Narrow = weibull_life(20, 100),
    Mixed = exponential_mix(c(50, 5000), c(0.99, 0.01)),
    lognormal(3, 1.5)
  )
  same <- repairable_system(line, 1 / mttf(lasts), 0.2, suspend = FALSE)
  down(
    paste(name, "lives, one repairer"),
    maintained_system(line, part(lasts, exponential_life(0.2)), 1),
    unavailability(same)
  )
}
down(
  "Mixed repairs, one repairer",
  maintained_system(series_system(1:2), part(steady, rarely_long), 1),
  one_repairer(series_system(1:2), 1e-3, over_rarely_long),
  runs = 40, precision = 0.2
)
down(
  "Heavy-tailed repairs, one repairer",
  maintained_system(line, part(steady, lognormal(1, 1.5)), 1),
  one_repairer(line, 1e-3, over_lognormal(1, 1.5)),
  runs = 50, precision = 0.2
)
long <- consecutive_system(20, 3)
down(
  "Line of 20, lognormal repairs, one repairer",
  maintained_system(long, part(steady, lognormal(1.21, 0.8)), 1),
  one_repairer(long, 1e-3, over_lognormal(1.21, 0.8)),
  runs = 100
)
down(
  "Rare failures, heavy-tailed repairs, one repairer",
  maintained_system(line, part(exponential_life(1e-5), lognormal(1, 1.5)), 1),
  one_repairer(line, 1e-5, over_lognormal(1, 1.5))
)
down("Rare failures, with priorities", repairable_system(
  line, 1e-5 * 1:6, 0.1 * 6:1,
  priority = 6:1, interrupt = TRUE
))
life("MTTF of a mixture", mixture_life(
  list(weibull_life(20, 100), weibull_life(2, 1e5)), c(0.999, 0.001)
))
life("MTTF of a heavy tail", lognormal(0, 2))

report("All these intervals: misses", 100 * mean(unlist(missed)), "%", 8)
