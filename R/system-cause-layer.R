# A fault tree with a large common-cause group, as read_open_psa() writes it:
# each member is an "or" gate over all the causes that fail it. Such a tree has
# a vast diagram. But if causes of one size are equally likely, it is the tree
# of the members under the dependence of dependence-groups.R.

# The group's `causes` and their `sizes`, the `others` among the components, and
# the `rest`: a system of those and then the members. Empty if there is none.
cause_layer <- function(system) {
  inputs <- split_inputs(system)
  is_wide <- unlist(Map(is_wide_or_gate, system$gates, inputs))
  widest <- inputs[[which.max(lengths(inputs) * is_wide)]]
  at <- which(is_wide & vapply(inputs, function(own) any(own %in% widest), NA))
  hits <- unlist(inputs[at], use.names = FALSE)
  if (!length(at) %in% 2:16 || any(hits %in% unlist(inputs[-at]))) {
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

is_wide_or_gate <- function(gate, inputs) {
  gate$arity > most_causes_in_diagram / 4 && all(inputs > 0L) &&
    gate$kind == "threshold" && gate$k == gate$arity && !gate$dual
}

# The logits of the scenarios, or NULL if this does not apply.
cause_layer_logits <- function(system, scenarios) {
  if (system$n <= most_causes_in_diagram || !is_fault_tree(system)) {
    return(NULL)
  }
  layer <- cached("causes", system, cause_layer(as_block(system)))
  if (length(layer) == 0L || anyNA(scenarios$x)) {
    return(NULL)
  }
  x <- scenarios$x
  if (scenarios$arg != "logit") {
    check_probabilities(x, scenarios$arg)
    x <- logit_of(scenarios)
  }
  x <- matrix(x, scenarios$rows, system$n)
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
