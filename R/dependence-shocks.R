# Common causes as shocks: a component works until a shock that hits it occurs.
# The shocks are independent, so they are the components of another diagram.

# `hits` lists the components that each shock fails.
shock_model <- function(system, hits) {
  key <- list(system, hits)
  diagram_model(cached("shocks", key, build_shock_bdd(system, hits)))
}

# Each shock is asked about just before the first component that it hits.
build_shock_bdd <- function(system, hits) {
  model <- bdd_model(system)
  shock <- rep(seq_along(hits), lengths(hits))
  level <- match(unlist(hits) - 1L, model$order)
  by_level <- order(level, -lengths(hits)[shock])
  order <- unique(shock[by_level])
  any_system_bdd(list(model_args(model, list(
    shocks = match(shock[by_level], order) - 1L,
    sizes = tabulate(level, model$n)
  ))), order)
}

# The diagram of several systems in parallel, over the shocks in this `order`.
any_system_bdd <- function(members, order) {
  built <- .Call(C_shock_bdd, list(
    members = members, n = length(order), limit = conseck_option("max_nodes")
  )) %||% abort_node_limit()
  c(built[c("nodes", "root")], list(n = length(order), order = order - 1L))
}

#' @export
joint_structure.beta_factor <- function(dependence, system) {
  n <- n_components(system)
  beta <- dependence$beta
  cause <- if (is.null(dependence[["split"]])) hazard_share else chance_share
  groups <- lapply(dependence$components, match_names, system, "components")
  if (length(groups) == 0L || length(groups[[1L]]) == n) {
    return(one_cause_structure(beta, system, cause))
  }
  # Every component has a shock of its own, and each group a common one.
  own <- rep(1, n)
  own[unlist(groups)] <- rep(1 - beta, lengths(groups))
  log_share <- log(c(own, beta))
  source <- c(seq_len(n), vapply(groups, min, 0L))
  shocks <- model_structure(shock_model(system, c(seq_len(n), groups)))
  for_shocks <- function(x) x[, pmin(source, ncol(x)), drop = FALSE]
  causes <- function(x, rates = x) {
    for (group in if (ncol(x) > 1L) groups) {
      common_margin(x[, group, drop = FALSE], "A beta_factor() group")
    }
    cause(for_shocks(x), for_shocks(rates), rep(log_share, each = nrow(x)))
  }
  list(
    logit = function(x) shocks$logit(causes(x)$logit),
    log_hazard = function(x, rates) {
      all <- causes(x, rates)
      shocks$log_hazard(all$logit, all$log_hazard)
    }
  )
}

# The `logit` and `log_hazard` of a cause that has a share of a component's
# hazard, or of its chance of failure.
hazard_share <- function(x, rates, log_share) {
  list(
    logit = logit_of_cumulative(scaled_logs(log_cumulative(x), log_share)),
    log_hazard = scaled_logs(rates, log_share)
  )
}

chance_share <- function(x, rates, log_share) {
  works <- log_add(log_works(x), log_fails(x) + log_complement(log_share))
  list(
    logit = works - log_fails(x) - log_share,
    log_hazard = scaled_logs(rates, log_share + log_works(x) - works)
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
one_cause_structure <- function(beta, system, cause) {
  alone <- system_structure(system)
  causes <- function(x, rates = x) {
    x <- cbind(common_margin(x, "A beta_factor() group"))
    rates <- rates[, 1L, drop = FALSE]
    lapply(c(own = log1p(-beta), common = log(beta)), \(s) cause(x, rates, s))
  }
  if (alone$logit(cbind(-Inf)) == Inf) {
    return(alone)
  }
  list(
    logit = function(x) {
      both <- causes(x)
      logit_of_cumulative(log_add(
        log_cumulative(c(both$common$logit)),
        log_cumulative(alone$logit(both$own$logit))
      ))
    },
    log_hazard = function(x, rates) {
      both <- causes(x, rates)
      log_add(
        c(both$common$log_hazard),
        alone$log_hazard(both$own$logit, both$own$log_hazard)
      )
    }
  )
}
