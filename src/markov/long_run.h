/* The two solvers that race for the limit of a chain. Neither knows of
 * absorption: every jump leads to a state. Each can be resumed, and once it has
 * finished `v` is proportional to the limit. */
#ifndef CONSECK_LONG_RUN_H
#define CONSECK_LONG_RUN_H

#include "chain.h"

typedef enum { UNFINISHED, FINISHED, GAVE_UP } progress;

typedef struct elimination elimination;
elimination *elimination_new(host *h, const markov_chain *chain);
progress eliminate_for(host *h, elimination *e, double steps, wide *v);

typedef struct excursion excursion;
excursion *excursion_new(host *h, const markov_chain *chain);
progress sweep_for(host *h, excursion *e, double steps, wide *v);

static inline double sweep_steps(const markov_chain *chain) {
  return WIDE_STEPS * (double)(chain->count + chain->states);
}

#endif
