# What each component is worth in each position: one chance, a chance that
# depends on the position, or a life.
#
# Where one number is not enough, a task has a `table`:
#   chances   an array by component, by position or time, of `given` chances
#   weights   for the MTTF, the quadrature weight of each time
#   typical   the time at which the positions' importance is then measured
# The task's values are then the components' numbers in that table, from 0.

# The `system`, its present scenario `one`, and any `table`. For a system over
# time also that `life` and the time `t`.
read_values <- function(system, p, q, t) {
  is_timed <- inherits(check_given(system, "system"), "conseck_life")
  if (!is_timed && missing(t)) {
    check_coherent(check_system(system), "a best arrangement")
    return(c(list(system = system), values_from_chances(system, p, q)))
  }
  # A life that is not repaired has a mean, and any time will do to check it.
  for_mean <- missing(t) &&
    isFALSE(parts_of(check_timed_system(system))$is_repaired)
  if (missing(t)) t <- if (for_mean) 0 else Inf
  moment <- read_moment(system, p, q, t, "An arrangement")
  check_coherent(moment$system, "a best arrangement")
  if (!is.null(moment$dependence)) {
    abort_input("Only independent components can be arranged.")
  }
  values <- if (for_mean) {
    values_for_mean(system)
  } else {
    list(one = as_plain_chances(moment$one), t = as.numeric(t))
  }
  c(list(system = moment$system, life = system), values)
}

is_square_of <- function(x, system) {
  n <- n_components(system)
  n > 1 && length(dim(x)) == 2L && all(dim(x) == n) &&
    (is.matrix(x) || all(vapply(x, is.numeric, NA)))
}

# The present scenario `one` and the `table`, from `p` or `q`, and whether that
# `is_unnamed`.
values_from_chances <- function(system, p, q) {
  input <- p_or_q(p, q)
  x <- input$x
  if (is.data.frame(x) && ncol(x) == n_components(system) + 1 && nrow(x) > 2L) {
    x <- with_row_labels(x)
  }
  if (!is_square_of(x, system)) {
    one <- read_one_scenario(system, p, q)
    check_complete(one$x, one$arg)
    is_unnamed <- is.atomic(x) && is.null(c(names(x), dimnames(x)))
    return(list(one = one, is_unnamed = is_unnamed))
  }
  x <- read_chances(x, input$arg)
  positions <- match_components(system, colnames(x), input$arg)
  if (!is.null(positions)) x <- x[, positions]
  labels <- rownames(x) %||% names_of(system)
  rows <- find_components(labels, system)
  if (!anyNA(rows) && !anyDuplicated(rows)) {
    x <- x[order(rows), ]
    labels <- names_of(system)
  }
  one <- c(
    new_scenarios(unname(diag(x)), input$arg, 1L, FALSE), list(labels = labels)
  )
  list(one = one, table = list(chances = unname(x), given = one$given))
}

# Logits carry both tails, but `q` or `p` is scored many times faster. One of
# those is used if none underflows, and if 1 minus it keeps 13 digits.
as_plain_chances <- function(one) {
  fits <- function(x) all(x >= -6 & x <= 700 | is.infinite(x))
  plain <- if (fits(one$x)) {
    new_scenarios(stats::plogis(-one$x), "q", 1L, FALSE)
  } else if (fits(-one$x)) {
    new_scenarios(stats::plogis(one$x), "p", 1L, FALSE)
  }
  replace(one, names(plain), plain)
}

# For the MTTF of a system_life(), whose present MTTF is `t`.
values_for_mean <- function(life) {
  parts <- life_columns(rep_len(life$lives, n_components(life$system)))
  grid <- grid_for_arrangements(life, parts)
  one <- scenario_of_logits(life$system, parts$logit(grid$mean))
  list(
    one = as_plain_chances(one), t = grid$mean,
    table = list(
      chances = base::t(stats::plogis(parts$logit(grid$times))),
      given = given_codes[["p"]], weights = grid$weights / grid$mean,
      typical = which.min(abs(grid$times - grid$mean))
    )
  )
}

# One quadrature rule for all arrangements. It reaches until even a system of
# the best components is over. The result is checked against mttf().
grid_for_arrangements <- function(life, parts) {
  curves <- curves_of(life)
  structure <- system_structure(life$system)
  longest <- function(t) structure$logit(cbind(row_max(parts$logit(t))))
  mean <- mean_life(curves)
  if (mean %in% c(0, Inf) ||
    structure$logit(cbind(max(parts$forever))) > -Inf) {
    abort_input("The MTTF is 0, or may be infinite. Give a time as `t =`.")
  }
  # Another order may last far longer, so panels stay narrow while one could.
  later <- mean * exp(seq(2, 40, by = 0.5))
  could_last <- sum(longest(later) > stats::qlogis(1e-4))
  curves$breaks <- c(curves$breaks, utils::head(later, could_last + 2L))
  mean_life_grid(curves, longest, mean)
}

is_by_position <- function(task) !is.null(task$table) && !is_for_mean(task)
is_for_mean <- function(task) !is.null(task$table$weights)

# The scenario in which position i has the component order[i].
arranged_scenario <- function(task, order) {
  x <- if (is_by_position(task)) {
    task$table$chances[cbind(order, seq_along(order))]
  } else {
    task$one$x[order]
  }
  new_scenarios(x, task$one$arg, 1L, FALSE)
}

# Both chances of each component of a scenario, as the columns `p` and `q`.
both_chances <- function(one) {
  q <- failure_chances(one)
  cbind(p = switch(one$arg, p = one$x, q = 1 - q, stats::plogis(one$x)), q = q)
}

# The fields of a result that was arranged for its MTTF. The searches scored the
# log of that over the initial MTTF.
with_mean_lives <- function(result, task, score) {
  result$initial_mttf <- task$t
  result$mttf <- mean_life(curves_of(result$arranged))
  result$optimal <- result$optimal &&
    abs(log(result$mttf / task$t) - score) < 1e-6
  result$history <- data.frame(
    evaluations = result$history$evaluations,
    mttf = task$t * exp(result$history$log_odds)
  )
  result[c("unreliability_floor", "reliability_ceiling")] <- NA_real_
  result
}
