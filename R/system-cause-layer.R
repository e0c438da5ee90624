# A system with a large common-cause group, as read_open_psa() writes it: each
# member is an "or" gate over all the causes that fail it, and has the name of
# its `group`. Such a tree has a vast diagram. But if causes of one size are
# equally likely, it is a mixture over the members; see system-cause-mixture.R.

# A member of a group of 7 has 64 causes. Smaller groups suit the diagram.
least_causes_of_large_member <- 64L

# The gates of the members of the first group, if there is one.
member_gates <- function(system) {
  wide <- which(gather(system$gates, "arity") >= least_causes_of_large_member)
  groups <- lapply(system$gates[wide], .subset2, "group")
  if (all(lengths(groups) == 0L)) groups <- saved_groups(system, wide)
  first <- Find(length, groups)
  wide[lengths(groups) > 0L & vapply(groups, identical, NA, first)]
}

# Version 0.3.0 kept the group only in the causes' names, as in "pumps[a,b]".
saved_groups <- function(system, at) {
  last <- system$inputs[cumsum(gather(system$gates, "arity"))[at]]
  regmatches(last, gregexpr("^[^[]*\\[", replace(last, is.na(last), "")))
}

# The group's `causes` and their `sizes`, the `others` among the components, and
# the `rest`: a system of those and then the members. Empty unless the members
# are still as they were read, all are there, and nothing else uses a cause.
cause_layer <- function(system) {
  at <- member_gates(system)
  if (!length(at) %in% 2:most_members_of_part) {
    return(list())
  }
  inputs <- split_inputs(system)
  hits <- unlist(inputs[at], use.names = FALSE)
  is_intact <- all(vapply(system$gates[at], is_or_gate, NA), hits > 0L)
  if (!is_intact || any(hits %in% unlist(inputs[-at]))) {
    return(list())
  }
  causes <- sort(unique(hits))
  sizes <- tabulate(hits, system$n)[causes]
  sets <- rowsum(rep(2^seq_along(at), lengths(inputs[at])), hits)
  counts <- tabulate(sizes, length(at))
  repeats <- vapply(c(list(c(sets)), inputs[at]), anyDuplicated, 0L)
  is_partial <- counts > 0 & counts != choose(length(at), seq_along(at))
  if (any(repeats > 0L, is_partial)) {
    return(list())
  }
  others <- setdiff(seq_len(system$n), causes)
  inputs <- lapply(
    inputs, function(own) ifelse(own > 0L, match(own, others), own)
  )
  inputs[at] <- length(others) + seq_along(at)
  system$gates[at] <- list(threshold_gate(1, 1L))
  names <- as.character(seq_len(length(others) + length(at)))
  rest <- new_block_system(system$gates, NULL, names)
  list(
    causes = causes, sizes = sizes, others = others,
    rest = with_inputs(rest, unlist(inputs, use.names = FALSE))
  )
}

is_or_gate <- function(gate) {
  gate$kind == "threshold" && gate$k == gate$arity && !gate$dual
}

# The logits of the scenarios, or NULL if this does not apply.
cause_layer_logits <- function(system, scenarios) {
  if (system$n <= most_causes_in_diagram || is.null(system[["gates"]])) {
    return(NULL)
  }
  layer <- cached("causes", system, cause_layer(as_block(system)))
  if (length(layer) == 0L || anyNA(scenarios$x)) {
    return(NULL)
  }
  if (scenarios$arg != "logit") check_probabilities(scenarios$x, scenarios$arg)
  x <- matrix(logit_of(scenarios), scenarios$rows, system$n)
  members <- setdiff(seq_len(layer$rest$n), seq_along(layer$others))
  first <- layer$causes[match(seq_along(members), layer$sizes)]
  if (any(x[, layer$causes] != x[, first[layer$sizes]])) {
    return(NULL)
  }
  logs <- matrix(log_fails(x[, first]), nrow(x))
  mixture <- group_mixture(members, layer$rest, system_structure(layer$rest))
  mixture(
    x[, c(layer$others, members), drop = FALSE],
    replace(logs, is.na(logs), -Inf)
  )
}
