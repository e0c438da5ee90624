#include "glue.h"

/* The position of the first value that is not NA and not in [low, high] (or
 * not whole, if asked), or 0. */
SEXP first_outside_routine(host *h, SEXP args) {
  const recycled values = recycled_field(args, "x");
  const double low = number_field(args, "low");
  const double high = number_field(args, "high");
  const bool whole = flag_field(args, "whole");
  for (int64_t i = 0; i < values.length; i++) {
    const double x = values.x[i];
    if (x < low || x > high ||
        (whole && fabs(x) < 0x1p53 && x != (double)(int64_t)x))
      return Rf_ScalarReal((double)i + 1);
    host_tick(h, 1);
  }
  return Rf_ScalarReal(0);
}

SEXP tuned_path_routine(host *h, SEXP args) {
  (void)args;
  return Rf_ScalarLogical(h->tuned);
}
