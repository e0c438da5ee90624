test_that("every numeric argument of a life is drawn", {
  pair <- parallel_system("a", "b")
  unit <- exponential_life(0.5)
  worn <- weibull_life(2, 3)
  models <- list(
    \(x) exponential_life(mean = x), \(x) weibull_life(x, 2),
    \(x) weibull_life(2, 1, x), \(x) distribution_life("exp", rate = x),
    \(x) distribution_life("gamma", 2, x), \(x) shifted_life(worn, x),
    \(x) aged_life(worn, x), \(x) standby_life(list(unit, unit), switch = x),
    \(x) load_sharing_life(pair, 1, exponent = x),
    \(x) load_sharing_life(pair, list(b = x, a = 0.4)),
    \(x) marshall_olkin_life(
      pair, list("a", "b", c("a", "b")), list(1, x, 0.1)
    ),
    \(x) system_life(pair, unit, beta_factor(x)),
    \(x) system_life(pair, unit, list(beta_factor(x))),
    \(x) system_life(pair, unit, multiple_greek(x)),
    \(x) system_life(pair, unit, frank_copula(x)),
    \(x) system_life(pair, unit, correlated(x)),
    \(x) system_life(pair, list(a = x, b = unit)),
    \(x) repairable_standby(1, 1, 1, 2, dormant_rate = x),
    \(x) repairable_system(pair, 1, list(b = x, a = 3))
  )
  for (make in models) {
    at_one <- function(x) unreliability(x, t = 1)
    expect_drawn(make, 0.4, at_one, "unreliability", t = 1, draws = 4)
    expect_drawn(make, 0.4, at_one, draws = 4)
  }
})

test_that("every numeric argument of a maintained part is drawn", {
  pair <- parallel_system(1:2)
  models <- list(
    \(x) tested_component(0.1, x), \(x) tested_component(0.1, 0.3, first = x),
    \(x) tested_component(0.1, 0.3, coverage = x),
    \(x) tested_component(0.1, 0.3, repair_rate = x),
    \(x) maintained_system(
      pair, tested_component(0.1, 0.3), Inf, beta_factor(x)
    ),
    \(x) repairable_component(exponential_life(1), x)
  )
  for (make in models) {
    at_one <- function(x) unavailability(x, 1)
    expect_drawn(make, 0.4, at_one, "unavailability", t = 1, draws = 3)
  }
})

test_that("a table's error factors are drawn, in the model's unit of time", {
  withr::local_seed(1)
  below <- function(x, mean) {
    sdlog <- log(3) / qnorm(0.95)
    plnorm(x, log(mean) - sdlog^2 / 2, sdlog)
  }
  jumps <- data.frame(
    from = c("up", "worn"), to = c("worn", "down"), rate = c(0.1, 1e9),
    "error factor" = c(3, NA), check.names = FALSE
  )
  found <- uncertainty(
    markov_model(jumps, c("up", "worn")), "mttf", draws = 600
  )
  expect_interval(found, function(t) 1 - below(1 / t, 0.1), 600)
  table <- function(...) data.frame(tag = 1, ..., check.names = FALSE)
  expect_warning(x <- repairable_system(
    series_system(1), table("MTBF (days)" = 10, "error factor" = 3),
    table("MTTR (hours)" = 1), suspend = FALSE
  ), "converted")
  found <- uncertainty(x, "availability")
  expect_interval(found, function(a) 1 - below(1 / a - 1, 1 / 240))
})

test_that("sources with equal means stay apart", {
  withr::local_seed(2)
  rates <- list(uncertain(1, 3, "first"), uncertain(1, 3, "second"))
  pair <- parallel_system(1:2)
  x <- repairable_system(pair, rates, 5)
  expect_identical(x$failure_rate, 1)
  found <- uncertainty(x, function(x) x$failure_rate[1], draws = 50)
  expect_identical(summary(found)$input, c("first", "second"))
  expect_lt(summary(found)$share[2], 0.2)
  expect_input_error(
    repairable_system(pair, rates, 5, model = "lumped"), "identical components"
  )
})

test_that("what cannot be drawn is refused by name", {
  two <- uncertain(2, 2)
  unit <- exponential_life(1)
  expect_input_error(consecutive_system(5, two), "`k` cannot be drawn")
  expect_input_error(repairable_standby(1, two, 1, 1), "`spares` cannot")
  expect_input_error(run_pattern(two), "cannot be drawn")
  expect_input_error(uncertain(two, 2), "`mean` cannot")
  expect_input_error(weighted_system(c(1, 2), two), "cannot be drawn")
  expect_input_error(
    assignment_control(mutation = two / 4), "`mutation` cannot"
  )
  expect_input_error(
    mixture_life(list(unit, unit), list(two / 4, 0.5)), "`weights` cannot"
  )
  line <- load_sharing_life(parallel_system(1:2), 1, exponent = 10 * two)
  expect_input_error(
    withr::with_seed(1, uncertainty(line, t = 1)), "`exponent` is so uncertain"
  )
})

test_that("a constructor that mixes or drops a number is caught", {
  toy <- function(a, b = 1, z = 1) {
    if (has_uncertain_arguments()) return(with_uncertain_fields())
    new_life(
      "toy", a = check_one(
        a, "a"
      )^2, b = as.numeric(b), z = 1 / check_one(z, "z")
    )
  }
  two <- uncertain(2, 2)
  expect_input_error(toy(two), "`a` cannot be drawn.*mixes")
  expect_input_error(toy(1, two), "`b` cannot be drawn")
  expect_identical(uses_within(toy(1, z = two))[[1]]$how, "inverse")
})

test_that("errors name the user's call", {
  error <- expect_input_error(weibull_life(uncertain(2, 2), -1))
  expect_identical(error$call, quote(weibull_life(uncertain(2, 2), -1)))
  expect_null(session$trace)
})

test_that("an observed chance is one of failing, wherever it is given", {
  seen <- observed(1, 14)
  expect_identical(plongrun(2, 10, seen), plongrun(2, 10, 0.9))
  expect_identical(dlongrun(2, 10, seen), dlongrun(2, 10, 0.9))
  expect_identical(
    pwaiting(7, run_pattern(5), seen), pwaiting(7, run_pattern(5), 0.9)
  )
  expect_identical(
    varying_trials(list(seen, 0.5))$prob[, "success"], c(0.9, 0.5)
  )
  expect_identical(tested_component(1, 1, coverage = seen)$coverage, 0.9)
  expect_identical(beta_factor(seen)$beta, 0.1)
  expect_input_error(
    shifted_life(exponential_life(1), seen), "`by` is an observed"
  )
  withr::local_seed(3)
  found <- uncertainty(varying_trials(seen), \(x) x$prob[1, ], draws = 500)
  expect_interval(found[1, ], function(p) pbeta(p, 13.5, 1.5), 500)
  expect_interval(found[2, ], function(q) pbeta(q, 1.5, 13.5), 500)
})

test_that("a new kind of component is drawn with no method for that", {
  # Its life is uniform up to `limit`.
  uniform_life <- function(limit) {
    if (has_uncertain_arguments()) return(with_uncertain_fields())
    new_life("uniform_life", limit = check_one(limit, "limit", check_times))
  }
  methods <- list(
    rebuild = function(x) uniform_life(x$limit),
    is_repairable = function(x) FALSE,
    curves_of = function(life) {
      list(
        logit = function(t) -qlogis(pmin(t / life$limit, 1)),
        log_hazard = function(t) -log(pmax(life$limit - t, 0)),
        scale = life$limit / 2, breaks = life$limit
      )
    }
  )
  for (name in names(methods)) {
    registerS3method(name, "uniform_life", methods[[name]], environment(mttf))
  }
  pair <- function(x) system_life(parallel_system(1:2), uniform_life(x))
  expect_drawn(pair, 5, \(x) x$lives[[1]]$limit * 2 / 3, "mttf", draws = 4)
  expect_drawn(pair, 5, \(x) (2 / x$lives[[1]]$limit)^2, "unreliability", t = 2)
  expect_drawn(pair, 5, median, draws = 4)
})

test_that("an uncertain number in a table's cell is drawn, or refused", {
  jumps <- data.frame(from = c("new", "worn"), to = c("worn", "down"))
  expect_drawn(function(x) {
    jumps$rate <- if (is_uncertain(x)) list(3, x) else c(3, x)
    markov_model(jumps, c("new", "worn"))
  }, 2, function(x) sum(1 / x$transitions$rate), "mttf")
  table <- data.frame(tag = "a", "failure rate" = uncertain(1, 2))
  expect_input_error(exponential_life(table), "`rate` cannot be drawn")
})

test_that("the arguments for age, diagnostics and several tests are drawn", {
  pair <- parallel_system(1:2)
  part <- tested_component(0.1, 0.3, diagnostic = 0.5, repair_rate = 5)
  several <- function(x, y) if (is_uncertain(x)) list(x, y) else c(x, y)
  models <- list(
    \(x) repairable_component(weibull_life(2, 3), 0.1, age = x),
    \(x) tested_component(0.1, 0.3, diagnostic = x, repair_rate = 5),
    \(x) tested_component(0.1, c(0.3, 0.9), coverage = several(x, 0.2)),
    \(x) maintained_system(pair, tested_component(several(x, 0.2), 0.3)),
    \(x) maintained_system(pair, part, Inf, beta_factor(0.4, detected = x)),
    \(x) maintained_system(pair, part, Inf, beta_factor(x, detected = 0.4))
  )
  for (make in models) {
    expect_drawn(make, 0.4, function(x) unavailability(x, 1), draws = 3)
  }
})
