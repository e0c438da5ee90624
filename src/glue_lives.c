/* R's entry to the curves of many Weibull lives at once. */
#include "glue.h"
#include "support/parallel.h"

typedef struct {
  const double *shape, *scale, *location;
  recycled times;
  double *logits; /* a column for each life */
} weibull_lives;

/* log(R / Q) for the cumulative hazard h = (age / scale)^shape. Where h
 * underflows, its log stands in for log Q. */
static double weibull_logit(const double age, const double shape,
                            const double scale) {
  if (age <= 0) return INFINITY;
  const double h = shape == 1 ? age / scale : pow(age / scale, shape);
  if (h < 1e-17 || isinf(age / scale)) {
    const double log_h = shape * (log(age) - log(scale));
    return log_h < 0 ? -log_h : -exp(log_h);
  }
  return h > 40 ? -h : -log(expm1(h));
}

static void fill_column(void *data, const int thread, const int64_t j,
                        host *h) {
  (void)thread;
  (void)h;
  const weibull_lives *w = data;
  for (int64_t i = 0; i < w->times.length; i++)
    w->logits[j * w->times.length + i] =
        weibull_logit(w->times.x[i] - w->location[j], w->shape[j], w->scale[j]);
}

SEXP weibull_logits_routine(host *h, SEXP args) {
  const recycled shape = recycled_field(args, "shape");
  const recycled times = recycled_field(args, "times");
  SEXP logits =
      PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)(shape.length * times.length)));
  weibull_lives w = {shape.x, doubles_field(args, "scale", shape.length),
                     doubles_field(args, "location", shape.length), times,
                     REAL(logits)};
  parallel_for(h, shape.length, 30 * (double)times.length + 1, fill_column, &w);
  UNPROTECT(1);
  return logits;
}
