/* Turns gates into diagrams. Each may reorder its `inputs`. */
#ifndef CONSECK_GATES_H
#define CONSECK_GATES_H

#include "bdd.h"
#include "unroll.h"

/* Works if k of the `count` inputs work. */
node_id threshold_bdd(bdd_store *f, node_id *inputs, int32_t count, int32_t k);

/* Copies the nodes that are used, or all if `is_used` is NULL, into a diagram,
 * whose `order` is left NULL. */
bdd bdd_by_level(host *h, const node *nodes, int32_t count, const bool *is_used,
                 node_id root, int32_t levels);

/* The same for the nodes under `root`. */
bdd bdd_extract(const bdd_store *f, node_id root, int32_t levels);

/* `d` with the component at each level replaced by the series of its `shocks`.
 */
node_id shock_bdd(bdd_store *f, const bdd *d, node_id *shocks,
                  const int *sizes);

#endif
