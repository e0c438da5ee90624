# The size of a diagram depends on the order of its variables. These heuristics
# keep the items of a group (a set, a gate, the edges at a node) close together.

# Visits groups from `start`, listing each one's items. `pick` chooses the next
# among the open groups, given how many items each has left.
visit_groups <- function(members, groups_of, start, pick) {
  left <- lengths(members)
  listed <- logical(length(groups_of))
  opened <- left == 0L
  order <- integer(length(listed))
  count <- 0L
  for (root in c(start, seq_along(members))) {
    open <- root[!opened[root]]
    opened[root] <- TRUE
    while (length(open) > 0L) {
      at <- pick(left[open])
      items <- members[[open[at]]]
      items <- items[!listed[items]]
      listed[items] <- TRUE
      order[count + seq_along(items)] <- items
      count <- count + length(items)
      for (item in items) {
        left[groups_of[[item]]] <- left[groups_of[[item]]] - 1L
      }
      reached <- unique(unlist(groups_of[items], use.names = FALSE))
      open <- c(open[-at], reached[!opened[reached]])
      opened[reached] <- TRUE
    }
  }
  order
}

# Orders of items 1 to n, each of which is in a group: breadth first, depth
# first and fewest left first, all from a group at the edge.
local_orders <- function(item, group, n) {
  group <- match(group, unique(group))
  distinct <- !duplicated(item + (group - 1) * n)
  members <- split(item[distinct], group[distinct])
  groups_of <- split(group[distinct], item[distinct])
  oldest <- function(left) 1L
  start <- 1L
  for (round in 1:2) {
    ends <- groups_of[[visit_groups(members, groups_of, start, oldest)[n]]]
    start <- ends[which.min(lengths(members[ends]))]
  }
  lapply(
    c(oldest, length, which.min), visit_groups,
    members = members, groups_of = groups_of, start = start
  )
}

# The order of a network's edges with the narrowest frontier.
edge_order <- function(gate) {
  edges <- seq_len(gate$arity)
  orders <- c(
    list(edges),
    local_orders(c(edges, edges), c(gate$from, gate$to), gate$arity)
  )
  cost <- vapply(orders, function(order) {
    ends <- c(rbind(gate$from[order], gate$to[order]))
    width <- cumsum(duplicated(ends, fromLast = TRUE) - duplicated(ends))
    log_sum_exp(width[2L * edges])
  }, 0)
  orders[[which.min(cost)]]
}

# For each gate, where its inputs stand in `inputs`.
input_spans <- function(block) {
  arity <- gather(block$gates, "arity")
  split(seq_along(block$inputs), rep(seq_along(arity), arity))
}

# Evaluates the gates from the bottom up. `combine(gate, names, children)` gets
# the gate's inputs, with NA where one of the `children` stands.
fold_gates <- function(block, combine) {
  spans <- input_spans(block)
  block <- unclass(block) # `$` is several times faster without a class
  stack <- vector("list", length(spans))
  depth <- 0L
  for (g in seq_along(spans)) {
    names <- block$inputs[spans[[g]]]
    taken <- sum(is.na(names))
    depth <- depth - taken + 1L
    children <- stack[depth - 1L + seq_len(taken)]
    stack[[depth]] <- combine(block$gates[[g]], names, children)
  }
  stack[[1L]]
}

# Depth first through the gates, small parts before large ones, since a gate
# copies all but the last of its parts.
nesting_order <- function(block) {
  unique(fold_gates(block, function(gate, names, children) {
    if (length(children) == 0L) {
      return(names)
    }
    c(names[!is.na(names)], unlist(children[order(lengths(children))]))
  }))
}

# Candidate orders, as positions in `block$components`.
variable_orders <- function(block) {
  first <- match(nesting_order(block), block$components)
  if (!anyDuplicated(block$inputs, incomparables = NA)) {
    return(list(first))
  }
  sizes <- unlist(lapply(block$gates, \(gate) gate[["sizes"]] %||% gate$arity))
  item <- match(block$inputs, block$components)
  group <- rep(seq_along(sizes), sizes)[!is.na(item)]
  item <- item[!is.na(item)]
  shared_first <- first[order(-tabulate(item, block$n)[first])]
  hinted <- unique(
    c(match(gather(block$gates, "hint"), block$components), first)
  )
  unique(c(
    list(first, seq_len(block$n), shared_first, hinted),
    local_orders(item, group, block$n)
  ))
}

# For each slot, an earlier slot that plays the same part in the system, or 0:
# components that stand in one threshold gate and nowhere else.
twin_slots <- function(system, slots) {
  twin <- integer(length(slots))
  if (!inherits(system, "block_system")) {
    return(twin)
  }
  item <- match(system$inputs, system$components)
  item[item %in% item[duplicated(item)]] <- NA
  symmetric <- gather(system$gates, "kind") == "threshold"
  for (span in input_spans(system)[symmetric]) {
    alike <- sort(match(item[span], slots))
    twin[alike[-1L]] <- alike[-length(alike)]
  }
  twin
}
