/* Identical components. No one method is accurate everywhere, so the first of
 * these that is accurate at the given point is taken:
 *
 *   1. failure is rare: de Moivre's series for it, which then barely cancels;
 *   2. n / k is large: the dominant root of the recursion;
 *   3. n k is small: the recursion itself;
 *   4. the series for R in double-double, if its error bound is small enough;
 *   5. a few more roots, if the rest are negligible;
 *   6. otherwise few components work: the sum over their number.
 *
 * After the first, failure is likely enough to be taken as 1 - R. */
#include "iid.h"

enum { RECURSION_STEPS = 2000, LONGEST_SERIES = 64 };

/* The working tail to the power k. */
static wide power(const tails base, int64_t k) {
  if (k > 64) return wide_exp((double)k * tails_log(base));
  wide result = WIDE_ONE;
  for (wide square = base.works; k > 0; k >>= 1) {
    if (k & 1) result = wide_mul(result, square);
    square = wide_mul(square, square);
  }
  return result;
}

/* R(m) = sum_{j < k} p q^j R(m - 1 - j). A ring has s + 1 ways to lay s
 * failures across its seam, between two working components. */
static double recursion(const consecutive c, const double p, const double q) {
  double gap[RECURSION_STEPS / 2], line[RECURSION_STEPS / 2 + 1];
  double weight = p, sum = 1;
  for (int64_t j = 0; j < c.k; j++, weight *= q) gap[j] = weight;
  for (int64_t m = 0; m <= c.n; m++) {
    sum = m < c.k ? 1 : 0;
    for (int64_t j = c.k - 1; j >= 0 && m >= c.k; j--)
      sum += gap[j] * line[m - 1 - j];
    line[m] = sum;
  }
  if (!c.circular) return sum;
  sum = 0;
  for (int64_t s = 0; s < c.k; s++)
    sum +=
        (double)(s + 1) * gap[s] * (s == c.n - 1 ? 1 : p * line[c.n - s - 2]);
  return sum;
}

static wide likely_failure_reliability(const consecutive c,
                                       const tails component, const double x) {
  if (c.k == 1) return power(component, c.n);
  const double steps = (double)c.n * (double)c.k;
  double log_works = 0;
  if (steps > 100 && dominant_root(c, component, x, &log_works))
    return wide_exp(log_works);

  if (steps <= RECURSION_STEPS && x > 1e-100) {
    const double works = recursion(c, wide_double(component.works),
                                   wide_double(component.fails));
    if (works > 1e-280) return wide_of(works);
  }
  if (c.n / c.k <= LONGEST_SERIES) {
    double error = 0;
    const double works = reliability_series(c, component, &error).hi;
    if (works > 0 && error < 2e-13 * works * fmax(1, -log(works)))
      return wide_of(works);
  }
  if (leading_roots(c, component, x, &log_works)) return wide_exp(log_works);
  return gap_sum(c, component);
}

tails iid_tails(const consecutive c, const tails component) {
  if (c.k > c.n || wide_is_zero(component.fails)) return SURELY_WORKS;
  if (wide_is_zero(component.works)) return SURELY_FAILS;
  const wide run = power(tails_swap(component), c.k);
  const double x = wide_double(wide_mul(component.works, run));
  if ((double)c.n * x <= 0.25) {
    const wide fails = failure_series(c, component, run);
    const double value = wide_double(fails);
    if (value <= 0.75) return (tails){wide_of(1 - value), fails};
  }
  const wide works = likely_failure_reliability(c, component, x);
  return (tails){works, wide_of(1 - wide_double(works))};
}
