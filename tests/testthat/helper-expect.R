# The accuracy contract: relative error at most tol * max(1, |log v|).
expect_accurate <- function(actual, expected, tol = 1e-12) {
  expect_within(actual, expected, tol, function(actual, expected) {
    abs(actual / expected - 1) / pmax(1, abs(log(abs(expected))))
  })
}

# The same contract for logarithms.
expect_accurate_log <- function(actual, expected, tol = 1e-12) {
  expect_within(actual, expected, tol, function(actual, expected) {
    abs(actual - expected) / pmax(1, abs(expected))
  })
}

# There must be values, as many as expected, and none NA. A value that is not
# finite, or an error that is not, passes only if the two are equal.
expect_within <- function(actual, expected, tol, error_of) {
  if (length(expected) == 0 || length(actual) != length(expected)) {
    return(testthat::fail(sprintf(
      "There are %d values for %d expected.", length(actual), length(expected)
    )))
  }
  actual <- as.vector(actual)
  expected <- as.vector(expected)
  error <- error_of(actual, expected)
  error[!is.finite(actual + expected + error)] <- Inf
  worst <- max(0, error[!(actual == expected) %in% TRUE])
  testthat::expect(
    worst <= tol, sprintf("Scaled relative error %g is above %g.", worst, tol)
  )
}

expect_input_error <- function(object, regexp = NULL) {
  testthat::expect_error(object, regexp, class = "conseck_input_error")
}

expect_limit_error <- function(object, regexp = NULL) {
  testthat::expect_error(object, regexp, class = "conseck_limit_error")
}

# The plot draws something, without complaint, and leaves par() as it was.
expect_draws <- function(code) {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  margins <- graphics::par("mar")
  testthat::expect_silent(code)
  testthat::expect_gt(length(grDevices::recordPlot()[[1]]), 2)
  testthat::expect_identical(graphics::par("mar"), margins)
}

despite_lumping <- function(code) {
  withCallingHandlers(code, conseck_warning = function(w) {
    if (grepl("lumped", conditionMessage(w))) invokeRestart("muffleWarning")
  })
}

read_fixture <- function(name, ...) {
  utils::read.csv(testthat::test_path("fixtures", name), ...)
}

# Records each call with its error, in a form that no testthat version changes.
expect_error_snapshot <- function(...) {
  calls <- eval(substitute(alist(...)))
  caller <- parent.frame()
  errors <- unlist(lapply(calls, function(call) {
    error <- testthat::expect_error(eval(call, caller), class = "conseck_error")
    c(paste(">", deparse1(call)), conditionMessage(error))
  }))
  testthat::expect_snapshot(writeLines(errors))
}

long_tests <- function() identical(Sys.getenv("NOT_CRAN"), "true")
