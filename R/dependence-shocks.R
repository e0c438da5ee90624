# Common causes as shocks: a component works until a shock that hits it occurs.
# The shocks are independent, so they are the components of another diagram.

# `hits` lists the components that each shock fails.
shock_model <- function(system, hits) {
  key <- list(system, hits)
  diagram <- cached_structure(key) %||%
    remember_structure(key, build_shock_bdd(system, hits))
  c(diagram, list(limit = conseck_option("max_nodes")))
}

# Each shock is asked about just before the first component that it hits.
build_shock_bdd <- function(system, hits) {
  model <- bdd_model(system)
  shock <- rep(seq_along(hits), lengths(hits))
  level <- match(unlist(hits) - 1L, model$order)
  by_level <- order(level, -lengths(hits)[shock])
  order <- unique(shock[by_level])
  built <- .Call(C_shock_bdd, model_args(model, list(
    shocks = match(shock[by_level], order) - 1L,
    sizes = tabulate(level, model$n), n = length(hits)
  ))) %||% abort_node_limit()
  c(built, list(n = length(hits), order = order - 1L))
}

beta_factor_structure <- function(dependence, system) {
  n <- n_components(system)
  beta <- dependence$beta
  groups <- lapply(dependence$components, match_names, system, "components")
  if (length(groups) == 0L || length(groups[[1L]]) == n) {
    return(one_cause_structure(beta, system))
  }
  # Every component has a shock of its own, and each group a common one.
  own <- rep(1, n)
  own[unlist(groups)] <- rep(1 - beta, lengths(groups))
  log_share <- log(c(own, beta))
  source <- c(seq_len(n), vapply(groups, min, 0L))
  shocks <- independent_structure(shock_model(system, c(seq_len(n), groups)))
  shared <- function(logs) {
    logs <- logs[, pmin(source, ncol(logs)), drop = FALSE]
    scaled_logs(logs, rep(log_share, each = nrow(logs)))
  }
  logits <- function(x) {
    for (group in if (ncol(x) > 1L) groups) {
      common_margin(x[, group, drop = FALSE], "A beta_factor() group")
    }
    logit_of_cumulative(shared(log_cumulative(x)))
  }
  list(
    logit = function(x) shocks$logit(logits(x)),
    log_hazard = function(x, rates) shocks$log_hazard(logits(x), shared(rates))
  )
}

# No share of an infinite hazard is still none.
scaled_logs <- function(logs, log_share) {
  replace(
    logs + log_share, which(rep_len(log_share, length(logs)) == -Inf), -Inf
  )
}

# A cause that fails everything is in series with the system, which keeps its
# own kernels.
one_cause_structure <- function(beta, system) {
  alone <- system_structure(system)
  own <- function(x) {
    margins <- cbind(common_margin(x, "A beta_factor() group"))
    logit_of_cumulative(scaled_logs(log_cumulative(margins), log1p(-beta)))
  }
  if (alone$logit(cbind(-Inf)) == Inf) {
    return(alone)
  }
  list(
    logit = function(x) {
      common <- scaled_logs(log_cumulative(x[, 1L]), log(beta))
      logit_of_cumulative(log_add(common, log_cumulative(alone$logit(own(x)))))
    },
    log_hazard = function(x, rates) {
      rates <- rates[, 1L, drop = FALSE]
      log_add(
        scaled_logs(c(rates), log(beta)),
        alone$log_hazard(own(x), scaled_logs(rates, log1p(-beta)))
      )
    }
  )
}
