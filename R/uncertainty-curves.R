# Answers the named questions about a drawn life, for all draws at once where
# its kind allows that.

# A function that gives the logit of every draw, at one time or at one for each
# draw. NULL where the draws must be taken one by one. It is of the availability
# if `repaired`, and otherwise of the reliability.
drawn_logit <- function(x, count, repaired) UseMethod("drawn_logit")

#' @export
drawn_logit.default <- function(x, count, repaired) NULL

#' @export
drawn_logit.draws <- function(x, count, repaired) {
  logit <- stats::qlogis(drawn_values(x))
  function(t) logit
}

weibull_draws <- function(shape, scale, location, count) {
  each <- function(x) rep_len(x, count)
  at_one_time <- weibull_columns(each(shape), each(scale), each(location))$logit
  function(t) {
    if (length(t) == 1L && t < Inf) {
      return(c(at_one_time(t)))
    }
    logit_of_cumulative(shape * (log(pmax(t - location, 0)) - log(scale)))
  }
}

#' @export
drawn_logit.exponential_life <- function(x, count, repaired) {
  weibull_draws(1, 1 / drawn_values(x$rate), 0, count)
}

#' @export
drawn_logit.weibull_life <- function(x, count, repaired) {
  x <- lapply(x, drawn_values)
  weibull_draws(x$shape, x$scale, x$location, count)
}

# The packages whose families are known to take vectors of parameters.
vectorised_homes <- c("stats", "conseck", "flexsurv")

#' @export
drawn_logit.distribution_life <- function(x, count, repaired) {
  is_known <- is.character(x$home) && x$home %in% vectorised_homes
  if (is_known && !"ncp" %in% names(x$parameters)) {
    x$parameters <- lapply(x$parameters, drawn_values)
    logit <- family_on_logits(x)$logit
    function(t) check_drawn_values(logit(rep_len(t, count)))
  }
}

#' @export
drawn_logit.repairable_component <- function(x, count, repaired) {
  if (!identical(names(x), c("life", "repair"))) {
    return(NULL)
  }
  if (!repaired) {
    return(drawn_logit(x$life, count, FALSE))
  }
  if (all(vapply(x, inherits, NA, "exponential_life"))) {
    repaired_columns(list(
      failure_rate = drawn_values(x$life$rate),
      repair_rate = drawn_values(x$repair$rate)
    ))$logit
  }
}

# With a constant rate and no time to repair, the cumulative hazard since the
# tests is that of the rate 1, times the rate.
#' @export
drawn_logit.tested_component <- function(x, count, repaired) {
  is_linear <- inherits(x$rate, "draws") && length(drawn_paths(x)) == 1L &&
    x$repair_rate == Inf
  if (repaired && is_linear) {
    log_rate <- log(drawn_values(x$rate))
    logit <- availability_of(replace(x, "rate", 1))$logit
    function(t) logit_of_cumulative(log_rate + log_cumulative(c(logit(t))))
  }
}

# What parts_of() gives, if the parts' draws can be put through one structure.
# They cannot if the dependence is drawn, or is worked out from the parts.
drawn_whole <- function(x, repaired) {
  first <- kept_draws(x, 1L)
  whole <- parts_of(first)
  is_separable <- !is.null(whole) && !whole$is_coupled &&
    (repaired || !whole$is_repaired) &&
    identical(whole$dependence, x[["dependence"]])
  if (is_separable) parts_of(x)
}

# Whether part_draws() takes all draws of this life at once.
is_vectorised <- function(x, count) {
  if (length(drawn_paths(x)) == 0L || !is.null(drawn_logit(x, count, FALSE))) {
    return(TRUE)
  }
  whole <- drawn_whole(x, FALSE)
  !is.null(whole) && all(vapply(whole$parts(), is_vectorised, NA, count))
}

# The logits of a part, with a row for each draw. `times` is a matrix with one
# row for all draws or, if the part is_vectorised(), one for each.
part_draws <- function(part, count, repaired, times) {
  by_time <- function(f) {
    matrix(vapply(seq_len(ncol(times)), f, numeric(count)), count)
  }
  own_logit <- function(x) {
    if (repaired) availability_of(x)$logit(c(times)) else
      logit_at(curves_of(x), c(times))
  }
  if (length(drawn_paths(part)) == 0L) {
    logits <- matrix(quietly(own_logit(part)), nrow(times))
    return(by_time(function(j) rep_len(logits[, j], count)))
  }
  logit <- drawn_logit(part, count, repaired)
  if (!is.null(logit)) {
    return(by_time(function(j) rep_len(logit(times[, j]), count)))
  }
  whole <- drawn_whole(part, repaired)
  if (is.null(whole)) {
    return(for_each_life(part, count, own_logit))
  }
  parts <- whole$parts()
  first <- match_objects(parts)
  each <- with_progress(
    parts[unique(first)], part_draws, count, whole$is_repaired, times
  )
  by_time(function(j) {
    x <- matrix(vapply(each, function(own) own[, j], numeric(count)), count)
    scenario_logits(whole, x, match(first, unique(first)))
  })
}

# Between these logits, `q` keeps 13 digits of `p` and does not underflow.
plain_logits <- c(-7, 700)

# The system's logit for each row of `x`, whose `columns` are the components'.
# The kernels read plain chances much faster than logits.
scenario_logits <- function(whole, x, columns) {
  is_plain <- is.null(whole$dependence) &&
    min(x) > plain_logits[1L] && max(x) < plain_logits[2L]
  if (is_plain) x <- stats::plogis(-x)
  in_chunks(nrow(x), length(columns), function(rows) {
    x <- x[rows, columns, drop = FALSE]
    if (!is_plain) {
      return(dependent_structure(whole$dependence, whole$system)$logit(x))
    }
    scenarios <- new_scenarios(x, "q", nrow(x), ncol(x) == 1L)
    system_answers(whole$system, scenarios, logit_question)
  })
}

# The mean life of each draw, where that of the `plain` life is `mean`. Draws
# that have to be integrated share its grid. Those that fail the grid's check
# are sorted by the power of e of their rough means, and each such group gets a
# grid of its own, ever finer. The rest are integrated one by one.
mttf_draws <- function(x, count, plain, mean) {
  means <- rep(NA_real_, count)
  has_formula <- !is.null(curves_of(plain)$mean)
  if (mean > 0 && mean < Inf && !has_formula && is_vectorised(x, count)) {
    first <- means_on_grid(x, count, plain, mean)
    means <- first["checked", ]
    left <- which(is.na(means) & first["rough", ] > 0)
    for (group in split(left, round(log(first["rough", left])))) {
      means[group] <- group_means(kept_draws(x, group), first["rough", group])
    }
  }
  left <- which(is.na(means))
  if (length(left) > 0L) {
    means[left] <- for_each_life(
      kept_draws(x, left), length(left), \(life) mean_life(curves_of(life))
    )
  }
  means
}

# A grid costs about as much to lay out as this many draws do alone.
least_draws_on_grid <- 4L

group_means <- function(x, rough) {
  means <- rep(NA_real_, length(rough))
  for (pieces in c(1L, 4L, 16L)) {
    left <- which(is.na(means))
    if (length(left) < least_draws_on_grid) break
    middle <- left[order(rough[left])[length(left) %/% 2L]]
    means[left] <- means_on_grid(
      kept_draws(x, left), length(left), kept_draws(x, middle), rough[middle],
      pieces
    )["checked", ]
  }
  means
}

# Each draw's `rough` mean on the grid of a `typical` life, and the same where
# it is `checked`.
means_on_grid <- function(x, count, typical, mean, pieces = 1L) {
  longest <- function(t) max(part_draws(x, count, FALSE, rbind(t)))
  grid <- mean_life_grid(curves_of(typical), longest, mean, pieces)
  means <- in_chunks(count, length(grid$times), function(i) {
    logits <- part_draws(kept_draws(x, i), length(i), FALSE, rbind(grid$times))
    chances <- stats::plogis(logits)
    rbind(c(chances %*% grid$weights), grid_means(chances, grid))
  })
  matrix(means, 2L, dimnames = list(c("rough", "checked"), NULL))
}

# The time at which each draw's reliability has fallen to this `logit`.
quantile_draws <- function(x, count, logit) {
  if (!is_vectorised(x, count)) {
    return(for_each_life(x, count, \(life) times_at(curves_of(life), logit)))
  }
  has_fallen <- function(t) c(part_draws(x, count, FALSE, cbind(t))) <= logit
  # Each step halves the range of log times, down to 1e-12.
  width <- diff(log_time_range)
  low <- rep(log_time_range[1L], count)
  while (width > 1e-12) {
    width <- width / 2
    low <- low + width * !has_fallen(exp(low + width))
  }
  times <- exp(low + width)
  times[has_fallen(0)] <- 0
  replace(times, !has_fallen(exp(log_time_range[2L])), Inf)
}
