/* A binary decision diagram (BDD) of a system, and the passes over it.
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

/* With negation, a component's importance is `critical` less `loss`. The
 * system's unreliability once it has failed is then no sum of the terms. */
typedef struct {
  wide loss, if_failed;
} negation_terms;

/* The Birnbaum terms of each component. `limit` bounds the pairs of nodes
 * compared. `negated` may be NULL for a coherent system. */
status bdd_birnbaum(host *h, const bdd *d, component_view s, int64_t limit,
                    birnbaum_terms *result, negation_terms *negated);

/* A signed number, as two sums without subtraction. */
typedef struct {
  wide gain, loss;
} balance;

/* The second derivatives, into an n x n matrix of zeros. */
status bdd_joint(host *h, const bdd *d, component_view s, int64_t limit,
                 double most_steps, double *result);

/* The numbers of working and failed states. A state is counted at the sum of
 * the `strides` of its failed components, or at their number if that is NULL.
 * `length` is one more than the largest sum. Refuses more than `limit` steps.
 */
status bdd_state_counts(host *h, const bdd *d, const int *strides,
                        int64_t length, double limit, tails *counts);

/* The largest sum of `weight` over a path set, or over a cut set. */
double bdd_best_set(host *h, const bdd *d, const double *weight, bool cuts);

#endif
