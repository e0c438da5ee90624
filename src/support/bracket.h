/* The least and the greatest of several ratios a(i) / b(i).
 *
 * For any weights w(i) >= 0, the ratio sum w a / sum w b lies between the two.
 * That turns "the chain has settled" into a proof: if a(i) and b(i) are the
 * chances of two events m steps after state i, a narrow bracket fixes their
 * ratio at every time from m on, whatever the distribution of the state. */
#ifndef CONSECK_BRACKET_H
#define CONSECK_BRACKET_H

#include "wide.h"

typedef struct {
  wide low, high;
  bool has_ratio, is_unbounded;
} bracket;

#define EMPTY_BRACKET ((bracket){WIDE_ZERO, WIDE_ZERO, false, false})

/* 0 / 0 adds to neither sum, and so is left out. */
static inline void bracket_add(bracket *range, const wide a, const wide b) {
  if (wide_is_zero(b)) {
    range->is_unbounded |= !wide_is_zero(a);
    return;
  }
  const wide ratio = wide_div(a, b);
  if (!range->has_ratio || wide_less(ratio, range->low)) range->low = ratio;
  if (wide_less(range->high, ratio)) range->high = ratio;
  range->has_ratio = true;
}

/* Whether the ends differ by at most the share `tolerance`. */
static inline bool bracket_is_within(const bracket range,
                                     const double tolerance) {
  return !range.is_unbounded &&
         !wide_less(wide_scale(range.low, 1 + tolerance), range.high);
}

#endif
