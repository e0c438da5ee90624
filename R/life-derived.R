# Lives that are made from other lives: aged, delayed and mixed.

#' Used, delayed and mixed lives
#'
#' * `aged_life()` is the time that is left to a unit which has already run for
#'   `age`. It lets each component of a system have its own age.
#' * `shifted_life()` adds the fixed time `by`, such as the journey before a
#'   repair can start.
#' * `mixture_life()` is the life of a unit drawn from a mixed batch: it has the
#'   j-th of `lives` with the chance `weights[j]`.
#'
#' The result is never repaired. So a part with repair, of which only the first
#' failure would count, causes a warning.
#'
#' @param life A [life]. For `aged_life()`, also a list of them.
#' @param age A time, 0 or more, or one for each component. Names are matched as
#'   in [weibull_life()].
#' @param by A time, 0 or more.
#' @param lives A list of lives.
#' @param weights Their chances, which add up to 1.
#' @return A life. Several lives or ages give a list of lives.
#' @seealso [system_life()] takes these like any other life. A used part that is
#'   repaired is a [repairable_component()] with an `age`.
#' @concept residual life
#' @concept infant mortality
#' @examples
#' pump <- weibull_life(2, 1000)
#' mttf(system_life(parallel_system(1:2), aged_life(pump, c(0, 800))))
#'
#' batch <- mixture_life(list(exponential_life(0.1), pump), c(0.05, 0.95))
#' hazard(batch, c(0, 100, 1000))
#' @export
aged_life <- function(life, age) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  given <- list(life = check_given(life, "life"), age = check_given(age, "age"))
  x <- if (has_columns(given)) {
    parts_from_columns(given, new_aged_life)
  } else {
    new_aged_life(life, age)
  }
  aged <- if (is_plain_list(x)) x else list(x)
  warn_of_lost_repair(
    lapply(aged, `[[`, "life"), "aged_life",
    "A used part that is repaired is repairable_component(life, repair, age)."
  )
  x
}

# A system is let through, since the repair of its parts still counts until it
# fails.
warn_of_lost_repair <- function(lives, maker, advice = NULL) {
  is_repaired_part <- \(x) is_restored(x) && is.null(parts_of(x))
  if (!session$rebuilding && any(vapply(lives, is_repaired_part, NA))) {
    warn(
      maker, "() keeps only the time to a part's first failure, and drops its ",
      "repair. Give it the life without the repair. ",
      advice %||% "The result can then be given a repair, as any life can."
    )
  }
}

new_aged_life <- function(life, age) {
  with_format(new_life(
    "aged_life",
    life = check_life(life, "life"), age = check_reached_age(age, life)
  ))
}

check_reached_age <- function(age, life) {
  age <- check_one(age, "age", check_not_negative)
  if (age > 0 && checked_curves(life, "life")$logit(age) == -Inf) {
    abort_input(
      "Nothing survives to the `age` of ", format_value(age), ", so this life ",
      "cannot reach it. Are both in the same unit of time?"
    )
  }
  age
}

#' @rdname aged_life
#' @export
shifted_life <- function(life, by) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  x <- with_format(new_life(
    "shifted_life",
    life = check_life(life, "life"),
    by = check_one(by, "by", check_not_negative)
  ))
  warn_of_lost_repair(list(x$life), "shifted_life")
  x
}

#' @rdname aged_life
#' @export
mixture_life <- function(lives, weights) {
  if (has_uncertain_arguments()) {
    return(with_uncertain_fields())
  }
  lives <- check_lives(lives, "lives")
  if (!is.null(names(lives)) && !is.null(names(weights))) {
    weights <- weights[
      order_by_names(names(weights), names(lives), "weights", "life")
    ]
  }
  weights <- check_shares(weights, "weights")
  if (length(weights) != length(lives)) {
    abort_input("`weights` must have one chance for each of the `lives`.")
  }
  warn_of_lost_repair(lives, "mixture_life")
  with_format(
    new_life("mixture_life", lives = unname(lives), weights = weights)
  )
}

#' @export
rebuild.aged_life <- function(x) aged_life(x$life, x$age)

#' @export
rebuild.shifted_life <- function(x) shifted_life(x$life, x$by)

#' @export
rebuild.mixture_life <- function(x) mixture_life(x$lives, x$weights)

#' @export
is_repairable.aged_life <- function(x) FALSE

#' @export
life_lines.aged_life <- function(life) {
  paste0(life_lines(life$life)[1L], ", aged ", format(life$age))
}

#' @export
is_repairable.shifted_life <- function(x) FALSE

#' @export
life_lines.shifted_life <- function(life) {
  paste0(life_lines(life$life)[1L], ", delayed by ", format(life$by))
}

#' @export
is_repairable.mixture_life <- function(x) FALSE

#' @export
life_lines.mixture_life <- function(life) {
  c("Mixture of lives", listed_lives(life$lives, format(life$weights)))
}

#' @export
curves_of.aged_life <- function(life) {
  new <- curves_of(life$life)
  age <- life$age
  # Within a delay, only the delay shortens. That keeps a pole at its end exact.
  if (!is.null(new$shifted) && age <= new$start && new$logit(age) == Inf) {
    return(delayed_curves(new$shifted, new$start - age))
  }
  curves <- residual_curves(new, age)
  if (age > 0) {
    curves$log_hazard <- function(t) log_hazard_at(new, age + t)
    curves$log_aged <- function(t, older) {
      log_cumulative(aged_logit(new, t, age + older))
    }
  }
  curves
}

#' @export
curves_of.shifted_life <- function(life) {
  delayed_curves(curves_of(life$life), life$by)
}

delayed_curves <- function(own, by) {
  if (by == 0) {
    return(own)
  }
  after <- function(f, before) \(t) replace(f(pmax(t - by, 0)), t < by, before)
  curves <- list(
    logit = after(own$logit, Inf),
    log_hazard = after(\(u) log_hazard_at(own, u), -Inf),
    time_at = function(logit) by + times_at(own, logit),
    draw = function(count) by + draw_times(own, count),
    mean = function() by + mean_life(own), forever = own$forever,
    scale = by + own$scale, breaks = by + c(0, own$breaks),
    peaks = new_peaks(
      by + c(own$scale, own$peaks[, 1L]), c(own$scale, own$peaks[, 2L])
    ),
    is_drawn_only = own$is_drawn_only
  )
  starts <- list(
    start = by + (own$start %||% 0), shifted = own$shifted %||% own
  )
  c(curves, starts)
}

#' @export
curves_of.mixture_life <- function(life) {
  weights <- life$weights[life$weights > 0]
  each <- lapply(life$lives[life$weights > 0], curves_of)
  parts <- side_by_side(each)
  mixed <- \(logs) row_log_sum_exp(logs + rep(log(weights), each = nrow(logs)))
  logit <- function(x) mixed(log_works(x)) - mixed(log_fails(x))
  c(parts[c("breaks", "peaks", "earliest", "is_drawn_only")], list(
    logit = function(t) logit(parts$logit(t)),
    log_hazard = function(t) {
      works <- log_works(parts$logit(t))
      works <- works - row_max(works)
      rates <- matrix(vapply(each, log_hazard_at, as.numeric(t), t), length(t))
      mixed(ifelse(works == -Inf, -Inf, works + rates)) - mixed(works)
    },
    draw = function(count) {
      kind <- sample.int(length(each), count, TRUE, weights)
      times <- numeric(count)
      for (j in unique(kind)) {
        times[kind == j] <- draw_times(each[[j]], sum(kind == j))
      }
      times
    },
    mean = function() sum(weights * vapply(each, mean_life, 0)),
    scale = parts$scale[which.max(weights)],
    forever = logit(rbind(parts$forever))
  ))
}
