/* The minimal path or cut sets of a BDD, as a ZDD.
 *
 * A minimal path either avoids the top component, and is then one of the low
 * child, or adds that component to a minimal path of the high child that is not
 * one of the low child. For cuts, exchange the children. */
#include "bdd.h"

family minimal_sets(host *h, const bdd *d, const bool cuts,
                    const int64_t limit) {
  bdd_store f = store_new(h, limit);
  node_id *minimal = host_alloc(h, d->count, sizeof *minimal);
  minimal[cuts ? NODE_FAILS : NODE_WORKS] = NODE_WORKS;
  for (node_id u = 2; u < d->count && !f.full; u++) {
    const node v = d->nodes[u];
    const node_id avoiding = minimal[cuts ? v.high : v.low];
    const node_id using =
        zdd_difference(&f, minimal[cuts ? v.low : v.high], avoiding);
    minimal[u] = zdd_node(&f, v.level, avoiding, using);
  }
  double *sets = host_alloc(h, 2 * f.count, sizeof *sets);
  double *members = sets + f.count;
  sets[NODE_WORKS] = 1;
  for (node_id u = 2; u < f.count; u++) {
    const node v = f.nodes[u];
    sets[u] = sets[v.low] + sets[v.high];
    members[u] = members[v.low] + members[v.high] + sets[v.high];
  }
  const node_id root = minimal[d->root];
  return (family){f, root, sets[root], members[root]};
}

void family_list(const family *all, const int32_t levels, int *sizes,
                 int *members) {
  const node *nodes = all->f.nodes;
  node_id *path = host_alloc(all->f.h, levels, sizeof *path);
  int32_t depth = 0;
  for (node_id u = all->root;; u = nodes[path[--depth]].low) {
    for (; u > NODE_WORKS; u = nodes[u].high) path[depth++] = u;
    if (u == NODE_WORKS) {
      *sizes++ = depth;
      for (int32_t i = 0; i < depth; i++) *members++ = nodes[path[i]].level;
    }
    host_tick(all->f.h, depth + 1);
    if (depth == 0) return;
  }
}
