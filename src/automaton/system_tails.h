/* The chance that a system's rule is met. In every result here `fails` is that
 * chance, and in the input `fails` is a component's chance of being marked, as
 * for an F system. */
#ifndef CONSECK_SYSTEM_TAILS_H
#define CONSECK_SYSTEM_TAILS_H

#include "walk.h"

typedef struct {
  state_table table;
  int64_t n;        /* components */
  const int *order; /* the component at each position, from 0; or NULL */
  bool may_settle;  /* as for trials */
  double most_work;
} tabulated_system;

static inline int64_t component_read_at(const tabulated_system *system,
                                        const int64_t i) {
  return system->order == NULL ? i : system->order[i];
}

/* With `dual`, `regardless` is the chance of missing the rule though the
 * component is marked. `limit` bounds the pairs of states. */
status system_birnbaum(host *h, const tabulated_system *system,
                       component_view s, bool dual, int64_t limit,
                       birnbaum_terms *result);

/* One scenario, which must be valid. */
status system_tails(host *h, const tabulated_system *system, component_view s,
                    tails *result);

/* `chances` has a column for each symbol, and `rows` rows that repeat. */
tails table_tails(host *h, const state_table *table, int64_t n,
                  const double *chances, int64_t rows);

/* k marked within r of n i.i.d. components on a line, for n <= 2r. */
tails short_scan_tails(host *h, int64_t n, int64_t k, int64_t r,
                       tails component);

/* At least k of the first n components are marked. `counts` has room for k. */
tails count_tails(host *h, int64_t n, int64_t k, component_view s,
                  wide *counts);

#endif
