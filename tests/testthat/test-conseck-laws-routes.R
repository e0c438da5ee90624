# The laws that say that two ways to one answer agree.

test_that("a chance may be given by either tail", {
  other_tail <- c(p = "q", q = "p", target = "target_q", target_q = "target")
  expect_law(11, unchanged_by(function(call) {
    for (arg in plain_arguments(call)) {
      if (!identical(arg$meaning, "chance")) next
      call <- with_argument(call, arg$place, 1 - arg$value)
      owner <- utils::head(arg$place, -1)
      own <- if (length(owner) > 0) call[[owner]] else call
      names(own)[names(own) == arg$name] <- other_tail[[arg$name]]
      call <- with_argument(call, owner, own)
    }
    call
  }), c(consecutive_design = "It reports the tails that it was given."))
})

# Rates at which, by time 1, some parts have all but surely failed, and others
# all but surely not.
far_rates <- function() {
  rates <- c(10^-stats::runif(3, 9, 30), stats::runif(2, 25, 70), 1)
  stats::setNames(sample(rates), letters[1:6])
}

drawn_systems <- function(seed) {
  withr::with_seed(seed, lapply(
    rep(question_pools$any_system, law_rounds()), \(x) eval(filled_in(x))
  ))
}

test_that("a system at p is its dual at q, however far out both are", {
  withr::local_seed(12)
  for (system in drawn_systems(12)) {
    dual <- dual_system(system)
    x <- stats::setNames(
      sample(c(10^-stats::runif(3, 9, 30), 1 - 2^-sample(30:52, 2), 0.5)),
      letters[1:6]
    )
    expect_accurate(reliability(system, x), unreliability(dual, q = x))
    expect_accurate(unreliability(system, x), reliability(dual, q = x))
    expect_accurate(
      component_importance(system, x)$birnbaum,
      component_importance(dual, q = x)$birnbaum
    )
  }
})

test_that("a life passes both tails of each part to every question", {
  withr::local_seed(13)
  for (system in drawn_systems(13)) {
    rates <- far_rates()[component_names(system)]
    life <- system_life(system, exponential_life(rates))
    p <- exp(-rates)
    q <- -expm1(-rates)
    works <- reliability(system, all_states(6) + 0) == 1
    expect_accurate(unreliability(life, 1), enumerate(!works, p, q))
    expect_accurate(reliability(life, 1), enumerate(works, p, q))
    expect_accurate(
      component_importance(life, t = 1)$birnbaum,
      pivots_by_enumeration(works, p, q)[, "critical"]
    )
    tails <- apply(permutations(6), 1, function(order) {
      chances <- state_chances(p[order], q[order])
      c(sum(chances[works]), sum(chances[!works]))
    })
    best <- optimize_assignment(life, t = 1)
    expect_accurate(best$reliability, max(tails[1, ]))
    expect_accurate(best$unreliability, min(tails[2, ]))
  }
})

# The law that a question of a system and its chances has the same answer for
# `over_time(system, q)`, at the time 1.
moment_law <- function(over_time) {
  function(call) {
    if (is.null(call[["system"]]) || length(c(call[["p"]], call[["q"]])) != 6) {
      return(NULL)
    }
    chances <- call[["q"]] %||% (1 - call[["p"]])
    call$p <- NULL
    call$q <- chances^sample(c(1, 30), 1)
    call$dependence <- NULL
    timed <- call
    timed$q <- NULL
    timed$system <- over_time(eval(call$system), call$q)
    timed$t <- 1
    expected <- numbers_in(result_of(call))
    differences(numbers_in(result_of(timed))[names(expected)], expected, call)
  }
}

test_that("whatever takes a system and its chances takes a life and a time", {
  expect_law(14, moment_law(function(system, q) {
    system_life(system, exponential_life(-log1p(-q)))
  }))
})

test_that("it takes a maintained system too", {
  # Before its first test, a part is down if it has failed.
  expect_law(15, moment_law(function(system, q) {
    maintained_system(system, tested_component(-log1p(-q), 2))
  }))
})

test_that("a vector gives what single calls give", {
  expect_law(16, function(call) {
    at <- Filter(function(name) {
      is_point <- name %in% c("t", "to", "given", "at", "demand") ||
        identical(meaning_of(function_name(call), name), "point")
      is_point && length(call[[name]]) > 1
    }, names(call)[-1])
    whole <- if (length(at) == 1) result_of(call)
    if (is.null(whole)) {
      return(NULL)
    }
    singles <- lapply(call[[at]], function(value) {
      call[[at]] <- value
      numbers_in(result_of(call))
    })
    differences(do.call(Map, c(c, singles)), numbers_in(whole), call)
  }, c(plot_lives = "One time makes no curve."))
})

test_that("a table gives what named numbers give", {
  expect_law(17, unchanged_by(function(call) {
    rewritten(call, function(value, meaning) {
      if (!is.numeric(value) || !setequal(names(value), letters[1:6])) {
        return(value)
      }
      data.frame(value = value, component = names(value))[sample(6), ]
    })
  }))
})

test_that("a system nested alone in a block is the same system", {
  expect_law(18, unchanged_by(function(call) {
    if (!is.null(call[["system"]]) && inherits(
      eval(call$system), "conseck_system"
    )) {
      call$system <- call("series_system", call("parallel_system", call$system))
    } else if (is.null(call[["states"]]) && is.call(call[["x"]]) && inherits(
      eval(call$x), "conseck_life"
    )) {
      whole <- if (is_repairable(
        eval(call$x)
      )) "maintained_system" else "system_life"
      call$x <- call(whole, quote(series_system("all")), call("list", call$x))
    }
    call
  }), c(
    component_importance = "Its rows are the parts of the outermost system.",
    failure_shares = "Its rows are the parts of the outermost system.",
    state_probabilities = "The states of a whole are just up and down.",
    transition_rates = "Only a repairable_system() has such a matrix.",
    reliability_bounds = "A row has closer bounds than a block.",
    optimize_assignment = "A row has other searches than a block.",
    estimate_availability = "The two are simulated with other draws.",
    estimate_mttf = "The two are simulated with other draws."
  ))
})

test_that("thresholds give rows of the whole distribution", {
  expect_law(19, function(call) {
    if (function_name(call) != "output_distribution") {
      return(NULL)
    }
    call$at <- NULL
    whole <- result_of(call)
    # Thresholds as people make them, a rounding error off the values.
    call$at <- whole$value * (1 + sample(-1:1, nrow(whole), TRUE) * 2^-52)
    differences(numbers_in(result_of(call)), numbers_in(whole), call)
  })
})
