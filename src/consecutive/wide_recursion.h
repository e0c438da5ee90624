/* Unequal components in wide arithmetic: slower than block_recursion.h, but
 * right for every valid input. */
#ifndef CONSECK_WIDE_RECURSION_H
#define CONSECK_WIDE_RECURSION_H

#include "consecutive.h"

enum { WIDE_ARRAYS = 4 }; /* scratch is this many times k */

/* A line of n components, after one that works. Where not NULL,
 * prefix[i] receives the tails of the first i components (n + 1 values), and
 * by_run[b] the chance of working with a final run of b failures (k values). */
tails wide_line_tails(host *h, int64_t n, int64_t k, component_view s,
                      wide *scratch, tails *prefix, wide *by_run);

/* `scratch` holds (WIDE_ARRAYS + 1) k values. */
tails wide_tails(host *h, consecutive c, component_view s, wide *scratch);

/* True only if the run of failures at the end of a working stretch has the same
 * distribution, to a relative 2^-55, whatever run the stretch is entered with.
 * The input must be valid. */
bool stretch_forgets(int64_t k, component_view s, int64_t length);

/* Position i < 2 n of a ring. */
static inline int64_t round_ring(const int64_t i, const int64_t n) {
  return i < n ? i : i - n;
}

/* Whether the leads still to come, of chance `rest`, can change neither tail.
 */
static inline bool rest_is_negligible(const wide rest, const tails total) {
  const wide magnified = wide_mul(rest, wide_of(0x1p60));
  return wide_less(magnified, total.works) && wide_less(magnified, total.fails);
}

/* False unless the ring's unreliability is tiny. Needs k < n, and room for k.
 */
bool rare_ring_tails(host *h, consecutive c, component_view s, wide *suffix,
                     tails *result);

#endif
