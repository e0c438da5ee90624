# What follows from the distribution of an output: its shortfall and its mean.

#' The shortfall and the mean of an output
#'
#' For each demand, `shortfall()` gives the chance that the output falls short
#' of it, and the mean of what is lacking, which counts as 0 when the demand is
#' met. Summed over the hours of a year, these are a power system's *loss of
#' load expectation* and its *expected energy not supplied*.
#'
#' A result made with `at` keeps its model, from which the outputs between its
#' thresholds are computed now. For a flow, only those below the demand are
#' needed. If they are past a limit of [conseck_options], a demand that is one
#' of the thresholds still gets its chance, with a mean of `NA` and a warning.
#'
#' @param output,x,object A result of [output_distribution()].
#' @param demand The demands.
#' @param probs Probabilities. A quantile is the least output that is not
#'   exceeded with such a probability.
#' @param na.rm,... Unused.
#' @return `shortfall()` gives a data frame with the columns `demand`,
#'   `probability` and `mean`. `summary()` gives one row: the `mean` and the
#'   standard deviation `sd` of the output; its `lowest`, `median` and `highest`
#'   values; and `below_highest`, the chance of any loss.
#' @seealso [output_distribution()]
#' @concept LOLE
#' @concept EENS
#' @concept production availability
#' @examples
#' units <- data.frame(value = c(0, 50), probability = c(0.02, 0.98))
#' output <- output_distribution(parallel_system(1:5), units, flow = TRUE)
#' shortfall(output, demand = c(150, 200, 220))
#' summary(output)
#' quantile(output, 0.01)
#' @export
shortfall <- function(output, demand) {
  output <- check_output(output, "output")
  if (is.data.frame(check_given(demand, "demand")) && ncol(demand) == 1L) {
    demand <- demand[[1L]]
  }
  refuse_uncertain(demand, "demand")
  demand <- as.vector(check_range(demand, "demand", -1e100, 1e100, "finite"))
  listed <- tryCatch(
    listed_outputs(output, max(demand, output$value, na.rm = TRUE)),
    conseck_limit_error = function(e) c(listed_rows(output), list(limit = e))
  )
  up_to <- pmin(cumsum(listed$probability), 1)
  # The mean lack is the integral of the distribution function.
  area <- cumsum(c(0, up_to[-length(up_to)] * diff(listed$value)))
  last <- count_below(listed$value, demand) + 1L
  chance <- c(0, up_to)[last]
  lack <- data.frame(
    demand = demand, probability = chance,
    mean = c(0, area)[last] + chance * (demand - c(0, listed$value)[last])
  )
  unknown <- which(!is_listed_below(output, listed, demand) & !is.na(demand))
  if (length(unknown) > 0L) {
    lack$probability[unknown] <-
      chance_below_threshold(output, demand[unknown], listed$limit)
    lack$mean[unknown] <- NA
  }
  lack
}

# How many of the rising `values` fall short of each demand.
count_below <- function(values, demand, edge = "at_or_above") {
  units <- value_units(values, 1)
  findInterval(units[[edge]](demand), units$exact(values), left.open = TRUE)
}

# The rising `value`s and their `probability`: the rows, or else what the model
# behind the thresholds gives, in full up to the `highest` output of interest.
listed_outputs <- function(output, highest = Inf) {
  model <- attr(output, "model", exact = TRUE)
  if (!is.list(model)) {
    return(listed_rows(output))
  }
  check_format(output, "output")
  model <- output_model(model$x, model$states, model$flow, model$t)
  output_columns(model, NULL, highest)
}

listed_rows <- function(output) {
  rising <- order(output$value)
  list(value = output$value[rising], probability = output$probability[rising])
}

# Sums of the same chances agree within this share.
chance_tolerance <- 1e-9

# Whether all outputs below each demand are `listed`. Their chances must add up
# to the `below` of the next row, which shows a gap however rare it is. Past the
# last row they must add up to 1, and that row to its `at_least`.
is_listed_below <- function(output, listed, demand) {
  agree <- function(a, b) abs(a - b) <= chance_tolerance * pmax(a, b)
  is_whole <- agree(sum(listed$probability), 1)
  if (!is.numeric(output[["below"]]) || !is.numeric(output[["at_least"]])) {
    return(rep(is_whole, length(demand)))
  }
  rows <- output[order(output$value), ]
  before <- count_below(listed$value, rows$value) + 1L
  is_complete <- agree(c(0, cumsum(listed$probability))[before], rows$below)
  after <- c(rev(cumsum(rev(listed$probability))), 0)[before]
  is_whole <- is_whole && all(is_complete, agree(after, rows$at_least))
  known <- c(cumsum(!is_complete) == 0, is_whole)
  known[count_below(rows$value, demand) + 1L] %in% TRUE
}

abort_partial_output <- function() {
  abort_input(
    "This needs a whole distribution, but some outputs are missing from it, ",
    "or were changed. Compute it without `at`, and keep all its rows."
  )
}

# `limit` is the error, if any, that kept the other outputs from being computed.
chance_below_threshold <- function(output, demand, limit) {
  rows <- output[order(output$value), ]
  row <- count_below(rows$value, demand, "above")
  if (is.null(rows[["below"]]) || any(row == count_below(rows$value, demand))) {
    if (is.null(limit)) abort_partial_output() else stop(limit)
  }
  warn(
    "The mean shortfall is NA, since outputs below the demand are missing. ",
    if (is.null(limit)) {
      "Compute the distribution without `at`, and keep all its rows."
    } else {
      conditionMessage(limit)
    }
  )
  rows$below[row]
}

# All outputs that can occur.
whole_output <- function(x, arg) {
  listed <- listed_outputs(check_output(x, arg))
  if (!is_listed_below(x, listed, Inf)) abort_partial_output()
  lapply(listed[c("value", "probability")], `[`, listed$probability > 0)
}

#' @rdname shortfall
#' @export
mean.output_distribution <- function(x, ...) {
  check_no_dots(...)
  whole <- whole_output(x, "x")
  sum(whole$value * whole$probability)
}

#' @rdname shortfall
#' @export
quantile.output_distribution <- function(x, probs = seq(0, 1, 0.25), ...) {
  check_no_dots(...)
  whole <- whole_output(x, "x")
  probs <- as.vector(check_probabilities(probs, "probs"))
  labels <- vapply(100 * probs, format, "", decimal.mark = ".")
  stats::setNames(output_quantiles(whole, probs), sprintf("%s%%", labels))
}

output_quantiles <- function(whole, probs) {
  # Each half is counted from its own end, where the sums are exact.
  slack <- 1 - threshold_tolerance
  up_to <- cumsum(whole$probability)
  beyond <- c(0, cumsum(rev(whole$probability)))[seq_along(up_to)]
  at <- ifelse(
    probs <= 0.5, findInterval(probs * slack, up_to, left.open = TRUE) + 1L,
    length(up_to) + 1L - findInterval((1 - probs) / slack, beyond)
  )
  whole$value[as.integer(at)]
}

#' @rdname shortfall
#' @export
median.output_distribution <- function(x, na.rm = FALSE, ...) { # nolint
  unname(quantile.output_distribution(x, 0.5, ...))
}

#' @rdname shortfall
#' @export
summary.output_distribution <- function(object, ...) {
  check_no_dots(...)
  whole <- whole_output(object, "object")
  value <- whole$value
  chance <- whole$probability
  last <- length(value)
  mean <- sum(value * chance)
  # Counted from the likeliest output, so that rare losses keep their digits.
  gap <- value - value[which.max(chance)]
  variance <- sum((gap - sum(gap * chance))^2 * chance)
  data.frame(
    mean = mean, sd = if (mean < Inf) sqrt(variance) else Inf,
    lowest = value[1L], median = output_quantiles(whole, 0.5),
    highest = value[last], below_highest = sum(chance[-last])
  )
}

check_output <- function(x, arg) {
  if (!is.data.frame(check_given(x, arg))) {
    abort_wrong_kind(x, arg, "the result of output_distribution()")
  }
  if (nrow(x) == 0L) abort_input("`", arg, "` has no rows.")
  check_columns(x, c(value = "numeric", probability = "numeric"), arg)
  values <- paste0(arg, "$value")
  check_complete(
    check_range(x$value, values, -1e200, Inf, "above -Inf"), values
  )
  chances <- paste0(arg, "$probability")
  check_complete(check_probabilities(x$probability, chances), chances)
  x
}
