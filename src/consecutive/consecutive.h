/* Kernels for consecutive-k-out-of-n:F systems. A G system is the F system
 * with working and failed exchanged, which callers do on the way in and out. */
#ifndef CONSECK_CONSECUTIVE_H
#define CONSECK_CONSECUTIVE_H

#include "../support/tails.h"

typedef struct {
  int64_t n, k; /* components, and the run of failures that stops them */
  bool circular;
} consecutive;

/* Identical components, in time that does not grow with n. Any n >= 0, k >= 1.
 */
tails iid_tails(consecutive c, tails component);

/* How much a caller needs of a failure probability below the double range. */
typedef enum { NEED_NOTHING, NEED_VALUE, NEED_LOG } tiny_need;

enum { LANES = 16 };

/* O(k) scratch memory for one thread. */
typedef struct {
  double *fast;       /* for block_recursion.c */
  wide *wide_scratch; /* for wide_recursion.c */
  bool tuned;         /* use the code compiled for AVX2 */
  bool has_lanes;     /* `fast` has room for LANES lanes, not one */
} recursion_space;

recursion_space recursion_space_new(host *h, consecutive c,
                                    bool many_scenarios);

/* One scenario of unequal components; k <= n. Checks its input. */
status unequal_tails(host *h, consecutive c, component_view s, tiny_need need,
                     const recursion_space *space, tails *result);

/* The same for a very long line, on threads. False if that does not apply. */
bool long_line_tails(host *h, consecutive c, component_view s, tiny_need need,
                     tails *result);

/* The LANES scenarios that start at s.x[0], s.x[1], ... */
void unequal_tails_lanes(host *h, consecutive c, component_view s,
                         tiny_need need, const recursion_space *space,
                         tails *result, status *outcome);

/* counts[j], for j = 0..n: the working and failed states with j failures. */
void consecutive_state_counts(host *h, consecutive c, tails *counts);

/* The n - k + 1 sums of k neighbours, without subtraction. */
void window_sums(const double *x, int64_t n, int64_t k, double *sums);

#endif
