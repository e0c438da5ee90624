# Puts the user's own question, a function, to each draw.

# `x` is any object with uncertain numbers, or a list of such.
function_answers <- function(x, what, t, count) {
  check_arguments(what, if (is.null(t)) "x" else c("x", "t"))
  ask <- if (is.null(t)) what else function(x) what(x, t)
  check_intact(x)
  uses <- uses_within(x)
  if (length(uses) == 0L) abort_nothing_uncertain()
  estimate <- checked_answer(ask, with_listed_means(x, uses))
  if (!is.null(t) && length(estimate) != length(t)) {
    abort_input(
      "`what` must give one number for each of the ",
      counted(length(t), "time"), ", not ", length(estimate), "."
    )
  }
  drawn <- draw_object(x, count)
  paths <- drawn_paths(drawn$x)
  values <- answers_by_draw(
    \(i) ask(rebuilt_draw(drawn$x, i, paths)), count, estimate
  )
  list(
    what = "value", estimate = estimate, values = values, scores = drawn$scores,
    t = t
  )
}

# Drawing builds an object again, which would hide that it had been edited.
check_intact <- function(x) {
  if (is_plain_list(x)) {
    for (element in x) check_intact(element)
  } else if (inherits(x, c("conseck_life", "conseck_dependence"))) {
    check_object(x, "x", class(x), "a model")
  }
}

# `x` with its bare uncertain numbers as the function gets them in each draw.
with_listed_means <- function(x, uses) {
  for (use in uses) {
    if (is.null(use$field) && !is.object(x) && use$name != "parts") {
      x <- modify_at(x, use$path, function(own) check_numeric(own, use$name))
    }
  }
  x
}

# The function gets `q`, unless it has an argument `p` and none for that.
static_function_answers <- function(model, what, count) {
  arguments <- check_arguments(what, c("x", "q"))
  is_p <- "p" %in% arguments && !"q" %in% arguments
  system <- model$system
  labels <- if (has_given_names(system)) names_of(system)
  ask <- function(logits) {
    p <- stats::setNames(stats::plogis(logits), labels)
    q <- stats::setNames(stats::plogis(-logits), labels)
    if (is_p) {
      what(system, p = p)
    } else if (any(c("q", "...") %in% arguments)) {
      what(system, q = q)
    } else {
      what(system, q)
    }
  }
  estimate <- checked_answer(ask, logit_of(model$one))
  list(
    what = "value", estimate = estimate, scores = model$scores,
    values = answers_by_draw(\(i) ask(model$logits[i, ]), count, estimate)
  )
}

# The names of the function's arguments, which must have room for the `needed`.
check_arguments <- function(what, needed) {
  arguments <- names(formals(args(what) %||% function(...) NULL))
  if (length(arguments) < length(needed) && !"..." %in% arguments) {
    abort_input("Here `what` must be a function(", toString(needed), ").")
  }
  arguments
}

# `ask(x)` as plain numbers, with their names.
checked_answer <- function(ask, x) {
  answer <- tryCatch(ask(x), error = function(e) {
    if (inherits(e, "conseck_error")) stop(e)
    abort_input("`what` stopped with the error: ", conditionMessage(e))
  })
  is_row <- is.data.frame(answer) && nrow(answer) == 1L
  if (is_row) answer <- unlist(Filter(is.numeric, as.list(answer)))
  if (is.logical(answer)) storage.mode(answer) <- "double"
  if (!is.numeric(answer) || length(answer) == 0L) {
    abort_input(
      "`what` must give numbers, not ", describe(answer), ". Pick one column ",
      "or field of the result."
    )
  }
  answer <- check_complete(check_numeric(answer, "what()"), "what()")
  stats::setNames(as.vector(answer), names(answer))
}

# The rows `ask(i)`, each of which must look like the `estimate`.
answers_by_draw <- function(ask, count, estimate) {
  check_result_size(count * length(estimate))
  warn_of_outside_numbers(ask)
  for_each_draw(count, function(i) {
    answer <- tryCatch(
      checked_answer(ask, i),
      conseck_input_error = function(e) {
        abort_input("In draw ", i, ": ", conditionMessage(e))
      }
    )
    in_order_of(estimate, answer, i)
  })
}

# A ranking, say, gives the same names in another order.
in_order_of <- function(estimate, answer, i) {
  if (length(answer) == length(estimate)) {
    if (length(answer) == 1L || identical(names(answer), names(estimate))) {
      return(answer)
    }
    at <- match(names(estimate), names(answer))
    if (length(at) > 0L && !anyNA(at) && !anyDuplicated(at)) {
      return(answer[at])
    }
  }
  abort_input(
    "`what` must give the same quantities for every draw, but those of draw ",
    i, " differ in number or in names."
  )
}

# A draw holds no uncertain number, so any that is read came from elsewhere.
warn_of_outside_numbers <- function(ask) {
  if (reads_uncertain(try(suppressWarnings(ask(1L)), silent = TRUE))) {
    warn(
      "`what` uses an uncertain number or model that is not in `x`, and stays ",
      "at its mean. Give `x` as a list of all that is uncertain, and take ",
      "each from the function's own argument."
    )
  }
}
