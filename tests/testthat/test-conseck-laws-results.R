# The laws that say what a result must be good for.

drawn_objects <- function(pool, seed) {
  withr::with_seed(seed, lapply(
    rep(question_pools[[pool]], law_rounds()), \(x) quietly(eval(filled_in(x)))
  ))
}

test_that("an arrangement, evaluated afresh, has the reported value", {
  expect_law(21, function(call) {
    if (function_name(call) != "optimize_assignment") {
      return(NULL)
    }
    best <- result_of(call)
    afresh <- if (is.null(call[["p"]] %||% call[["q"]])) {
      x <- best$arranged
      if (is.null(call[["t"]])) {
        return(differences(list(x = mttf(x)), list(x = best$mttf), call))
      }
      if (is_repairable(x)) unavailability(x, call$t) else unreliability(
        x, call$t
      )
    } else {
      unreliability(best$arranged, p = call[["p"]], q = call[["q"]])
    }
    c(
      differences(list(x = afresh), list(x = best$unreliability), call),
      if (best$unreliability_floor > afresh * (1 + 1e-12)) "floor"
    )
  })
})

test_that("a design, evaluated afresh, has its value and is within budget", {
  expect_law(22, function(call) {
    if (function_name(call) != "optimize_redundancy") {
      return(NULL)
    }
    design <- result_of(call)
    units <- merge(design$units, call$options)
    q <- if (is.null(units[["p"]])) -expm1(
      -call$t / units$mtbf
    ) else 1 - units$p
    afresh <- list(
      cost = sum(units$count * units$cost),
      unreliability = unreliability(
        eval(call$system),
        q = vapply(
          letters[1:6], \(x) prod((q^units$count)[units$component == x]), 0
        )
      )
    )
    told <- list(
      cost = design$used[["cost"]], unreliability = design$unreliability
    )
    most_q <- call[["target_q"]] %||% (1 - call[["target"]] %||% 0)
    c(
      differences(told, afresh, call),
      if (afresh$cost > (call[["budget"]] %||% Inf) * (1 + 1e-15)) "budget",
      if (afresh$unreliability > most_q) "target"
    )
  })
})

test_that("shares and distributions add up to 1", {
  columns <- c(
    failure_shares = "share", state_probabilities = "probability",
    output_distribution = "probability", first_pattern = "probability"
  )
  expect_law(23, function(call) {
    if (!function_name(call) %in% names(columns)) {
      return(NULL)
    }
    call$at <- NULL
    table <- result_of(call)
    shares <- table[[columns[[function_name(call)]]]]
    sums <- c(rowsum(shares, table[["t"]] %||% rep(1, length(shares))))
    differences(list(sum = sums), list(sum = rep(1, length(sums))), call)
  })
})

test_that("a period is its two halves, and its totals are integrals", {
  for (x in drawn_objects("any_repaired", 24)) {
    ends <- c(0, 1.3, 5)
    failures <- expected_failures(x, ends[-1], ends[-3])
    expect_accurate(sum(failures), expected_failures(x, 5), 2e-6)
    means <- mean_unavailability(x, ends[-1], ends[-3])
    expect_accurate(
      sum(means * diff(ends)) / 5, mean_unavailability(x, 5), 2e-6
    )
    # No part has a test or a kink within this stretch.
    integral <- \(f) stats::integrate(\(t) f(x, t), 2.05, 2.2, rel.tol = 1e-8)
    expect_accurate(
      expected_failures(x, 2.2, 2.05), integral(failure_frequency)$value, 2e-6
    )
    expect_accurate(
      0.15 * mean_unavailability(x, 2.2, 2.05), integral(unavailability)$value,
      2e-6
    )
  }
})

# What is wrong with the outcome of making the argument `arg` of the model in
# `call` uncertain. It must be refused by name, or widen the interval.
fault_of_uncertain <- function(call, arg) {
  value <- arg$value
  numbers <- replace(as.list(value), 1, list(uncertain(value[[1]], 1.02)))
  place <- arg$place[-1]
  doubtful <- with_argument(
    call[[2]], place, if (length(value) == 1) numbers[[1]] else numbers
  )
  model <- tryCatch(quietly(eval(doubtful)), conseck_input_error = identity)
  if (inherits(model, "error")) {
    is_named <- grepl(paste0("`", arg$name), conditionMessage(model))
    return(if (!is_named) conditionMessage(model))
  }
  answer <- function(x) {
    call[[2]] <- x
    sum(Filter(is.finite, unlist(numbers_in(result_of(call)))))
  }
  moved <- with_argument(call[[2]], place, replace(value, 1, 0.99 * value[1]))
  change <- tryCatch(
    answer(moved) / answer(call[[2]]) - 1, conseck_input_error = function(e) 1
  )
  if (!isTRUE(abs(change) > 1e-5)) {
    return(NULL)
  }
  found <- if (inherits(model, "conseck_life")) {
    quietly(uncertainty(model, answer, draws = 4))
  }
  if (!isTRUE(found$upper > found$lower)) paste(arg$name, "was dropped")
}

test_that("an uncertain number widens the interval, or is refused by name", {
  expect_law(25, function(call) {
    args <- Filter(function(arg) {
      arg$place[1] == 2 && length(arg$place) > 1 && is.numeric(arg$value) &&
        !is.matrix(arg$value) && isTRUE(arg$value[1] > 0 & arg$value[1] < Inf)
    }, plain_arguments(call))
    is_model <- length(args) > 0 && inherits(
      quietly(eval(call[[2]])), c("conseck_life", "conseck_system")
    )
    if (is_model && !is.null(result_of(call))) {
      as.character(fault_of_uncertain(call, sample(args, 1)[[1]]))
    }
  }, c(
    uncertainty = "Its model is uncertain already.",
    confint = "Its model is uncertain already."
  ))
})

# The pieces of text within some code.
texts_in <- function(code) {
  if (is.function(code)) code <- body(code)
  if (is.character(code)) {
    return(code)
  }
  if (is.call(code) || is.list(code)) unlist(lapply(as.list(code), texts_in))
}

test_that("every function and argument that a message names exists", {
  texts <- texts_in(as.list(asNamespace("conseck"), all.names = FALSE))
  pattern <- "[a-z]+_[a-z_]+[(][^()]*[)]"
  named <- unique(unlist(regmatches(texts, gregexpr(pattern, texts))))
  expect_gt(length(named), 40)
  is_callable <- function(text) {
    name <- sub("[(].*", "", text)
    args <- regmatches(text, gregexpr("[a-z_]+(?= = )", text, perl = TRUE))[[1]]
    name %in% exported_names() &&
      (all(args %in% names(formals(name))) || "..." %in% names(formals(name)))
  }
  # One is igraph's, and the generics are named to those who add a kind.
  generics <- getNamespaceInfo("conseck", "S3methods")[, 1]
  foreign <- paste0(c("graph_from_adjacency_matrix", generics), "()")
  expect_identical(
    Filter(Negate(is_callable), setdiff(named, foreign)), character()
  )
})

# Results that have no picture, by their class.
without_plot <- c(
  list = "Sets of names are read, not drawn.",
  character = "Names are read, not drawn.",
  conseck_dependence = "It has no meaning without a system.",
  conseck_pattern = "It has no meaning without trials.",
  conseck_trials = "They have no meaning without a pattern.",
  conseck_line = "It has no meaning without the components' states.",
  assignment_control = "It holds settings.",
  uncertain_number = "It is one number.",
  summary.conseck_system = "It is a report.",
  published_table = "It is laid out for print.",
  published_data = "It is laid out for print."
)

# Whether the plot of `x`, on a page of its own, leaves the layout as it was.
keeps_layout <- function(x) {
  withr::local_pdf(NULL)
  settings <- c("mar", "oma", "mfrow", "cex", "mex", "pty", "xpd")
  before <- graphics::par(settings)
  quietly(plot(x))
  identical(graphics::par(settings), before)
}

test_that("every result prints and plots with no further argument", {
  expect_law(26, function(call) {
    faults <- lapply(calls_within(call), function(found) {
      result <- result_of(found$call)
      printed <- suppressMessages(utils::capture.output(quietly(print(result))))
      is_drawn <- !is.null(result) && !inherits(result, names(without_plot))
      c(
        if (length(printed) == 0) "nothing was printed",
        if (is_drawn && !keeps_layout(result)) "par() was changed"
      )
    })
    as.character(unlist(faults))
  })
})
