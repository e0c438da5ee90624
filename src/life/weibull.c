/* R = exp(-h), for the cumulative hazard h = ((t - location) / scale)^shape. */
#include "weibull.h"

#include <math.h>

#include "../support/parallel.h"

/* Below this h, Q rounds to h. Above the next, it rounds to 1. */
#define TINY_HAZARD 1e-17
#define VAST_HAZARD 40

enum { STEPS_PER_LOGIT = 30 };

/* Where h underflows, its log stands in for log Q. */
static double weibull_logit(const double age, const double shape,
                            const double scale) {
  if (age <= 0) return INFINITY;
  const double h = shape == 1 ? age / scale : pow(age / scale, shape);
  if (h < TINY_HAZARD || isinf(age / scale)) {
    const double log_h = shape * (log(age) - log(scale));
    return log_h < 0 ? -log_h : -exp(log_h);
  }
  return h > VAST_HAZARD ? -h : -log(expm1(h));
}

typedef struct {
  weibull_lives lives;
  const double *times;
  int64_t rows;
  double *logits;
} weibull_table;

static void fill_column(void *data, const int thread, const int64_t j,
                        host *h) {
  (void)thread;
  (void)h;
  const weibull_table *t = data;
  const weibull_lives w = t->lives;
  for (int64_t i = 0; i < t->rows; i++)
    t->logits[j * t->rows + i] =
        weibull_logit(t->times[i] - w.location[j], w.shape[j], w.scale[j]);
}

void weibull_logits(host *h, const weibull_lives lives, const double *times,
                    const int64_t rows, double *logits) {
  weibull_table t = {lives, times, rows, logits};
  parallel_for(h, lives.count, STEPS_PER_LOGIT * (double)rows + 1, fill_column,
               &t);
}
