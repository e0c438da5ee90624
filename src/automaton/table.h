/* An automaton as a table of transitions. Its size does not depend on the
 * length of the sequence, unless the rule's period is that length. */
#ifndef CONSECK_TABLE_H
#define CONSECK_TABLE_H

#include "automaton.h"

/* The symbol at position i is read in phase i % phases. States are numbered
 * from 0 within their phase, and reading starts in state 0 of phase 0. */
typedef struct {
  int32_t symbols, phases;
  int32_t widest;   /* the most states in one phase */
  const int *first; /* by phase, and one more: the row of its state 0 */
  const int
      *next; /* by row and symbol: twice the next state, plus 1 for a hit */
  const int *label; /* by row: a pattern's context, or whether a ring closes */
} state_table;

/* Lists the states that `depth` symbols can reach. The label is the state's
 * first integer if `by_context`. Refuses more than `limit` states. */
status tabulate(host *h, automaton rule, int32_t symbols, double depth,
                bool by_context, int64_t limit, state_table *table);

/* Merges the states of a table with one phase that no symbols can tell apart.
 */
void merge_equivalent_states(host *h, state_table *table);

#endif
