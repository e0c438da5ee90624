/* The Birnbaum importance of all components of an F system: O(n) on a line,
 * O(nk) on a ring, and free of subtraction. */
#ifndef CONSECK_BIRNBAUM_H
#define CONSECK_BIRNBAUM_H

#include "consecutive.h"

/* With `dual`, `regardless` is the chance of working regardless, which is the
 * G system's chance of failing regardless. The input must be valid. */
void consecutive_birnbaum(host *h, consecutive c, component_view s, bool dual,
                          birnbaum_terms *result);

/* The same for a long line of ordinary probabilities, several times faster, and
 * in multiples of `unit`. False if it does not apply. All arrays have length n.
 */
bool long_line_birnbaum(host *h, consecutive c, component_view s, bool dual,
                        double *critical, double *regardless, double *scratch,
                        double *unit);

#endif
