/* A line whose states form a Markov chain. The mass is kept by the state of the
 * last component, and by the length of the run of failures that it ends in. */
#include "consecutive.h"

/* The next state, given that of the two pairs `cell` and `cell + stride`. */
static tails next_state(const double *cell, const ptrdiff_t stride) {
  const double logit = cell[stride] - cell[0];
  return isnan(logit) ? SURELY_WORKS : tails_of_logit(logit);
}

tails markov_dependent_tails(host *h, const consecutive c, const tails first,
                             const pair_logs pairs, const held_component held,
                             wide *runs) {
  /* Entry 2 b + s has a run of b, and s = 1 if the last component works. */
  wide *old = runs, *young = runs + 2 * c.k, stopped = WIDE_ZERO;
  for (int64_t j = 0; j < 2 * c.k; j++) old[j] = j == 1 ? WIDE_ONE : WIDE_ZERO;
  for (int64_t i = 0; i < c.n; i++) {
    for (int64_t j = 0; j < 2 * c.k; j++) young[j] = WIDE_ZERO;
    for (int last = 0; last < 2; last++) {
      const tails next =
          i == 0 ? first
                 : next_state(pairs.x + (i - 1) * pairs.pair_stride +
                                  last * pairs.cell_stride,
                              2 * pairs.cell_stride);
      for (int64_t j = last; j < 2 * c.k; j += 2)
        for (int works = 0; works < 2 && !wide_is_zero(old[j]); works++) {
          const int64_t run =
              (i == held.position ? held.works : works) ? 0 : j / 2 + 1;
          wide *sum = run == c.k ? &stopped : &young[2 * run + works];
          *sum = wide_add_mul(*sum, old[j], works ? next.works : next.fails);
        }
    }
    wide *const spare = old;
    old = young;
    young = spare;
    host_tick(h, 16 * c.k + 50);
  }
  tails total = {WIDE_ZERO, stopped};
  for (int64_t j = 0; j < 2 * c.k; j++)
    total.works = wide_add(total.works, old[j]);
  return total;
}
