/* Repair by first come, first served. */
#ifndef CONSECK_REPAIR_QUEUE_H
#define CONSECK_REPAIR_QUEUE_H

#include "../model/tracker.h"
#include "../support/random.h"
#include "../support/tuples.h"
#include "chain.h"

typedef struct {
  model m;
  const double *failure, *repair; /* one rate per component */
  int64_t repairers;
  double most_states, most_steps;
  bool suspends; /* nothing fails while the system is down */
} repair_model;

/* The chain whose states are the `queues`: the components in repair, sorted,
 * and then those that wait, in order. If `absorbing`, it ends when the system
 * first fails. */
status queue_chain(host *h, const repair_model *w, bool absorbing,
                   tuple_set *queues, markov_chain *chain);

/* Times to the first failure, event by event. The system must be able to fail.
 */
status simulate_queue(host *h, const repair_model *w, generator g,
                      int64_t count, double *times);

typedef struct {
  double up, down, std_error; /* the long-run shares of time */
} availability_estimate;

/* Runs until twice the standard error is within `precision` of the smaller
 * share, or the steps run out. Every repair rate must be positive. `show`,
 * which may be NULL, is told the share of the work that is done. */
status estimate_availability(host *h, const repair_model *w, generator g,
                             double precision, void (*show)(double done),
                             availability_estimate *result);

#endif
