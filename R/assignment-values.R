# What each component is worth in each position: one chance, a chance that
# depends on the position, or a life.
#
# Where one number is not enough, a task has a `table`:
#   chances   an array by component, by position or time, of `given` chances
#   weights   for the MTTF, the quadrature weight of each time
#   typical   the time at which the positions' importance is then measured
# The task's values are then the components' numbers in that table, from 0.

is_square_of <- function(x, system) {
  n <- n_components(system)
  n > 1 && length(dim(x)) == 2L && all(dim(x) == n) &&
    (is.matrix(x) || all(vapply(x, is.numeric, NA)))
}

# The present scenario `one` and the `table`, from `p` or `q`.
values_from_chances <- function(system, p, q) {
  input <- p_or_q(p, q)
  x <- input$x
  if (is.data.frame(x) && ncol(x) == n_components(system) + 1 && nrow(x) > 2L) {
    x <- with_row_labels(x)
  }
  if (!is_square_of(x, system)) {
    one <- read_one_scenario(system, p, q)
    check_complete(one$x, one$arg)
    return(list(one = one))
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

# The same from the lives of a system_life(), at the time t or for the MTTF.
values_from_lives <- function(life, t) {
  if (!is.null(life$dependence)) {
    abort_input("Only independent components can be arranged.")
  }
  labels <- names_of(life$system)
  parts <- life_columns(rep_len(life$lives, length(labels)))
  nodes <- if (is.null(t)) mean_life_nodes(life, parts)
  x <- c(parts$logit(t %||% nodes$mean))
  # The smaller chances are the ones that must not be rounded.
  arg <- if (max(x) >= -min(x)) "q" else "p"
  one <- new_scenarios(stats::plogis(if (arg == "q") -x else x), arg, 1L, FALSE)
  list(
    one = c(one, list(labels = labels)), life = life, t = t %||% nodes$mean,
    table = if (is.null(t)) {
      list(
        chances = base::t(stats::plogis(parts$logit(nodes$times))),
        given = given_codes[["p"]], weights = nodes$weights / nodes$mean,
        typical = which.min(abs(nodes$times - nodes$mean))
      )
    }
  )
}

# One quadrature rule for all arrangements. It reaches until even a system of
# the best components is over. The result is checked against mttf().
mean_life_nodes <- function(life, parts) {
  curves <- curves_of(life)
  structure <- system_structure(life$system)
  envelope <- function(t) structure$logit(cbind(row_max(parts$logit(t))))
  mean <- mean_life(curves)
  if (mean %in% c(0, Inf) ||
    structure$logit(cbind(max(parts$forever))) > -Inf) {
    abort_input("The MTTF is 0, or may be infinite. Give a time as `t =`.")
  }
  last <- max(walk_out(
    list(scale = mean, logit = envelope), 1,
    function(s, logit) s + logit < log(mean) - 25
  ))
  cuts <- c(
    log(mean) + c(-25, -12, -6, -3, -1.5, -0.5, 0.5, 1, 2^(1:9)), last,
    log(c(times_at(curves, c(6, 2, 0, -2, -6, -14)), landmarks(curves)))
  )
  cuts <- sort(unique(cuts[cuts >= log(mean) - 25 & cuts <= last]))
  rule <- panel_rule(12L)
  half <- diff(cuts) / 2
  times <- exp(cuts[-1L] - half + outer(half, rule$nodes))
  list(
    mean = mean, times = c(times),
    weights = c(times * outer(half, rule$weights[, 1L]))
  )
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

# The fields of a result that was arranged for its MTTF. The searches scored the
# log of that over the initial MTTF.
with_mean_lives <- function(result, task, score) {
  life <- task$life
  result$initial_mttf <- task$t
  life$lives <- rep_len(life$lives, length(result$order))[result$order]
  result$mttf <- mean_life(curves_of(life))
  result$optimal <- result$optimal &&
    abs(log(result$mttf / task$t) - score) < 1e-6
  result$history <- data.frame(
    evaluations = result$history$evaluations,
    mttf = task$t * exp(result$history$log_odds)
  )
  result[c("unreliability_floor", "reliability_ceiling")] <- NA_real_
  with_format(result)
}
