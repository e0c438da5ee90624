# Reads numbers by their value, whatever class they arrive in.

# Doubles with the names and dimensions of `x`. A plain double is not copied.
check_numeric <- function(x, arg) {
  x <- check_given(x, arg)
  if (is_plain_list(x) && any(vapply(x, is_uncertain, NA))) {
    return(numbers_of_list(x, arg))
  }
  if (!is.numeric(x) && !(is.logical(x) && all(is.na(x)))) {
    abort_not_numeric(x, arg)
  }
  if (is.object(x)) {
    return(numbers_of_object(x, arg))
  }
  if (!is.double(x)) storage.mode(x) <- "double"
  x
}

is_uncertain <- function(x) inherits(x, "uncertain_number")

# Several numbers, some of them uncertain, cannot be held in a vector.
numbers_of_list <- function(x, arg) {
  values <- vapply(seq_along(x), function(i) {
    check_one(x[[i]], paste0(arg, "[[", i, "]]"))
  }, 0)
  stats::setNames(values, names(x))
}

refuse_uncertain <- function(x, arg) {
  if (is_uncertain(check_given(x, arg)) ||
    is_plain_list(x) && any(vapply(x, is_uncertain, NA))) {
    abort_not_drawn(arg)
  }
}

abort_not_drawn <- function(arg, ...) {
  abort_input(
    "`", arg, "` cannot be drawn, so its uncertainty would be lost. Give a ",
    "plain number: as.numeric() gives the mean.", ...
  )
}

# A class may store something else than its value, so C never sees one.
numbers_of_object <- function(x, arg) UseMethod("numbers_of_object")

#' @export
numbers_of_object.default <- function(x, arg) {
  unit <- unlist(attr(x, "units"))
  if (isS4(x) || inherits(x, "Surv") || length(unit) > 0L) {
    abort_not_numeric(x, arg)
  }
  values <- if (inherits(x, "integer64")) {
    integer64_values(x, arg)
  } else {
    as.double(x)
  }
  with_shape(values, list(unclass(x)))
}

# bit64 keeps a 64-bit integer in the bits of a double. They are decoded here,
# since as.double() is right only while that package is loaded.
integer64_values <- function(x, arg) {
  bytes <- writeBin(as.vector(unclass(x)), raw(), endian = "little")
  bytes <- matrix(as.numeric(bytes), 8L)
  low <- drop(256^(0:3) %*% bytes[1:4, , drop = FALSE])
  high <- drop(256^(0:3) %*% bytes[5:8, , drop = FALSE])
  high <- high - 2^32 * (high >= 2^31)
  values <- ifelse(high == -2^31 & low == 0, NA_real_, high * 2^32 + low)
  inexact <- which(high < -2^21 | high + (low > 0) > 2^21)
  inexact <- inexact[!is.na(values[inexact])]
  if (length(inexact) > 0L) {
    abort_input(
      format_element(arg, unclass(x), inexact[1L]), " is beyond 2^53, where ",
      "numbers are not exact. If it is a name, convert it with as.character()."
    )
  }
  values
}

abort_not_numeric <- function(x, arg) {
  found <- describe(x)
  if (is.factor(x)) found <- "a factor"
  if (is.character(x) && length(x) > 0L) {
    bad <- which.max(!is.na(x) & !grepl("^[0-9.eE+-]+$", x, useBytes = TRUE))
    found <- paste0(
      "text: ", format_element(arg, x, bad), " is ", format_value(x[[bad]])
    )
  }
  abort_input(
    "`", arg, "` must be numeric, not ", found, ".", not_numeric_hint(x)
  )
}

not_numeric_hint <- function(x) {
  if (is.factor(x)) {
    return(
      " In a table, a factor is read by its labels: see component_table()."
    )
  }
  if (inherits(x, c("units", "difftime", "Timespan"))) {
    return(paste(
      " Units are not converted: bring all times and rates to one unit, and",
      "then use as.numeric()."
    ))
  }
  if (!is.character(x)) {
    return("")
  }
  hint <- if (any(grepl("%", x, fixed = TRUE, useBytes = TRUE))) {
    " It holds percentages: write 95% as 0.95."
  }
  paste0(
    hint, " Text is read as numbers only in a table: see component_table()."
  )
}
