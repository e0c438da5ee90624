/* The chance that a system's rule is met. In every result here `fails` is that
 * chance, and in the input `fails` is a component's chance of being marked, as
 * for an F system. */
#ifndef CONSECK_SYSTEM_TAILS_H
#define CONSECK_SYSTEM_TAILS_H

#include "walk.h"

typedef struct {
  state_table table;
  int64_t n;       /* components */
  bool transposed; /* a lattice that is read row by row, not as it is stored */
  bool may_settle; /* as for trials */
  double most_work;
} tabulated_system;

/* One scenario, which must be valid. */
status system_tails(host *h, const tabulated_system *system, component_view s,
                    tails *result);

/* k marked within r of n i.i.d. components on a line, for n <= 2r. */
tails short_scan_tails(host *h, int64_t n, int64_t k, int64_t r,
                       tails component);

/* At least k of the first n components are marked. `counts` has room for k. */
tails count_tails(host *h, int64_t n, int64_t k, component_view s,
                  wide *counts);

#endif
