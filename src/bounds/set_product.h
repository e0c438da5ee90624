/* The Esary-Proschan product. */
#ifndef CONSECK_BOUNDS_SET_PRODUCT_H
#define CONSECK_BOUNDS_SET_PRODUCT_H

#include "../bdd/minimal_sets.h"

/* The series takes at most about this many passes over the sets' nodes. */
#define SET_PRODUCT_PASSES 50

/* The log of the product, over the `sets`, of one minus the set's chance.
 * `logs` has that of each component, and no NaN. */
double log_of_no_set(host *h, const bdd *sets, const double *logs);

#endif
