/* Turns an automaton into a BDD. Its states, position by position, become the
 * nodes. */
#ifndef CONSECK_UNROLL_H
#define CONSECK_UNROLL_H

#include "../automaton/automaton.h"
#include "store.h"

/* The rule read over `inputs`, which are BDDs. If `dual`, its F form. */
node_id automaton_bdd(bdd_store *f, automaton m, const node_id *inputs,
                      int32_t count, bool dual);

/* Nodes are numbered from 1. Directed: the terminals are source and sink. */
typedef struct {
  const int *from, *to, *terminals;
  int32_t edges, nodes, terminal_count;
  bool directed;
} network;

/* Sets `f->full` if the frontier is too wide. */
automaton network_automaton(bdd_store *f, const network *net);

#endif
