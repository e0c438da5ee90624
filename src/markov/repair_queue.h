/* Repair by first come, first served. */
#ifndef CONSECK_REPAIR_QUEUE_H
#define CONSECK_REPAIR_QUEUE_H

#include "../model/tracker.h"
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

#endif
