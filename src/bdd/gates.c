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
                    const bool all, int64_t *progress) {
  sort_by_level(f, ids, count);
  node_id result = all;
  for (int32_t i = count - 1; i >= 0 && !f->full; i--, ++*progress)
    result = all ? bdd_ite(f, ids[i], result, NODE_FAILS)
                 : bdd_ite(f, ids[i], NODE_WORKS, result);
  return result;
}

node_id threshold_bdd(bdd_store *f, node_id *inputs, const int32_t count,
                      const int32_t k, const bool dual) {
  int64_t progress = 0;
  if (k == 1 || k == count)
    return fold(f, inputs, count, (k == count) != dual, &progress);
  sort_by_level(f, inputs, count);
  const row_rule rule = {.k = k};
  return automaton_bdd(f, threshold_automaton(&rule), inputs, count, dual);
}

node_id sets_bdd(bdd_store *f, node_id *inputs, const int *sizes,
                 const int32_t count, const bool dual, int64_t *progress) {
  int64_t start = 0, members = 0;
  for (int32_t i = 0; i < count; start += sizes[i++])
    inputs[i] = fold(f, inputs + start, sizes[i], !dual, &members);
  return fold(f, inputs, count, dual, progress);
}

bdd bdd_extract(const bdd_store *f, const node_id root, const int32_t levels) {
  /* First a mark on each node in use, then its new number. */
  node_id *renamed = host_alloc(f->h, f->count, sizeof *renamed);
  int32_t *next = host_alloc(f->h, levels, sizeof *next);
  renamed[root] = 1;
  for (node_id u = root; u > NODE_WORKS; u--) {
    if (!renamed[u]) continue;
    renamed[f->nodes[u].low] = renamed[f->nodes[u].high] = 1;
    next[f->nodes[u].level]++;
  }
  int32_t count = 2;
  for (int32_t level = levels - 1; level >= 0; level--) {
    count += next[level];
    next[level] = count - next[level];
  }
  node *nodes = host_alloc(f->h, count, sizeof *nodes);
  for (node_id u = 0; u <= NODE_WORKS; u++) {
    renamed[u] = u;
    nodes[u] = f->nodes[u];
  }
  for (node_id u = 2; u <= root; u++) {
    if (!renamed[u]) continue;
    const node old = f->nodes[u];
    renamed[u] = next[old.level]++;
    nodes[renamed[u]] = (node){old.level, renamed[old.low], renamed[old.high]};
  }
  return (bdd){nodes, NULL, count, levels, renamed[root]};
}

node_id shock_bdd(bdd_store *f, const bdd *d, node_id *shocks,
                  const int *sizes) {
  node_id *spared = host_alloc(f->h, d->levels, sizeof *spared);
  int64_t progress = 0;
  for (int32_t level = 0; level < d->levels; shocks += sizes[level++])
    spared[level] = fold(f, shocks, sizes[level], true, &progress);
  node_id *image = host_alloc(f->h, d->count, sizeof *image);
  image[NODE_WORKS] = NODE_WORKS;
  for (node_id u = 2; u < d->count && !f->full; u++) {
    const node v = d->nodes[u];
    image[u] = bdd_ite(f, spared[v.level], image[v.high], image[v.low]);
  }
  return image[d->root];
}
