/* A way to fail at a constant rate, which each test mends at once. */
#ifndef CONSECK_TESTED_H
#define CONSECK_TESTED_H

#include "../support/host.h"

/* Series j has its tests at first[j], first[j] + interval[j], and so on. */
typedef struct {
  const double *first, *interval;
  int64_t count;
  double rounding; /* a time within this share after a test is that test's */
} test_series;

/* Each part has its `rate`, and `tests.count` series after those of the parts
 * before it. */
typedef struct {
  const double *rate;
  test_series tests;
  int64_t count;
} tested_parts;

/* log(A / U) at the finite `times`, with a column for each part. A is
 * e^(-rate u) for the time u since the last test, or since 0. At a test it is
 * the value just before. */
void tested_logits(host *h, tested_parts parts, const double *times,
                   int64_t time_count, double *logits);

/* Logs by cohort: the chance of each, in the order of the tests, and a value
 * for each lag, which is the number of tests that have followed. */
typedef struct {
  const double *weights, *by_lag;
  int64_t cohorts, lags;
} lagged_terms;

/* For each of `count` times, the log of the sum of e^(weight + value) over the
 * cohorts from `oldest` to `last`. Those count from 1, and the last has lag 0.
 */
void lagged_sums(host *h, lagged_terms terms, const int *oldest,
                 const int *last, int64_t count, double *logs);

#endif
