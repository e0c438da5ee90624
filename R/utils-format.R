# Words numbers, names and values for messages.

format_count <- function(x) {
  format(
    x, big.mark = ",", decimal.mark = ".", scientific = x >= 1e16, trim = TRUE
  )
}

counted <- function(x, noun) {
  paste0(format_count(x), " ", noun, if (x != 1) "s")
}

# Enough digits to show why a value such as 1 + 1e-16 was refused.
format_value <- function(x) {
  if (is.character(x)) {
    return(encodeString(x, quote = "\""))
  }
  text <- format(x, digits = 15L, decimal.mark = ".")
  exact <- !is.double(x) || !is.finite(x) || as.numeric(text) == x
  if (exact) text else format(x, digits = 17L, decimal.mark = ".")
}

format_some <- function(x, most = 6L) {
  if (length(x) > most) x <- c(x[seq_len(most - 2L)], "...", x[length(x)])
  paste(x, collapse = ", ")
}

format_names <- function(x) format_some(encodeString(x, quote = "\""))

describe <- function(x) {
  if (is.null(x)) {
    return("NULL")
  }
  if (is.atomic(x) && !is.object(x) && length(x) == 1L) {
    return(format_value(x))
  }
  if (is.atomic(x) && !is.object(x)) {
    return(paste(length(x), mode(x), "values"))
  }
  paste0("an object of class <", class(x)[1L], ">")
}

# How the user would index element `i` of `x`.
format_element <- function(arg, x, i) {
  index <- if (is.matrix(x)) arrayInd(i, dim(x)) else i
  index <- paste(
    format(index, scientific = FALSE, trim = TRUE), collapse = ", "
  )
  label <- names(x)[i]
  if (isTRUE(nzchar(label, keepNA = TRUE))) index <- format_value(label)
  paste0("`", arg, if (length(x) > 1L) paste0("[", index, "]"), "`")
}

percent_labels <- function(level) {
  ends <- 50 * (1 + c(-level, level))
  paste(format(ends, trim = TRUE, decimal.mark = "."), "%")
}

format_rates <- function(x) format_some(vapply(x, format, ""))

# tolower() follows the locale: in Turkish it turns "I" into a dotless i.
lower_case <- function(x) {
  chartr("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", x)
}
