# The laws that say what must not change an answer.

test_that("the catalogue has every export, and each argument with a meaning", {
  skip_if_not_installed("xml2")
  calls <- example_calls()
  given <- unlist(
    Map(\(f, args) paste0(f, "$", c("", names(args))), names(calls), calls)
  )
  wanted <- unlist(lapply(exported_names(), function(name) {
    paste0(name, "$", c("", setdiff(names(formals(name)), "...")))
  }))
  expect_identical(setdiff(wanted, given), character())
  named <- strsplit(grep("[$].", given, value = TRUE), "$", fixed = TRUE)
  unknown <- Filter(\(x) is.na(meaning_of(x[1], x[2])), named)
  expect_identical(unname(vapply(unknown, toString, "")), character())
})

is_by_component <- function(value) {
  is.numeric(value) && setequal(names(value), letters[1:6])
}

test_that("a spare column does not matter", {
  expect_law(1, unchanged_by(function(call) {
    rewritten(call, function(value, meaning) {
      if (is.data.frame(value)) value$Remarks <- "as built"
      value
    })
  }))
})

test_that("an option that no budget buys does not matter", {
  expect_law(2, unchanged_by(function(call) {
    if (!is.null(call$options)) {
      dear <- call$options[3, ]
      dear[c("type", "cost")] <- list("gold", 10^stats::runif(1, 4, 25))
      call$options <- rbind(call$options, dear)
    }
    call
  }))
})

test_that("a capacity that never binds does not matter", {
  withr::local_seed(3)
  for (capacity in c(10^stats::runif(2 * law_rounds(), 3, 100), Inf)) {
    sizes <- round(stats::runif(2, 1, 99), sample(0:4, 1))
    states <- data.frame(
      component = c("pipe", "a", "a", "b", "b"),
      value = c(capacity, 0, sizes[1], 0, sizes[2] + 100),
      probability = c(1, 0.25, 0.75, 0.5, 0.5)
    )
    plant <- series_system("pipe", parallel_system("a", "b"))
    flow <- output_distribution(plant, states, flow = TRUE)
    expect_accurate(
      flow$value, c(0, sizes[1], sizes[2] + 100, sum(sizes) + 100)
    )
    expect_accurate(flow$probability, c(1, 3, 1, 3) / 8)
  }
})

# Each number of a result has a dimension: it is multiplied by a whole power of
# the unit's factor, and by the same power for two different factors.
unit_law <- function(powers) {
  function(call) {
    factors <- c(1 / 3, sample(c(1e-6, 1e6), 1))
    scaled <- lapply(factors, function(factor) {
      with_numbers(call, function(value, meaning) {
        if (meaning %in% names(
          powers
        )) value * factor^powers[[meaning]] else value
      })
    })
    plain <- if (!identical(scaled[[1]], call)) result_of(call)
    if (is.null(plain)) {
      return(NULL)
    }
    plain <- numbers_in(plain)
    scaled <- lapply(scaled, \(call) numbers_in(result_of(call)))
    # The first factor shows each number's power.
    powers <- Map(function(after, before) {
      power <- round(log(abs(after / before), factors[1]))
      ifelse(power %in% -1:1, power, 0)
    }, scaled[[1]][names(plain)], plain)
    faults <- Map(function(numbers, factor) {
      expected <- Map(\(x, power) x * factor^power, plain, powers)
      differences(numbers, expected, call)
    }, scaled, factors)
    as.character(unique(unlist(faults)))
  }
}

test_that("the unit of time does not matter", {
  expect_law(4, unit_law(c(time = 1, rate = -1)))
})

test_that("the units of cost and of output do not matter", {
  expect_law(5, unit_law(c(cost = 1)))
  expect_law(6, unit_law(c(output = 1)))
})

test_that("the order of rows and of named values does not matter", {
  expect_law(7, unchanged_by(function(call) {
    rewritten(call, function(value, meaning) {
      # Edges, gates and transitions set the order of what they name.
      if (is.data.frame(value) && !any(c("from", "gate") %in% names(value))) {
        return(value[sample(nrow(value)), , drop = FALSE])
      }
      if (is_by_component(value)) sample(value) else value
    })
  }))
})

test_that("the components' names do not matter", {
  new_names <- c("Pump 9", "P-10", "valve b", "Valve A", "no. 5", "x1")
  renamed <- function(x) {
    if (is.list(x)) x[] <- lapply(x, renamed)
    if (is.character(x)) {
      at <- match(x, letters[1:6])
      x[!is.na(at)] <- new_names[at[!is.na(at)]]
    }
    if (!is.list(x) && !is.null(names(x))) names(x) <- renamed(names(x))
    x
  }
  expect_law(8, unchanged_by(\(call) rewritten(call, \(x, meaning) renamed(x))))
})

test_that("a line may be read from either end", {
  withr::local_seed(9)
  for (row in rep(question_pools$any_row[1:5], law_rounds())) {
    values <- question_values()
    lines <- lapply(list(values$six, rev(values$six)), function(six) {
      eval(row, list(six = six))
    })
    q <- values$some_q^sample(c(1, 40), 6, TRUE)
    both <- \(ask) lapply(lines, ask)
    do.call(expect_accurate, both(\(line) unreliability(line, q = q)))
    do.call(expect_accurate, both(function(line) {
      table <- component_importance(line, q = q)
      table$raw[order(table$component)]
    }))
    do.call(
      expect_accurate, both(\(x) optimize_assignment(x, q = q)$unreliability)
    )
  }
})
