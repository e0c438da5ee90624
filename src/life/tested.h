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

#endif
