test_that("every kind of system answers every question", {
  withr::local_seed(1)
  unit <- exponential_life(1)
  for (system in example_systems()) {
    names <- component_names(system)
    n <- length(names)
    works <- reliability(system, all_states(n) + 0) == 1
    expect_like_enumeration(system, works)
    p <- stats::runif(n, 0.5, 1)
    exact <- reliability(system, p)
    bounds <- reliability_bounds(system, p)
    expect_true(
      all(
        ifelse(bounds$side == "lower", 1, -1) * (exact - bounds$value) > -1e-14
      )
    )
    best <- max(reliability(system, matrix(p[permutations(n)], ncol = n)))
    expect_accurate(optimize_assignment(system, p)$reliability, best)

    # Without repair or common causes, three models give one life.
    mean <- sum(system_signature(system) * cumsum(1 / n:1))
    expect_accurate(mttf(system_life(system, unit)), mean, 1e-8)
    expect_accurate(
      mttf(marshall_olkin_life(system, as.list(names), 1)), mean, 1e-8
    )
    for (model in c("exact", "lumped")) {
      expect_accurate(
        mttf(repairable_system(system, 1, 0, 1, model)), mean, 1e-8
      )
      fit <- fit_repairable(system, 1, 0.1, model = model)
      expect_gte(despite_lumping(mttf(fit)), mean - 1e-8)
    }
    # A load like the strengths is equally likely to have any rank among them.
    expect_accurate(
      common_load_reliability(system, unit, unit),
      sum(system_signature(system) * seq_len(n)) / (n + 1), 1e-8
    )
    expect_output(print(system))
    expect_draws(plot(system))
  }
})

test_that("every dependence model fits every system, or says what it needs", {
  systems <- example_systems()
  for (name in names(systems)) {
    for (model in example_dependence()) {
      ask <- function(tail) tail(systems[[name]], 0.8, dependence = model)
      is_row <- inherits(systems[[name]], "row_system") && name != "repeated"
      if (inherits(model, "markov_dependent") && !is_row) {
        expect_input_error(ask(reliability), "along a line or a ring")
        next
      }
      if (inherits(model, "common_causes") && name == "single") {
        expect_input_error(ask(reliability), "too small")
        next
      }
      expect_accurate(ask(reliability) + ask(unreliability), 1)
      life <- system_life(systems[[name]], exponential_life(-log(0.8)), model)
      expect_accurate(reliability(life, 1), ask(reliability), 1e-8)
    }
  }
})

test_that("every kind of life answers every question, and nests", {
  withr::local_seed(2)
  for (life in example_lives()) {
    median <- unname(quantile(life, 0.5))
    expect_accurate(reliability(life, median), 0.5, 1e-8)
    slope <- diff(unreliability(life, median * (1 + c(-1e-5, 1e-5)))) / 2e-5
    expect_accurate(hazard(life, median), 2 * slope / median, 1e-6)
    expect_lt(abs(mean(simulate(life, 2000) < median) - 0.5), 0.04)
    pair <- quietly(system_life(parallel_system(1:2), life))
    expect_accurate(reliability(pair, median), 0.75, 1e-8)
    expect_accurate(mttf(standby_life(list(life, life))), 2 * mttf(life), 1e-8)
    expect_draws(plot(life, "density"))
  }
})

test_that("a question to the wrong kind of object says what it needs", {
  x <- example_objects()
  expect_error_snapshot(
    mttf(x$line), hazard(x$line, 1), quantile(x$line), simulate(x$line),
    availability(x$system_life), component_importance(x$weibull, 0.9),
    reliability(x$line, t = 1), reliability(x$weibull, p = 0.9),
    reliability(x$fit, 1), hazard(x$fit, 1), availability(x$fit)
  )
  expect_draws(plot(x$fit))
})

test_that("objects saved by a release still give the same answers", {
  files <- dir(test_path("fixtures"), "^saved-.*rds$", full.names = TRUE)
  classes <- function(objects) unique(vapply(objects, \(x) class(x)[1], ""))
  seen <- character()
  for (saved in lapply(files, readRDS)) {
    seen <- c(seen, classes(saved$objects))
    for (name in names(saved$objects)) {
      expect_output(print(saved$objects[[name]]))
      then <- saved$answers[[name]]
      now <- despite_lumping(answers_of(saved$objects[[name]]))
      # A later summary may have more columns.
      if (inherits(saved$objects[[name]], "consecutive_bounds")) {
        now <- now[names(then)]
      }
      expect_equal(now, then, tolerance = 1e-8, label = name)
    }
  }
  expect_setequal(seen, classes(example_objects()))
})

test_that("every plot takes expressions, lazy panels and colours", {
  x <- example_objects()
  drawn <- c(
    "line", "nested", "network", "lattice", "weibull", "bounds", "importance",
    "assignment", "fit"
  )
  x$nested <- series_system(x$nested, parallel_system("a", "e"))
  for (object in x[drawn]) {
    withr::local_pdf(NULL)
    grDevices::dev.control("enable")
    plot(
      object,
      main = bquote(lambda == .(2)), panel.first = graphics::grid(),
      col = "#123456"
    )
    calls <- unlist(lapply(grDevices::recordPlot()[[1]], \(x) as.list(x[[2]])))
    expect_true(any(vapply(calls, identical, NA, "#123456")))
    expect_true(any(vapply(calls, identical, NA, quote(lambda == 2))))
  }
})
