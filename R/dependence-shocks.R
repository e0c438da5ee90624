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
  cause_structure(cause_groups(dependence, system), system)
}

# Each cause of each of the `groups` is a shock, and so is every other
# component.
cause_structure <- function(groups, system) {
  is_whole <- length(groups[[1L]]$members) == n_components(system)
  if (is_whole && !is.null(groups[[1L]]$beta) && is_coherent(system)) {
    return(one_cause_structure(groups[[1L]], system))
  }
  others <- setdiff(seq_len(n_components(system)), gather(groups, "members"))
  hits <- lapply(
    groups, \(group) cause_sets(group$members, cause_occurs(group))
  )
  shocks <- model_structure(
    shock_model(system, c(as.list(others), unlist(hits, recursive = FALSE)))
  )
  causes <- function(x, rates = x) {
    own <- Map(function(group, sets) {
      group_causes(group, x, rates, group$shares[lengths(sets)])
    }, groups, hits)
    all <- function(m, field) {
      matrix(c(component_columns(m, others), gather(own, field)), nrow(x))
    }
    list(logit = all(x, "logit"), log_hazard = all(rates, "log_hazard"))
  }
  list(
    logit = function(x) shocks$logit(causes(x)$logit),
    log_hazard = function(x, rates) {
      all <- causes(x, rates)
      shocks$log_hazard(all$logit, all$log_hazard)
    }
  )
}

# A matrix of one column stands for components that are all alike.
component_columns <- function(x, at) x[, pmin(at, ncol(x)), drop = FALSE]

# The `logit` and `log_hazard` of a group's causes, a column for each of their
# `shares`.
group_causes <- function(group, x, rates, shares) {
  if (!is.null(group$known)) {
    return(group$known)
  }
  if (!is.null(group$causes_at)) {
    abort_input(
      "Common causes among these tested parts change with time, which this ",
      "question does not follow. availability() and component_importance() do."
    )
  }
  if (!is.null(group$detected)) abort_unused_detected()
  members <- if (ncol(x) > 1L) group$members else 1L
  common_margin(component_columns(x, members), "A common-cause group")
  at <- rep(members[1L], length(shares))
  group$cause(
    component_columns(x, at), component_columns(rates, at),
    rep(log(shares), each = nrow(x))
  )
}

abort_unused_detected <- function() {
  abort_input(
    "`detected` applies only to like tested_component() parts of a ",
    "maintained_system(), where it acts on their `diagnostic` share. Leave it ",
    "out here."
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
one_cause_structure <- function(group, system) {
  alone <- system_structure(system)
  if (alone$logit(cbind(-Inf)) == Inf) {
    return(alone)
  }
  # The members' own causes have one column for all, or one for each. The last
  # is the common cause, unless there is none.
  causes <- function(x, rates = x) {
    all <- group_causes(group, x, rates, c(1 - group$beta, group$beta))
    count <- if (is.null(group$known)) 1L else length(group$members)
    at <- if (count > 1L) order(group$members) else 1L
    columns <- function(m, absent) {
      m <- cbind(matrix(m, nrow(x)), absent, deparse.level = 0)
      list(own = m[, at, drop = FALSE], common = m[, count + 1L])
    }
    list(logit = columns(all$logit, Inf), rate = columns(all$log_hazard, -Inf))
  }
  list(
    logit = function(x) {
      logit <- causes(x)$logit
      logit_of_cumulative(log_add(
        log_cumulative(logit$common), log_cumulative(alone$logit(logit$own))
      ))
    },
    log_hazard = function(x, rates) {
      both <- causes(x, rates)
      log_add(both$rate$common, alone$log_hazard(both$logit$own, both$rate$own))
    }
  )
}
