# Makes calls from the catalogue of helper-questions.R, and rewrites them.

exported_names <- function() {
  directives <- readLines(system.file("NAMESPACE", package = "conseck"))
  sub("^export[(](.*)[)]$", "\\1", grep("^export", directives, value = TRUE))
}

# The functions whose arguments have a meaning, with R's generics.
interface_names <- c(
  exported_names(), "summary", "quantile", "simulate", "confint"
)

function_name <- function(x) {
  if (is.call(x) && is.name(x[[1]])) as.character(x[[1]]) else ""
}

is_interface_call <- function(x) function_name(x) %in% interface_names

has_interface_call <- function(x) {
  is.call(x) && any(all.names(x) %in% interface_names)
}

# A call from a template, with its arguments named and its plain ones evaluated.
# `choose` picks a pool's member by its number.
filled_in <- function(template, values = question_values(),
                      choose = function(count) sample(count, 1),
                      pools = question_pools) {
  fill <- function(template) filled_in(template, values, choose, pools)
  pool <- if (is.name(template)) pools[[as.character(template)]]
  if (!is.null(pool)) {
    return(fill(pool[[choose(length(pool))]]))
  }
  if (!any(all.names(template) %in% c(interface_names, names(pools)))) {
    return(eval(template, values, environment(filled_in)))
  }
  if (is_interface_call(template)) {
    template <- match.call(get(function_name(template)), template)
  }
  if (function_name(template) == "$") {
    return(call("$", fill(template[[2]]), template[[3]]))
  }
  as.call(c(template[[1]], lapply(template[-1], fill)))
}

meaning_of <- function(fun, arg) {
  for (key in c(paste0(fun, "$", arg), arg)) {
    for (meaning in names(argument_meanings)) {
      if (key %in% argument_meanings[[meaning]]) {
        return(meaning)
      }
    }
  }
  NA_character_
}

# Every call of the interface within `x`, the outermost first, each with the
# `place` by which `[[` finds it.
calls_within <- function(x, place = integer()) {
  if (!has_interface_call(x)) {
    return(list())
  }
  inner <- lapply(seq_along(x)[-1], \(i) calls_within(x[[i]], c(place, i)))
  own <- if (is_interface_call(x)) list(list(call = x, place = place))
  c(own, unlist(inner, recursive = FALSE))
}

# Every plain argument within `x`: its `value`, `meaning`, `name` and `place`.
plain_arguments <- function(x) {
  unlist(lapply(calls_within(x), function(found) {
    call <- found$call
    plain <- Filter(\(i) !is.call(call[[i]]), seq_along(call)[-1])
    lapply(plain, function(i) {
      name <- c(names(call)[i], "")[1]
      list(
        value = call[[i]], name = name, place = c(found$place, i),
        meaning = meaning_of(function_name(call), name)
      )
    })
  }), recursive = FALSE)
}

with_argument <- function(x, place, value) {
  if (length(place) == 0) {
    return(value)
  }
  x[place[1]] <- list(with_argument(x[[place[1]]], place[-1], value))
  x
}

# `x` with `change(value, meaning)` in the place of each plain argument.
rewritten <- function(x, change) {
  for (arg in plain_arguments(x)) {
    x <- with_argument(x, arg$place, change(arg$value, arg$meaning))
  }
  x
}

# The same for the numbers among them, the columns of tables included.
with_numbers <- function(x, change) {
  rewritten(x, function(value, meaning) {
    if (is.data.frame(value)) {
      for (name in names(Filter(is.numeric, value))) {
        value[[name]] <- change(value[[name]], meaning_of("", name))
      }
    }
    if (is.numeric(value)) change(value, meaning) else value
  })
}

given_names <- function(call) {
  paste0(function_name(call), "$", c("", names(call)[-1]))
}

# Calls that between them have every export and every argument that the
# catalogue has, as lists of evaluated arguments under the function's name.
example_calls <- function() {
  templates <- c(example_questions, unlist(question_pools))
  values <- withr::with_seed(1, question_values())
  found <- unlist(lapply(templates, function(template) {
    calls_within(filled_in(template, values, function(count) 1))
  }), recursive = FALSE)
  calls <- lapply(found, `[[`, "call")
  seen <- character()
  kept <- list()
  for (call in calls[order(-lengths(calls))]) {
    if (all(given_names(call) %in% seen)) next
    seen <- c(seen, given_names(call))
    args <- list(lapply(call[-1], eval, environment(example_calls)))
    kept <- c(kept, stats::setNames(args, function_name(call)))
  }
  kept
}
