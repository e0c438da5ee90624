/* Turns an automaton into a BDD. Its states, position by position, become the
 * nodes. */
#ifndef CONSECK_UNROLL_H
#define CONSECK_UNROLL_H

#include "../automaton/automaton.h"
#include "store.h"

/* The rule read over `inputs`, which are BDDs. If `dual`, its F form. */
node_id automaton_bdd(bdd_store *f, automaton m, const node_id *inputs,
                      int32_t count, bool dual);

#endif
