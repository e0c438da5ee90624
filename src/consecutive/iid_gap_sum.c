/* The reliability of i.i.d. components as a sum over how many of them work.
 *
 * The working components cut a length N (n + 1 on a line, n on a ring) into g
 * gaps, each a run of failures and the component that ends it. The system works
 * if no gap is longer than k. Let D = gk - N be the slack, by which the gaps
 * together fall short of that. Inclusion-exclusion counts the ways to share it:
 *
 *   ways(g) = sum_j (-1)^j C(g, j) C(D - jk + g - 1, g - 1),
 *   line: R = sum_g ways(g) p^(g-1) q^(N-g),
 *   ring: R = sum_g ways(g) p^g q^(N-g) n / g.
 *
 * When p is small, only the fewest gaps count. D is then small too, so the
 * alternating sum barely cancels. */
#include "iid.h"

/* log(x!) - (x + 1/2) log(x) + x - log(2 pi) / 2, for x > 256. */
static double stirling_rest(const double x) {
  return (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
}

/* C(a + b, a) */
static wide choose(const int64_t a, const int64_t b) {
  const double low = (double)smaller(a, b), high = (double)larger(a, b);
  if (low > 256)
    return wide_exp(low * log1p(high / low) + high * log1p(low / high) +
                    0.5 * log((1 / low + 1 / high) / 6.283185307179586477) +
                    stirling_rest(low + high) - stirling_rest(low) -
                    stirling_rest(high));
  wide result = WIDE_ONE;
  for (int i = 1; i <= (int)low; i++)
    result = wide_scale(result, (high + i) / i);
  return result;
}

/* ways(g); `size` receives the sum of its terms without their signs. */
static wide ways(const int64_t gaps, const int64_t slack, const int64_t k,
                 wide *size) {
  wide by_sign[2] = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t j = 0; j <= gaps && j * k <= slack; j++) {
    const wide term =
        wide_mul(choose(j, gaps - j), choose(slack - j * k, gaps - 1));
    by_sign[j % 2] = wide_add(by_sign[j % 2], term);
    /* By Bonferroni's inequalities the rest is less than this term. */
    if (wide_less(term, wide_scale(by_sign[0], 1e-22))) break;
  }
  *size = wide_add(by_sign[0], by_sign[1]);
  return wide_sub(by_sign[0], by_sign[1]);
}

wide gap_sum(const consecutive c, const tails component) {
  const int64_t length = c.circular ? c.n : c.n + 1;
  const int64_t fewest = (length + c.k - 1) / c.k;
  const wide odds = wide_div(component.works, component.fails);
  wide weight = WIDE_ONE, sum = WIDE_ZERO;
  for (int64_t g = fewest; g <= length; g++) {
    const wide factor =
        c.circular ? wide_scale(weight, (double)c.n / (double)g) : weight;
    wide size = WIDE_ZERO;
    sum = wide_add_mul(sum, factor, ways(g, g * c.k - length, c.k, &size));
    /* The terms are log-concave in g, so the rest falls geometrically. */
    if (wide_less(wide_mul(factor, size), wide_scale(sum, 1e-17))) break;
    weight = wide_mul(weight, odds);
  }
  const double working = (double)(c.circular ? fewest : fewest - 1);
  return wide_mul(sum, wide_exp(working * tails_log(component) +
                                (double)(length - fewest) *
                                    tails_log(tails_swap(component))));
}
