/* Makes long integers, and reads them as doubles and as text. */
#include "integers.h"

#include <math.h>

int64_t width_for_power(const double base, const int64_t exponent) {
  return (int64_t)((log10(base) * (double)exponent + 1) / LIMB_DIGITS) + 1;
}

integer_array integers_new(host *h, const int64_t count, const int64_t width) {
  return (integer_array){host_alloc(h, count * width, sizeof(limb)), width};
}

/* x is the result times LIMB_BASE^place. Two limbs fill a double. */
static double leading_limbs(const limb *x, const int64_t width,
                            int64_t *place) {
  int64_t top = width - 1;
  while (top > 0 && x[top] == 0) top--;
  *place = top == 0 ? 0 : top - 1;
  return top == 0 ? (double)x[0]
                  : (double)x[top] * (double)LIMB_BASE + (double)x[top - 1];
}

double integer_ratio(const limb *part, const limb *whole, const int64_t width) {
  int64_t part_place = 0, whole_place = 0;
  double ratio = leading_limbs(part, width, &part_place) /
                 leading_limbs(whole, width, &whole_place);
  for (; part_place < whole_place; part_place++) ratio /= (double)LIMB_BASE;
  return ratio;
}

const char *integer_text(const limb *x, const int64_t width, char *text) {
  const bool negative = x[width - 1] >= LIMB_BASE / 2;
  char *const end = text + LIMB_DIGITS * width + 1, *first = end;
  *end = '\0';
  limb borrow = 0;
  for (int64_t i = 0; i < width; i++) {
    limb digits = negative ? -x[i] - borrow : x[i];
    borrow = digits < 0;
    if (borrow) digits += LIMB_BASE;
    for (int d = 0; d < LIMB_DIGITS; d++, digits /= 10)
      *--first = (char)('0' + digits % 10);
  }
  while (first + 1 < end && *first == '0') first++;
  if (negative) *--first = '-';
  return first;
}
