# Builds and prints the result of optimize_assignment().

evaluations_before <- function(runs) {
  cumsum(c(0, gather(runs, "evaluations")))[seq_along(runs)]
}

# Joins the runs' improvements as if they had run one after another.
joint_history <- function(runs, initial) {
  steps <- Map(function(run, before) {
    cbind(run$history[, 1L] + before, run$history[, 2L])
  }, runs, evaluations_before(runs))
  steps <- do.call(rbind, c(list(c(0, initial)), steps))
  best <- cummax(steps[, 2L])
  steps <- steps[!duplicated(best), , drop = FALSE]
  data.frame(
    evaluations = steps[, 1L], reliability = stats::plogis(steps[, 2L]),
    unreliability = stats::plogis(-steps[, 2L]), log_odds = steps[, 2L]
  )
}

# The reliability, the unreliability and the log odds of an `order`.
measured_order <- function(task, order) {
  scenario <- arranged_scenario(task, order)
  lapply(list(
    reliability = new_question(FALSE, FALSE),
    unreliability = new_question(TRUE, FALSE), log_odds = logit_question
  ), system_answers, system = task$system, scenarios = scenario)
}

new_assignment <- function(task, runs, method) {
  order <- seq_along(task$x)
  before <- measured_order(task, order)
  names(before) <- paste0("initial_", names(before))
  order[task$slots] <- task$by_rank[best_run(runs)$ranks + 1L]
  after <- measured_order(task, order)
  ending <- how_it_ended(task, runs)
  optimal <- method == "exact" && ending$stopped == "finished" ||
    !has_choice(task)
  chances <- both_chances(task$one)
  result <- c(list(order = order), after, before, list(
    optimal = optimal, method = method, evaluations = evaluations_in(runs),
    history = joint_history(runs, before$initial_log_odds * !is_for_mean(task)),
    system = task$system, components = task$one$labels,
    p = unname(chances[, "p"]), q = unname(chances[, "q"])
  ), ending)
  is_open <- !optimal && !is_for_mean(task)
  limits <- proven_limits(after, if (is_open) best_possible_logit(task))
  result <- structure(c(result, limits), class = "conseck_assignment")
  result$arranged <- arranged_system(task, order)
  if (is_by_position(task)) {
    result$placed <- both_chances(arranged_scenario(task, order))
  }
  if (is_for_mean(task)) {
    result <- with_mean_lives(result, task, best_run(runs)$score)
  } else {
    result$t <- task[["t"]]
  }
  with_format(result, 4L)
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

# Only a run of the genetic algorithm has a census, and says why it stopped.
how_it_ended <- function(task, runs) {
  genetic <- which(lengths(lapply(runs, `[[`, "census")) > 0L)
  ending <- list(
    generations = NA_real_,
    stopped = if (ran_out(runs)) "evaluations" else "finished"
  )
  if (length(genetic) > 0L) {
    best <- genetic[which.max(gather(runs[genetic], "score"))]
    before <- evaluations_before(runs)[best]
    table <- generation_table(task, runs[[best]], before)
    ending <- list(
      generations = max(table$generation), stopped = runs[[best]]$stopped,
      by_generation = table
    )
  }
  if (any(gather(runs, "out_of_time"))) ending$stopped <- "time_limit"
  ending
}

# A row for each population of a `run`, which began after `before` evaluations.
generation_table <- function(task, run, before) {
  census <- matrix(run$census, ncol = 4L, byrow = TRUE)
  scores <- lapply(c(best = 2L, mean = 3L, worst = 4L), \(j) census[, j])
  values <- if (is_for_mean(task)) {
    lapply(scores, function(score) task$t * exp(score))
  } else {
    c(
      lapply(scores, stats::plogis),
      stats::setNames(scores, paste0(names(scores), "_log_odds"))
    )
  }
  data.frame(
    generation = seq_len(nrow(census)) - 1,
    evaluations = before + census[, 1L], values
  )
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
    holds(intersect("t", names(x)), "double", 1L),
    is.null(x$by_generation) || is.data.frame(x$by_generation),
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
  tails <- tail_names(x)
  line <- function(title, ...) {
    width <- max(nchar(tails)) + 1L
    paste0("  ", format(paste0(title, ":"), width = width), " ", ...)
  }
  writeLines(c(
    system_title(x$system),
    paste0(
      if (x$optimal) "Optimal arrangement" else "Best arrangement found",
      if (x$evaluations == 0 && x$optimal) " (known from the ranks alone)" else
        paste0(" (", x$method, ", ", counted(x$evaluations, "evaluation"), ")")
    ),
    if (!is.na(run$generations)) {
      line("Generations", run$generations, " (stopped: ", run$stopped, ")")
    },
    line("Order", format_some(x$components[x$order], 20L)),
    if (!is.null(x[["mttf"]])) line("MTTF", change("mttf")),
    if (!is.null(x[["t"]])) line("Time", format_moment(x[["t"]])),
    line(tails[["reliability"]], change("reliability")),
    line(tails[["unreliability"]], change("unreliability")),
    if (min(x$reliability, x$unreliability) == 0) {
      line("Log odds", change("log_odds"))
    },
    if (!x$optimal) remaining_gain(run)
  ))
  invisible(x)
}

format_moment <- function(t) if (t < Inf) format(t) else "the long run"

# What the fields `reliability` and `unreliability` of a result stand for.
tail_names <- function(x) {
  if (isTRUE(parts_of(x$arranged)$is_repaired)) {
    c(reliability = "Availability", unreliability = "Unavailability")
  } else {
    c(reliability = "Reliability", unreliability = "Unreliability")
  }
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
      if (fails) "lower the " else "raise the ",
      lower_case(tail_names(x)[[1L + fails]]),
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
