# Numbers that are known only roughly.
#
# One is its mean, with a class. Its attribute `law` has the `kind` of
# distribution, that one's parameters `a` and `b`, a `name`, and what it
# `means`: a "chance" of failing, a "rate", or whatever it is given as ("any").

#' Uncertain probabilities and rates
#'
#' Numbers for [uncertainty()] to draw. Every other function uses their mean.
#' Give one as `p` or `q`, alone or in a list; as a rate or a mean time in a
#' life or a model with repair; or as a probability among a system's lives.
#'
#' `observed()` is what field data says, by Bayes's rule from Jeffreys's prior.
#' With f `failures` in n `trials`, the chance of failing has the beta
#' distribution with the shapes f + 1/2 and n - f + 1/2. Given as `p`, it stands
#' for the chance of not failing. With f failures in a total running time
#' `exposure`, the rate has the gamma distribution with the shape f + 1/2 and
#' that rate parameter. Both work for no failures at all.
#'
#' `uncertain()` is a judgement, as data books give it: a lognormal distribution
#' whose 95th percentile is `error_factor` times its median.
#'
#' Equal uncertain numbers are one source, and are drawn together. That is right
#' for parts of one make: if the estimate is too good for one, it is too good
#' for all. Give them different `name`s to draw them apart.
#'
#' A table of components can hold the same in columns: `failures` with `trials`
#' or `exposure`, or an `error factor` for its failure probability, rate or
#' MTBF. A `type` column names the sources.
#'
#' @param mean The mean, which is positive.
#' @param error_factor 1 or more.
#' @param failures The number of failures seen.
#' @param trials,exposure The number of demands, or the total running time. Give
#'   one of them.
#' @param name A name for the source.
#' @return An uncertain number. It can be multiplied or divided by a plain one.
#' @seealso [uncertainty()], and [as_life()] for failure times.
#' @concept Bayes
#' @concept error factor
#' @examples
#' observed(1, trials = 50)
#' pump <- exponential_life(observed(3, exposure = 40000, name = "pump"))
#' uncertainty(pump, "mttf", draws = 1000)
#' @export
uncertain <- function(mean, error_factor, name = NULL) {
  refuse_uncertain(mean, "mean")
  refuse_uncertain(error_factor, "error_factor")
  mean <- check_one(mean, "mean", check_range, 1e-100, 1e100, "positive")
  rule <- "1 or more, since it is the 95th percentile over the median"
  factor <- check_one(error_factor, "error_factor", check_range, 1, 1e6, rule)
  new_uncertain(mean, "lognormal", mean, factor, name, "any")
}

#' @rdname uncertain
#' @export
observed <- function(failures, trials, exposure, name = NULL) {
  f <- check_count(failures, "failures", 0)
  if (missing(trials) == missing(exposure)) {
    abort_input(
      "Give either `trials`, for a chance, or `exposure`, for a rate."
    )
  }
  if (missing(trials)) {
    refuse_uncertain(exposure, "exposure")
    time <- check_one(
      exposure, "exposure", check_range, 1e-80, 1e80, "positive"
    )
    return(new_uncertain((f + 0.5) / time, "gamma", f, time, name, "rate"))
  }
  n <- check_count(trials, "trials")
  check_at_most(f, n, "failures", "trials")
  new_uncertain((f + 0.5) / (n + 1), "beta", f, n, name, "chance")
}

new_uncertain <- function(mean, kind, a, b, name, means) {
  if (!is.null(name)) name <- check_text(name, "name")
  law <- list(kind = kind, a = a, b = b, name = name, means = means)
  with_format(
    structure(mean, law = law, class = c("uncertain_number", "numeric"))
  )
}

# The number with this law, which is checked by building it again.
unscaled <- function(x) {
  law <- attr(x, "law")
  again <- tryCatch(switch(law$kind,
    lognormal = uncertain(law$a, law$b, law$name),
    beta = observed(law$a, law$b, name = law$name),
    gamma = observed(law$a, exposure = law$b, name = law$name)
  ), error = function(e) NULL)
  if (is.null(again) || !is.double(x) || length(x) != 1L ||
    !isTRUE(law$means %in% c("any", "chance", "rate"))) {
    abort_edited(x, "x")
  }
  again
}

# The distribution that the number is drawn from. Stored objects call it "law".
source_of <- function(x) attr(x, "law")

# What the arguments stand for that can take an observed() number: a chance of
# "working" or of success, a chance of "failing", or a "rate". An observed chance
# is one of failing, so the first kind takes its complement.
argument_roles <- list(
  working = c(
    "p", "lives", "parts", "switch", "coverage", "diagnostic", "target",
    "trials", "prob"
  ),
  failing = c("q", "target_q", "beta", "detected", "factors"),
  rate = c("rate", "rates", "failure_rate", "repair_rate", "dormant_rate")
)

# How the argument `arg`, or an element of it, takes a draw of `x`: as it is
# ("same"), or as its "complement".
how_taken <- function(x, arg) {
  means <- source_of(x)$means
  name <- sub("[[$].*", "", arg)
  role <- names(Filter(function(names) name %in% names, argument_roles))
  fits <- switch(means, chance = c("working", "failing"), rate = "rate")
  if (means != "any" && !any(role %in% fits)) {
    abort_input(
      "`", arg, "` is an observed ", means, ", which does not fit there. ",
      "`trials` give a chance of failing, and `exposure` a rate for ",
      "exponential_life(). Any other number can be uncertain()."
    )
  }
  if (means == "chance" && role == "working") "complement" else "same"
}

#' @export
numbers_of_object.uncertain_number <- function(x, arg) {
  unscaled(x)
  mean <- as.vector(unclass(x))
  how <- how_taken(x, arg)
  traced_values(if (how == "same") mean else 1 - mean, list(x), how)
}

#' @export
Ops.uncertain_number <- function(e1, e2) {
  operator <- get(".Generic")
  plain <- function(x) if (is_uncertain(x)) as.vector(unclass(x)) else x
  if (operator %in% c("==", "!=", "<", ">", "<=", ">=")) {
    return(get(operator)(plain(e1), plain(e2)))
  }
  x <- if (is_uncertain(e1)) e1 else e2
  scales <- !missing(e2) && is_uncertain(e1) != is_uncertain(e2) &&
    (operator == "*" || operator == "/" && is_uncertain(e1))
  value <- if (scales) get(operator)(plain(e1), plain(e2))
  if (length(value) != 1L || !isTRUE(value > 0)) refuse_arithmetic()
  attributes(value) <- attributes(x)
  value
}

refuse_arithmetic <- function(x, ...) {
  abort_input(
    "An uncertain number can only be multiplied or divided by one positive ",
    "number. as.numeric() gives its mean."
  )
}

#' @export
Math.uncertain_number <- refuse_arithmetic

# A vector would keep only the means.
#' @export
c.uncertain_number <- function(...) {
  unlist(
    lapply(list(...), \(x) if (is_uncertain(x)) list(x) else as.list(x)), FALSE
  )
}

#' @export
rep.uncertain_number <- function(x, ...) rep(list(x), ...)

law_title <- function(law) {
  a <- format(law$a, digits = 3L)
  switch(law$kind,
    lognormal = paste0(a, " with error factor ", format(law$b)),
    beta = paste(counted(law$a, "failure"), "in", counted(law$b, "trial")),
    gamma = paste(counted(law$a, "failure"), "in a time of", format(law$b))
  )
}

#' @export
print.uncertain_number <- function(x, ...) {
  law <- attr(unscaled(x), "law")
  writeLines(paste0(
    "Uncertain number", if (!is.null(law$name)) paste0(" (", law$name, ")"),
    ": mean ", format(as.numeric(x), digits = 4L), ", from ", law_title(law)
  ))
  invisible(x)
}

# The `value` of each draw, its `complement`, and a column of standard `scores`.
draw_law <- function(law, count) {
  if (law$kind == "lognormal") {
    z <- stats::rnorm(count)
    s <- log(law$b) / stats::qnorm(0.95)
    value <- law$a * exp(s * z - s^2 / 2)
    return(list(value = value, complement = 1 - value, scores = cbind(z)))
  }
  hits <- stats::rgamma(count, law$a + 0.5)
  rest <- if (law$kind == "beta") stats::rgamma(count, law$b - law$a + 0.5)
  value <- hits / if (is.null(rest)) law$b else hits + rest
  list(
    value = value, complement = rest / (hits + rest),
    scores = cbind(normal_scores(value))
  )
}

normal_scores <- function(x) stats::qnorm((rank(x) - 0.5) / length(x))

within_zero_and_one <- function(x) {
  outside <- x < 0 | x > 1
  if (any(outside)) {
    warn(
      "A probability was drawn outside 0 to 1 in ",
      format(100 * mean(rowSums(cbind(outside)) > 0), digits = 2L), "% of the ",
      "draws, and was cut off there. observed() never is."
    )
  }
  pmin(pmax(x, 0), 1)
}

abort_nothing_uncertain <- function() {
  abort_input(
    "Nothing is uncertain. Give some inputs as observed(), uncertain() or ",
    "as_life(), in a list and not in a vector."
  )
}
