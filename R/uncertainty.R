# An interval for a system's reliability, from the uncertainty of its inputs.

#' How sure is the answer?
#'
#' Draws the uncertain inputs many times, and solves the model exactly for each
#' draw. The spread of the results shows what is known about the system, and
#' which input would be worth more testing.
#'
#' | Input | Is drawn from | So the interval is |
#' | --- | --- | --- |
#' | [observed()] | Jeffreys's posterior | A credible interval |
#' | [uncertain()], Open-PSA deviates | Their distribution | A range of belief |
#' | [as_life()] | The fit's likelihood, or covariance | A confidence interval |
#'
#' Parts that share a source share a draw: equal uncertain numbers, lives from
#' one fit, and events that use one parameter of an Open-PSA model. A
#' probability that is drawn above 1 is cut off there, with a warning. Any other
#' impossible draw, such as a correlation above 1, is an error.
#'
#' A `what` that is given by name takes all draws at once, for systems of
#' independent parts. A function, an uncertain dependence, a Markov chain, a
#' standby group or a renewal equation is solved again for each draw, so use
#' fewer `draws` for those. Long runs show their progress in an interactive
#' session, and results follow [set.seed()].
#'
#' @section Your own question:
#' A function as `what` is called for each draw, and gives one or more numbers.
#' * For a life it is `function(x)`. With `t` it is `function(x, t)`, and gives
#'   one number for each time.
#' * For a system or an Open-PSA model it is `function(x, q)`, with the system
#'   and its components' chances of failing. `function(x, p)` gets those of
#'   working.
#' * Only what is in `x` is drawn, and anything else that is uncertain gets a
#'   warning. So `x` may also be a list of models and uncertain numbers, such as
#'   `list(life = pump, cost = uncertain(50, 2))`. An [observed()] number there
#'   is named as the argument that it is for, such as `q` or `rate`.
#'
#' @param x A system, a [life], a [maintained_system()], or the result of
#'   [read_open_psa()].
#' @param what `"reliability"`, `"unreliability"`, `"availability"` or
#'   `"unavailability"`; a column of a life's `summary()`, such as `"mttf"`,
#'   `"b10"` or `"mean_down_time"`; or a function.
#' @param p,q For a system: one uncertain number for all components, a list with
#'   a plain or uncertain number for each, or a table.
#' @param t For a life, the times. An availability's default is the long run.
#' @param level The chance that the interval holds.
#' @param draws The number of draws.
#' @return A data frame with one row, one for each time `t`, or one for each
#' `quantity` that a function gives:
#' * `estimate`, the result with every input at its mean or fitted value;
#' * `mean`, the mean over the draws, and its `std_error`;
#' * `lower` and `upper`, the ends of the interval;
#' * `main_input`, the source that adds most to the spread.
#'
#' `summary()` gives each input's `share` of the spread: the squared correlation
#' of its draws with the results, both as normal scores. `plot()` draws a band
#' over time, the quantities' intervals, or the distribution of one answer.
#'
#' `confint()` of a life gives the ends of the intervals as a matrix.
#' @seealso [uncertain()], [as_life()], `vignette("plant")`
#' @concept confidence interval
#' @concept Monte Carlo
#' @concept sensitivity
#' @examples
#' plant <- series_system("starter", parallel_system("pump A", "pump B"))
#' pump <- uncertain(0.02, error_factor = 5, name = "pumps")
#' q <- list(starter = observed(1, 400), "pump A" = pump, "pump B" = pump)
#' found <- uncertainty(plant, "unreliability", q = q)
#' found
#' summary(found)
#' plot(found)
#'
#' valve <- tested_component(observed(2, exposure = 1e6), interval = 8760)
#' uncertainty(valve, function(x) mean_unavailability(x, 8760), draws = 200)
#' confint(weibull_life(2, uncertain(1000, 1.5)), c("b10", "median"))
#' @order 1
#' @export
uncertainty <- function(x, what = "reliability", p, q, t, level = 0.9,
                        draws = 10000) {
  rule <- "inside 0 to 1"
  level <- check_one(level, "level", check_range, 1e-9, 1 - 1e-9, rule)
  count <- check_count(draws, "draws", 2)
  has_chances <- !(missing(p) && missing(q))
  is_static <- inherits(check_given(x, "x"), c("conseck_system", "open_psa"))
  found <- if (is_static) {
    what <- check_static_question(what, missing(t))
    model <- if (inherits(x, "open_psa") && !has_chances) {
      psa_draws(x, count)
    } else {
      system_draws(check_system(x, "x"), p_or_q(p, q), count)
    }
    static_answers(model, what, count)
  } else if (has_chances) {
    check_object(x, "x", "conseck_life", "a system")
    abort_input("A life brings its own `p` and `q`. Give the times as `t =`.")
  } else {
    life_answers(x, what, if (!missing(t)) t, count)
  }
  new_uncertainty(found, level)
}

uncertain_titles <- c(
  reliability = "Reliability", unreliability = "Unreliability", mttf = "MTTF",
  availability = "Availability", unavailability = "Unavailability"
)

over_repairs <- c("availability", "unavailability")

# Each route gives new_uncertainty() a list:
#   what      the question's name, or "value" for a function
#   estimate  the answers at the means; logits, if `what` is a probability
#   values    the same with a row for each draw
#   scores    those of the sources
#   t         the times, if there are any

life_answers <- function(x, what, t, count) {
  if (!is.null(t)) {
    t <- as.vector(check_complete(check_times(t, "t"), "t"))
    if (length(t) == 0L) abort_input("`t` must have one or more times.")
    check_result_size(count * length(t))
  }
  if (is.function(what)) {
    return(function_answers(x, what, t, count))
  }
  if (!inherits(x, "conseck_life")) {
    abort_wrong_kind(x, "x", "a system or a life, unless `what` is a function")
  }
  what <- check_life_question(x, what, "what")
  if (what %in% setdiff(names(uncertain_titles), "mttf")) {
    return(chance_answers(x, what, t, count))
  }
  if (!is.null(t)) abort_input("The \"", what, "\" has no `t`.")
  found <- if (what %in% c("mttf", names(summary_shares))) {
    time_answers(x, what, count)
  } else {
    function_answers(x, function(x) summary(x)[[what]], NULL, count)
  }
  replace(found, "what", what)
}

# A named question, or a numeric column of the life's summary.
check_life_question <- function(x, what, arg) {
  named <- c(names(uncertain_titles), names(summary_shares))
  if (is.character(what) && !isTRUE(what %in% named)) {
    columns <- tryCatch(quietly(summary(x)), conseck_error = function(e) NULL)
    named <- union(named, names(Filter(is.numeric, columns)))
  }
  check_choice(what, named, arg)
}

chance_answers <- function(x, what, t, count) {
  repaired <- what %in% over_repairs
  t <- t %||% if (repaired) Inf else abort_input("Give the times as `t =`.")
  estimate <- if (repaired) {
    c(availability_of(check_repairable(x))$logit(t))
  } else {
    logit_at(checked_curves(x), t)
  }
  drawn <- draw_object(x, count)
  list(
    what = what, estimate = estimate, scores = drawn$scores, t = t,
    values = part_draws(drawn$x, count, repaired, rbind(t))
  )
}

time_answers <- function(x, what, count) {
  logit <- if (what != "mttf") -stats::qlogis(summary_shares[[what]])
  estimate <- if (what == "mttf") mttf(x) else
    times_at(checked_curves(x), logit)
  drawn <- draw_object(x, count)
  values <- if (what == "mttf") mttf_draws(drawn$x, count, x, estimate) else
    quantile_draws(drawn$x, count, logit)
  list(estimate = estimate, values = cbind(values), scores = drawn$scores)
}

#' @rdname uncertainty
#' @param parm What `confint()` is for: one or more names as in `what`, or a
#'   function. The default is `"mttf"`, or with `t` `"reliability"`.
#' @export
confint.conseck_life <- function(object, parm, level = 0.95, t, draws = 10000,
                                 ...) {
  check_no_dots(...)
  if (missing(t)) t <- NULL
  if (missing(parm)) parm <- if (is.null(t)) "mttf" else "reliability"
  if (length(parm) == 0L) abort_input("`parm` is empty.")
  questions <- if (is.function(parm)) list(parm) else
    lapply(parm, check_life_question, x = object, arg = "parm")
  rows <- with_each_warning_once(lapply(questions, function(what) {
    found <- uncertainty(object, what, t = t, level = level, draws = draws)
    names <- found[["quantity"]] %||% attr(found, "spread")$what
    if (!is.null(found[["t"]])) {
      names <- paste(names, "at", vapply(found$t, format, ""))
    }
    matrix(
      c(found$lower, found$upper), ncol = 2L,
      dimnames = list(names, percent_labels(level))
    )
  }))
  do.call(rbind, rows)
}
