/* Non-negative numbers that neither underflow nor overflow:
 * value = m * 2^(512 e), with m in [2^-256, 2^256), and e = -Inf for zero.
 * The exponent seldom changes, so an operation costs little more than one on
 * doubles, and rounds in the same way. */
#ifndef CONSECK_WIDE_H
#define CONSECK_WIDE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "exact_product.h"

typedef struct {
  double m, e;
} wide;

#define WIDE_ZERO ((wide){0, -INFINITY})
#define WIDE_ONE ((wide){1, 0})
#define WIDE_LOG_BASE 354.89135644669199842 /* log(2^512) */

/* For m in [2^-768, 2^768), or zero with e = -Inf. */
ALWAYS_INLINE wide wide_normal(const double m, const double e) {
  if (m < 0x1p-256) return (wide){m * 0x1p512, e - 1};
  if (m >= 0x1p256) return (wide){m * 0x1p-512, e + 1};
  return (wide){m, e};
}

ALWAYS_INLINE wide wide_of(const double x) {
  if (x >= 0x1p-256 && x < 0x1p256) return (wide){x, 0};
  if (x <= 0) return WIDE_ZERO;
  const wide once = wide_normal(x, 0);
  return wide_normal(once.m, once.e);
}

ALWAYS_INLINE bool wide_is_zero(const wide a) { return a.m == 0; }

ALWAYS_INLINE bool wide_less(const wide a, const wide b) {
  return a.e < b.e || (a.e == b.e && a.m < b.m);
}

ALWAYS_INLINE wide wide_mul(const wide a, const wide b) {
  return wide_normal(a.m * b.m, a.e + b.e);
}

/* b is not zero. */
ALWAYS_INLINE wide wide_div(const wide a, const wide b) {
  return wide_normal(a.m / b.m, a.e - b.e);
}

ALWAYS_INLINE wide wide_scale(const wide a, const double x) {
  return wide_mul(a, wide_of(x));
}

ALWAYS_INLINE wide wide_add(const wide a, const wide b) {
  if (a.e == b.e) return wide_normal(a.m + b.m, a.e);
  const wide high = a.e > b.e ? a : b, low = a.e > b.e ? b : a;
  if (high.e - low.e > 1) return high;
  return wide_normal(high.m + low.m * 0x1p-512, high.e);
}

/* a + b c */
ALWAYS_INLINE wide wide_add_mul(const wide a, const wide b, const wide c) {
  return wide_add(a, wide_mul(b, c));
}

/* a - b, or zero where rounding has left b the larger. */
static inline wide wide_sub(const wide a, const wide b) {
  if (!wide_less(b, a)) return WIDE_ZERO;
  if (a.e - b.e > 1) return a;
  return wide_normal(a.m - (a.e == b.e ? b.m : b.m * 0x1p-512), a.e);
}

ALWAYS_INLINE double wide_double(const wide a) {
  if (a.e == 0) return a.m;
  if (fabs(a.e) > 2) return a.e < 0 ? 0 : INFINITY;
  return ldexp(a.m, 512 * (int)a.e);
}

/* x times `unit`, which alone might underflow. */
ALWAYS_INLINE double scaled_double(const double x, const wide unit) {
  if (unit.e == 0) return x * unit.m;
  return unit.e < -4 ? 0 : wide_double(wide_scale(unit, x));
}

static inline double wide_log(const wide a) {
  return log(a.m) + a.e * WIDE_LOG_BASE;
}

static inline wide wide_exp(const double x) {
  if (fabs(x) < 700) return wide_of(exp(x));
  if (x == -INFINITY) return WIDE_ZERO;
  const double e = round(x / WIDE_LOG_BASE);
  double error;
  const double whole = exact_product(e, WIDE_LOG_BASE, &error);
  const double rest = (x - whole) - error;
  /* Past 2^61 the spacing of x is wider than one exponent step. */
  return wide_normal(fabs(rest) < 400 ? exp(rest) : 1, e);
}

/* a / b as a double, with x / 0 = Inf and 0 / 0 = NaN. */
ALWAYS_INLINE double wide_ratio(const wide a, const wide b) {
  if (wide_is_zero(b)) return wide_is_zero(a) ? NAN : INFINITY;
  return wide_double(wide_div(a, b));
}

/* log(a / b). NaN if b is zero, or its exponent too large to be exact. */
static inline double wide_log_ratio(const wide a, const wide b) {
  return fabs(b.e) < 0x1p52 ? wide_log(wide_div(a, b)) : NAN;
}

#endif
