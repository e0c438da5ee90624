# Numbers that are known only roughly.
#
# One is its mean, with a class. Its source, from which it is drawn, has a
# `kind`, that one's parameters `a` and `b`, a `name`, and what it `means`: a
# "chance" of failing, a "rate", or whatever it is given as ("any").

#' Uncertain probabilities and rates
#'
#' Numbers for [uncertainty()] to draw. Every other function uses their mean.
#' Give one as `p` or `q`, as a probability among a system's lives, or as any
#' number of a life, a model with repair or a model of dependence. Where one
#' cannot be drawn, as for a count or a weight, it is refused.
#'
#' Several go in a list, as in `list(0.01, uncertain(0.02, 3))`, since a vector
#' keeps only their means. A vector that is written in a model's own call gets a
#' warning, but one that was made earlier cannot be told from plain numbers.
#'
#' `observed()` is what field data says, by Bayes's rule from Jeffreys's prior.
#' With f `failures` in n `trials`, the chance of failing has the beta
#' distribution with the shapes f + 1/2 and n - f + 1/2. Wherever a chance of
#' working or of success is taken (`p`, `prob`, `trials`, `target`, `switch`,
#' `coverage`, `diagnostic`), such a number stands for the chance of not
#' failing. With f failures in a total running time `exposure`, the rate has the
#' gamma distribution with the shape f + 1/2 and that rate parameter. Both work
#' for no failures at all. An argument that is no chance of failing or of
#' working, and no rate, refuses them.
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
#' MTBF. A `type` column names the sources, and pools their counts: see
#' [component_table()].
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
  new_uncertain("lognormal", mean, factor, name, "any")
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
    return(new_uncertain("gamma", f, time, name, "rate"))
  }
  n <- check_count(trials, "trials")
  check_at_most(f, n, "failures", "trials")
  new_uncertain("beta", f, n, name, "chance")
}

# For each kind of source: its `distribution`, the `number` that the user made
# from it, and its `title`. Jeffreys's prior adds half a failure and half a
# success.
source_kinds <- list(
  lognormal = list(
    distribution = \(a, b) distributions$lognormal(a, error_factor_sdlog(b)),
    number = function(a, b, name) uncertain(a, b, name),
    title = function(a, b) {
      paste(format(a, digits = 3L), "with error factor", format(b))
    }
  ),
  beta = list(
    distribution = function(a, b) distributions$beta(a + 0.5, b - a + 0.5),
    number = function(a, b, name) observed(a, b, name = name),
    title = \(a, b) paste(counted(a, "failure"), "in", counted(b, "trial"))
  ),
  gamma = list(
    distribution = function(a, b) distributions$gamma(a + 0.5, b),
    number = function(a, b, name) observed(a, exposure = b, name = name),
    title = \(a, b) paste(counted(a, "failure"), "in a time of", format(b))
  )
)

distribution_of <- function(source) {
  source_kinds[[source$kind]]$distribution(source$a, source$b)
}

new_uncertain <- function(kind, a, b, name, means) {
  if (!is.null(name)) name <- check_text(name, "name")
  source <- list(kind = kind, a = a, b = b, name = name, means = means)
  with_format(structure(
    distribution_of(source)$mean,
    law = source, class = c("uncertain_number", "numeric")
  ))
}

# The number with the source of `x`, which is checked by building it again.
unscaled <- function(x) {
  source <- source_of(x)
  again <- tryCatch(
    source_kinds[[source$kind]]$number(source$a, source$b, source$name),
    error = function(e) NULL
  )
  if (is.null(again) || !is.double(x) || length(x) != 1L ||
    !isTRUE(source$means %in% c("any", "chance", "rate"))) {
    abort_edited(x, "x")
  }
  again
}

# Released objects store the source under this name.
source_of <- function(x) attr(x, "law")

# What the arguments stand for that can take an observed() number: a chance of
# "working" or of success, a chance of "failing", or a "rate". An observed
# chance is one of failing, so the first kind takes its complement.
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

#' @export
Summary.uncertain_number <- function(..., na.rm = FALSE) { # nolint
  name <- get(".Generic")
  warn(
    name, "() keeps only the mean of an uncertain number. To draw the result, ",
    "work it out in the function that uncertainty() takes as `what`."
  )
  get(name)(unlist(list(...)), na.rm = na.rm)
}

# A vector would keep only the means.
#' @export
c.uncertain_number <- function(...) {
  unlist(
    lapply(list(...), \(x) if (is_uncertain(x)) list(x) else as.list(x)), FALSE
  )
}

#' @export
rep.uncertain_number <- function(x, ...) rep(list(x), ...)

#' @export
print.uncertain_number <- function(x, ...) {
  source <- source_of(unscaled(x))
  writeLines(paste0(
    "Uncertain number",
    if (!is.null(source$name)) paste0(" (", source$name, ")"),
    ": mean ", format(as.numeric(x), digits = 4L), ", from ",
    source_kinds[[source$kind]]$title(source$a, source$b)
  ))
  invisible(x)
}

abort_nothing_uncertain <- function() {
  abort_input(
    "Nothing is uncertain. Give some inputs as observed(), uncertain() or ",
    "as_life(), in a list and not in a vector."
  )
}
