/* R's entry to tabulated curves and their convolution. */
#include "convolution/convolution.h"
#include "glue.h"

static const log_curve *curve_field(host *h, SEXP args, const char *name) {
  SEXP list = field(args, name);
  if (Rf_isNull(list)) return NULL;
  const recycled breaks = recycled_field(list, "breaks");
  const int *first = integers_field(list, "first", breaks.length + 1);
  const int64_t panels = first[breaks.length];
  const recycled tops = recycled_field(list, "tops");
  const recycled narrows = recycled_field(list, "narrows");
  log_curve *curve = host_alloc(h, 1, sizeof *curve);
  *curve = (log_curve){breaks.x,
                       first,
                       doubles_field(list, "low", panels),
                       doubles_field(list, "high", panels),
                       doubles_field(list, "series", panels * SERIES_TERMS),
                       integers_field(list, "is_deep", panels),
                       (int32_t)breaks.length,
                       number_field(list, "first_slope"),
                       tops.x,
                       doubles_field(list, "top_logs", tops.length),
                       narrows.x,
                       (int32_t)tops.length,
                       (int32_t)narrows.length};
  return curve;
}

SEXP curve_values_routine(host *h, SEXP args) {
  const log_curve *curve = curve_field(h, args, "curve");
  const recycled times = recycled_field(args, "times");
  double *values = host_alloc(h, times.length, sizeof *values);
  for (int64_t i = 0; i < times.length; i++) {
    values[i] = curve_at(curve, times.x[i], log(times.x[i]));
    host_tick(h, 50);
  }
  return copy_doubles(values, times.length);
}

SEXP convolve_routine(host *h, SEXP args) {
  const convolution c = {*curve_field(h, args, "a"), *curve_field(h, args, "b"),
                         curve_field(h, args, "age"),
                         curve_field(h, args, "wear")};
  const recycled times = recycled_field(args, "times");
  double *logs = host_alloc(h, times.length, sizeof *logs);
  log_convolutions(h, &c, times.x, times.length, logs);
  return copy_doubles(logs, times.length);
}
