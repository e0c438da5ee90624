/* Turns gates into diagrams. Each may reorder its `inputs`. */
#ifndef CONSECK_GATES_H
#define CONSECK_GATES_H

#include "bdd.h"
#include "unroll.h"

/* Works if k of the `count` inputs work. */
node_id threshold_bdd(bdd_store *f, node_id *inputs, int32_t count, int32_t k,
                      bool dual);

/* Works if all of one set works. The sets follow each other in `inputs`.
 * `progress` grows by one for each set that fits. */
node_id sets_bdd(bdd_store *f, node_id *inputs, const int *sizes, int32_t count,
                 bool dual, int64_t *progress);

/* Copies the nodes under `root` into a diagram, whose `order` is left NULL. */
bdd bdd_extract(const bdd_store *f, node_id root, int32_t levels);

/* `d` with the component at each level replaced by the series of its `shocks`.
 */
node_id shock_bdd(bdd_store *f, const bdd *d, node_id *shocks,
                  const int *sizes);

#endif
