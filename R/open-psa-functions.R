# The functions and deviates of Open-PSA expressions. Each argument is one
# number, or one for each draw.

need <- function(holds, what) if (!isTRUE(all(holds))) abort_input(what)

need_not_negative <- function(...) {
  need(c(...) >= 0, "has an argument below zero")
}

need_chances <- function(...) {
  need(c(...) >= 0 & c(...) <= 1, "has a probability outside 0 to 1")
}

variadic <- function(f) function(a, ...) Reduce(f, list(a, ...))

# The unavailability at time t of a part that fails unseen, and is tested at
# `first` and after each `interval`.
periodic_test <- function(rate, repair, interval, first, t) {
  part <- tested_component(
    rate, interval, first, repair_rate = max(repair, 1e-100)
  )
  stats::plogis(-availability_of(part)$logit(t))
}

# The same where a test takes a `duration`, in which the part fails at
# `test_rate` and may be unavailable. The test itself breaks it with the chance
# `harm`, and finds a failure with the chance `coverage`. A repair leaves it
# broken with the chance `botched`. The states are up, failed unseen, in repair.
lasting_test <- function(rate, test_rate, repair, interval, first, harm,
                         duration, is_available, coverage, botched, t) {
  need_chances(harm, coverage, botched)
  need(duration <= interval, "lasts longer than its interval")
  stretch <- function(rate, u) {
    mended <- -expm1(-repair * u)
    up <- 0
    if (repair > 0) up <- (1 - botched) * exp(after_found(rate, repair, u)$up)
    rbind(
      c(exp(-rate * u), -expm1(-rate * u), 0), c(0, 1, 0),
      c(up, max(mended - up, 0), 1 - mended)
    )
  }
  starts <- rbind(c(1 - harm, harm, 0), c(0, 1, 0), c(0, 0, 1))
  ends <- rbind(c(1, 0, 0), c(0, 1 - coverage, coverage), c(0, 0, 1))
  tests <- test_instants(
    list(first = first, interval = interval, overhaul = Inf),
    t * (1 - rounding_share)
  )
  state <- c(1, 0, 0) %*% stretch(rate, min(t, first))
  for (gap in diff(c(tests, t))) {
    state <- state %*% starts %*% stretch(test_rate, min(gap, duration))
    if (gap > duration) {
      state <- state %*% ends %*% stretch(rate, gap - duration)
    }
  }
  in_test <- length(tests) > 0L && t - max(tests) <= duration
  if (in_test && is_available == 0) 1 else sum(state[2:3])
}

psa_functions <- list(
  pi = function() pi, neg = function(a) -a, add = variadic(`+`),
  sub = variadic(`-`), mul = variadic(`*`), div = variadic(`/`),
  min = variadic(pmin), max = variadic(pmax),
  mean = function(a, ...) variadic(`+`)(a, ...) / (1 + ...length()),
  pow = function(a, b) a^b,
  mod = function(a, b) {
    if (any(c(a, b) != round(c(a, b)))) {
      warn(
        "The format leaves <mod> of fractions open. The exact remainder is ",
        "used, where SCRAM would first drop the fractions."
      )
    }
    sign(a) * (abs(a) %% abs(b))
  },
  abs = abs, exp = exp, log = function(a) log(a), log10 = log10, sqrt = sqrt,
  ceil = ceiling, floor = floor, sin = sin, cos = cos, tan = tan, asin = asin,
  acos = acos, atan = atan, sinh = sinh, cosh = cosh, tanh = tanh,
  not = function(a) a == 0, and = \(a, ...) Reduce(`&`, list(a, ...), TRUE),
  or = \(a, ...) Reduce(`|`, list(a, ...), FALSE), eq = function(a, b) a == b,
  df = function(a, b) a != b, lt = function(a, b) a < b,
  gt = function(a, b) a > b, leq = function(a, b) a <= b,
  geq = function(a, b) a >= b,
  exponential = function(rate, t) {
    need_not_negative(rate, t)
    -expm1(-rate * t)
  },
  GLM = function(demand, rate, repair, t) {
    need_not_negative(demand, rate, repair, t)
    need_chances(demand)
    both <- rate + repair
    demand * exp(-both * t) - rate / pmax(both, 1e-300) * expm1(-both * t)
  },
  Weibull = function(scale, shape, location, t) {
    need_not_negative(scale, shape, location, t)
    need(c(scale, shape) > 0, "needs a positive scale and shape")
    -expm1(-(pmax(t - location, 0) / scale)^shape)
  },
  "periodic-test" = function(rate, ...) {
    need_not_negative(rate, ...)
    test <- if (...length() == 10L) lasting_test else periodic_test
    unlist(
      .mapply(test, c(list(rate), if (...length() == 3L) Inf, list(...)), NULL)
    )
  }
)

# Each checks its arguments, and gives one of the `distributions`.
psa_deviates <- list(
  "uniform-deviate" = function(low, high) {
    need(low <= high, "has its ends in the wrong order")
    distributions$uniform(low, high)
  },
  "normal-deviate" = function(mean, sd) {
    need_not_negative(sd)
    distributions$normal(mean, sd)
  },
  # A mean, an error factor and its level; or the mean and the sd of the log.
  "lognormal-deviate" = function(a, b, level = NULL) {
    if (!is.null(level)) {
      need(b >= 1, "has an error factor below 1")
      need(
        a >= 0 & level > 0.5 & level < 1,
        "has a negative mean, or a level outside 0.5 to 1"
      )
    }
    sd <- if (is.null(level)) b else error_factor_sdlog(b, level)
    need_not_negative(sd)
    distributions$lognormal(if (is.null(level)) exp(a + sd^2 / 2) else a, sd)
  },
  "gamma-deviate" = function(shape, scale) {
    need(c(shape, scale) > 0, "needs a positive shape and scale")
    distributions$gamma(shape, 1 / scale)
  },
  "beta-deviate" = function(a, b) {
    need(c(a, b) > 0, "needs positive shapes")
    distributions$beta(a, b)
  },
  # A bin is its upper end, and the value that holds up to there.
  histogram = function(start, ...) {
    ends <- vapply(list(...), function(bin) bin[[1L]], 0)
    values <- do.call(cbind, lapply(list(...), function(bin) bin[[2L]]))
    need(
      c(lengths(list(...)) == 2L, diff(c(start, ends)) > 0),
      "needs bins that rise"
    )
    warn(
      "A <histogram> is read as the specification says: each bin's value ",
      "holds over its width. SCRAM takes that value as a weight instead."
    )
    distributions$discrete(values, prop.table(diff(c(start, ends))))
  }
)
