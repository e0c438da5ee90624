/* A rule along a row of components whose states form a Markov chain. */
#ifndef CONSECK_NEIGHBOURS_H
#define CONSECK_NEIGHBOURS_H

#include "../support/tails.h"
#include "table.h"

/* A log chance or a logit, and its derivative along a change of the input. */
typedef struct {
  double value, slope;
} sloped;

/* For each pair of neighbours, the logs of the chances of its four states: both
 * marked, the second is, the first is, neither. `slopes` may be NULL. */
typedef struct {
  const double *logs, *slopes;
  ptrdiff_t pair_stride, cell_stride;
} pair_logs;

/* A component that acts as marked or not, whatever its state in the chain. */
typedef struct {
  int64_t position; /* or -1 for none */
  bool is_marked;
} held_component;

/* The logit that the rule is not met by n components. `first` is the logit that
 * the first of them is not marked. */
sloped neighbours_logit(host *h, const state_table *table, int64_t n,
                        sloped first, pair_logs pairs, held_component held);

#endif
