/* Regenerative importance sampling, for rare failures under Markov repair. */
#ifndef CONSECK_REGENERATIVE_H
#define CONSECK_REGENERATIVE_H

#include "../markov/repair_queue.h"
#include "../support/random.h"

typedef struct {
  double value, relative_error; /* one standard error, over the value */
} ratio_estimate;

/* The unavailability or, if `to_failure`, one over the MTTF. Every repair rate
 * must be positive. STATUS_INVALID if a trial run shows that plain simulation
 * suits the system better. `show`, which may be NULL, is told the share of the
 * work that is done. */
status regenerative_estimate(host *h, const repair_model *w, generator g,
                             bool to_failure, double precision,
                             void (*show)(double done), ratio_estimate *result);

#endif
