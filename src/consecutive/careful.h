/* The block recursion of sweep.c in wide arithmetic: slower, but right for
 * every valid input. */
#ifndef CONSECK_CAREFUL_H
#define CONSECK_CAREFUL_H

#include "consecutive.h"

enum { CAREFUL_ARRAYS = 4 }; /* scratch is this many times k */

/* A line of n components, after one that works. Where not NULL,
 * prefix[i] receives the tails of the first i components (n + 1 values), and
 * by_run[b] the chance of working with a final run of b failures (k values). */
tails careful_line(host *h, int64_t n, int64_t k, source s, wide *scratch,
                   tails *prefix, wide *by_run);

/* `scratch` holds (CAREFUL_ARRAYS + 1) k values. */
tails careful_tails(host *h, chain c, source s, wide *scratch);

#endif
