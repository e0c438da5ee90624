/* Norms of the relative error |1 - approximation / exact|. */
#include "bounds.h"

static double relative_error(const double approx, const double exact) {
  return approx == exact ? 0 : fabs((exact - approx) / exact);
}

double error_norm(const double *approx, const double *exact,
                  const int64_t count, const norm_kind kind) {
  double largest = 0;
  for (int64_t i = 0; i < count; i++) {
    const double error = relative_error(approx[i], exact[i]);
    if (isnan(error)) return NAN;
    largest = fmax(largest, error);
  }
  if (kind == NORM_MAX || largest == 0 || isinf(largest)) return largest;
  /* Scaled, so that squares neither overflow nor underflow. */
  double sum = 0;
  for (int64_t i = 0; i < count; i++) {
    const double share = relative_error(approx[i], exact[i]) / largest;
    sum += kind == NORM_L2 ? share * share : share;
  }
  const double mean = sum / (double)count;
  return largest * (kind == NORM_L2 ? sqrt(mean) : mean);
}
