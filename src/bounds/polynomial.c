/* From the counts of working states to the coefficients of the polynomial. */
#include "polynomial.h"

#include <string.h>

/* Row n of Pascal's triangle. */
static integer_array binomials(host *h, const int64_t n, const int64_t width) {
  const integer_array row = integers_new(h, n + 1, width);
  integer_at(row, 0)[0] = 1;
  for (int64_t m = 1; m <= n; m++) {
    const int64_t used = width_for_power(2, m);
    for (int64_t j = m; j > 0; j--)
      integer_add(integer_at(row, j), integer_at(row, j - 1), used);
    host_tick(h, m * used);
  }
  return row;
}

/* A G system works in the states in which its F system, with working and failed
 * exchanged, has failed. */
static integer_array dual_counts(host *h, const integer_array counts,
                                 const integer_array all, const int64_t n) {
  const integer_array dual = integers_new(h, n + 1, counts.width);
  for (int64_t j = 0; j <= n; j++) {
    integer_add(integer_at(dual, j), integer_at(all, j), dual.width);
    integer_subtract(integer_at(dual, j), integer_at(counts, n - j),
                     dual.width);
  }
  return dual;
}

status reliability_polynomial(host *h, const model *m, const bool in_q,
                              const double limit, integer_array *coefficients,
                              double *shares) {
  const int64_t n = m->n, narrow = width_for_power(2, n);
  /* Each of the 2^n states adds at most 2^(its other components). */
  const int64_t width = width_for_power(3, n);
  const double spare = limit - (double)n * (double)n * (double)width;
  if (spare < 0) return STATUS_LIMIT;

  const integer_array all = binomials(h, n, narrow);
  integer_array counts = integers_new(h, n + 1, narrow);
  if (model_run_length(m) > 0)
    count_consecutive_states(h, m->c, counts);
  else if (count_diagram_states(h, &m->d, spare, counts) != STATUS_OK)
    return STATUS_LIMIT;
  if (m->dual) counts = dual_counts(h, counts, all, n);

  /* Horner's rule: step i multiplies by 1 - x, and adds count_i x^i. */
  const integer_array sum = *coefficients = integers_new(h, n + 1, width);
  for (int64_t i = 0; i <= n; i++) {
    const limb *count = integer_at(counts, in_q ? i : n - i);
    shares[i] = integer_ratio(count, integer_at(all, i), narrow);
    memcpy(integer_at(sum, i), count, (size_t)narrow * sizeof *count);
    for (int64_t j = i; j > 0; j--)
      integer_subtract(integer_at(sum, j), integer_at(sum, j - 1), width);
    host_tick(h, i * width);
  }
  return STATUS_OK;
}
