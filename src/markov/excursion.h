/* The limit of a chain, by sweeps over its states. Every jump must lead to a
 * state. */
#ifndef CONSECK_EXCURSION_H
#define CONSECK_EXCURSION_H

#include "chain.h"

typedef struct excursion excursion;
excursion *excursion_new(host *h, const markov_chain *chain);

/* The cost of one sweep. */
double sweep_steps(const markov_chain *chain);

/* Goes on for some `steps`. Once FINISHED, `v` is proportional to the limit. */
progress sweep_for(host *h, excursion *e, double steps, wide *v);

#endif
