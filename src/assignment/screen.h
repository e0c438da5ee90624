/* A front's profiles as plain doubles, each entry relative to its largest. Many
 * can then be mixed at once, to find the few that may beat the record. */
#ifndef CONSECK_SCREEN_H
#define CONSECK_SCREEN_H

#include "arcs.h"

/* Starts as all zeros. */
typedef struct {
  double *values; /* LANES items at a time, entry by entry */
  double *ideal, *factors;
  wide *largest;
  int64_t *passed;
  int64_t count, value_capacity, passed_capacity;
} screen;

void screen_load(host *h, const profile_rules *r, screen *z, const front *f,
                 int64_t stride);

/* Lists in `passed` the items whose mixture is not clearly worse than
 * `to_beat`, and returns their number. */
int64_t screen_pass(const profile_rules *r, const screen *z,
                    const wide *weights, wide certain, wide to_beat);

#endif
