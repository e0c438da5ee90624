/* One tail of LANES short systems, for searches that score millions of them. */
#ifndef CONSECK_BATCH_TAIL_H
#define CONSECK_BATCH_TAIL_H

#include "consecutive.h"

enum { BATCH_LARGEST_K = 12 };

/* The chances of failing, or of working, for the scenarios at s.x[0], s.x[1],
 * and so on. The input must be valid, and GIVEN_P or GIVEN_Q. Nothing is
 * rescaled, so a result near the end of the double range is unreliable. */
void batch_tail(consecutive c, component_view s, bool fails, bool tuned,
                double *result);

#endif
