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
  groups <- cause_groups(dependence, system)
  is_whole <- length(groups[[1L]]$members) == n_components(system)
  if (is_whole && is_coherent(system)) {
    return(one_cause_structure(dependence$beta, system, groups[[1L]]$cause))
  }
  cause_structure(groups, system)
}

# Each cause of each of the `groups` is a shock, and so is every other
# component.
cause_structure <- function(groups, system) {
  others <- setdiff(seq_len(n_components(system)), gather(groups, "members"))
  hits <- lapply(groups, \(group) cause_sets(group$members, group$shares > 0))
  shocks <- model_structure(
    shock_model(system, c(as.list(others), unlist(hits, recursive = FALSE)))
  )
  causes <- function(x, rates = x) {
    columns <- function(m, at) m[, pmin(at, ncol(m)), drop = FALSE]
    own <- Map(function(group, sets) {
      common_margin(columns(x, group$members), "A common-cause group")
      at <- rep(group$members[1L], length(sets))
      log_share <- rep(log(group$shares[lengths(sets)]), each = nrow(x))
      group$cause(columns(x, at), columns(rates, at), log_share)
    }, groups, hits)
    list(
      logit = matrix(c(columns(x, others), gather(own, "logit")), nrow(x)),
      log_hazard = matrix(
        c(columns(rates, others), gather(own, "log_hazard")), nrow(x)
      )
    )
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
    x <- cbind(common_margin(x, "A common-cause group"))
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
