/* Regenerative importance sampling, for rare failures of exponential lives. */
#ifndef CONSECK_REGENERATIVE_H
#define CONSECK_REGENERATIVE_H

#include "../markov/repair_queue.h"
#include "random_time.h"

typedef struct {
  double value, relative_error; /* one standard error, over the value */
} ratio_estimate;

/* The unavailability or, if `to_failure`, one over the MTTF. Every repair rate
 * must be positive. If there are repair `times`, none is supplied, and the
 * rates are one over their means. STATUS_INVALID if a trial run shows that
 * plain simulation suits the system better. `show`, which may be NULL, is told
 * the share of the work that is done. */
status regenerative_estimate(host *h, const repair_model *w,
                             const random_time *times, generator g,
                             bool to_failure, double precision,
                             void (*show)(double done), ratio_estimate *result);

#endif
