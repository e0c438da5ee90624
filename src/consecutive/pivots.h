/* The pivots of all components of an F system: O(n) on a line, O(nk) on a
 * ring, and free of subtraction. */
#ifndef CONSECK_PIVOTS_H
#define CONSECK_PIVOTS_H

#include "consecutive.h"

/* With `dual`, `regardless` is the chance of working regardless, which is the
 * G system's chance of failing regardless. The input must be valid. */
void chain_pivots(host *h, chain c, source s, bool dual, pivot *result);

/* The same for a long line of ordinary probabilities, several times faster, and
 * in multiples of `unit`. False if it does not apply. All arrays have length n.
 */
bool plain_pivots(host *h, chain c, source s, bool dual, double *critical,
                  double *regardless, double *scratch, double *unit);

#endif
