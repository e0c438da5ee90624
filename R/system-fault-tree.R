# Builds a block system from the gates of a fault tree.

#' A fault tree from a table
#'
#' A fault tree says how the failures of components, its *basic events*, combine
#' into the failure of the system, its *top event*. An `"or"` gate occurs when
#' any of its inputs does, an `"and"` gate when all do, and an `"atleast"` gate
#' when `k` do. Events and gates may be used any number of times.
#'
#' The types `"not"`, `"nand"`, `"nor"` and `"xor"` (an odd number of inputs
#' occur) bring in negation, so that a failure can prevent the top event. The
#' probability is still exact, importance may be negative, and cut sets list
#' failed events only. Lives, repair, signatures, bounds and design refuse such
#' a tree. They need a *coherent* system, in which no failure ever helps.
#'
#' The result is a system like any other, so the top event's probability is its
#' [unreliability()], with the events' probabilities as `q`. That is exact: it
#' comes from a binary decision diagram, not from a sum over cut sets.
#'
#' @param gates A data frame, or the path of a CSV or Excel file, with the
#'   columns `gate`, `type`, `input` and, if there is an `"atleast"` gate, `k`.
#'   Each input has a row of its own, or stands beside the others in `input1`,
#'   `input2` and so on. A blank `gate` is that of the row above. A gate's
#'   `type` and `k` need be given in only one of its rows. An input that is no
#'   gate is a basic event.
#'
#'   `"vote"` means `"atleast"`, and `"2oo3"` or `"2 of 3"` is such a gate with
#'   its `k`. `"inhibit"` is an `"and"`, one of whose inputs is the condition.
#' @param top The top gate. It is needed only if several gates are the input of
#'   no other.
#' @return A system whose components are the basic events under `top`. `plot()`
#'   draws the tree, and with `q =` also each gate's probability.
#' @seealso [read_open_psa()], [rank_cuts()], `vignette("fault-trees")`
#' @concept FTA
#' @concept top event
#' @examples
#' no_flow <- fault_tree(data.frame(
#'   gate = c("no flow", "no flow", "pumps", "pumps"),
#'   type = c("or", "or", "and", "and"),
#'   input = c("valve", "pumps", "pump A", "pump B")
#' ))
#' no_flow
#' q <- c(valve = 0.001, "pump A" = 0.02, "pump B" = 0.02)
#' unreliability(no_flow, q = q)
#' plot(no_flow, q = q)
#' @export
fault_tree <- function(gates, top = NULL) {
  rows <- read_gate_table(check_given(gates, "gates"))
  names <- unique(rows$gate)
  user <- match(rows$gate, names)
  part <- match(rows$input, names)
  warn_of_lookalikes(unique(c(names, rows$input)), "events")
  type <- gate_setting(rows$settings, "type", names)
  arity <- gate_setting(rows$settings, "arity", names)
  for (g in which(arity != tabulate(user, length(names)))) {
    abort_input(
      "The gate ", format_names(names[g]), " votes among ", arity[g],
      ", but has ", counted(sum(user == g), "input"), "."
    )
  }
  known <- c("and", "or", "atleast", "not", "xor", "nand", "nor")
  for (g in which(!type %in% known)) {
    is_dynamic <- grepl("pand|priority|spare|seq|fdep|^[chw]sp$", type[g])
    abort_input(
      "The gate ", format_names(names[g]), " has the type ",
      format_value(type[g]),
      if (is_dynamic) {
        ", which depends on the order of failures. See markov_model()."
      } else {
        paste0(". The types are ", toString(format_value(known)), ".")
      }
    )
  }
  tree <- list(
    name = names, type = type, k = gate_setting(rows$settings, "k", names),
    user = user, part = part, event = rows$input
  )
  tree_system(tree, gates_under(tree, top_gate(tree, top)))
}

# A tree has a `name`, `type` and `k` for each gate. For each input it has the
# gate that is its `user`, and either the gate that it is (`part`) or else the
# name of its `event`. The types "true" and "false" are constants. A gate may be
# a member of a common-cause `group`.

top_gate <- function(tree, top) {
  if (!is.null(top)) {
    top <- as_names(top, "top")
    found <- match(top, tree$name)
    if (length(top) != 1L || is.na(found)) {
      abort_input("`top` must name one gate, but is ", format_names(top), ".")
    }
    return(found)
  }
  gates <- seq_along(tree$name)
  tops <- setdiff(gates, tree$part)
  if (length(tops) > 1L) {
    abort_input(
      "Several gates are the input of no other: ",
      format_names(tree$name[tops]),
      ". Choose one as `top`, or check their spelling."
    )
  }
  if (length(tops) == 0L) abort_cycle(tree, gates)
  tops
}

# The gates under `top`, each after its parts. Those whose parts are all done
# are taken off, layer by layer; what stays holds a cycle.
gates_under <- function(tree, top) {
  is_gate <- !is.na(tree$part)
  count <- length(tree$name)
  parts_of <- split(tree$part[is_gate], factor(tree$user[is_gate], 1:count))
  users_of <- split(tree$user[is_gate], factor(tree$part[is_gate], 1:count))
  waiting <- lengths(parts_of, use.names = FALSE)
  layers <- list()
  layer <- which(waiting == 0L)
  while (length(layer) > 0L) {
    layers[[length(layers) + 1L]] <- layer
    users <- unlist(users_of[layer], use.names = FALSE)
    layer <- unique(users)
    waiting[layer] <- waiting[layer] - tabulate(match(users, layer))
    layer <- layer[waiting[layer] == 0L]
  }
  if (any(waiting > 0L)) abort_cycle(tree, which(waiting > 0L))
  needed <- seq_len(count) == top
  for (layer in rev(layers)) {
    needed[unlist(parts_of[layer[needed[layer]]], use.names = FALSE)] <- TRUE
  }
  order <- unlist(layers)
  order[needed[order]]
}

# Each of the gates `stuck` has a user or a part among them.
abort_cycle <- function(tree, stuck) {
  repeat {
    inside <- tree$user %in% stuck & tree$part %in% stuck
    left <- intersect(tree$user[inside], tree$part[inside])
    if (length(left) == length(stuck)) break
    stuck <- left
  }
  abort_input(
    "The gates ", format_names(unique(tree$name[sort(stuck)])),
    " form a cycle: each depends on itself."
  )
}

tree_system <- function(tree, order) {
  if ("imply" %in% tree$type[order]) {
    tree <- without_implications(tree, order)
    order <- gates_under(tree, order[length(order)])
  }
  position <- match(tree$user, order)
  rows <- which(!is.na(position))
  events <- unique(tree$event[rows][is.na(tree$part[rows])])
  if (length(events) == 0L) abort_input("The tree has no basic event.")
  rows <- rows[order(position[rows])]
  arity <- tabulate(position, length(order))
  failures <- needed_failures(tree, order, arity)
  gates <- .mapply(function(arity, k, name) {
    list(kind = "threshold", arity = arity, dual = FALSE, k = k, name = name)
  }, list(arity, arity - failures + 1, tree$name[order]), NULL)
  members <- which(!is.na(tree[["group"]][order]))
  for (g in members) gates[[g]]$group <- tree$group[order[g]]
  part <- tree$part[rows]
  system <- new_block_system(
    gates, replace(tree$event[rows], !is.na(part), NA),
    in_reading_order(events), parts = match(part[!is.na(part)], order)
  )
  if (length(members) > 0L) system <- with_format(system, 4L)
  has_negation <- any(tree$type[order] %in% negating_types)
  if (has_negation) with_negations(system, tree, order) else system
}

# How many inputs of each gate must occur for it to occur.
needed_failures <- function(tree, order, arity) {
  type <- tree$type[order]
  k <- tree$k[order]
  needed <- ifelse(type == "and", arity, ifelse(type == "atleast", k, 1))
  needed[type == "true"] <- 0
  is_vote <- type == "atleast"
  fits <- ifelse(
    is_vote, k >= 1 & k <= arity, is.na(k) | k == needed | type == "cardinality"
  )
  for (g in which(!fits %in% TRUE)) {
    abort_input(
      "The \"", type[g], "\" gate ", format_names(tree$name[order[g]]), " has ",
      counted(arity[g], "input"), ", which does not fit its `k` of ", k[g], "."
    )
  }
  votes <- which(
    tree$user %in% order[is_vote | type %in% c("xor", "cardinality")]
  )
  twice <- duplicated(paste(tree$user, tree$part, tree$event)[votes])
  for (row in votes[twice]) {
    abort_input(
      "The gate ", format_names(tree$name[tree$user[row]]),
      " counts its input ", format_names(tree$event[row]), " twice."
    )
  }
  as.numeric(needed)
}

fault_gate_type <- function(gate) {
  if (gate$kind != "threshold") {
    return(kind_of(gate)$title(gate))
  }
  failures <- gate$arity - gate$k + 1
  if (failures %in% c(0, gate$arity + 1)) {
    return(if (failures == 0) "true" else "false")
  }
  if (failures == 1) {
    return("or")
  }
  if (gate$k == 1) "and" else paste("at least", failures)
}
