# A life or a repair time as a short table. A simulation reads from it where to
# start, how long to run, and what it may not have seen yet.

# A list with:
#   time, chance   the middle of each of many narrow cells, and its probability
#   covered        the share of the mean that the cells up to each one hold
#   mean, variance
#   is_exact       whether the mean is known, and the cells agree with it.
#                  Otherwise the table is only a sample, or lacks a long tail.
time_table <- function(time) {
  if (is.numeric(time)) {
    return(new_time_table(time, 1, time))
  }
  law <- simple_law(time)
  if (!is.null(law)) {
    return(simple_time_table(law))
  }
  curves <- curves_of(time)
  exact_time_table(curves) %||% sampled_time_table(curves)
}

# The cells' mean may be this far from the true one.
table_mean_tolerance <- 0.01

new_time_table <- function(time, chance, mean, has_variance = TRUE) {
  time <- time[chance > 0]
  chance <- chance[chance > 0]
  held <- cumsum(time * chance)
  total <- held[length(held)]
  list(
    time = time, chance = chance, mean = mean,
    covered = if (total %in% c(0, Inf)) seq_along(time) else held / total,
    variance = if (has_variance && mean < Inf) {
      sum(chance * (time - total)^2)
    } else {
      Inf
    },
    is_exact = mean == Inf || abs(total - mean) <= table_mean_tolerance * mean
  )
}

# The logits of surviving at the cells' edges: close where most of the mass is,
# and on to a chance of e^-80.
edge_logits <- c(16:9, seq(8, -12, -1 / 8), seq(-12.5, -30, -0.5), -16:-40 * 2)

# The chance between each two of some falling logits, from the smaller tail.
chances_between <- function(logit) {
  ifelse(
    logit[-1L] > 0, diff(stats::plogis(-logit)), -diff(stats::plogis(logit))
  )
}

midpoints <- function(x) (x[-1L] + x[-length(x)]) / 2

standard_cells <- local({
  log_survival <- stats::plogis(midpoints(edge_logits), log.p = TRUE)
  list(
    chance = chances_between(c(Inf, edge_logits[-1L])), weibull = -log_survival,
    lognormal = exp(-stats::qnorm(log_survival, log.p = TRUE))
  )
})

law_mean <- function(law) {
  standard_mean <- if (law$kind == "weibull") gamma(1 + law$power) else
    exp(law$power^2 / 2)
  law$location + law$scale * standard_mean
}

simple_time_table <- function(law) {
  new_time_table(
    law$location + law$scale * standard_cells[[law$kind]]^law$power,
    standard_cells$chance, law_mean(law)
  )
}

# NULL if the curves cannot be solved.
exact_time_table <- function(curves) {
  if (!isTRUE(curves$is_drawn_only)) {
    tryCatch(curves_time_table(curves), conseck_error = function(e) NULL)
  }
}

# A tail that falls as t^-a has a variance only if a > 2. It is measured between
# these two logits.
far_logits <- c(-60, -80)

curves_time_table <- function(curves) {
  mean <- mean_life(curves)
  if (mean %in% c(0, Inf)) {
    return(new_time_table(mean, 1, mean))
  }
  quantiles <- times_at(curves, edge_logits)
  far <- quantiles[match(far_logits, edge_logits)]
  power <- -diff(far_logits) / abs(diff(log(far)))
  edges <- cell_edges(quantiles, landmarks(curves), mean)
  logit <- cummin(c(Inf, curves$logit(edges[-1L])))
  new_time_table(
    midpoints(edges), chances_between(logit), mean, isTRUE(power > 2 + 1e-3)
  )
}

# Quantiles alone would leave wide cells between the peaks of a mixture. So no
# cell is wider than 5%, as far as 3,000 of them reach.
cell_edges <- function(quantiles, landmarks, mean) {
  ends <- log(c(1e-6 * mean, max(mean, quantiles[quantiles < Inf])))
  count <- min(ceiling(diff(ends) / log(1.05)), 3000)
  steps <- exp(seq(ends[1L], ends[2L], length.out = count))
  edges <- sort(unique(c(steps, quantiles, landmarks)))
  c(0, edges[edges > 0 & edges < Inf])
}

draws_in_a_table <- 2000L

sampled_time_table <- function(curves) {
  times <- sort(draw_times(curves, draws_in_a_table))
  chance <- rep(1 / draws_in_a_table, draws_in_a_table)
  replace(new_time_table(times, chance, mean(times)), "is_exact", FALSE)
}

# The length beyond which the spells hold no more than a `share` of all time.
long_spell <- function(table, share) {
  table$time[min(sum(table$covered < 1 - share) + 1L, length(table$time))]
}

# By the rule of three, something that a run has not seen is to be expected in
# it fewer than three times.
most_unseen <- 3

# Of spells with these `lengths`, and these `expected` numbers in a run, the
# longest three may all be missing from it. This gives their `total` length, and
# its `excess` over three of the next longest.
unseen_spells <- function(lengths, expected) {
  longest <- order(lengths, decreasing = TRUE)
  counted <- diff(c(0, pmin(cumsum(expected[longest]), most_unseen)))
  lengths <- lengths[longest][counted > 0]
  counted <- counted[counted > 0]
  list(
    total = sum(counted * lengths),
    excess = sum(counted * (lengths - lengths[length(lengths)]))
  )
}
