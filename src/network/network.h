/* Networks. Their edges are read one by one. The frontier is the set of nodes
 * that have edges both read and unread, and only how those are connected needs
 * to be remembered. The work grows exponentially with its width. */
#ifndef CONSECK_NETWORK_H
#define CONSECK_NETWORK_H

#include "../automaton/table.h"
#include "../support/tails.h"

/* Nodes are numbered from 1. Directed: the terminals are source and sink. */
typedef struct {
  const int *from, *to, *terminals;
  /* By edge, or NULL: it is a loop that stands for its node, which fails with
   * it. Such a loop comes before the node's other edges. */
  const int *is_node;
  int32_t edges, nodes, terminal_count;
  bool directed;
} network;

/* Its `step` is NULL if the frontier is too wide. */
automaton network_automaton(host *h, const network *net);

/* Fills `order` with the edges, from 0, in an order with a narrow frontier.
 * Returns a rough estimate of the number of states. */
double order_edges(host *h, const network *net, int *order);

/* What becomes of the chances of the edges a and b. The result replaces a. */
typedef enum {
  JOIN_SERIES,   /* a path through a node that is no terminal */
  JOIN_PARALLEL, /* two edges between the same nodes */
  JOIN_THROUGH,  /* a path through a terminal, which needs one of the two */
  NEED_EDGE      /* a terminal's only edge, which must work */
} reduction_kind;

typedef struct {
  int kind, a, b;
} reduction;

/* An undirected network after its reductions. */
typedef struct {
  const reduction *steps;
  int32_t step_count;
  network core;    /* what is left; with one terminal, it is connected */
  const int *edge; /* by edge of the core: the one that holds its chances */
} reduced_network;

reduced_network reduce_network(host *h, const network *net);

enum { WIDEST_PACKED = 16 };

/* The widest frontier of the edges in their present order. */
int32_t frontier_width(host *h, const network *net);

/* The same states as a table, for all edges in the `order` that it fills in.
 * Symbol 1 is a working edge. */
status network_table(host *h, const network *net, int64_t limit, int *order,
                     state_table *table);

/* The reliability for `edges` valid components, without a BDD. The frontier
 * must be no wider than WIDEST_PACKED, and `limit` bounds its states. */
status network_tails(host *h, const reduced_network *net, int32_t edges,
                     component_view s, int64_t limit, tails *result);

#endif
