# Builds and prints the result of optimize_assignment().

# Joins the runs' improvements as if they had run one after another.
joint_history <- function(runs, initial) {
  spent <- cumsum(c(0, vapply(runs, `[[`, 0, "evaluations")))
  steps <- Map(function(run, before) {
    cbind(run$history[, 1L] + before, run$history[, 2L])
  }, runs, spent[-length(spent)])
  steps <- do.call(rbind, c(list(c(0, initial)), steps))
  best <- cummax(steps[, 2L])
  steps <- steps[!duplicated(best), , drop = FALSE]
  data.frame(
    evaluations = steps[, 1L], reliability = stats::plogis(steps[, 2L]),
    unreliability = stats::plogis(-steps[, 2L]), log_odds = steps[, 2L]
  )
}

new_assignment <- function(task, runs, method) {
  one <- task$one
  order <- seq_along(one$x)
  order[task$slots] <- task$by_rank[best_run(runs)$ranks + 1L]
  measure <- function(order) {
    scenario <- arranged_scenario(task, order)
    lapply(list(
      reliability = new_question(FALSE, FALSE),
      unreliability = new_question(TRUE, FALSE), log_odds = logit_question
    ), system_answers, system = task$system, scenarios = scenario)
  }
  before <- measure(seq_along(order))
  names(before) <- paste0("initial_", names(before))
  finished <- !any(vapply(runs, `[[`, NA, "out_of_time"))
  after <- measure(order)
  optimal <- (method == "exact" && finished) || all(task$value == task$value[1])
  result <- c(list(order = order), after, before, list(
    optimal = optimal,
    method = method, evaluations = sum(vapply(runs, `[[`, 0, "evaluations")),
    history = joint_history(runs, before$initial_log_odds * !is_for_mean(task)),
    system = task$system, components = one$labels,
    p = if (one$arg == "p") one$x else 1 - one$x,
    q = if (one$arg == "q") one$x else 1 - one$x
  ), how_it_ended(task, runs, method, finished))
  is_open <- !optimal && !is_for_mean(task)
  limits <- proven_limits(after, if (is_open) best_possible_logit(task))
  result <- structure(c(result, limits), class = "conseck_assignment")
  if (is_by_position(task)) {
    x <- arranged_scenario(task, order)$x
    result$placed <- if (one$arg == "p") cbind(p = x, q = 1 - x) else
      cbind(p = 1 - x, q = x)
    result <- with_format(result)
  }
  if (is_for_mean(task)) {
    result <- with_mean_lives(result, task, best_run(runs)$score)
  }
  result
}

# A `logit` that is met to within rounding must not fall short of what was
# `found`. It is NULL if that is the optimum.
proven_limits <- function(found, logit) {
  logit <- logit %||% -Inf
  list(
    unreliability_floor = min(found$unreliability, stats::plogis(-logit)),
    reliability_ceiling = max(found$reliability, stats::plogis(logit))
  )
}

how_it_ended <- function(task, runs, method, finished) {
  genetic <- Filter(function(run) nzchar(run$stopped), runs)
  best <- best_run(if (length(genetic) > 0L) genetic else runs)
  bred <- nzchar(best$stopped)
  spent <- sum(gather(runs, "evaluations")) >= evaluations_of(task)
  stopped <- if (!finished) {
    "time_limit"
  } else if (bred) {
    best$stopped
  } else if (method != "exact" && spent) {
    "evaluations"
  } else {
    "finished"
  }
  generations <- if (bred) best$generations else NA_real_
  list(generations = generations, stopped = stopped)
}

# Version 0.1.0 did not record how a run ended, nor any proven limits.
#' @export
migrate.conseck_assignment <- function(x) {
  added <- list(
    generations = NA_real_, stopped = NA_character_,
    unreliability_floor = NA_real_, reliability_ceiling = NA_real_
  )
  lacking <- setdiff(names(added), names(x))
  if (is.list(x)) x[lacking] <- added[lacking]
  x
}

check_assignment <- function(x) {
  check_format(x, "x")
  x <- migrate(x)
  measures <- c("reliability", "unreliability", "log_odds")
  numbers <- c(measures, paste0("initial_", measures), "evaluations")
  limits <- c("unreliability_floor", "reliability_ceiling")
  holds <- function(fields, type, count) {
    all(vapply(x[fields], function(value) {
      is.vector(value, type) && length(value) == count && !anyNA(value)
    }, NA))
  }
  n <- if (is.list(x)) length(x$order) else 0L
  sound <- n > 0L && all(
    holds(numbers, "double", 1L), holds(c("p", "q"), "double", n),
    holds("optimal", "logical", 1L), holds("method", "character", 1L),
    holds("order", "integer", n), is.character(x$components),
    length(x$components) == n, is.data.frame(x$history),
    is.double(x$generations), is.character(x$stopped),
    vapply(x[limits], is.vector, NA, "double"),
    lengths(x[c("generations", "stopped", limits)]) == 1L,
    holds(intersect(c("mttf", "initial_mttf"), names(x)), "double", 1L),
    is.null(x$placed) ||
      identical(dim(x$placed), c(n, 2L)) && is.double(x$placed)
  )
  if (!sound || !setequal(x$order, seq_len(n))) abort_edited(x, "x")
  check_system(x$system, "x$system")
  x
}

#' @export
print.conseck_assignment <- function(x, ...) {
  run <- check_assignment(x)
  change <- function(name) {
    values <- c(x[[paste0("initial_", name)]], x[[name]])
    paste(vapply(values, format, "", digits = 7L), collapse = " -> ")
  }
  writeLines(c(
    system_title(x$system),
    paste0(
      if (x$optimal) "Optimal arrangement" else "Best arrangement found",
      if (x$evaluations == 0) " (known from the ranks alone)" else
        paste0(" (", x$method, ", ", counted(x$evaluations, "evaluation"), ")")
    ),
    if (!is.na(run$generations)) {
      sprintf("  Generations:   %g (stopped: %s)", run$generations, run$stopped)
    },
    paste("  Order:        ", format_some(x$components[x$order], 20L)),
    if (!is.null(x[["mttf"]])) paste("  MTTF:         ", change("mttf")),
    paste("  Reliability:  ", change("reliability")),
    paste("  Unreliability:", change("unreliability")),
    if (min(x$reliability, x$unreliability) == 0) {
      paste("  Log odds:     ", change("log_odds"))
    },
    if (!x$optimal) remaining_gain(run)
  ))
  invisible(x)
}

# In whichever tail is the smaller.
remaining_gain <- function(x) {
  fails <- x$log_odds > 0
  share <- if (fails) {
    1 - x$unreliability_floor / x$unreliability
  } else {
    x$reliability_ceiling / x$reliability - 1
  }
  if (is.finite(share)) {
    paste0(
      "  No arrangement can ",
      if (fails) "lower the unreliability" else "raise the reliability",
      " by more than another ", format(100 * share, digits = 2L), "%."
    )
  }
}

#' @export
as.data.frame.conseck_assignment <- function(x, ...) {
  order <- check_assignment(x)$order
  chances <- x$placed %||% cbind(x$p[order], x$q[order])
  data.frame(
    position = seq_along(order), component = x$components[order],
    p = chances[, 1L], q = chances[, 2L]
  )
}

#' @rdname optimize_assignment
#' @param object A result of `optimize_assignment()`. Its `summary()` compares
#'   the present arrangement, the best one found and the proven limit.
#' @export
summary.conseck_assignment <- function(object, ...) {
  check_no_dots(...)
  x <- check_assignment(object)
  data.frame(
    reliability = c(
      x$initial_reliability, x$reliability, x$reliability_ceiling
    ),
    unreliability = c(
      x$initial_unreliability, x$unreliability, x$unreliability_floor
    ),
    row.names = c("present", "best found", "proven limit")
  )
}
