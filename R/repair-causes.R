# Common causes among tested parts. Such a cause is found by the first test of
# any member that it fails, and has one beta for the failures that are hidden
# and another for those detected at once. Neither shows in the members' own
# availabilities, so the causes are followed over time themselves.

# The dependence of a maintained system's parts: the model itself, or else its
# groups, with a function `causes_at(t)` in those that need one.
dependence_of_parts <- function(x) {
  if (is.null(x$dependence) || !is_by_shocks(x$dependence)) {
    return(x$dependence)
  }
  plain <- cause_groups(x$dependence, x$system)
  groups <- lapply(plain, with_tested_causes, x$parts)
  if (identical(groups, plain)) {
    return(x$dependence)
  }
  new_dependence(c("tested_causes", "common_causes"), groups = groups)
}

# The members of a group, or NULL unless all are tested.
tested_members <- function(group, parts) {
  members <- parts[pmin(group$members, length(parts))]
  if (all(vapply(members, inherits, NA, "tested_component"))) members
}

# Equal in their numbers, whatever is known of those numbers' uncertainty.
are_equal_parts <- function(parts) {
  numbers <- lapply(parts, \(x) rapply(unclass(x), list, how = "unlist"))
  all(match_objects(numbers) == 1L)
}

differ_in_dates_only <- function(members) {
  others <- vapply(members, function(x) {
    c(tested_rate(x), x$repair_rate, diagnostic_share(x), length(x$coverage))
  }, numeric(4L))
  coverage <- lapply(members, .subset2, "coverage")
  isTRUE(all(others == others[, 1L])) && length(unique(coverage)) == 1L
}

with_tested_causes <- function(group, parts) {
  members <- tested_members(group, parts)
  if (is.null(members) || length(members) == 1L) {
    return(group)
  }
  has_two_betas <- diagnostic_share(members[[1L]]) > 0 && !is.null(group$beta)
  if (are_equal_parts(members) && !has_two_betas) {
    # There is no share for `detected` to act on.
    group$detected <- NULL
    return(group)
  }
  if (!differ_in_dates_only(members)) {
    abort_input(
      "Tested parts with a common cause must be identical, or have one ",
      "constant rate and differ only in `first`, `interval` and `overhaul`. ",
      "frank_copula() takes any parts."
    )
  }
  causes <- lapply(tested_cause_sets(group), function(set) {
    tested_cause_curves(group, members[match(set, group$members)])
  })
  columns <- side_by_side(causes)
  group$causes_at <- function(t) {
    list(logit = columns$logit(t), log_hazard = columns$log_hazard(t))
  }
  group
}

tested_cause_sets <- function(group) {
  cause_sets(group$members, cause_occurs(group))
}

# The share of the hidden and of the detected failures of a member that belongs
# to a cause of just `size` members.
shares_of_cause <- function(group, size) {
  hidden <- group$shares[size]
  if (is.null(group$detected)) {
    return(c(hidden, hidden))
  }
  c(hidden, if (size == 1L) 1 - group$detected else group$detected)
}

# The modes of a cause that the tests of all its `members` can find.
shared_modes <- function(members, hidden, detected) {
  each <- lapply(members, tested_modes, hidden, detected)
  if (length(each) == 1L) {
    return(each[[1L]])
  }
  lapply(seq_along(each[[1L]]), function(i) {
    mode <- each[[1L]][[i]]
    if (is_found_at_once(mode)) {
      return(mode)
    }
    series <- lapply(each, \(modes) test_series(modes[[i]]))
    all <- distinct_series(gather(series, "first"), gather(series, "interval"))
    utils::modifyList(mode, c(all, overhaul = Inf))
  })
}

# A cause with a share of the rate fails and is repaired as a part does. One
# with a share of the probability takes that from a part with the whole rate.
tested_cause_curves <- function(group, members) {
  shares <- shares_of_cause(group, length(members))
  curves <- function(...) constant_modes_curves(shared_modes(members, ...))
  if (identical(group$cause, hazard_share)) {
    return(curves(shares[1L], shares[2L]))
  }
  wholes <- if (is.null(group$beta)) list(curves(1, 1)) else
    list(curves(1, 0), curves(0, 1))
  joined <- function(field, join) {
    function(t) {
      Reduce(join, Map(function(whole, share) {
        chance_share(whole$logit(t), whole$log_hazard(t), log(share))[[field]]
      }, wholes, shares[seq_along(wholes)]))
    }
  }
  list(
    logit = joined("logit", series_logit),
    log_hazard = joined("log_hazard", log_add)
  )
}

#' @export
dependence_at.tested_causes <- function(dependence, t) {
  dependence$groups <- lapply(dependence$groups, function(group) {
    if (!is.null(group$causes_at)) group$known <- group$causes_at(t)
    group
  })
  dependence
}

#' @export
cause_groups.tested_causes <- function(model, system) model$groups

# The `logit` and `log_hazard` of a system of `parts`, as composed() gives them.
composed_under <- function(dependence, system, parts) {
  if (!inherits(dependence, "tested_causes")) {
    return(composed(dependent_structure(dependence, system), parts))
  }
  # The parts come first, since they check the times.
  answer <- function(field, ...) {
    by_chunks(function(t) {
      columns <- lapply(list(...), function(f) f(t))
      structure <- dependent_structure(dependence_at(dependence, t), system)
      do.call(structure[[field]], columns)
    }, parts)
  }
  list(
    logit = answer("logit", parts$logit),
    log_hazard = answer("log_hazard", parts$logit, parts$log_hazard)
  )
}

# The dependence of the parts' first failures. Those come at one rate, of which
# the common share lies between `beta` and `detected`.
dependence_of_lives <- function(dependence, system, parts) {
  if (inherits(dependence, "cause_list")) {
    dependence$models <- lapply(
      dependence$models, dependence_of_lives, system, parts
    )
  }
  if (is.null(dependence[["detected"]])) {
    return(dependence)
  }
  shares <- vapply(cause_groups(dependence, system), function(group) {
    members <- tested_members(group, parts)
    if (is.null(group$detected)) {
      return(0)
    }
    is_alike <- !is.null(members) &&
      (are_equal_parts(members) || differ_in_dates_only(members))
    if (!is_alike) abort_unused_detected()
    diagnostic_share(members[[1L]])
  }, 0)
  dependence$beta <- (1 - shares) * dependence$beta +
    shares * dependence$detected
  dependence$detected <- NULL
  dependence
}

# The same system over independent components, for the simulator: its `model`
# and their number `n`, the `parts` that are in no group, and the `modes` of
# each cause. NULL unless every group is a beta_factor() of tested parts'
# constant rates. Equal parts without diagnostics share their availability
# instead of their rate, which is the same only if repairs take no time.
independent_causes <- function(dependence, system, parts,
                               for_availability = FALSE) {
  if (is.null(dependence) || !is_by_shocks(dependence)) {
    return(NULL)
  }
  groups <- check_apart(cause_groups(dependence, system), system)
  modes <- lapply(groups, cause_modes, parts, for_availability)
  if (any(lengths(modes) == 0L)) {
    return(NULL)
  }
  others <- setdiff(seq_len(n_components(system)), gather(groups, "members"))
  hits <- c(as.list(others), unlist(lapply(groups, tested_cause_sets), FALSE))
  list(
    model = shock_model(system, hits), n = length(hits),
    parts = parts[pmin(others, length(parts))], modes = unlist(modes, FALSE)
  )
}

cause_modes <- function(group, parts, for_availability) {
  members <- tested_members(group, parts)
  shares_rate <- identical(group$cause, hazard_share)
  if (!shares_rate || is.null(members) || !differ_in_dates_only(members)) {
    return(NULL)
  }
  shares_availability <- is.null(with_tested_causes(group, parts)$causes_at) &&
    members[[1L]]$repair_rate < Inf && length(members) > 1L
  if (for_availability && shares_availability) {
    return(NULL)
  }
  lapply(tested_cause_sets(group), function(set) {
    shares <- shares_of_cause(group, length(set))
    shared_modes(members[match(set, group$members)], shares[1L], shares[2L])
  })
}
