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

/* log(A / U) at each of the finite `times`, where A = e^(-rate u) for the time
 * u since the last test, or since 0. At a test it is the value just before. */
void tested_logits(host *h, double rate, test_series tests, const double *times,
                   int64_t count, double *logits);

#endif
