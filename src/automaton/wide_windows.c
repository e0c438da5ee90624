/* Windows that have too many states for a table: a closed form for short lines,
 * and the chance of one window, from which R makes bounds. */
#include "system_tails.h"

/* The binomial chances of 0 to n marks, by their ratios. */
static wide *binomial_chances(host *h, const int64_t n, const tails component) {
  wide *chance = host_alloc(h, n + 1, sizeof *chance), total = WIDE_ONE;
  const bool rare = wide_less(component.fails, component.works);
  const tails by_size = tails_dual(component, !rare);
  const wide odds = wide_div(by_size.fails, by_size.works);
  wide term = chance[rare ? 0 : n] = WIDE_ONE;
  for (int64_t j = 1; j <= n; j++) {
    term = wide_scale(wide_mul(term, odds), (double)(n - j + 1) / (double)j);
    total = wide_add(total, chance[rare ? j : n - j] = term);
    host_tick(h, 20);
  }
  for (int64_t j = 0; j <= n; j++) chance[j] = wide_div(chance[j], total);
  return chance;
}

/* All windows share the middle 2r - n components. If those have k - j marks,
 * the rest is a scan for j marks in windows of L = n - r over 2L components. By
 * the reflection principle that finds none with chance
 *
 *   F(j-1)^2 - b(j) (F(0) + ... + F(j-2)),
 *
 * where b and F are the binomial density and distribution function for L. The
 * difference loses a factor of about |log| of itself, which the accuracy
 * contract allows. Its complement is a sum. */
tails short_scan_tails(host *h, const int64_t n, const int64_t k,
                       const int64_t r, const tails component) {
  const int64_t side = larger(n - r, 0), shared = n - 2 * side;
  wide *middle = binomial_chances(h, shared, component);
  wide *b = binomial_chances(h, side, component);
  wide *from = host_alloc(h, side + 2, sizeof *from); /* from[j] = 1 - F(j-1) */
  from[side + 1] = WIDE_ZERO;
  for (int64_t j = side; j >= 0; j--) from[j] = wide_add(from[j + 1], b[j]);

  tails total = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t marks = 0; marks <= shared; marks++) {
    if (marks >= k) total.fails = wide_add(total.fails, middle[marks]);
    if (k - marks > side) total.works = wide_add(total.works, middle[marks]);
  }
  wide below = WIDE_ZERO, summed = WIDE_ZERO;
  for (int64_t j = 1; j <= smaller(side, k); j++) {
    summed = wide_add(summed, below);
    below = wide_add(below, b[j - 1]);
    if (k - j > shared) continue;
    const wide between = wide_mul(b[j], summed);
    total.works = wide_add_mul(total.works, middle[k - j],
                               wide_sub(wide_mul(below, below), between));
    total.fails =
        wide_add_mul(total.fails, middle[k - j],
                     wide_add_mul(between, from[j], wide_add(WIDE_ONE, below)));
  }
  host_free(h, middle);
  host_free(h, b);
  host_free(h, from);
  return total;
}

tails count_tails(host *h, const int64_t n, const int64_t k,
                  const component_view s, wide *counts) {
  tails total = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t j = 0; j < k; j++) counts[j] = j == 0 ? WIDE_ONE : WIDE_ZERO;
  for (int64_t i = 0; i < n; i++) {
    const tails c = component_at(s, i);
    total.fails = wide_add_mul(total.fails, counts[k - 1], c.fails);
    for (int64_t j = smaller(k - 1, i + 1); j > 0; j--)
      counts[j] =
          wide_add_mul(wide_mul(counts[j], c.works), counts[j - 1], c.fails);
    counts[0] = wide_mul(counts[0], c.works);
    host_tick(h, 8 * k);
  }
  for (int64_t j = 0; j < k; j++)
    total.works = wide_add(total.works, counts[j]);
  return total;
}
