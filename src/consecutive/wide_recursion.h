/* Unequal components in wide arithmetic: slower than block_recursion.h, but
 * right for every valid input. */
#ifndef CONSECK_WIDE_RECURSION_H
#define CONSECK_WIDE_RECURSION_H

#include "consecutive.h"

enum { WIDE_ARRAYS = 4 }; /* scratch is this many times k */

/* A line of n components, after one that works. Where not NULL,
 * prefix[i] receives the tails of the first i components (n + 1 values), and
 * by_run[b] the chance of working with a final run of b failures (k values). */
tails wide_line_tails(host *h, int64_t n, int64_t k, component_view s,
                      wide *scratch, tails *prefix, wide *by_run);

/* `scratch` holds (WIDE_ARRAYS + 1) k values. */
tails wide_tails(host *h, consecutive c, component_view s, wide *scratch);

#endif
