/* The limit of a chain, by taking its states out one by one. Every jump must
 * lead to a state. */
#ifndef CONSECK_ELIMINATION_H
#define CONSECK_ELIMINATION_H

#include "chain.h"

typedef struct elimination elimination;
elimination *elimination_new(host *h, const markov_chain *chain);

/* Goes on for some `steps`. Once FINISHED, `v` is proportional to the limit. */
progress eliminate_for(host *h, elimination *e, double steps, wide *v);

#endif
