/* Counts the working and the failed states with j failures, for every j.
 *
 * The j failures fall into the g gaps that the working components leave: g is
 * n - j + 1 on a line and n - j on a ring. The system works if every gap holds
 * fewer than k. `good[i]`, `bad[i]` and `all[i]` count the ways to put i
 * failures into the gaps so far with none too full, with one too full, and in
 * all. A further gap takes 0 to k - 1 failures, which is a moving sum over i.
 */
#include "consecutive.h"

/* x[j] becomes x[j - k + 1] + ... + x[j], by blocks and without subtraction. */
static void moving_sum(wide *x, const int64_t length, const int64_t k,
                       wide *suffix) {
  for (int64_t start = (length - 1) / k * k; start >= 0; start -= k) {
    wide sum = WIDE_ZERO;
    for (int64_t t = k - 1; t >= 0 && start > 0; t--) {
      suffix[t] = sum;
      sum = wide_add(sum, x[start - k + t]);
    }
    sum = WIDE_ZERO;
    for (int64_t t = 0; t < k && start + t < length; t++) {
      sum = wide_add(sum, x[start + t]);
      x[start + t] = start > 0 ? wide_add(sum, suffix[t]) : sum;
    }
  }
}

void consecutive_state_counts(host *h, const consecutive c, tails *counts) {
  wide *good = host_alloc(h, 3 * (c.n + 1) + c.k, sizeof *good);
  wide *bad = good + c.n + 1, *all = bad + c.n + 1, *scratch = all + c.n + 1;
  for (int64_t j = 0; j <= c.n; j++) {
    good[j] = all[j] = j == 0 ? WIDE_ONE : WIDE_ZERO;
    bad[j] = WIDE_ZERO;
  }
  counts[c.n] = SURELY_FAILS;
  for (int64_t gaps = 1, j = c.n - c.circular; j >= 0; gaps++, j--) {
    moving_sum(good, j + 1, c.k, scratch);
    moving_sum(bad, j + 1, c.k, scratch);
    for (int64_t i = 1; i <= j; i++) all[i] = wide_add(all[i], all[i - 1]);
    for (int64_t i = c.k; i <= j; i++) bad[i] = wide_add(bad[i], all[i - c.k]);
    const wide turns = wide_of(c.circular ? (double)c.n : 1);
    const wide starts = wide_of(c.circular ? (double)gaps : 1);
    counts[j] = (tails){wide_div(wide_mul(good[j], turns), starts),
                        wide_div(wide_mul(bad[j], turns), starts)};
    host_tick(h, 10 * j);
  }
}
