/* R's entry to networks: the order of their edges, and their reductions. */
#include <string.h>

#include "glue.h"

network network_field(SEXP gate) {
  const int32_t edges = (int32_t)Rf_xlength(field(gate, "from"));
  const int32_t terminals = (int32_t)Rf_xlength(field(gate, "terminals"));
  return (network){integers_field(gate, "from", edges),
                   integers_field(gate, "to", edges),
                   integers_field(gate, "terminals", terminals),
                   Rf_isNull(field(gate, "is_node"))
                       ? NULL
                       : integers_field(gate, "is_node", edges),
                   edges,
                   (int32_t)Rf_xlength(field(gate, "nodes")),
                   terminals,
                   flag_field(gate, "directed")};
}

SEXP edge_order_routine(host *h, SEXP args) {
  const network net = network_field(args);
  SEXP order = PROTECT(Rf_allocVector(INTSXP, net.edges));
  order_edges(h, &net, INTEGER(order));
  UNPROTECT(1);
  return order;
}

/* The reductions of a network, and its core with the edges in order. The core
 * has the fields of a gate, but for `nodes` and `directed`. */
SEXP network_plan_routine(host *h, SEXP args) {
  const network net = network_field(args);
  const reduced_network reduced = reduce_network(h, &net);
  network core = reduced.core;
  int *order = host_alloc(h, core.edges, sizeof *order);
  const double states = order_edges(h, &core, order);
  const char *names[] = {"from",  "to",     "edge",      "terminals",
                         "steps", "states", "is_narrow", ""};
  SEXP plan = PROTECT(new_list(names));
  const int *unordered[] = {core.from, core.to, reduced.edge};
  for (int j = 0; j < 3; j++) {
    int *column = add_integers(plan, j, core.edges);
    for (int32_t e = 0; e < core.edges; e++) column[e] = unordered[j][order[e]];
  }
  int *terminals = add_integers(plan, 3, core.terminal_count);
  for (int32_t t = 0; t < core.terminal_count; t++)
    terminals[t] = core.terminals[t];
  reduction *steps =
      (reduction *)add_integers(plan, 4, 3 * (int64_t)reduced.step_count);
  for (int32_t i = 0; i < reduced.step_count; i++) steps[i] = reduced.steps[i];
  *add_doubles(plan, 5, 1) = states;
  core.from = INTEGER(VECTOR_ELT(plan, 0));
  core.to = INTEGER(VECTOR_ELT(plan, 1));
  *add_flags(plan, 6, 1) = frontier_width(h, &core) <= WIDEST_PACKED;
  UNPROTECT(1);
  return plan;
}
