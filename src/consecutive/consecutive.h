/* Kernels for consecutive-k-out-of-n:F systems. A G system is the F system
 * with working and failed exchanged, which callers do on the way in and out. */
#ifndef CONSECK_CONSECUTIVE_H
#define CONSECK_CONSECUTIVE_H

#include "../support/tails.h"

typedef struct {
  int64_t n, k;
  bool circular;
} chain;

/* Like components, in time that does not grow with n. Any n >= 0, k >= 1. */
tails identical_tails(chain c, tails component);

/* How much a caller needs of a failure probability below the double range. */
typedef enum { NEED_NOTHING, NEED_VALUE, NEED_LOG } tiny_need;

enum { LANES = 16 };

/* O(k) scratch memory for one thread. */
typedef struct {
  double *fast;
  wide *careful;
  bool tuned, has_lanes;
} sweep_space;

sweep_space sweep_space_new(host *h, chain c, bool many_scenarios);

/* One scenario of unequal components; k <= n. Checks its input. */
status unequal_tails(host *h, chain c, source s, tiny_need need,
                     const sweep_space *space, tails *result);

/* The LANES scenarios that start at s.x[0], s.x[1], ... */
void unequal_tails_lanes(host *h, chain c, source s, tiny_need need,
                         const sweep_space *space, tails *result,
                         status *outcome);

/* For each pair of neighbours, the logs of the chances of its four states: both
 * failed, the first works, the second works, both work. */
typedef struct {
  const double *x;
  ptrdiff_t pair_stride, cell_stride;
} pair_logs;

/* A line of dependent neighbours, in O(nk). `runs` has room for k + 1. */
tails neighbour_tails(host *h, chain c, tails first, pair_logs pairs,
                      wide *runs);

/* counts[j], for j = 0..n: the working and failed states with j failures. */
void chain_counts(host *h, chain c, tails *counts);

/* The n - k + 1 sums of k neighbours, without subtraction. */
void window_sums(const double *x, int64_t n, int64_t k, double *sums);

#endif
