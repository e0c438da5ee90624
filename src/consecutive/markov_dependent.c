/* A line whose states form a Markov chain. The mass is kept by the length of
 * the run of failures that it ends in. */
#include "consecutive.h"

/* The next state, given that of the two pairs `cell` and `cell + stride`. */
static tails next_state(const double *cell, const ptrdiff_t stride) {
  const double logit = cell[stride] - cell[0];
  return isnan(logit) ? SURELY_WORKS : tails_of_logit(logit);
}

tails markov_dependent_tails(host *h, const consecutive c, const tails first,
                             const pair_logs pairs, wide *runs) {
  for (int64_t b = 0; b <= c.k; b++) runs[b] = WIDE_ZERO;
  runs[0] = first.works;
  runs[1] = first.fails;
  for (int64_t i = 0; i < c.n - 1; i++) {
    const double *cell = pairs.x + i * pairs.pair_stride;
    const tails after_failed = next_state(cell, 2 * pairs.cell_stride);
    const tails after_working =
        next_state(cell + pairs.cell_stride, 2 * pairs.cell_stride);
    wide in_run = WIDE_ZERO;
    for (int64_t b = smaller(c.k - 1, i + 1); b > 0; b--) {
      in_run = wide_add(in_run, runs[b]);
      runs[b + 1] = wide_add_mul(runs[b + 1], runs[b], after_failed.fails);
      runs[b] = WIDE_ZERO;
    }
    runs[1] = wide_add_mul(runs[1], runs[0], after_working.fails);
    runs[0] = wide_add_mul(wide_mul(runs[0], after_working.works), in_run,
                           after_failed.works);
    host_tick(h, 8 * c.k + 50);
  }
  tails total = {WIDE_ZERO, runs[c.k]};
  for (int64_t b = 0; b < c.k; b++)
    total.works = wide_add(total.works, runs[b]);
  return total;
}
