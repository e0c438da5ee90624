# Common causes that fail any few members of a group.

#' Common causes that fail part of a group
#'
#' Two refinements of [beta_factor()], for a group of m identical components.
#' Each set of k members has a cause of its own that fails just them, with the
#' chance \eqn{Q_k}. The causes are independent, and those of one member add up
#' to its failure probability q.
#'
#' In the *multiple Greek letter* model, the first factor \eqn{\beta} is the
#' share of a member's failures that take another member too. The second,
#' \eqn{\gamma}, is the share of those that take a third, and so on. With
#' \eqn{\rho_1 = 1, \rho_2 = \beta, \ldots}{r1 = 1, r2 = beta, ...},
#' \deqn{Q_k = q \rho_1 \cdots \rho_k (1 - \rho_{k+1}) / {m - 1 \choose k -
#' 1}.}{ Qk = q r1 ... rk (1 - r(k+1)) / choose(m - 1, k - 1).}
#'
#' The *alpha factor* \eqn{\alpha_k} is the share of all failure events that
#' take k members. The formula is that for non-staggered testing:
#' \deqn{Q_k = q \frac{k \alpha_k}{\sum_j j \alpha_j} / {m - 1 \choose k - 1}.}{
#' Qk = q (k a_k / sum_j j a_j) / choose(m - 1, k - 1).}
#'
#' Factors that are left out are 0. A group may have 16 members, or 60 if it is
#' the whole system. [hazard()] is limited to groups of about 10.
#'
#' @param factors The Greek letters from \eqn{\beta} on, or the alpha factors
#'   from \eqn{\alpha_1} on, which add up to 1.
#' @param components The names of the group's members, or a list of several
#'   groups with the same factors. `NULL` means all components.
#' @return A model for the argument `dependence`. Models for different groups
#'   may be given together in a list.
#' @seealso [dependence] has the other models, and [read_open_psa()] reads
#'   these.
#' @concept common cause
#' @concept MGL
#' @examples
#' trains <- parallel_system(1:3)
#' unreliability(trains, q = 0.1, dependence = multiple_greek(c(0.1, 0.3)))
#' alphas <- alpha_factor(c(0.95, 0.04, 0.01))
#' unreliability(trains, q = 0.1, dependence = alphas)
#' @export
multiple_greek <- function(factors, components = NULL) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  new_group_model("multiple_greek", factors, components)
}

#' @rdname multiple_greek
#' @export
alpha_factor <- function(factors, components = NULL) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  model <- new_group_model("alpha_factor", factors, components)
  # Published factors are rounded, and the formula does not depend on their sum.
  if (abs(sum(model$factors) - 1) > 0.01) {
    abort_input(
      "`factors` must add up to 1, not ", format(sum(model$factors)), ". The ",
      "first is the share of events that fail a single member."
    )
  }
  model
}

new_group_model <- function(class, factors, components) {
  factors <- as.vector(read_chances(factors, "factors"))
  if (length(factors) == 0L) abort_input("`factors` is empty.")
  if (!is.null(components)) {
    if (!is.list(components)) components <- list(components)
    components <- read_sets(components, "components")
  }
  with_format(new_dependence(
    c(class, "common_causes"), factors = factors, components = components
  ))
}

#' @export
rebuild.multiple_greek <- function(x) multiple_greek(x$factors, x$components)

# Draws of uncertain factors may have any sum.
#' @export
rebuild.alpha_factor <- function(x) {
  new_group_model("alpha_factor", x$factors, x$components)
}

# Several models of common causes, for different groups.
cause_list <- function(models) {
  with_format(
    new_dependence(c("cause_list", "common_causes"), models = unname(models))
  )
}

#' @export
rebuild.cause_list <- function(x) cause_list(check_cause_models(x$models))

check_cause_models <- function(models) {
  models <- lapply(models, check_dependence_model)
  if (!all(vapply(models, is_by_shocks, NA))) {
    abort_input("Only models of common causes can be combined in a list.")
  }
  models
}

# The chance of each cause that fails just 1, 2, ... particular members out of
# n, as a share of a member's whole chance. Each row of `factors` gives a row.
cause_shares <- function(kind, factors, n) {
  padded <- cbind(factors, matrix(0, nrow(factors), n - ncol(factors)))
  causes <- choose(n - 1, seq_len(n) - 1)
  per_cause <- function(x) x / rep(causes, each = nrow(x))
  switch(kind,
    "beta-factor" = cbind(1 - factors, padded[, -(1:2), drop = FALSE], factors),
    MGL = per_cause(
      t(apply(cbind(1, padded[, -n, drop = FALSE]), 1L, cumprod)) * (1 - padded)
    ),
    "alpha-factor" = per_cause(prop.table(padded * col(padded), 1L)),
    "phi-factor" = padded
  )
}

# The members of each cause whose size `occurs`. Each member has one of its own.
cause_sets <- function(members, occurs) {
  sizes <- union(1L, which(occurs))
  check_component_count(sum(sizes * choose(length(members), sizes)))
  sets <- lapply(sizes, utils::combn, x = length(members), simplify = FALSE)
  lapply(unlist(sets, FALSE), function(i) members[i])
}

# Each group's `members`, the `shares` of its causes by size, and the function
# that gives a `cause` its share. A beta_factor() adds its `beta`, and
# `detected` if that differs. Where the causes do not follow from the members'
# chances, their logits and log hazards are `known`, with a column for each.
cause_groups <- function(model, system) UseMethod("cause_groups")

# Whether a group has causes of 1, 2, ... members.
cause_occurs <- function(group) {
  is_whole <- seq_along(group$shares) == length(group$members)
  group$shares > 0 | is_whole & isTRUE(group$detected > 0)
}

member_numbers <- function(model, system) {
  groups <- lapply(model$components, match_names, system, "components")
  if (length(groups) > 0L) groups else list(seq_len(n_components(system)))
}

#' @export
cause_groups.beta_factor <- function(model, system) {
  cause <- if (is.null(model[["split"]])) hazard_share else chance_share
  Map(function(members, beta, detected) {
    n <- length(members)
    shares <- if (n > 1L) cause_shares("beta-factor", cbind(beta), n)
    list(
      members = members, shares = c(shares %||% 1), cause = cause, beta = beta,
      detected = if (n > 1L && detected != beta) detected
    )
  }, member_numbers(model, system), model$beta, detected_beta(model))
}

#' @export
cause_groups.common_causes <- function(model, system) {
  kind <- if (inherits(model, "multiple_greek")) "MGL" else "alpha-factor"
  lapply(member_numbers(model, system), function(members) {
    n <- length(members)
    if (n < max(2L, length(model$factors) + (kind == "MGL"))) {
      abort_input(
        "A group of ", format_count(n), " is too small for ",
        counted(length(model$factors), "factor"), " of ", class(model)[1L],
        "()."
      )
    }
    shares <- c(cause_shares(kind, rbind(model$factors), n))
    list(members = members, shares = shares, cause = chance_share)
  })
}

#' @export
cause_groups.cause_list <- function(model, system) {
  unlist(lapply(model$models, cause_groups, system), recursive = FALSE)
}

check_apart <- function(groups, system) {
  members <- gather(groups, "members")
  if (anyDuplicated(members)) {
    abort_input(
      "The groups overlap in ",
      format_names(names_of(system)[members[duplicated(members)]]),
      ". For overlapping causes, use marshall_olkin_life()."
    )
  }
  groups
}

#' @export
joint_structure.common_causes <- function(dependence, system) {
  groups <- check_apart(cause_groups(dependence, system), system)
  causes <- vapply(groups, function(group) {
    sum(choose(length(group$members), which(group$shares[-1L] > 0) + 1))
  }, 0)
  large <- groups[[which.max(causes)]]
  if (max(causes) <= most_causes_in_diagram ||
    length(gather(groups, "known")) > 0L) {
    return(cause_structure(groups, system))
  }
  others <- groups[-which.max(causes)]
  mixture <- group_mixture(
    large$members, system,
    if (length(others) > 0L) cause_structure(others, system) else
      system_structure(system)
  )
  list(
    logit = function(x) {
      own <- x[, pmin(large$members, ncol(x)), drop = FALSE]
      fails <- log_fails(common_margin(own, "A common-cause group"))
      mixture(x, outer(fails, log(large$shares), "+"))
    },
    log_hazard = function(x, rates) {
      cause_structure(groups, system)$log_hazard(x, rates)
    }
  )
}
