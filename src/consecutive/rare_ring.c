/* A ring that hardly ever fails, in one pass whatever k is.
 *
 * Unless all components have failed, some run of k failures starts just after a
 * working component. Any two of those n events are exclusive or independent, so
 * if their chances add up to S, the ring fails with a chance between S - S^2 /
 * 2 and S. For a tiny S that is exact. */
#include "wide_recursion.h"

bool rare_ring_tails(host *h, const consecutive c, const component_view s,
                     wide *suffix, tails *result) {
  const wide negligible = wide_of(0x1p-55);
  wide total = WIDE_ZERO, all_failed = WIDE_ONE;
  /* A run that starts in a block of k is a suffix of it, and a prefix of the
   * next. */
  for (int64_t start = 0; start < c.n; start += c.k) {
    const int64_t length = smaller(c.k, c.n - start);
    wide run = WIDE_ONE, sum = WIDE_ZERO;
    for (int64_t t = c.k - 1; t >= 0; t--)
      suffix[t] = run =
          wide_mul(run, component_at(s, round_ring(start + t, c.n)).fails);
    run = WIDE_ONE;
    for (int64_t t = 0; t < length; t++) {
      const int64_t i = start + t;
      const tails before = component_at(s, i == 0 ? c.n - 1 : i - 1);
      sum = wide_add_mul(sum, wide_mul(before.works, run), suffix[t]);
      run = wide_mul(run, component_at(s, round_ring(i + c.k, c.n)).fails);
      all_failed = wide_mul(all_failed, before.fails);
    }
    total = wide_add(total, sum);
    if (!wide_less(total, negligible)) return false;
    host_tick(h, 8 * c.k);
  }
  *result = (tails){WIDE_ONE, wide_add(total, all_failed)};
  return wide_less(result->fails, negligible);
}
