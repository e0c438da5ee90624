odd_values <- list(
  NULL, NA, NA_real_, NA_character_, NaN, Inf, -Inf, -1, 0, 0.5, 1, 2L, 1e-320,
  3e9, 2^53, 1e300, numeric(), character(), "", "a", "0,95", "\xff", TRUE, 1i,
  as.raw(1), c(1, NA), 1:7, c(a = 0.5, a = 0.5), factor("a"), list(),
  list(1, "a"), list(NULL), matrix(0.5, 2, 3), matrix(0, 0, 6), matrix("a"),
  array(0.5, c(1, 1, 1)), data.frame(), data.frame(a = 1, b = I(list(1))),
  as.Date("2020-01-01"), sum, quote(x), quote(f(x)), emptyenv(), y ~ x,
  structure(list(), class = c("block_system", "conseck_system")),
  structure(1, class = "conseck_life")
)

# What is wrong with the outcome of `code`: nothing, for a result or for an
# error or warning of the package's own.
fault_of <- function(code) {
  tryCatch(
    {
      suppressWarnings(utils::capture.output(code), "conseck_warning")
      NULL
    },
    conseck_error = function(e) NULL,
    error = conditionMessage,
    warning = conditionMessage
  )
}

expect_no_faults <- function(faults) {
  testthat::expect(
    length(faults) == 0, paste(
      names(faults), faults, sep = ": ", collapse = "\n"
    )
  )
}

some_values <- function(count) {
  if (long_tests()) odd_values else sample(odd_values, count)
}

shown <- function(value) substr(deparse1(value), 1, 30)

use <- function(x) {
  print(x)
  if (inherits(x, c("conseck_system", "conseck_life"))) answers_of(x)
}

test_that("the catalogue's calls run without a warning", {
  skip_if_not_installed("xml2")
  withr::local_pdf(NULL)
  calls <- example_calls()
  for (i in seq_along(calls)) expect_silent(
    do.call(names(calls)[i], calls[[i]])
  )
})

test_that("any argument gives a result or a classed error", {
  withr::local_seed(1)
  withr::local_pdf(NULL)
  calls <- example_calls()
  faults <- list()
  for (j in seq_along(calls)) {
    name <- names(calls)[j]
    # R's own generics have other methods for other objects.
    skipped <- if (!name %in% exported_names()) 1
    for (i in setdiff(seq_along(calls[[j]]), skipped)) {
      for (value in some_values(3)) {
        args <- replace(calls[[j]], i, list(value))
        faults[[paste(name, names(args)[i], i, shown(value))]] <- fault_of(
          use(do.call(name, args, quote = TRUE))
        )
      }
    }
  }
  for (name in exported_names()) {
    faults[[name]] <- fault_of(do.call(name, list()))
  }
  expect_no_faults(faults)
})

test_that("any argument of a method gives a result or a classed error", {
  withr::local_seed(2)
  withr::local_pdf(NULL)
  x <- example_objects()
  calls <- list(
    list(quantile, x$system_life, probs = 0.5, names = TRUE),
    list(simulate, x$repairable, nsim = 2, seed = 1),
    list(confint, x$fit, parm = "mttf", level = 0.9),
    list(summary, x$fit, level = 0.9), list(mttf, x$fit, level = 0.9),
    list(reliability, x$lattice, q = 0.1),
    list(plot, x$bounds, what = "error", highlight = "LLF1"),
    list(plot, x$importance, measure = "raw"),
    list(plot, x$assignment, what = "history"),
    list(plot, x$weibull, what = "hazard", t = 1:3)
  )
  faults <- list()
  for (call in calls) {
    for (name in names(call)[-(1:2)]) {
      for (value in some_values(3)) {
        args <- replace(call, name, list(value))[-1]
        faults[[paste(name, shown(value))]] <- fault_of(
          do.call(call[[1]], args, quote = TRUE)
        )
      }
    }
  }
  expect_no_faults(faults)
})

# The index vectors of all elements of nested lists.
places_in <- function(x) {
  if (!is.list(x) || is.data.frame(x)) {
    return(list())
  }
  unlist(lapply(seq_along(x), function(i) {
    c(list(i), lapply(places_in(x[[i]]), function(place) c(i, place)))
  }), recursive = FALSE)
}

fault_of_edited <- function(x) {
  is_system <- inherits(x, "conseck_system")
  c(
    fault_of(print(x)), fault_of(answers_of(x)),
    if (is_system || inherits(x, "conseck_assignment")) fault_of(plot(x)),
    if (is_system) fault_of(use(series_system(x, "z")))
  )[1]
}

test_that("an object edited by hand gives a result or a classed error", {
  withr::local_seed(3)
  withr::local_pdf(NULL)
  objects <- Filter(Negate(is.data.frame), example_objects())
  faults <- list()
  for (name in names(objects)) {
    for (place in places_in(objects[[name]])) {
      for (value in sample(odd_values, if (long_tests()) 8 else 1)) {
        x <- objects[[name]]
        x[[place]] <- value
        label <- paste(name, toString(place), shown(value))
        faults[[label]] <- fault_of_edited(x)
      }
    }
  }
  expect_no_faults(faults)
})

test_that("a table edited by hand gives a result or a classed error", {
  withr::local_seed(4)
  withr::local_pdf(NULL)
  tables <- Filter(is.data.frame, example_results())
  faults <- list()
  for (name in names(tables)) {
    for (column in names(tables[[name]])) {
      values <- list(NULL, NA, NA_real_, Inf, -1, "a")
      for (value in if (long_tests()) values else sample(values, 1)) {
        x <- tables[[name]]
        x[[column]] <- value
        faults[[paste(name, column, shown(value))]] <- c(
          fault_of(print(x)), fault_of(print(x[0, , drop = FALSE])),
          fault_of(summary(x)),
          if (!name %in% c("table", "printed")) c(
            fault_of(plot(x)), fault_of(plot(x[0, , drop = FALSE]))
          )
        )[1]
      }
    }
  }
  expect_no_faults(faults)
})
