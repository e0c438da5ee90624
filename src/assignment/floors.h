/* Kernels for the proven limits of R/assignment-floor.R. */
#ifndef CONSECK_FLOORS_H
#define CONSECK_FLOORS_H

#include "../support/host.h"

/* Gives each of n rows its own column, at the least sum of the finite costs
 * cost[row + n column]. */
void cheapest_matching(host *h, const double *cost, int n, int *column);

typedef struct {
  const double *p, *log_weight; /* by type; p rises, and is below 1 */
  int count;
} weighted_types;

/* A floor, over all lines of n components of these types, on the log of the
 * chance that no k in a row work, plus the sum of their log weights. The grid
 * has `points` values in each of its k - 1 dimensions. */
double run_free_floor(host *h, int64_t n, int k, weighted_types types,
                      int points);

#endif
