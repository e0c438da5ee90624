/* The availability of a tested part, between its tests. */
#include "tested.h"

#include <math.h>

#include "../support/parallel.h"

static double last_test(const test_series *tests, const double t) {
  const double before = t * (1 - tests->rounding);
  double last = 0;
  for (int64_t j = 0; j < tests->count; j++) {
    const double first = tests->first[j], interval = tests->interval[j];
    if (before <= first) continue;
    const double own =
        first + (ceil((before - first) / interval) - 1) * interval;
    if (own > last) last = own;
  }
  return last;
}

/* Below this, the next term x^8 / 9676800 of the series is under 1e-17. */
static const double small_exposure = 0.05;

/* -log(e^x - 1), which is -log x - x/2 - log(sinh(x/2) / (x/2)). */
static double logit_of_exposure(const double x) {
  if (x >= small_exposure) return -x - log(-expm1(-x));
  const double s = x * x;
  return -log(x) - x / 2 - s * (1. / 24 - s * (1. / 2880 - s * (1. / 181440)));
}

typedef struct {
  tested_parts parts;
  const double *times;
  int64_t time_count;
  double *logits;
} tested_job;

static void fill_column(void *data, const int thread, const int64_t j,
                        host *h) {
  (void)thread;
  (void)h;
  const tested_job *job = data;
  test_series tests = job->parts.tests;
  tests.first += j * tests.count;
  tests.interval += j * tests.count;
  double *column = job->logits + j * job->time_count;
  for (int64_t i = 0; i < job->time_count; i++) {
    const double since = job->times[i] - last_test(&tests, job->times[i]);
    column[i] = logit_of_exposure(job->parts.rate[j] * since);
  }
}

void tested_logits(host *h, const tested_parts parts, const double *times,
                   const int64_t time_count, double *logits) {
  tested_job job = {parts, times, time_count, logits};
  const double steps =
      (double)time_count * (20 + 5 * (double)parts.tests.count);
  parallel_for(h, parts.count, steps, fill_column, &job);
}

/* Each term loses less than 1e-307 to underflow, which a sum this large does
 * not notice. */
static const double least_plain_sum = 1e-280;

static double log_lagged_sum(const lagged_terms terms, const int oldest,
                             const int last) {
  double top = -INFINITY, sum = 0;
  for (int j = oldest; j <= last; j++)
    top = fmax(top, terms.weights[j - 1] + terms.by_lag[last - j]);
  if (!isfinite(top)) return top;
  for (int j = oldest; j <= last; j++)
    sum += exp(terms.weights[j - 1] + terms.by_lag[last - j] - top);
  return top + log(sum);
}

void lagged_sums(host *h, const lagged_terms terms, const int *oldest,
                 const int *last, const int64_t count, double *logs) {
  double *chances = host_alloc(h, terms.cohorts, sizeof(double));
  double *values = host_alloc(h, terms.lags, sizeof(double));
  double top = -INFINITY;
  for (int64_t lag = 0; lag < terms.lags; lag++)
    top = fmax(top, terms.by_lag[lag]);
  for (int64_t lag = 0; lag < terms.lags; lag++)
    values[lag] = exp(terms.by_lag[lag] - top);
  for (int64_t j = 0; j < terms.cohorts; j++)
    chances[j] = exp(terms.weights[j]);
  for (int64_t i = 0; i < count; i++) {
    double sum = 0;
    for (int j = oldest[i]; j <= last[i]; j++)
      sum += chances[j - 1] * values[last[i] - j];
    logs[i] = sum > least_plain_sum ? top + log(sum)
                                    : log_lagged_sum(terms, oldest[i], last[i]);
    host_tick(h, last[i] - oldest[i] + 1);
  }
}
