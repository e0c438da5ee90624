/* Joining two Pareto fronts means scoring every pair of their arrangements, and
 * almost no pair beats the best so far. This filter scores one right
 * arrangement against a whole left front in plain doubles and SIMD lanes. Only
 * the pairs that pass are scored again in wide numbers. */
#ifndef CONSECK_PAIR_FILTER_H
#define CONSECK_PAIR_FILTER_H

#include "dominance.h"

/* Starts as all zeros. */
typedef struct {
  double *values;  /* each entry over its largest; LANES items at a time */
  double *ideal;   /* by entry: the best of those values */
  double *factors; /* by entry: weight times largest, over the chance to beat */
  wide *largest;   /* by entry, over the front */
  int64_t *passed; /* the items that passed */
  int64_t count;   /* of items */
  int64_t value_capacity, passed_capacity;
} pair_filter;

void filter_load(host *h, const profile_rules *r, pair_filter *filter,
                 const pareto_front *f, int64_t stride);

/* Lists in `passed` the items whose mixture is not clearly worse than
 * `to_beat`, and returns their number. */
int64_t filter_pass(const profile_rules *r, const pair_filter *filter,
                    const wide *weights, wide certain, wide to_beat);

#endif
