/* The pivots of all components of an F system: O(n) on a line, O(nk) on a
 * ring, and free of subtraction. */
#ifndef CONSECK_PIVOTS_H
#define CONSECK_PIVOTS_H

#include "consecutive.h"

/* With `dual`, `regardless` is the chance of working regardless, which is the
 * G system's chance of failing regardless. The input must be valid. */
void chain_pivots(host *h, chain c, source s, bool dual, pivot *result);

#endif
