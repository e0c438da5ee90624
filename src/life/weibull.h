/* The curves of many Weibull lives at once. */
#ifndef CONSECK_WEIBULL_H
#define CONSECK_WEIBULL_H

#include "../support/host.h"

typedef struct {
  const double *shape, *scale, *location;
  int64_t count;
} weibull_lives;

/* log(R / Q), with a row for each time and a column for each life. */
void weibull_logits(host *h, weibull_lives lives, const double *times,
                    int64_t rows, double *logits);

#endif
