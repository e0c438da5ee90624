/* Forced into every file of the "inexact" build: an fma() that rounds twice,
 * as MinGW's software one can. */
#include <math.h>

static inline double inexact_fma(const double a, const double b,
                                 const double c) {
  const volatile double product = a * b;
  return product + c;
}

#define fma inexact_fma
