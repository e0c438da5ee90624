/* Evaluates a log_curve. */
#include "convolution.h"

/* The last i in [low, high) with x[i] <= value, or `low`. */
static int32_t last_not_above(const double *x, int32_t low, int32_t high,
                              const double value) {
  while (high - low > 1) {
    const int32_t middle = low + (high - low) / 2;
    if (x[middle] <= value)
      low = middle;
    else
      high = middle;
  }
  return low;
}

/* Clenshaw's recurrence, on the even and the odd terms apart, so that neither
 * half waits for the other. Both T(2j) and T(2j+1) obey the recurrence of T(j)
 * in y = 2 x^2 - 1. SERIES_TERMS is odd. */
static double chebyshev_sum(const double *series, const double x) {
  const double y = 2 * x * x - 1;
  double even = series[SERIES_TERMS - 1], even_before = 0;
  double odd = 0, odd_before = 0;
  for (int j = SERIES_TERMS - 3; j >= 0; j -= 2) {
    const double next_even = (series[j] - even_before) + 2 * y * even,
                 next_odd = (series[j + 1] - odd_before) + 2 * y * odd;
    even_before = even;
    even = next_even;
    odd_before = odd;
    odd = next_odd;
  }
  return (even - y * even_before) + x * (odd - odd_before);
}

int32_t segment_of(const log_curve *curve, const double t) {
  return last_not_above(curve->breaks, 0, curve->segments, t);
}

double highest_top(const log_curve *curve, const double from, const double to) {
  double top = -INFINITY;
  for (int32_t i = 0; i < curve->top_count; i++)
    if ((curve->tops[i] > from) != (curve->tops[i] > to))
      top = fmax(top, curve->top_logs[i]);
  return top;
}

double curve_at(const log_curve *curve, const double t, const double log_t) {
  const int32_t segment = segment_of(curve, t);
  double z = segment == 0 ? log_t : log(t - curve->breaks[segment]);
  if (segment + 1 < curve->segments) z -= log(curve->breaks[segment + 1] - t);
  const int32_t panel = last_not_above(curve->low, curve->first[segment],
                                       curve->first[segment + 1], z);
  const double low = curve->low[panel], high = curve->high[panel];
  const double inside = z < low ? low : z > high ? high : z;
  double y = chebyshev_sum(curve->series + (ptrdiff_t)panel * SERIES_TERMS,
                           (2 * inside - low - high) / (high - low));
  if (curve->is_deep[panel]) y = -exp(y);
  if (segment == 0 && z < low && curve->first_slope != 0)
    y += curve->first_slope * (z - low);
  return y < -1e250 ? -INFINITY : y;
}
