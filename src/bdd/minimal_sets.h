/* The minimal path or cut sets of a BDD, and the questions that can be answered
 * without listing them all. */
#ifndef CONSECK_MINIMAL_SETS_H
#define CONSECK_MINIMAL_SETS_H

#include "bdd.h"

/* The sets as a ZDD in the form of `bdd`: a node's high child holds the sets
 * with its component. It has no nodes if it would pass `limit`. */
bdd minimal_sets(host *h, const bdd *d, bool cuts, int64_t limit);

/* The numbers of sets of each size, up to `*largest`, which is lowered to the
 * largest that occurs. NULL if that takes more than `limit` numbers. */
double *count_by_size(host *h, const bdd *sets, int32_t *largest,
                      int64_t limit);

/* Writes each set's size, and all members as components, for the sets of up to
 * `largest` members. */
void list_sets(host *h, const bdd *sets, int32_t largest, int *sizes,
               int *members);

/* Sets laid end to end. */
typedef struct {
  int *sizes, *members;
  int64_t count, total; /* of sets, and of members */
} set_list;

/* Up to `wanted` sets with the largest sums of `weight`, which is finite. */
set_list heaviest_sets(host *h, const bdd *sets, const double *weight,
                       int64_t wanted);

#endif
