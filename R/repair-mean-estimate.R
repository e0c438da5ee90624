# Estimates a mean life from random draws.

# The MTTF and its standard error.
mean_estimate <- function(x, precision) UseMethod("mean_estimate")

fewest_draws <- 1000
steps_per_draw <- 200

#' @export
mean_estimate.default <- function(x, precision) {
  curves <- curves_of(x)
  # However seldom a life lasts for ever, its mean is infinite.
  if (isTRUE(curves$can_last) || isTRUE(curves$forever > -Inf)) {
    return(c(Inf, 0))
  }
  own <- if (is_quickly_solved(x)) own_time_table(x, curves)
  if (isTRUE(own$mean %in% c(0, Inf))) {
    return(c(own$mean, 0))
  }
  if (is.null(own)) {
    return(sampled_mean(curves, precision, input_tables(x)))
  }
  sampled_mean(curves, precision, list(own), own)
}

#' @export
mean_estimate.repairable_system <- function(x, precision) {
  x$model <- "exact"
  steered_mean(x, precision) %||% sampled_mean(curves_of(x), precision, list())
}

#' @export
mean_estimate.maintained_system <- function(x, precision) {
  same <- as_repairable(x)
  if (!is.null(same)) {
    return(mean_estimate(same, precision))
  }
  steered_mean(x, precision) %||% mean_estimate.default(x, precision)
}

# FALSE for a life whose exact curves may take longer than its simulation.
is_quickly_solved <- function(x) UseMethod("is_quickly_solved")

#' @export
is_quickly_solved.default <- function(x) {
  all(vapply(inner_lives(x), \(life) is_quickly_solved(life), NA))
}

#' @export
is_quickly_solved.repairable_system <- function(x) FALSE

#' @export
is_quickly_solved.load_sharing_life <- function(x) FALSE

# The distinct lives from which the draws of `x` are made, if it has any.
inner_lives <- function(x) UseMethod("inner_lives")

#' @export
inner_lives.default <- function(x) {
  whole <- parts_of(x)
  if (!is.null(whole)) Filter(is.list, unique(whole$parts()))
}

#' @export
inner_lives.standby_life <- function(x) unique(x$units)

own_time_table <- function(x, curves) {
  law <- simple_law(x)
  if (is.null(law)) exact_time_table(curves) else simple_time_table(law)
}

# The tables of the lives within `x`, as far down as it takes to solve them.
input_tables <- function(x) {
  unlist(lapply(inner_lives(x), function(life) {
    own <- if (is_quickly_solved(life)) own_time_table(life, curves_of(life))
    if (is.null(own)) input_tables(life) else list(own)
  }), recursive = FALSE)
}

# Draws until the error is within `precision`. The `inputs` are the tables of
# lives that each draw takes at least once, and `own` is the life's own.
sampled_mean <- function(curves, precision, inputs, own = NULL) {
  most <- max(fewest_draws, conseck_option("max_steps") / steps_per_draw)
  has_variance <- vapply(inputs, \(table) table$variance < Inf, NA)
  times <- draw_times(curves, fewest_draws)
  repeat {
    mean <- mean(times)
    if (mean == Inf || mean == 0 && is.null(own)) {
      return(c(mean, 0))
    }
    error <- mean_error(times, mean, inputs[has_variance], own)
    is_off <- isTRUE(abs(mean - own$mean) > most_errors_from_known * error)
    needed <- max((2 * error / (precision * mean))^2, 2 * is_off)
    if (needed <= 1 || length(times) >= most) break
    wanted <- min(most, length(times) * min(1.05 * needed, most_growth))
    times <- c(times, draw_times(curves, ceiling(wanted - length(times))))
  }
  warn_of_mean(all(has_variance), times, own, is_off)
  c(mean, if (is_off) abs(mean - own$mean) else error)
}

# A part's heavy tail need not be its system's, so there the sample decides.
warn_of_mean <- function(has_variance, times, own, is_off) {
  if (!has_variance && (!is.null(own) || has_heavy_tail(times))) {
    warn_of_error("the life has an infinite variance.")
  } else if (is_off) {
    warn_of_unseen()
  }
}

# The life's own variance if that is known. Otherwise the sample's, with half of
# what the longest lives of an input could add if none has been drawn yet. That
# is at most their share of the input's own mean, and at most their length.
mean_error <- function(times, mean, inputs, own) {
  count <- length(times)
  if (isTRUE(own$variance < Inf)) {
    return(sqrt(own$variance / count))
  }
  unseen <- vapply(inputs, function(table) {
    excess <- unseen_spells(table$time, count * table$chance)$excess
    excess / (2 * count * max(table$mean, mean))
  }, 0)
  mean * sqrt(stats::var(times / mean) / count + max(unseen, 0)^2)
}

# Whether a sample's tail falls no faster than about t^-2, by Hill's estimate of
# that power from the largest draws. The margin allows for its error.
has_heavy_tail <- function(times) {
  count <- ceiling(sqrt(length(times)))
  top <- -sort(-times, partial = count)[seq_len(count)]
  isTRUE(1 / mean(log(top / top[count])) < 3)
}
