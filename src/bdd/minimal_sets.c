/* Finds the minimal sets of a BDD, and counts, lists and ranks them.
 *
 * A minimal path either avoids the top component, and is then one of the low
 * child, or adds that component to a minimal path of the high child that is not
 * one of the low child. For cuts, exchange the children. */
#include "minimal_sets.h"

#include "gates.h"

bdd minimal_sets(host *h, const bdd *d, const bool cuts, const int64_t limit) {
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
  if (f.full) return (bdd){0};
  bdd sets = bdd_extract(&f, minimal[d->root], d->levels);
  sets.order = d->order;
  store_free(&f);
  return sets;
}

/* The sizes of a node's smallest and largest sets. */
typedef struct {
  int32_t least, most;
} size_range;

static size_range *size_ranges(host *h, const bdd *sets) {
  size_range *range = host_alloc(h, sets->count, sizeof *range);
  range[NODE_FAILS] = (size_range){INT32_MAX, -1};
  for (node_id u = 2; u < sets->count; u++) {
    const size_range low = range[sets->nodes[u].low],
                     high = range[sets->nodes[u].high];
    range[u] = (size_range){(int32_t)smaller(low.least, high.least + 1),
                            (int32_t)larger(low.most, high.most + 1)};
  }
  return range;
}

double *count_by_size(host *h, const bdd *sets, int32_t *largest,
                      const int64_t limit) {
  const size_range *range = size_ranges(h, sets);
  *largest = (int32_t)smaller(*largest, range[sets->root].most);
  /* Node u's counts start at counts[start[u]], with that of its least size. */
  int64_t *start = host_alloc(h, (int64_t)sets->count + 1, sizeof *start);
  for (node_id u = 0; u < sets->count; u++)
    start[u + 1] = start[u] + larger(0, smaller(range[u].most, *largest) -
                                            range[u].least + 1);
  if (start[sets->count] > limit) return NULL;
  double *counts = host_alloc(h, start[sets->count] + 1, sizeof *counts);
  counts[start[NODE_WORKS]] = 1;
  for (node_id u = 2; u < sets->count; u++)
    for (int with = 0; with < 2; with++) {
      const node_id child = with ? sets->nodes[u].high : sets->nodes[u].low;
      const int64_t shift =
          start[u] + range[child].least + with - range[u].least - start[child];
      for (int64_t at = start[child];
           at < start[child + 1] && at + shift < start[u + 1]; at++)
        counts[at + shift] += counts[at];
      host_tick(h, start[child + 1] - start[child]);
    }
  double *by_size = host_alloc(h, (int64_t)*largest + 1, sizeof *by_size);
  for (int64_t at = start[sets->root]; at < start[sets->root + 1]; at++)
    by_size[range[sets->root].least + at - start[sets->root]] = counts[at];
  return by_size;
}

void list_sets(host *h, const bdd *sets, const int32_t largest, int *sizes,
               int *members) {
  const node *nodes = sets->nodes;
  const size_range *range = size_ranges(h, sets);
  node_id *path = host_alloc(h, sets->levels, sizeof *path);
  int32_t depth = 0;
  for (node_id u = sets->root;; u = nodes[path[--depth]].low) {
    for (; u > NODE_WORKS && range[u].least <= largest - depth;
         u = nodes[u].high)
      path[depth++] = u;
    if (u == NODE_WORKS && depth <= largest) {
      *sizes++ = depth;
      for (int32_t i = 0; i < depth; i++)
        *members++ = sets->order[nodes[path[i]].level];
    }
    host_tick(h, depth + 1);
    if (depth == 0) return;
  }
}

/* The sets that start with a chosen `prefix`, and go on below `node`. */
typedef struct {
  double best;    /* the weight of the heaviest */
  double so_far;  /* that of the prefix */
  int64_t prefix; /* its last link, or -1 */
  node_id node;
} branch;

typedef struct {
  int64_t before;
  int component;
} prefix_link;

typedef struct {
  branch *items; /* a heap, with the best on top */
  int64_t count, capacity;
} branch_heap;

static void push_branch(host *h, branch_heap *heap, const branch b) {
  if (b.node == NODE_FAILS) return;
  heap->items =
      host_reserve(h, heap->items, &heap->capacity, heap->count + 1, sizeof b);
  int64_t at = heap->count++;
  for (; at > 0 && heap->items[(at - 1) / 2].best < b.best; at = (at - 1) / 2)
    heap->items[at] = heap->items[(at - 1) / 2];
  heap->items[at] = b;
}

static branch pop_branch(branch_heap *heap) {
  branch *items = heap->items;
  const branch top = items[0], last = items[--heap->count];
  int64_t at = 0;
  for (int64_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
    child +=
        child + 1 < heap->count && items[child + 1].best > items[child].best;
    if (items[child].best <= last.best) break;
    items[at] = items[child];
  }
  items[at] = last;
  return top;
}

/* Lawler's method: follow the best branch to its best set, and queue each turn
 * that was not taken on the way. */
set_list heaviest_sets(host *h, const bdd *sets, const double *weight,
                       const int64_t wanted) {
  double *best = host_alloc(h, sets->count, sizeof *best);
  best[NODE_FAILS] = -INFINITY;
  for (node_id u = 2; u < sets->count; u++) {
    const node v = sets->nodes[u];
    best[u] = fmax(best[v.low], best[v.high] + weight[sets->order[v.level]]);
  }
  set_list found = {0};
  branch_heap heap = {0};
  prefix_link *links = NULL;
  int64_t link_count = 0, link_room = 0, size_room = 0, member_room = 0;
  push_branch(h, &heap, (branch){best[sets->root], 0, -1, sets->root});
  while (found.count < wanted && heap.count > 0) {
    branch b = pop_branch(&heap);
    while (b.node > NODE_WORKS) {
      const node v = sets->nodes[b.node];
      links = host_reserve(h, links, &link_room, link_count + 1, sizeof *links);
      links[link_count] = (prefix_link){b.prefix, sets->order[v.level]};
      const double with = b.so_far + weight[sets->order[v.level]];
      const branch turns[] = {
          {b.so_far + best[v.low], b.so_far, b.prefix, v.low},
          {with + best[v.high], with, link_count++, v.high}};
      const int taken = turns[1].best >= turns[0].best;
      push_branch(h, &heap, turns[1 - taken]);
      b = turns[taken];
      host_tick(h, 50);
    }
    found.sizes =
        host_reserve(h, found.sizes, &size_room, found.count + 1, sizeof(int));
    found.sizes[found.count] = 0;
    for (int64_t at = b.prefix; at >= 0; at = links[at].before) {
      found.members = host_reserve(h, found.members, &member_room,
                                   found.total + 1, sizeof(int));
      found.members[found.total++] = links[at].component;
      found.sizes[found.count]++;
    }
    found.count++;
  }
  return found;
}
