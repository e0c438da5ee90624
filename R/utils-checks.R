# Checks of plain arguments. Each returns its argument, ready for use.

largest_count <- 2^53

# `missing()` sees through callers that pass the argument on. Every model comes
# through here, so this is also where reads_uncertain() looks on.
check_given <- function(x, arg) {
  if (missing(x)) abort_input("`", arg, "` is missing, with no default.")
  if (!is.null(session$on_argument)) session$on_argument(x)
  x
}

check_no_dots <- function(...) {
  if (...length() == 0L) {
    return(invisible())
  }
  name <- c(names(match.call(expand.dots = TRUE))[-1L], "")[1L]
  abort_input(
    "Unused argument", if (nzchar(name)) paste0(" `", name, "`"),
    ". Check its spelling, and that it applies to this kind of object.",
    if (name %in% c("t", "given", "p", "q", "dependence")) {
      " A system takes probabilities, and its system_life() takes times."
    }
  )
}

is_plain_list <- function(x) is.list(x) && !is.object(x) && length(x) > 0L

is_flag <- function(x) isTRUE(x) || isFALSE(x)

check_flag <- function(x, arg) {
  if (!is_flag(x)) {
    abort_input("`", arg, "` must be TRUE or FALSE, not ", describe(x), ".")
  }
  isTRUE(x)
}

# Matches whole words, in any letter case.
check_choice <- function(x, choices, arg) {
  if (is.factor(x)) x <- as.character(x)
  readable <- is.character(x) && length(x) == 1L && validEnc(x)
  found <- if (readable) match(lower_case(x), lower_case(choices)) else NA
  if (is.na(found)) {
    abort_input(
      "`", arg, "` must be one of ", toString(dQuote(choices, FALSE)),
      ", not ", describe(x), "."
    )
  }
  choices[found]
}

check_text <- function(x, arg) {
  if (!is.character(x) || length(x) != 1L || is.na(x) || !validEnc(x)) {
    abort_input("`", arg, "` must be one piece of text, not ", describe(x), ".")
  }
  as.vector(x)
}

check_type <- function(type) check_choice(type, c("F", "G"), "type")

check_layout <- function(layout) {
  check_choice(layout, c("linear", "circular"), "layout")
}

# NA passes. `hint` maps the first bad value to its likely cause.
check_range <- function(x, arg, low, high, rule, whole = FALSE,
                        hint = function(value) NULL) {
  if (whole) refuse_uncertain(x, arg)
  x <- check_numeric(x, arg)
  # For one number, the call to C would cost more than the check.
  inside <- length(x) == 1L && isTRUE(x >= low & x <= high)
  if (inside && (!whole || x == floor(x))) {
    return(x)
  }
  bad <- .Call(
    C_first_outside, list(x = x, low = low, high = high, whole = whole)
  )
  if (bad > 0) {
    abort_input(
      "`", arg, "` must be ", rule, ", but ", format_element(arg, x, bad),
      " is ", format_value(x[[bad]]), ".", hint(x[[bad]])
    )
  }
  x
}

check_probabilities <- function(x, arg) {
  check_range(x, arg, 0, 1, "between 0 and 1", hint = function(value) {
    if (value > 1 + 1e-6 && value <= 100) {
      paste0(
        " If that is a percentage, write ",
        format_value(signif(value / 100, 14L)), "."
      )
    }
  })
}

# Chances of which exactly one comes true, as a plain vector.
check_shares <- function(x, arg) {
  x <- as.vector(check_complete(check_probabilities(x, arg), arg))
  if (abs(sum(x) - 1) > 1e-12) {
    abort_input("`", arg, "` must add up to 1, not ", format_value(sum(x)), ".")
  }
  x
}

check_counts <- function(x, arg, low = 1) {
  rule <- paste("a whole number from", low, "to 2^53")
  check_range(x, arg, low, largest_count, rule, TRUE, function(value) {
    if (value > 0 && value < 1) " Is it a probability, in the wrong place?"
  })
}

check_complete <- function(x, arg) {
  if (anyNA(x)) {
    abort_input(
      "`", arg, "` must have no missing values, but ",
      format_element(arg, x, which.max(is.na(x))), " is NA."
    )
  }
  x
}

# One number that is not NA and passes `check`.
check_one <- function(x, arg, check = check_numeric, ...) {
  x <- check(x, arg, ...)
  if (length(x) != 1L) {
    abort_input("`", arg, "` must be one number, not ", describe(x), ".")
  }
  as.vector(check_complete(x, arg))
}

check_count <- function(x, arg, low = 1) check_one(x, arg, check_counts, low)

check_at_most <- function(small, large, small_arg, large_arg) {
  if (small > large) {
    abort_input(
      "`", small_arg, "` (", format_count(small), ") must not exceed `",
      large_arg, "` (", format_count(large), "). Were ", large_arg, " and ",
      small_arg, " swapped?"
    )
  }
  small
}

# `modes` gives the mode of each column, under its name.
check_columns <- function(x, modes, arg) {
  lost <- setdiff(names(modes), names(x))
  if (length(lost) > 0L || !is.data.frame(x)) {
    abort_input("`", arg, "` has lost the columns ", format_names(lost), ".")
  }
  for (name in names(modes)[vapply(x[names(modes)], mode, "") != modes]) {
    if (!is.factor(x[[name]]) || modes[[name]] != "character") {
      abort_input("`", arg, "$", name, "` must be ", modes[[name]], ".")
    }
  }
  x
}

check_not_negative <- function(x, arg) {
  check_range(x, arg, 0, .Machine$double.xmax, "finite and not negative")
}

check_rates <- function(x, arg) {
  x <- check_complete(check_not_negative(x, arg), arg)
  rule <- "0, or between 1e-100 and 1e100"
  check_range(replace(x, x == 0, 1), arg, 1e-100, 1e100, rule)
  x
}

check_times <- function(x, arg) check_range(x, arg, 0, Inf, "0 or more")
