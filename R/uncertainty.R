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
#' | [uncertain()], a deviate | That distribution | One of belief |
#' | [as_life()] | The fit's covariance | An approximate confidence interval |
#'
#' A fit's parameters are drawn from a normal distribution, positive ones on the
#' log scale. That needs enough failures. In samples that were half
#' censored, 90% intervals for the reliability of a line held the truth 89% of
#' the time with about 5 failures, and 90% with 20 or 100. With so few failures,
#' times far outside the data deserve less trust than that.
#'
#' Parts that share a source share a draw: equal uncertain numbers, lives from
#' one fit, and events that use one parameter of an Open-PSA model. A
#' probability that is drawn above 1 is cut off there, with a warning.
#'
#' Systems of independent parts take all draws at once. A Markov chain, a
#' standby group or a renewal equation is solved again for each draw, so use
#' fewer `draws` for those. Long runs show their progress in an interactive
#' session, and results follow [set.seed()].
#'
#' @param x A system, a [life], a [maintained_system()], or the result of
#'   [read_open_psa()].
#' @param what `"reliability"`, `"unreliability"`, `"mttf"`, `"availability"` or
#'   `"unavailability"`.
#' @param p,q For a system: one uncertain number for all components, a list with
#'   a plain or uncertain number for each, or a table.
#' @param t For a life, the times. An availability's default is the long run.
#' @param level The chance that the interval holds.
#' @param draws The number of draws.
#' @return A data frame with one row, or one for each time `t`:
#' * `estimate`, the result with every input at its mean or fitted value;
#' * `mean`, the mean over the draws, and its `std_error`;
#' * `lower` and `upper`, the ends of the interval;
#' * `main_input`, the source that adds most to the spread.
#'
#' `summary()` gives each input's `share` of the spread: the squared correlation
#' of its draws with the results, both as normal scores. `plot()` draws a band
#' over time, or the distribution at one time.
#'
#' `confint()` of a life gives a matrix with the interval for its MTTF or, with
#' `t`, for its reliability.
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
#' @order 1
#' @export
uncertainty <- function(x, what = "reliability", p, q, t, level = 0.9,
                        draws = 10000) {
  what <- check_choice(what, names(uncertain_titles), "what")
  level <- check_one(
    level, "level", check_range, 1e-9, 1 - 1e-9, "inside 0 to 1"
  )
  count <- check_count(draws, "draws", 2)
  has_chances <- !(missing(p) && missing(q))
  found <- if (inherits(check_given(x, "x"), "conseck_life")) {
    if (has_chances) {
      abort_input("A life brings its own `p` and `q`. Give the times as `t =`.")
    }
    life_draws(x, what, if (!missing(t)) t, count)
  } else if (what == "mttf" || !missing(t)) {
    abort_input("`t` and the MTTF need lives: see system_life().")
  } else if (inherits(x, "open_psa") && !has_chances) {
    psa_draws(x, count)
  } else {
    system_draws(check_system(x, "x"), p_or_q(p, q), count)
  }
  new_uncertainty(found, what, level)
}

uncertain_titles <- c(
  reliability = "Reliability", unreliability = "Unreliability", mttf = "MTTF",
  availability = "Availability", unavailability = "Unavailability"
)

# Each of these gives the `estimate` and the `values`, a column of draws for
# each time `t`, as logits or mean lives; and the sources' `scores`.

system_draws <- function(system, input, count) {
  args <- stats::setNames(list(input$x), input$arg)
  one <- do.call(read_one_scenario, c(list(system), args))
  check_complete(one$x, one$arg)
  numbers <- uncertain_components(input$x, system, input$arg)
  links <- links_by_place("x", numbers, input$arg)
  for (j in seq_along(links)) {
    links[[j]]$label <- one$labels[links[[j]]$at %||% TRUE]
  }
  drawn <- draw_sources(links, count)
  check_result_size(count * length(one$x))
  logits <- matrix(logit_of(one), count, length(one$x), byrow = TRUE)
  tails <- lapply(c("same", "complement"), function(how) {
    vapply(seq_along(links), function(j) {
      linked_values(replace(links[[j]], "how", how), drawn$draws[[j]])
    }, numeric(count))
  })
  own <- log(within_zero_and_one(tails[[1L]])) - log(pmax(tails[[2L]], 0))
  for (j in seq_along(links)) {
    is_p <- (links[[j]]$how == "same") == (input$arg == "p")
    logits[, links[[j]]$at %||% TRUE] <- if (is_p) own[, j] else -own[, j]
  }
  list(
    estimate = system_answers(system, one, logit_question),
    scores = drawn$scores,
    values = cbind(
      scenario_logits(list(system = system), logits, seq_along(one$x))
    )
  )
}

life_draws <- function(x, what, t, count) {
  repaired <- what %in% over_repairs
  if (what == "mttf" && !is.null(t)) abort_input("The MTTF has no `t`.")
  if (what != "mttf") {
    t <- t %||% if (repaired) Inf else abort_input("Give the times as `t =`.")
    t <- as.vector(check_complete(check_times(t, "t"), "t"))
    if (length(t) == 0L) abort_input("`t` must have one or more times.")
    check_result_size(count * length(t))
  }
  estimate <- if (what == "mttf") {
    mttf(x)
  } else if (repaired) {
    c(availability_of(check_repairable(x))$logit(t))
  } else {
    logit_at(checked_curves(x), t)
  }
  links <- links_within(x)
  drawn <- draw_sources(links, count)
  x <- with_draws(x, links, drawn$draws)
  values <- if (what == "mttf") mttf_draws(x, count, estimate) else
    part_draws(x, count, repaired, t)
  list(estimate = estimate, values = values, scores = drawn$scores, t = t)
}

new_uncertainty <- function(found, what, level) {
  answer <- switch(what,
    mttf = identity,
    reliability = ,
    availability = stats::plogis,
    function(logit) stats::plogis(-logit)
  )
  columns <- apply(found$values, 2L, function(x) {
    # A probability and its complement have one spread, which the smaller shows.
    small <- if (what == "mttf") x else stats::plogis(
      if (sum(x > 0) > sum(x < 0)) -x else x
    )
    unit <- max(small, 1e-300)
    c(
      mean = mean(answer(x)),
      std_error = unit * stats::sd(small / unit) / sqrt(length(x)),
      stats::quantile(
        answer(x), (1 + c(-1, 1) * level) / 2, names = FALSE, type = 8L
      )
    )
  })
  shares <- input_shares(found$scores, found$values)
  main <- rownames(shares)[max.col(t(shares), "first")]
  table <- list2DF(Filter(length, list(
    t = found[["t"]], estimate = answer(found$estimate), mean = columns[1L, ],
    std_error = columns[2L, ], lower = columns[3L, ], upper = columns[4L, ],
    main_input = replace(main, colSums(shares) == 0, NA)
  )))
  table[] <- lapply(table, unname)
  percentiles <- apply(
    answer(found$values), 2L, stats::quantile, 1:199 / 200, names = FALSE
  )
  with_format(structure(
    table, class = c("conseck_uncertainty", "data.frame"),
    spread = list(
      what = what, level = level, t = found[["t"]], shares = shares,
      percentiles = percentiles
    )
  ))
}

# The squared correlations, with a row for each source and a column for each
# time.
input_shares <- function(scores, values) {
  standard <- function(x) {
    x <- x - rep(colMeans(x), each = nrow(x))
    x / rep(pmax(sqrt(colSums(x^2)), 1e-300), each = nrow(x))
  }
  squares <- crossprod(
    standard(do.call(cbind, scores)), standard(apply(values, 2L, normal_scores))
  )^2
  shares <- rowsum(squares, rep(seq_along(scores), vapply(scores, ncol, 0L)))
  `dimnames<-`(shares, list(names(scores), NULL))
}

# What uncertainty() found out about the spread, for the rows that `x` still
# has.
spread_of <- function(x) {
  ends <- c(estimate = "numeric", lower = "numeric", upper = "numeric")
  spread <- attr(check_columns(x, ends, "x"), "spread")
  at <- if (is.null(spread[["t"]])) seq_len(nrow(x)) else
    match(x[["t"]], spread$t)
  if (!is.list(spread) || length(at) == 0L ||
    !isTRUE(all(at <= ncol(spread$shares)))) {
    abort_input("`x` is no longer a whole result of uncertainty().")
  }
  spread[c("shares", "percentiles")] <- lapply(
    spread[c("shares", "percentiles")], function(x) x[, at, drop = FALSE]
  )
  spread
}

#' @rdname uncertainty
#' @param object A result of `uncertainty()`, or for `confint()` a life.
#' @export
summary.conseck_uncertainty <- function(object, ...) {
  check_no_dots(...)
  shares <- spread_of(object)$shares
  rows <- order(col(shares), -shares)
  list2DF(Filter(length, list(
    t = object[["t"]][col(shares)[rows]],
    input = rownames(shares)[row(shares)[rows]], share = shares[rows]
  )))
}

#' @rdname uncertainty
#' @param parm What `confint()` is for, as in `what`. The default is `"mttf"`,
#'   or with `t` `"reliability"`.
#' @export
confint.conseck_life <- function(object, parm, level = 0.95, t, draws = 10000,
                                 ...) {
  check_no_dots(...)
  if (missing(parm)) parm <- if (missing(t)) "mttf" else "reliability"
  parm <- check_choice(parm, names(uncertain_titles), "parm")
  found <- uncertainty(object, parm, t = t, level = level, draws = draws)
  matrix(c(found$lower, found$upper), ncol = 2L, dimnames = list(
    if (is.null(found[["t"]])) parm else paste(
      parm, "at", vapply(found$t, format, "")
    ),
    percent_labels(level)
  ))
}

over_repairs <- c("availability", "unavailability")
