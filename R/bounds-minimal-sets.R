# Bounds from a system's minimal cut sets and path sets.
#
# A set's chance is that all of a cut has failed, or that all of a path works.

minimal_set_bounds <- function(system, scenarios) {
  model <- unless_limited(bdd_model(system))
  over_sets <- function(cuts) {
    if (is.null(model)) {
      unknown <- rep(NA_real_, scenarios$rows)
      return(list(none = unknown, best = unknown))
    }
    logs <- component_logs(system, scenarios, cuts)
    list(
      none = log_of_no_set(system, logs, cuts),
      best = log_of_best_set(model, logs, cuts)
    )
  }
  cuts <- over_sets(TRUE)
  paths <- over_sets(FALSE)
  list(
    new_bound("Esary-Proschan", "lower", cuts$none, TRUE),
    new_bound("Esary-Proschan", "upper", paths$none, FALSE),
    new_bound("min-max", "lower", paths$best, TRUE),
    new_bound("min-max", "upper", cuts$best, FALSE)
  )
}

# The logs of q, or else of p: a row for each component, and a column for each
# scenario.
component_logs <- function(system, scenarios, of_q) {
  x <- t(scenario_rows(scenarios))
  logs <- if (scenarios$arg == "logit") {
    if (of_q) log_fails(x) else log_works(x)
  } else if (of_q == (scenarios$arg == "q")) {
    log(x)
  } else {
    log1p(-x)
  }
  dim(logs) <- dim(x)
  logs[rep_len(seq_len(nrow(x)), n_components(system)), , drop = FALSE]
}

# The log of the product of one minus each set's chance. NA past the limits.
log_of_no_set <- function(system, logs, cuts) {
  products <- rep(NA_real_, ncol(logs))
  known <- !is.na(colSums(logs))
  products[known] <- unless_limited(
    .Call(C_no_set_logs, model_args(bdd_model(system), list(
      logs = logs[, known], rows = sum(known), cuts = cuts,
      max_steps = conseck_option("max_steps")
    )))
  ) %||% NA
  products
}

# The log of the chance of the likeliest set.
log_of_best_set <- function(model, logs, cuts) {
  vapply(seq_len(ncol(logs)), function(i) {
    args <- model_args(model, list(weight = logs[, i], cuts = cuts))
    if (anyNA(args$weight)) NA_real_ else .Call(C_best_set, args)
  }, 0)
}
