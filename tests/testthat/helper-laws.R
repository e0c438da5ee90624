# Puts a law to the whole catalogue of questions.

# How often each question is filled in. `make laws` sets many more rounds.
law_rounds <- function() as.integer(Sys.getenv("CONSECK_LAW_ROUNDS", "1"))

# Pairings that make no sense, by the words of their refusal.
senseless_pairings <- c(
  "along a line or a ring" = "Only a row has neighbours."
)

# Seeded calls. Without the long tests, a quarter of the questions stand in.
drawn_calls <- function(seed) {
  withr::local_seed(seed)
  templates <- rep(example_questions, law_rounds())
  if (!long_tests()) templates <- sample(templates, length(templates) %/% 4)
  lapply(templates, filled_in)
}

# The result of `call`, or NULL if its pairing is listed as senseless.
result_of <- function(call) {
  tryCatch(
    withr::with_seed(1, suppressMessages(quietly(eval(call, topenv())))),
    conseck_input_error = function(e) {
      is_listed <- vapply(
        names(senseless_pairings), grepl, NA, conditionMessage(e), fixed = TRUE
      )
      if (!any(is_listed)) stop(e)
    }
  )
}

# Fields that tell how a result was reached, and not what it is.
fields_of_effort <- c(
  "problem", "history", "by_generation", "evaluations", "generations", "seconds"
)

# Ties decide these fields of an arrangement: between mirror images, and in the
# matchings behind its proven limit. Another law checks them.
fields_of_ties <- c("order", "unreliability_floor", "reliability_ceiling")

# The numbers in a result, as a flat list of vectors.
numbers_in <- function(x) {
  if (inherits(x, c("conseck_system", "conseck_life"))) {
    return(list())
  }
  if (!is.list(x)) {
    return(if (is.numeric(x)) list(value = as.vector(x)) else list())
  }
  if (inherits(x, "conseck_assignment")) x[fields_of_ties] <- NULL
  x <- as.list(unclass(x))
  if (!is.null(names(x))) x <- x[!names(x) %in% fields_of_effort]
  as.list(unlist(lapply(x, numbers_in), recursive = FALSE))
}

# The laws compare two results that each have the contract's error, of which
# that of renewal equations is the widest. Those of one moment are held closer.
law_tolerance <- function(call) {
  has_time <- grepl(
    "_life|repairable|maintained|tested|markov_model", all.names(call)
  )
  is_renewal <- "repairable_component" %in% all.names(call) ||
    "maintained_system" %in% all.names(call)
  2 * if (is_renewal) 1e-6 else if (any(has_time)) 1e-8 else 1e-12
}

# A difference of nearly equal chances is accurate beside the largest of its
# column, and any other number beside itself.
columns_of_differences <- "rel_error|gap|joint"

are_close <- function(actual, expected, tol, is_difference = FALSE) {
  if (length(actual) != length(expected)) {
    return(FALSE)
  }
  size <- abs(expected) * pmax(1, abs(log(abs(expected))))
  if (is_difference) size <- 1
  same <- actual == expected | is.na(actual) & is.na(expected) |
    abs(actual - expected) <= tol * size
  all(same %in% TRUE)
}

# The names of the numbers in which two results differ.
differences <- function(actual, expected, call) {
  Filter(function(name) {
    is_difference <- grepl(columns_of_differences, paste(name, call[[1]]))
    !are_close(
      actual[[name]], expected[[name]], law_tolerance(call), is_difference
    )
  }, as.character(union(names(actual), names(expected))))
}

# `law(call)` gives NULL where it does not apply, and otherwise what it finds
# wrong, if anything. `except` names the questions that it passes over, and why.
expect_law <- function(seed, law, except = character()) {
  withr::local_pdf(NULL)
  calls <- Filter(
    \(call) !function_name(call) %in% names(except), drawn_calls(seed)
  )
  found <- withr::with_seed(seed, lapply(calls, function(call) {
    tryCatch(law(call), error = conditionMessage, warning = conditionMessage)
  }))
  broken <- lengths(found) > 0
  report <- Map(function(call, faults) {
    paste0(deparse1(call, control = "niceNames"), "\n  -> ", toString(faults))
  }, calls[broken], found[broken])
  testthat::expect(!any(broken), paste(report, collapse = "\n"))
  if (long_tests()) testthat::expect_false(all(vapply(found, is.null, NA)))
}

# The law that `change(call)` leaves every number as it was.
unchanged_by <- function(change) {
  function(call) {
    other <- change(call)
    if (is.null(other) || identical(other, call)) {
      return(NULL)
    }
    results <- lapply(list(other, call), result_of)
    if (!any(vapply(results, is.null, NA))) {
      differences(numbers_in(results[[1]]), numbers_in(results[[2]]), call)
    }
  }
}
