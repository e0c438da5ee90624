/* Bounds from moments and from truncated alternating sums. */
#include "formulas.h"

bound_value salvia(const bound_point *b, const double side) {
  if (side < 0) return from_fails(b->windows * b->run);
  const double rest_work = exp(log_power(b->log_p, b->n - b->k));
  return only_if(from_fails(b->windows * rest_work * b->run),
                 distinct_windows(b));
}

bound_value derman_line(const bound_point *b, const double side) {
  (void)side;
  const double w = b->windows;
  /* S / Q: pairs of windows that overlap, then those that do not. */
  double pairs = 0, power = b->q;
  for (int i = 1; i <= b->k && i < w && power > 1e-18; i++) {
    if (i == MOST_TERMS) return from_fails(NAN);
    pairs += (w - i) * power;
    power *= b->q;
  }
  pairs += binomial_term(w - b->k, 2, 1) * b->run;
  return from_fails(b->run * w * w /
                    (b->corrected ? w + 2 * pairs : w * w + pairs));
}

bound_value derman_ring(const bound_point *b, const double side) {
  (void)side;
  const double apart = 1 + (b->n - 2 * b->k + 1) * b->run;
  const double overlapping = 2 * b->q * geometric_sum(b, b->k - 1);
  const double moment = (b->corrected ? apart : apart / b->p) + overlapping;
  return only_if(from_fails(b->n * b->run / moment),
                 b->n > b->k && b->n >= 2 * b->k - 1);
}

/* One minus the first `terms` of A - B + C - D, where a component counts with
 * chance x = 1 - y and a run of them with chance `run`. Terms that would cancel
 * for a small y are taken together, as a multiple of y. */
static bound_value saenz_sum(const bound_point *b, const int terms,
                             const double x, const double y, const double run) {
  const double a = b->n - b->k, c = a - b->k, d = c - b->k, e = d - b->k;
  if (terms == 1) return from_fails((a + 1) * run);
  const double square = run * run, cube = square * run;
  const bound_value singles = from_fails((1 + a * y) * run);
  const double pairs = (c + 1) * c * square / 2;
  if (terms == 2) return plus(singles, pairs);
  const double triples = (d - 1) * d * (d + 1) * cube / 6;
  if (terms == 3)
    return plus(plus(singles, pairs), -(c * c * square * x + triples));
  return plus(plus(singles, -triples),
              c * y * (1 + (c - 1) * y / 2) * square +
                  (d - 1) * d * d * cube * x / 2 +
                  (e - 2) * (e - 1) * e * (e + 1) * square * square / 24);
}

static bound_value saenz(const bound_point *b, const double side,
                         const int order) {
  const bound_value v =
      b->corrected ? saenz_sum(b, 2 * order - (side < 0), b->q, b->p, b->run)
                   : bound_dual(saenz_sum(b, 2 * order - (side > 0), b->p, b->q,
                                          exp(b->k * b->log_p)),
                                true);
  return only_if(v, b->n >= 4 * b->k + 2);
}

bound_value saenz_first(const bound_point *b, const double side) {
  return saenz(b, side, 1);
}

bound_value saenz_second(const bound_point *b, const double side) {
  return saenz(b, side, 2);
}

/* sum_{j = 1..last} C(n - jk, j) (-pQ)^j */
static double de_moivre_part(const bound_point *b, const double n,
                             const double last) {
  double sum = 0;
  for (int j = 1; j <= last && isfinite(sum); j++) {
    const double term = binomial_term(n - j * b->k, j, b->start);
    if (term == 0) break;
    sum += j % 2 ? -term : term;
  }
  return sum;
}

bound_value daus_beiu(const bound_point *b, const double side,
                      const double order) {
  const double whole = de_moivre_part(b, b->n, 2 * order + (side < 0));
  const double shifted = de_moivre_part(b, b->n - b->k, 2 * order + (side > 0));
  const bound_value no_run = {b->no_run, b->run, b->no_run, b->run, true};
  return only_if(plus(plus(no_run, whole), -b->run * shifted),
                 (b->n - b->k) * b->start < 1);
}

bound_value daus_beiu_first(const bound_point *b, const double side) {
  return daus_beiu(b, side, 0);
}

bound_value daus_beiu_second(const bound_point *b, const double side) {
  return daus_beiu(b, side, 1);
}
