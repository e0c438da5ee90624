/* Sliding sums of k neighbours, for the bounds that multiply over windows. */
#include "consecutive.h"

/* A window is a suffix of one block of k and a prefix of the next. */
void window_sums(const double *x, const int64_t n, const int64_t k,
                 double *sums) {
  for (int64_t start = 0; start + k <= n; start += k) {
    double suffix = 0, prefix = 0;
    for (int64_t i = start + k - 1; i >= start; i--) {
      suffix += x[i];
      if (i + k <= n) sums[i] = suffix;
    }
    for (int64_t i = start + 1; i < start + k && i + k <= n; i++)
      sums[i] += prefix += x[i + k - 1];
  }
}
