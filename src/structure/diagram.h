/* A finished diagram of a coherent system, and the passes over it. */
#ifndef CONSECK_DIAGRAM_H
#define CONSECK_DIAGRAM_H

#include "../support/tails.h"
#include "forest.h"

/* The two terminals come first, then the levels from the bottom up. */
typedef struct {
  const node *nodes;
  const int *order; /* the component at each level, from 0 */
  int32_t count, levels;
  node_id root;
} diagram;

/* `at` has room for every node. The input must be valid. */
tails diagram_tails(host *h, const diagram *d, source s, tails *at);
/* The same in wide arithmetic, leaving each node's tails in `at`. */
tails diagram_node_tails(host *h, const diagram *d, source s, tails *at);

/* One pivot per component. `limit` bounds the pairs of nodes compared. */
status diagram_pivots(host *h, const diagram *d, source s, int64_t limit,
                      pivot *result);

/* counts[j], for j = 0..n: the working and failed states with j failures.
 * Refuses to take more than `limit` steps. */
status diagram_counts(host *h, const diagram *d, double limit, tails *counts);

/* The largest sum of `weight` over a path set, or over a cut set. */
double diagram_best_set(host *h, const diagram *d, const double *weight,
                        bool cuts);

typedef struct {
  forest f;
  node_id root;
  double sets, members;
} family;

/* The minimal path or cut sets, counted but not yet listed. */
family minimal_sets(host *h, const diagram *d, bool cuts, int64_t limit);

/* Writes each set's size, and all members as levels. */
void family_list(const family *all, int32_t levels, int *sizes, int *members);

#endif
