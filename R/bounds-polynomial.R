# A system's reliability as a polynomial in p or q, with exact coefficients.

#' The reliability polynomial
#'
#' If all n components work independently with the same chance p, a system's
#' reliability is a polynomial in p, or in q = 1 - p. Its coefficients are whole
#' numbers, and are found exactly, however long they are.
#'
#' With \eqn{N_i} working states among those in which just i components work,
#' \deqn{R = \sum_{i=0}^n N_i p^i q^{n-i}.}{R = sum_i N_i p^i q^(n - i).}
#' The \eqn{N_i} are counted, not listed, and the sum is multiplied out. The
#' time grows as n^3 for a consecutive system, and also with the size of the
#' decision diagram for any other. [conseck_options] limits the steps.
#'
#' The terms of a long polynomial are huge and nearly cancel, so do not add them
#' up in floating point. For its value, use [reliability()].
#'
#' @inheritParams system_signature
#' @param variable `"p"` or `"q"`. Either way the polynomial is the reliability.
#' @return A data frame that prints as a formula, with a row for each power from
#'   0 to n:
#' * `power`;
#' * `coefficient`, as a double: rounded beyond 2^53, and infinite beyond 1e308;
#' * `digits`: the same number exactly, as text;
#' * `share`: the chance that the system works when just `power` components,
#'   placed at random, work (for `"p"`) or have failed (for `"q"`).
#'
#' `as.data.frame()` shows the table, `toLatex()` gives the whole formula for a
#' LaTeX document, and `plot()` draws the shares.
#' @seealso [system_signature()] has the differences of the shares.
#'   `vignette("tables")` works four published examples.
#' @concept polynomial
#' @examples
#' ring <- reliability_polynomial(consecutive_system(7, 3, "G", "circular"))
#' ring
#' toLatex(ring)
#'
#' # The chance that five failures on a ring of 14 leave no two adjacent
#' x <- reliability_polynomial(consecutive_system(14, 2, "F", "circular"), "q")
#' x[x$power == 5, ]
#' @order 1
#' @export
reliability_polynomial <- function(system, variable = "p") {
  system <- structure_of(system)
  n <- n_components(system)
  variable <- check_choice(variable, c("p", "q"), "variable")
  most <- conseck_option("max_steps")
  columns <- if (n^2 <= most) {
    .Call(C_reliability_polynomial, model_args(
      system_model(system), list(in_q = variable == "q", max_steps = most)
    ))
  }
  if (is.null(columns)) {
    abort_limit(
      "The exact coefficients take too many steps", "max_steps",
      "reliability() gives the polynomial's value without them."
    )
  }
  with_format(structure(
    list2DF(c(list(power = 0:n), columns)),
    class = c("reliability_polynomial", "data.frame"),
    variable = variable, components = n
  ), 4L)
}

# Some of its rows or columns are only a table, and not the polynomial.
is_whole_polynomial <- function(x) {
  n <- attr(x, "components")
  !is.null(n) && identical(x[["power"]], 0:n) &&
    identical(names(x), c("power", "coefficient", "digits", "share")) &&
    is.character(x$digits)
}

check_whole_polynomial <- function(x, arg) {
  if (!is_whole_polynomial(x)) {
    abort_input(
      "`", arg, "` must be a whole result of reliability_polynomial(), with ",
      "all its rows and columns."
    )
  }
  x
}

# The left side, and then each term with its sign. `exponent` is a format.
polynomial_terms <- function(x, exponent) {
  variable <- attr(x, "variable")
  left <- paste0("R(", variable, ") =")
  x <- x[x$digits != "0", ]
  if (nrow(x) == 0L) {
    return(c(left, "0"))
  }
  size <- sub("-", "", x$digits, fixed = TRUE)
  size[size == "1" & x$power > 0L] <- ""
  powers <- paste0(variable, sprintf(exponent, x$power))
  powers[x$power == 1L] <- variable
  powers[x$power == 0L] <- ""
  # A reliability is not negative near 0, so neither is its first term.
  signs <- c("", ifelse(startsWith(x$digits[-1L], "-"), "- ", "+ "))
  c(left, paste0(signs, size, powers))
}

# Lines of about `width` characters that break only between terms.
wrapped_terms <- function(terms, width) {
  glued <- paste(chartr(" ", "_", terms), collapse = " ")
  chartr("_", " ", strwrap(glued, width, exdent = 2L))
}

#' @rdname reliability_polynomial
#' @param x,object A result of `reliability_polynomial()`.
#' @param max_terms The most terms to print. The middle ones are left out.
#' @param ... For `plot()`, graphical parameters.
#' @export
print.reliability_polynomial <- function(x, max_terms = 30, ...) {
  if (!is_whole_polynomial(x)) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  max_terms <- check_one(
    max_terms, "max_terms", check_range, 2, Inf, "a whole number, 2 or more",
    TRUE
  )
  terms <- polynomial_terms(x, "^%d")
  count <- length(terms) - 1L
  if (count > max_terms) {
    last <- max_terms %/% 2
    terms <- c(
      utils::head(terms, 1 + max_terms - last), "...", utils::tail(terms, last)
    )
  }
  writeLines(wrapped_terms(terms, getOption("width")))
  if (count > max_terms) {
    writeLines(paste0(
      "(", max_terms, " of ", format_count(count),
      " terms; `max_terms = Inf` prints all.)"
    ))
  }
  invisible(x)
}

#' @rdname reliability_polynomial
#' @importFrom utils toLatex
#' @export
toLatex.reliability_polynomial <- function(object, ...) {
  check_no_dots(...)
  terms <- polynomial_terms(check_whole_polynomial(object, "object"), "^{%d}")
  # TeX breaks a formula in the text between terms, and a displayed one never.
  terms[1L] <- paste0("$", terms[1L])
  terms[length(terms)] <- paste0(terms[length(terms)], "$")
  lines <- wrapped_terms(terms, 80L)
  # Long terms cannot be justified, and would run into the margin.
  if (length(lines) > 1L) {
    lines <- c("\\begin{flushleft}", lines, "\\end{flushleft}")
  }
  structure(lines, class = "Latex")
}
