/* The product of two doubles with its rounding error, as an exact sum. */
#ifndef CONSECK_EXACT_PRODUCT_H
#define CONSECK_EXACT_PRODUCT_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "target.h"

/* x rounded to 26 bits, which leaves at most 26 for the rest. Rounding the bits
 * cannot overflow or be fused, as Veltkamp's multiplication could. */
static inline double leading_half(const double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits = (bits + (UINT64_C(1) << 26)) & ~((UINT64_C(1) << 27) - 1);
  double half;
  memcpy(&half, &bits, sizeof half);
  return half;
}

/* Returns a b rounded, and sets `error` to what that lost. Without a fused
 * multiply-add in the processor this is Dekker's product, since some libraries'
 * fma() rounds twice. */
static inline double exact_product(const double a, const double b,
                                   double *error) {
  /* Volatile, so that the compiler cannot fuse it into a later sum. */
  const volatile double rounded = a * b;
  const double product = rounded;
#ifdef HARDWARE_FMA
  *error = fma(a, b, -product);
#else
  const double a_high = leading_half(a), a_low = a - a_high;
  const double b_high = leading_half(b), b_low = b - b_high;
  *error = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) +
           a_low * b_low;
#endif
  return product;
}

#endif
