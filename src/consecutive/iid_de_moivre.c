/* De Moivre's series. With x = p q^k and b(n) = sum_j C(n - jk, j) (-x)^j,
 *
 *   line: R = b(n) - q^k b(n - k),
 *   ring: R = sum_j n / (n - jk) C(n - jk, j) (-x)^j - q^n. */
#include "iid.h"

wide failure_series(const consecutive c, const tails component,
                    const wide run) {
  const double p = wide_double(component.works), x = p * wide_double(run);
  const double n = (double)c.n, k = (double)c.k;
  /* Terms are divided by q^k, which may lie below the double range. */
  double sum = 0, factorial = 1;
  if (c.circular)
    sum = c.n == c.k ? 1 : exp((n - k) * tails_log(tails_swap(component)));
  for (int j = 1;; j++) {
    const double top = n - j * k - c.circular;
    if (top < j - 1) break;
    double term = 1 / factorial;
    for (int i = 0; i < j - 1; i++) term *= (top - i) * x;
    term *= c.circular ? p * n / j : 1 + p * (top - j + 1) / j;
    sum += j % 2 ? term : -term;
    /* The series alternates, and its next term is at most n x times this. */
    if (term * n * x < 1e-17 * sum) break;
    factorial *= j;
  }
  return wide_scale(run, sum);
}

/* (1 - a)(1 - b) while both a and b are known more exactly than 1 - a. */
typedef struct {
  dd value, complement;
} dd_tails;

static dd_tails dd_tails_mul(const dd_tails a, const dd_tails b) {
  const dd complement = dd_add(a.complement, dd_mul(a.value, b.complement));
  return (dd_tails){complement.hi < 0.5 ? dd_sub(dd_of(1), complement)
                                        : dd_mul(a.value, b.value),
                    complement};
}

static dd dd_power(dd_tails square, int64_t k) {
  dd_tails result = {dd_of(1), dd_of(0)};
  for (; k > 0; k >>= 1) {
    if (k & 1) result = dd_tails_mul(result, square);
    square = dd_tails_mul(square, square);
  }
  return result.value;
}

/* b(n), or the ring's sum. Adds the sizes of its terms to `size`. */
static dd alternating_sum(const int64_t n, const int64_t k, const bool circular,
                          const dd x, double *size) {
  dd sum = dd_of(1), factor = dd_of(1);
  *size += 1;
  for (int64_t j = 1; n - j * k >= j; j++) {
    factor = dd_div(dd_mul(factor, x), dd_of((double)-j));
    dd term = dd_mul(factor, dd_of((double)(circular ? n : n - j * k)));
    for (int64_t i = 1; i < j; i++)
      term = dd_mul(term, dd_of((double)(n - j * k - i)));
    sum = dd_add(sum, term);
    *size += fabs(term.hi) * (double)j;
    /* The terms have one peak, so from here on they fall and alternate. */
    if (fabs(term.hi) < 1e-40 * *size) break;
  }
  return sum;
}

dd reliability_series(const consecutive c, const tails component,
                      double *error) {
  const bool p_is_small = wide_less(component.works, component.fails);
  const double small = wide_double(tails_dual(component, !p_is_small).works);
  const dd large = dd_exact_sum(1, -small);
  const dd_tails q = p_is_small ? (dd_tails){large, dd_of(small)}
                                : (dd_tails){dd_of(small), large};
  const dd run = dd_power(q, c.k), x = dd_mul(q.complement, run);
  double size = 0;
  const dd first = alternating_sum(c.n, c.k, c.circular, x, &size);
  const dd second =
      c.circular
          ? dd_power(q, c.n)
          : dd_mul(run, alternating_sum(c.n - c.k, c.k, false, x, &size));
  *error = 1e-31 * size;
  return dd_sub(first, second);
}
