/* About 32 digits from pairs of doubles, for series that cancel. */
#ifndef CONSECK_DOUBLE_DOUBLE_H
#define CONSECK_DOUBLE_DOUBLE_H

#include "exact_product.h"

typedef struct {
  double hi, lo;
} dd;

static inline dd dd_of(const double x) { return (dd){x, 0}; }

static inline dd dd_exact_sum(const double a, const double b) {
  const double sum = a + b, b_part = sum - a;
  return (dd){sum, (a - (sum - b_part)) + (b - b_part)};
}

static inline dd dd_add(const dd a, const dd b) {
  const dd sum = dd_exact_sum(a.hi, b.hi);
  return dd_exact_sum(sum.hi, sum.lo + (a.lo + b.lo));
}

static inline dd dd_sub(const dd a, const dd b) {
  return dd_add(a, (dd){-b.hi, -b.lo});
}

static inline dd dd_mul(const dd a, const dd b) {
  double error;
  const double product = exact_product(a.hi, b.hi, &error);
  const double rest = error + (a.hi * b.lo + a.lo * b.hi);
  const double hi = product + rest;
  return (dd){hi, rest - (hi - product)};
}

static inline dd dd_div(const dd a, const dd b) {
  const double first = a.hi / b.hi;
  return dd_exact_sum(first, dd_sub(a, dd_mul(b, dd_of(first))).hi / b.hi);
}

#endif
