# The size of a diagram depends on the order of its variables. These heuristics
# keep the items of a group (a set or a gate) close together.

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

# Orders for C to try beside its own, as ranks of the components: their own
# order, which often follows the plant, and for sets some that follow the links
# between those. A lattice that version 0.1.0 nested has its rows as a `hint`.
extra_ranks <- function(block, thorough) {
  hinted <- unique(match(gather(block$gates, "hint"), block$components))
  orders <- list(c(hinted, setdiff(seq_len(block$n), hinted)))
  if (thorough) {
    sizes <- unlist(lapply(block$gates, \(x) x[["sizes"]] %||% x$arity))
    item <- match(block$inputs, block$components)
    group <- rep(seq_along(sizes), sizes)[!is.na(item)]
    item <- item[!is.na(item)]
    most_used <- order(-tabulate(item, block$n))
    orders <- c(orders, list(most_used), local_orders(item, group, block$n))
  }
  unlist(lapply(orders, order))
}
