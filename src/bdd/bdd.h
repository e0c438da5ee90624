/* A binary decision diagram (BDD) of a coherent system, and the passes over it.
 *
 * Each node asks whether one component works, and leads to one of two children.
 * Every path asks in the same order, and ends in "works" or "fails". */
#ifndef CONSECK_BDD_H
#define CONSECK_BDD_H

#include "../support/tails.h"
#include "store.h"

/* The two terminals come first, then the levels from the bottom up. */
typedef struct {
  const node *nodes;
  const int *order; /* the component at each level, from 0 */
  int32_t count, levels;
  node_id root;
} bdd;

/* `at` has room for every node. The input must be valid. */
tails bdd_tails(host *h, const bdd *d, component_view s, tails *at);
/* The same in wide arithmetic, leaving each node's tails in `at`. */
tails bdd_node_tails(host *h, const bdd *d, component_view s, tails *at);

/* The Birnbaum terms of each component. `limit` bounds the pairs of nodes
 * compared. */
status bdd_birnbaum(host *h, const bdd *d, component_view s, int64_t limit,
                    birnbaum_terms *result);

/* counts[j], for j = 0..n: the working and failed states with j failures.
 * Refuses to take more than `limit` steps. */
status bdd_state_counts(host *h, const bdd *d, double limit, tails *counts);

/* The largest sum of `weight` over a path set, or over a cut set. */
double bdd_best_set(host *h, const bdd *d, const double *weight, bool cuts);

typedef struct {
  bdd_store f;
  node_id root;
  double sets, members;
} family;

/* The minimal path or cut sets, counted but not yet listed. */
family minimal_sets(host *h, const bdd *d, bool cuts, int64_t limit);

/* Writes each set's size, and all members as levels. */
void family_list(const family *all, int32_t levels, int *sizes, int *members);

#endif
