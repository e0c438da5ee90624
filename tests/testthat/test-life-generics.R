# Kinds of component that the package does not know, written as CONTRIBUTING.md
# says. Each fails at a constant rate, so a known kind gives its answers.

new_kind <- function(class, methods) {
  for (generic in names(methods)) {
    registerS3method(generic, class, methods[[generic]], asNamespace("conseck"))
  }
  function(rate) {
    if (has_uncertain_arguments()) {
      return(with_uncertain_fields())
    }
    new_life(class, rate = check_one(rate, "rate", check_rates))
  }
}

toy_methods <- list(
  rebuild = function(x) new_life(class(x)[1], rate = check_one(x$rate, "rate")),
  life_lines = function(life) paste("Toy of rate", life$rate),
  curves_of = function(life) {
    list(
      logit = function(t) -life$rate * t - log(-expm1(-life$rate * t)),
      log_hazard = function(t) rep(log(life$rate), length(t)),
      scale = 1 / life$rate
    )
  }
)

# Repairs end at the rate 10.
repair_methods <- list(
  is_repairable = function(x) TRUE,
  availability_of = function(x) {
    down <- function(t) x$rate / (x$rate + 10) * -expm1(-(x$rate + 10) * t)
    list(
      logit = function(t) -stats::qlogis(down(t)),
      log_hazard = function(t) rep(log(x$rate), length(t)),
      scale = 1 / (x$rate + 10)
    )
  }
)

chain_method <- list(chain_of = function(x, absorbing, ...) {
  if (absorbing) new_chain(1, 0, x$rate, FALSE) else
    new_chain(1:2, 2:1, c(x$rate, 10), c(FALSE, TRUE), labels = c("up", "down"))
})

toy_life <- new_kind("toy_life", c(toy_methods, is_repairable = \(x) FALSE))
toy_part <- new_kind("toy_part", c(toy_methods, repair_methods))
toy_chain <- new_kind("toy_chain", c(toy_methods, repair_methods, chain_method))

known_part <- function(rate) {
  markov_model(
    data.frame(
      from = c("up", "down"), to = c("down", "up"), rate = c(rate, 10)
    ),
    "up"
  )
}

# Pools in which every member has the toy.
plain_pools <- list(
  any_life = alist(any_unit, system_life(any_system, any_unit)),
  any_timed = alist(system_life(any_system, any_unit)),
  any_plant = alist(maintained_system(any_system, any_part)),
  any_repaired = alist(any_plant)
)

# Puts each question that reaches the `pools` to `toy` and to `known`. Gives the
# refusals that only the toy got.
expect_like_known <- function(toy, known, pools) {
  withr::local_pdf(NULL)
  call_with <- function(template, member) {
    own <- question_pools
    own[pools] <- list(list(member))
    own[names(plain_pools)] <- plain_pools
    withr::with_seed(1, filled_in(template, pools = own))
  }
  refusals <- character()
  is_random <- function(x) grepl("^(simulate|estimate)", function_name(x))
  for (template in Filter(Negate(is_random), example_questions)) {
    calls <- list(call_with(template, toy), call_with(template, known))
    expected <- if (!identical(calls[[1]], calls[[2]])) result_of(calls[[2]])
    if (is.null(expected)) next
    actual <- tryCatch(result_of(calls[[1]]), conseck_error = identity)
    if (inherits(actual, "error")) {
      refusals <- c(refusals, conditionMessage(actual))
    } else {
      found <- differences(numbers_in(actual), numbers_in(expected), calls[[2]])
      testthat::expect_identical(found, character(), label = deparse1(template))
    }
  }
  refusals
}

test_that("a new kind of life answers every question", {
  refusals <- expect_like_known(
    toy_life(0.4), quote(exponential_life(0.4)), "any_unit"
  )
  expect_identical(refusals, character())
  found <- withr::with_seed(1, estimate_mttf(toy_life(0.4), 0.05))
  expect_lt(abs(found$mttf - 2.5), 4 * found$std_error)
  expect_input_error(availability(toy_life(1)), "a model with repair")
})

test_that("a new kind of repaired part answers every question", {
  for (toy in c(toy_part, toy_chain)) {
    refusals <- expect_like_known(toy(1), known_part(1), "any_part")
    expect_identical(refusals, character())
    expect_accurate(unavailability(toy(1)), 1 / 11)
    pair <- parallel_system(1:2)
    expect_warning(system_life(pair, toy(1)), "never brought back")
    doubtful <- maintained_system(pair, toy(observed(3, exposure = 4)))
    found <- withr::with_seed(
      1, uncertainty(doubtful, "unavailability", draws = 400)
    )
    rates <- stats::qgamma(c(0.05, 0.95), 3.5, 4)
    expect_equal(
      c(found$lower, found$upper), (rates / (rates + 10))^2, tolerance = 0.2
    )
  }
})

test_that("its repairs count before the first failure, or that is refused", {
  pair <- function(toy) maintained_system(parallel_system(1:2), toy(1))
  # (3 a + b) / (2 a^2), for the rates a of failure and b of repair.
  expect_accurate(mttf(pair(toy_chain)), 6.5, 1e-8)
  found <- withr::with_seed(1, estimate_mttf(pair(toy_chain), 0.05))
  expect_lt(abs(found$mttf - 6.5), 4 * found$std_error)
  expect_input_error(mttf(pair(toy_part)), "no exact solution")
  expect_input_error(estimate_mttf(pair(toy_part)), "toy_part")
})

test_that("a missing method is an error that names it", {
  methods <- c(toy_methods, repair_methods)
  questions <- list(
    life_lines = print, curves_of = mttf, availability_of = availability,
    is_repairable = function(x) mttf(maintained_system(parallel_system(1:2), x))
  )
  for (generic in names(questions)) {
    toy <- new_kind(paste0("toy_", generic), methods[names(methods) != generic])
    expect_input_error(questions[[generic]](toy(1)), generic)
  }
})
