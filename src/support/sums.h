/* The distribution of a sum of independent discrete variables. */
#ifndef CONSECK_SUMS_H
#define CONSECK_SUMS_H

#include "host.h"

typedef struct {
  double *values, *chances; /* the values rise */
  int64_t count;
} distribution;

/* Adds `term` to `sum`, whose memory is the host's. Sums above `cap` count as
 * `cap`, and those whose chance underflows are left out. Refuses more than
 * `limit` values. */
status add_distribution(host *h, distribution *sum, distribution term,
                        double cap, int64_t limit);

#endif
