/* The errors of the bounds that stop de Moivre's series early: what they leave
 * out of it. That is accurate even far below the rounding of the bound. */
#include "formulas.h"

/* sum_{j > last} C(n - jk, j) (-pQ)^j, whose terms fall if (n - k) pQ < 1. */
static double series_rest(const bound_point *b, const double n,
                          const int last) {
  double sum = 0;
  for (int j = last + 1;; j++) {
    const double term = binomial_term(n - j * b->k, j, b->start);
    if (term <= 1e-17 * fabs(sum)) return sum;
    sum += j % 2 ? -term : term;
  }
}

static double daus_beiu_remainder(const bound_point *b, const double side,
                                  const int order) {
  if (!((b->n - b->k) * b->start < 1)) return NAN;
  return fabs(series_rest(b, b->n, 2 * order + (side < 0)) -
              b->run * series_rest(b, b->n - b->k, 2 * order + (side > 0)));
}

double daus_beiu_first_remainder(const bound_point *b, const double side) {
  return daus_beiu_remainder(b, side, 0);
}

double daus_beiu_second_remainder(const bound_point *b, const double side) {
  return daus_beiu_remainder(b, side, 1);
}

/* With m = n - jk, the unreliability is the sum over j >= 1 of
 *   (-1)^(j-1) Q^j (C(m, j - 1) p^(j-1) + C(m, j) p^j).
 * Expanded in q, its terms in Q^j q^i with i + j = 1, 2, 3 and 4 are A, -B, C
 * and -D. This is the sum of those with i + j > terms. */
static double saenz_remainder(const bound_point *b, const int terms) {
  if (!(b->n * b->run < 1)) return NAN;
  double sum = b->run * series_rest(b, b->n - b->k, terms - 1) -
               series_rest(b, b->n, terms);
  for (int j = 1; j <= terms; j++) {
    const double m = b->n - j * b->k;
    for (int i = terms - j + 1; i <= j; i++) {
      const double term =
          b->run * binomial_term(m, j - 1, b->run) *
              binomial_term(j - 1, i, b->q) +
          binomial_term(m, j, b->run) * binomial_term(j, i, b->q);
      sum += (i + j) % 2 ? term : -term;
    }
  }
  return fabs(sum);
}

double salvia_remainder(const bound_point *b, const double side) {
  (void)side;
  return saenz_remainder(b, 1);
}

static double corrected_remainder(const bound_point *b, const int terms) {
  return b->corrected && b->n >= 4 * b->k + 2 ? saenz_remainder(b, terms) : NAN;
}

double saenz_first_remainder(const bound_point *b, const double side) {
  return corrected_remainder(b, side < 0 ? 1 : 2);
}

double saenz_second_remainder(const bound_point *b, const double side) {
  return corrected_remainder(b, side < 0 ? 3 : 4);
}
