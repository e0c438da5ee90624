/* Integers of any length that are only added and subtracted.
 *
 * A number is `width` limbs of 18 decimal digits, the lowest first. Arithmetic
 * is modulo 10^(18 width), and the upper half of that range is negative. So a
 * result is exact if it fits, whatever happened on the way. */
#ifndef CONSECK_INTEGERS_H
#define CONSECK_INTEGERS_H

#include "../support/host.h"

typedef int64_t limb;

enum { LIMB_DIGITS = 18 };
#define LIMB_BASE INT64_C(1000000000000000000)

typedef struct {
  limb *limbs;
  int64_t width;
} integer_array;

/* The limbs that hold every number of up to base^exponent, with its sign. */
int64_t width_for_power(double base, int64_t exponent);

/* `count` zeros. */
integer_array integers_new(host *h, int64_t count, int64_t width);

static inline limb *integer_at(const integer_array a, const int64_t i) {
  return a.limbs + i * a.width;
}

static inline void integer_add(limb *sum, const limb *term,
                               const int64_t width) {
  limb carry = 0;
  for (int64_t i = 0; i < width; i++) {
    const limb total = sum[i] + term[i] + carry;
    carry = total >= LIMB_BASE;
    sum[i] = total - (-carry & LIMB_BASE);
  }
}

static inline void integer_subtract(limb *rest, const limb *term,
                                    const int64_t width) {
  limb borrow = 0;
  for (int64_t i = 0; i < width; i++) {
    const limb total = rest[i] - term[i] - borrow;
    borrow = total < 0;
    rest[i] = total + (-borrow & LIMB_BASE);
  }
}

/* part / whole, for 0 <= part <= whole. */
double integer_ratio(const limb *part, const limb *whole, int64_t width);

/* Writes x in decimals. `text` has room for LIMB_DIGITS * width + 2 characters,
 * and the result points into it. */
const char *integer_text(const limb *x, int64_t width, char *text);

#endif
