# The gates of an Open-PSA model, as the tree of system-fault-tree.R.

# The top is gate 1. After the defined gates and house events come the formulas
# that are nested in others.
psa_tree <- function(psa, used, top) {
  defined <- psa$defined
  is_gate <- defined$kind %in% c("gate", "house-event")
  own <- defined$at[used[defined$at] & is_gate]
  own <- c(top, setdiff(own, top))
  formula <- vapply(psa$children[own], `[`, 0L, 1L)
  for (at in own[is.na(formula) & psa$tag[own] == "define-gate"]) {
    abort_input(
      "The gate ", format_names(holder_id(psa, at)), " needs one formula."
    )
  }
  nested <- setdiff(which(used & psa$tag %in% c(psa_operators, "constant") &
    psa$tag[psa$holder] %in% "define-gate"), formula)
  formula <- c(formula, nested)
  name <- holder_id(psa, c(own, nested))
  inputs <- psa$children[formula]
  # A gate that only names another event passes it on.
  bare <- psa$tag[formula] %in% psa_references
  inputs[bare] <- formula[bare]
  input <- as.integer(unlist(inputs))
  named <- psa$tag[input] %in% psa_references
  part <- replace(
    match(input, formula), named, match(psa$target[input[named]], own)
  )
  event <- name[part]
  event[named] <- defined$id[match(psa$target[input[named]], defined$at)]
  c(psa_gate_types(psa, formula, name), list(
    name = name, user = rep(seq_along(inputs), lengths(inputs)), part = part,
    event = event
  ))
}

# A house event without a formula is false.
psa_gate_types <- function(psa, formula, name) {
  type <- psa$tag[formula]
  type[type %in% psa_references] <- "or"
  type[is.na(formula)] <- "false"
  constant <- which(type == "constant")
  type[constant] <- c("false", "true")[1L + psa_truth(psa, formula[constant])]
  empty <- lengths(psa$children[formula]) == 0L &
    psa$tag[formula] %in% psa_operators
  for (g in which(empty)) {
    abort_input("The gate ", format_names(name[g]), " has no inputs.")
  }
  limit <- function(attribute, types) {
    k <- rep(NA_real_, length(type))
    k[type %in% types] <- psa_number(psa, formula[type %in% types], attribute)
    check_range(k, attribute, 0, Inf, "a whole number", TRUE)
  }
  list(
    type = type, k = limit("min", c("atleast", "cardinality")),
    most = limit("max", "cardinality")
  )
}

# Each member of a group becomes an "or" gate over the causes that fail it. In a
# large group it has the `group`, which system-cause-layer.R solves as a whole.
with_common_causes <- function(tree, causes, group_names) {
  failed <- unlist(causes$members)
  members <- unique(failed)
  is_member <- is.na(tree$part) & tree$event %in% members
  tree$part[is_member] <- length(tree$name) + match(
    tree$event[is_member], members
  )
  groups <- rep(causes$group, lengths(causes$members))[match(members, failed)]
  counts <- tabulate(match(failed, members), length(members))
  large <- which(counts >= least_causes_of_large_member)
  tree$group <- rep(NA_character_, length(tree$name))
  tree$group[length(tree$name) + large] <- group_names[groups[large]]
  with_gates_added(
    tree, members, "or", match(failed, members), NA,
    rep(causes$name, lengths(causes$members))
  )
}

# A system needs a component. If there is none, the top becomes one, with its
# `certain` probability.
without_constant_top <- function(tree, order) {
  if (anyNA(tree$part[tree$user %in% order])) {
    return(tree)
  }
  tree <- with_gates_added(
    tree, tree$name[1L], "or", c(1L, 1L), c(1L, NA), "none"
  )
  system <- tree_system(tree, c(order, length(tree$name)))
  list(
    name = tree$name[1L], type = "or", k = NA, user = 1L, part = NA_integer_,
    event = tree$name[1L], certain = unreliability(system, q = 0)
  )
}
