/* Builds the BDD of a gate from those of its inputs. */
#include "gates.h"

#include <stdlib.h>

typedef struct {
  int32_t level;
  node_id id;
} ranked;

static int by_level(const void *a, const void *b) {
  const ranked *x = a, *y = b;
  if (x->level != y->level) return x->level < y->level ? -1 : 1;
  return (x->id > y->id) - (x->id < y->id);
}

/* Combining from the bottom up leaves what is already built untouched. */
static void sort_by_level(const bdd_store *f, node_id *ids,
                          const int32_t count) {
  ranked *keys = host_alloc(f->h, count, sizeof *keys);
  for (int32_t i = 0; i < count; i++)
    keys[i] = (ranked){f->nodes[ids[i]].level, ids[i]};
  qsort(keys, (size_t)count, sizeof *keys, by_level);
  for (int32_t i = 0; i < count; i++) ids[i] = keys[i].id;
  host_free(f->h, keys);
}

static node_id fold(bdd_store *f, node_id *ids, const int32_t count,
                    const bool series) {
  sort_by_level(f, ids, count);
  node_id result = series;
  for (f->joined = 0; f->joined < count && !f->full; f->joined++)
    result = bdd_join(f, ids[count - 1 - f->joined], result, series);
  return result;
}

node_id threshold_bdd(bdd_store *f, node_id *inputs, const int32_t count,
                      const int32_t k) {
  if (k == 1 || k == count) return fold(f, inputs, count, k == count);
  sort_by_level(f, inputs, count);
  const row_rule rule = {.k = k};
  return automaton_bdd(f, threshold_automaton(&rule), inputs, count, false);
}

bdd bdd_by_level(host *h, const node *nodes, const int32_t count,
                 const bool *is_used, const node_id root,
                 const int32_t levels) {
  node_id *renamed = host_alloc(h, count, sizeof *renamed);
  int32_t *next = host_alloc(h, levels, sizeof *next), kept = 2;
  for (node_id u = 2; u < count; u++)
    next[nodes[u].level] += is_used == NULL || is_used[u];
  for (int32_t level = levels - 1; level >= 0; level--) {
    kept += next[level];
    next[level] = kept - next[level];
  }
  renamed[NODE_WORKS] = NODE_WORKS;
  for (node_id u = 2; u < count; u++)
    if (is_used == NULL || is_used[u]) renamed[u] = next[nodes[u].level]++;
  node *sorted = host_alloc(h, kept, sizeof *sorted);
  for (node_id u = 0; u < count; u++)
    if (u < 2 || renamed[u] > 0)
      sorted[renamed[u]] =
          (node){nodes[u].level, renamed[nodes[u].low], renamed[nodes[u].high]};
  const bdd result = {sorted, NULL, kept, levels, renamed[root]};
  host_free(h, renamed);
  host_free(h, next);
  return result;
}

bdd bdd_extract(const bdd_store *f, const node_id root, const int32_t levels) {
  const int32_t count = (int32_t)larger(root + 1, 2);
  bool *is_used = host_alloc(f->h, count, sizeof *is_used);
  is_used[root] = true;
  for (node_id u = root; u > NODE_WORKS; u--)
    if (is_used[u]) is_used[f->nodes[u].low] = is_used[f->nodes[u].high] = true;
  const bdd result = bdd_by_level(f->h, f->nodes, count, is_used, root, levels);
  host_free(f->h, is_used);
  return result;
}

node_id shock_bdd(bdd_store *f, const bdd *d, node_id *shocks,
                  const int *sizes) {
  node_id *spared = host_alloc(f->h, d->levels, sizeof *spared);
  for (int32_t level = 0; level < d->levels; shocks += sizes[level++])
    spared[level] = fold(f, shocks, sizes[level], true);
  node_id *image = host_alloc(f->h, d->count, sizeof *image);
  image[NODE_WORKS] = NODE_WORKS;
  for (node_id u = 2; u < d->count && !f->full; u++) {
    const node v = d->nodes[u];
    image[u] = bdd_ite(f, spared[v.level], image[v.high], image[v.low]);
  }
  return image[d->root];
}
