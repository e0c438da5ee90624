/* The recursion of block_recursion.c, whose opening comment explains it and the
 * arrays `renewal`, `term` and `alive`. Here the numbers are wide, so nothing
 * is rescaled and nothing can underflow. */
#include "wide_recursion.h"

tails wide_line_tails(host *h, const int64_t n, const int64_t k,
                      const component_view s, wide *scratch, tails *prefix,
                      wide *by_run) {
  wide *renewal = scratch, *q = renewal + k, *term = q + k, *alive = term + k;
  for (int64_t t = 0; t < k; t++) renewal[t] = q[t] = WIDE_ZERO;
  renewal[k - 1] = WIDE_ONE;
  tails total = SURELY_WORKS;
  if (prefix != NULL) prefix[0] = total;

  for (int64_t start = 0; start < n; start += k) {
    wide suffix = WIDE_ONE, sum = WIDE_ZERO;
    for (int64_t t = k - 1; t >= 0; t--) {
      alive[t] = sum;
      term[t] = wide_mul(renewal[t], suffix);
      sum = wide_add(sum, term[t]);
      suffix = wide_mul(suffix, q[t]);
    }
    wide run = WIDE_ONE, renewed = WIDE_ZERO, failed = WIDE_ZERO;
    const int64_t length = smaller(k, n - start);
    for (int64_t t = 0; t < length; t++) {
      const tails c = component_at(s, start + t);
      renewal[t] = wide_mul(c.works, total.works);
      q[t] = c.fails;
      renewed = wide_add_mul(renewal[t], renewed, c.fails);
      run = wide_mul(run, c.fails);
      total.works = wide_add_mul(renewed, run, alive[t]);
      failed = wide_add_mul(failed, run, term[t]);
      if (prefix != NULL)
        prefix[start + t + 1] =
            (tails){total.works, wide_add(total.fails, failed)};
    }
    total.fails = wide_add(total.fails, failed);
    host_tick(h, 8 * k);
  }

  wide suffix = WIDE_ONE;
  for (int64_t b = 0; by_run != NULL && b < k; b++) {
    const int64_t t = (n + k - 1 - b) % k;
    by_run[b] = wide_mul(renewal[t], suffix);
    suffix = wide_mul(suffix, q[t]);
  }
  return total;
}

/* A ring is cut at its first working component, after `lead` failures. */
tails wide_tails(host *h, const consecutive c, const component_view s,
                 wide *scratch) {
  if (!c.circular) return wide_line_tails(h, c.n, c.k, s, scratch, NULL, NULL);
  wide *by_run = scratch + WIDE_ARRAYS * c.k;
  tails total = {WIDE_ZERO, WIDE_ZERO};
  wide all_failed = WIDE_ONE;
  for (int64_t lead = 0; lead < c.k && !wide_is_zero(all_failed) &&
                         !rest_is_negligible(all_failed, total);
       lead++) {
    const tails first = component_at(s, lead);
    const wide weight = wide_mul(all_failed, first.works);
    all_failed = wide_mul(all_failed, first.fails);
    const int64_t rest = c.n - lead - 1;
    tails line =
        wide_line_tails(h, rest, c.k, components_from(s, rest ? lead + 1 : 0),
                        scratch, NULL, by_run);
    line.works = WIDE_ZERO;
    for (int64_t b = 0; b < c.k; b++) {
      wide *tail = lead + b < c.k ? &line.works : &line.fails;
      *tail = wide_add(*tail, by_run[b]);
    }
    total.works = wide_add_mul(total.works, weight, line.works);
    total.fails = wide_add_mul(total.fails, weight, line.fails);
    host_tick(h, 8 * c.k);
  }
  total.fails = wide_add(total.fails, all_failed);
  return total;
}

/* Entering with a run only asks that one of the first components works. Given
 * the run at the far end, that has at least the chance p of the first component
 * that can work, since survival makes no component less likely to work.
 *
 * For the same reason, two copies of the stretch with different far ends can be
 * coupled so that each component between works in both with at least its own
 * chance. One that does cuts the far end off. So the far end changes the chance
 * of the entry by at most the product of those components' q, which is compared
 * with that p. */
bool stretch_forgets(const int64_t k, const component_view s,
                     const int64_t length) {
  wide first = WIDE_ZERO, uncoupled = wide_of(0x1p55);
  for (int64_t i = 0; i < k && wide_is_zero(first); i++)
    first = component_at(s, i).works;
  for (int64_t i = k; i < length - k; i++) {
    uncoupled = wide_mul(uncoupled, component_at(s, i).fails);
    if (wide_less(uncoupled, first)) return true;
  }
  return false;
}
