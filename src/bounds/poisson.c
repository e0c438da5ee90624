/* Poisson approximations with their Stein-Chen error terms. */
#include "formulas.h"

bound_value chrysaphinou(const bound_point *b, const double side) {
  const double error = (2 * b->k - 1) * b->run + 2 * (b->k - 1) * b->q;
  return plus(from_log(-b->windows * b->run), side * error);
}

bound_value barbour_poisson(const bound_point *b, const double side) {
  const double error = (2 * b->k * b->p + (b->corrected ? 1 : -1)) * b->run;
  return plus(from_log(-b->windows * b->start), side * error);
}

bound_value barbour_refined(const bound_point *b, const double side) {
  const bound_value all = from_log(-b->windows * b->start);
  const bound_value inner = from_log(-(b->n - 2 * b->k) * b->start);
  const double longer = b->run * b->q;
  const double error =
      (all.fails + longer * inner.fails) * (2 * b->k + 1) * b->start;
  const bool linear = b->windows == b->n - b->k + 1;
  return only_if(plus(plus(all, -longer * inner.works), side * error),
                 side < 0 || !linear || b->n >= 2 * b->k);
}

/* h = sum_{i = k..2k-2} q^i / i */
static double clump_sum(const bound_point *b) {
  double sum = 0, power = b->run;
  for (int i = 0; i <= b->k - 2 && power > 1e-18 * b->run; i++) {
    if (i == MOST_TERMS) return NAN;
    sum += power / (b->k + i);
    power *= b->q;
  }
  return sum;
}

bound_value barbour_compound(const bound_point *b, const double side) {
  const double n = b->n, k = b->k, q = b->q, w = b->windows, run = b->run;
  const double shorter = exp(log_power(b->log_q, k - 1));
  const double bracket =
      2 * k * (w + 1) - 2 * (2 * k - 1) * w * q + 2 * (k - 1) * (n - k) * q * q;
  const double mean =
      run * (w - (n - k) * q - 2 * (w + 1) * shorter + 2 * (n - 2) * run +
             2 * k * (w + 1) / (2 * k - 1) * shorter * shorter -
             (n + k - 4) * run * shorter) +
      bracket * shorter * clump_sum(b);
  const double error = run * run * ((6 * k - 5) * n - (k - 1) * (13 * k - 9));
  return only_if(plus(from_log(-mean), side * error),
                 3 * q <= 1 && n > 3 * k - 2);
}
