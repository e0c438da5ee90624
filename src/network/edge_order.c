/* An order of the edges with a narrow frontier, by beam search.
 *
 * Nodes are added one at a time, each with its edges to the earlier ones. A
 * frontier of f nodes costs GROWTH^f, about its number of states. Only the best
 * few partial orders are kept at each step. The search is repeated with a wider
 * beam for as long as it costs less than the work that it might save. */
#include <stdlib.h>
#include <string.h>

#include "../support/random.h"
#include "network.h"

#define GROWTH 3.0
enum { WIDEST = 64, ADDED = 1 << 30 };

typedef struct {
  int32_t *start, *neighbours; /* those of node v, from start[v] */
  uint64_t *code;              /* by node; a set's hash is the xor of these */
  int32_t nodes, used;         /* used: the nodes that have neighbours */
  double cost_of[WIDEST + 2];  /* by the size of the frontier */
  bool *is_marked;             /* by node: a terminal, if those are few */
} adjacency;

/* A partial order. `left` has, by node, its neighbours that are not added yet,
 * plus ADDED once it is. */
typedef struct {
  int32_t *left;
  int32_t frontier[WIDEST + 1], width;
  int32_t loose; /* edges from the frontier to nodes that are not added */
  int32_t marks; /* the marked nodes so far, up to 2 */
  uint64_t hash;
  double cost;
} partial;

/* One more node for a partial order. */
typedef struct {
  double rank, cost;
  uint64_t hash;
  int32_t parent, node;
} extension;

static adjacency adjacency_of(host *h, const network *net) {
  const int64_t nodes = (int64_t)net->nodes + 1;
  adjacency a = {host_alloc(h, nodes + 2, sizeof(int32_t)),
                 host_alloc(h, 2 * (int64_t)net->edges, sizeof(int32_t)),
                 host_alloc(h, nodes, sizeof(uint64_t)),
                 (int32_t)nodes,
                 0,
                 {1},
                 host_alloc(h, nodes, sizeof(bool))};
  int32_t *seen_from = host_alloc(h, nodes, sizeof *seen_from);
  for (int32_t end = 0; end < 2 * net->edges; end++)
    a.start[(end % 2 ? net->to : net->from)[end / 2] + 2]++;
  for (int64_t v = 2; v < nodes + 2; v++) a.start[v] += a.start[v - 1];
  for (int32_t e = 0; e < net->edges; e++) {
    a.neighbours[a.start[net->from[e] + 1]++] = net->to[e];
    a.neighbours[a.start[net->to[e] + 1]++] = net->from[e];
  }
  for (int32_t t = 0;
       t < net->terminal_count && 2 * net->terminal_count <= net->nodes; t++)
    a.is_marked[net->terminals[t]] = true;
  generator g = {1};
  int32_t kept = 0;
  for (int32_t v = 1, at = 0; v < nodes; v++) {
    const int32_t end = a.start[v + 1];
    a.start[v] = kept;
    for (seen_from[v] = v; at < end; at++) {
      const int32_t w = a.neighbours[at];
      if (seen_from[w] != v) a.neighbours[kept++] = w;
      seen_from[w] = v;
    }
    a.used += kept > a.start[v];
    a.code[v] = random_bits(&g);
  }
  a.start[nodes] = kept;
  for (int f = 1; f < WIDEST + 2; f++) a.cost_of[f] = GROWTH * a.cost_of[f - 1];
  return a;
}

/* The present frontier counts several times over, as it will last a while. */
static extension extend(const adjacency *a, const partial *beam,
                        const int32_t parent, const int32_t node) {
  const partial *old = &beam[parent];
  int32_t width = old->width + (old->left[node] > 0), joined = 0;
  for (int32_t at = a->start[node]; at < a->start[node + 1]; at++) {
    width -= old->left[a->neighbours[at]] == ADDED + 1;
    joined += old->left[a->neighbours[at]] >= ADDED;
  }
  /* Telling which groups hold a terminal multiplies the states. */
  const double states = a->cost_of[width] *
                        a->cost_of[smaller(old->marks + a->is_marked[node], 2)];
  const double cost = old->cost + states;
  const double loose = old->loose - joined + old->left[node];
  return (extension){width > WIDEST - 1 ? INFINITY
                                        : cost + states * (4 + loose),
                     cost, old->hash ^ a->code[node], parent, node};
}

static void add_node(const adjacency *a, partial *order, const extension *e) {
  for (int32_t at = a->start[e->node]; at < a->start[e->node + 1]; at++)
    order->loose += order->left[a->neighbours[at]]-- >= ADDED ? -1 : 1;
  order->left[e->node] += ADDED;
  order->frontier[order->width++] = e->node;
  int32_t kept = 0;
  for (int32_t i = 0; i < order->width; i++)
    if (order->left[order->frontier[i]] > ADDED)
      order->frontier[kept++] = order->frontier[i];
  order->width = kept;
  order->marks = (int32_t)smaller(order->marks + a->is_marked[e->node], 2);
  order->hash = e->hash;
  order->cost = e->cost;
}

/* The best extensions with distinct sets of nodes, in a heap with the worst on
 * top. `seen` remembers, by hash, the best rank of each set in this step. */
typedef struct {
  extension *items, *seen;
  int32_t count, capacity;
  uint64_t mask;
} shortlist;

static void offer(shortlist *list, const extension e) {
  extension *heap = list->items, *seen = &list->seen[e.hash & list->mask];
  const bool is_full = list->count == list->capacity;
  if (isinf(e.rank) || (is_full && e.rank >= heap[0].rank)) return;
  if (seen->hash == e.hash && seen->rank <= e.rank) return;
  *seen = e;
  int32_t at = is_full ? 0 : list->count++;
  for (; at > 0 && heap[(at - 1) / 2].rank < e.rank; at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  for (int32_t child = 1; is_full && child < list->count; child = 2 * at + 1) {
    child += child + 1 < list->count && heap[child + 1].rank > heap[child].rank;
    if (heap[child].rank <= e.rank) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = e;
}

static int by_rank(const void *a, const void *b) {
  const extension *x = a, *y = b;
  if (x->rank != y->rank) return x->rank < y->rank ? -1 : 1;
  return (x->hash > y->hash) - (x->hash < y->hash);
}

static void offer_extensions(host *h, const adjacency *a, const partial *beam,
                             const int32_t parent, shortlist *list) {
  const partial *old = &beam[parent];
  for (int32_t node = 1; old->width == 0 && node < a->nodes; node++)
    if (old->left[node] > 0 && old->left[node] < ADDED)
      offer(list, extend(a, beam, parent, node));
  for (int32_t i = 0; i < old->width; i++)
    for (int32_t at = a->start[old->frontier[i]];
         at < a->start[old->frontier[i] + 1]; at++)
      if (old->left[a->neighbours[at]] < ADDED)
        offer(list, extend(a, beam, parent, a->neighbours[at]));
  host_tick(h, 50 * (int64_t)old->loose + 50);
}

/* Makes the shortlist the new beam. A parent's last child takes its array over,
 * and the others get copies in the arrays of the childless. */
static int32_t next_beam(const adjacency *a, partial *old, partial *young,
                         const int32_t size, shortlist *list,
                         int32_t *children) {
  qsort(list->items, (size_t)list->count, sizeof *list->items, by_rank);
  memset(children, 0, (size_t)size * sizeof *children);
  int32_t count = 0, spare = 0;
  for (int32_t i = 0; i < list->count; i++) {
    const extension e = list->items[i],
                    *best = &list->seen[e.hash & list->mask];
    if (best->hash == e.hash && best->rank < e.rank) continue;
    list->items[count++] = e;
    children[e.parent]++;
  }
  for (int32_t i = 0; i < size; i++) {
    const int32_t parent = i < count ? list->items[i].parent : 0;
    young[i] = old[parent];
    if (i < count && children[parent] == 1) {
      children[parent] = -1;
    } else {
      while (children[spare] != 0) spare++;
      young[i].left = old[spare++].left;
      if (i >= count) continue;
      memcpy(young[i].left, old[parent].left,
             (size_t)a->nodes * sizeof(int32_t));
      children[parent]--;
    }
    add_node(a, &young[i], &list->items[i]);
  }
  return count;
}

/* Returns the cost of the best order, and gives each node its `place` in it. */
static double beam_search(host *h, const adjacency *a, const int32_t size,
                          int32_t *place) {
  partial *beams = host_alloc(h, 2 * (int64_t)size, sizeof *beams);
  int32_t *arrays =
      host_alloc(h, (int64_t)size * (a->nodes + 1), sizeof *arrays);
  int32_t(*history)[2] =
      host_alloc(h, (int64_t)size * a->used, sizeof *history);
  shortlist list = {host_alloc(h, 17 * (int64_t)size, sizeof(extension)), NULL,
                    0, size, 16 * (uint64_t)size - 1};
  list.seen = list.items + size;
  partial *old = beams, *young = beams + size;
  for (int64_t i = 0; i < size; i++) old[i].left = arrays + size + i * a->nodes;
  for (int32_t v = 1; v < a->nodes; v++)
    old[0].left[v] = a->start[v + 1] - a->start[v];
  int32_t count = 1;
  for (int64_t step = 0; step < a->used && count > 0; step++) {
    list.count = 0;
    for (int32_t parent = 0; parent < count; parent++)
      offer_extensions(h, a, old, parent, &list);
    count = next_beam(a, old, young, size, &list, arrays);
    for (int32_t i = 0; i < count; i++) {
      history[step * size + i][0] = list.items[i].parent;
      history[step * size + i][1] = list.items[i].node;
    }
    partial *const spare = old;
    old = young;
    young = spare;
  }
  const double cost = count > 0 ? old[0].cost : INFINITY;
  for (int32_t step = a->used - 1, i = 0; step >= 0 && count > 0; step--) {
    place[history[(int64_t)step * size + i][1]] = step;
    i = history[(int64_t)step * size + i][0];
  }
  host_free(h, beams);
  host_free(h, arrays);
  host_free(h, history);
  host_free(h, list.items);
  return cost;
}

typedef struct {
  int32_t key[4];
} sort_keys;

static int by_keys(const void *a, const void *b) {
  const int32_t *x = ((const sort_keys *)a)->key,
                *y = ((const sort_keys *)b)->key;
  int i = 0;
  while (i < 3 && x[i] == y[i]) i++;
  return (x[i] > y[i]) - (x[i] < y[i]);
}

/* An edge comes with its later node: first that node's loops, and then the
 * edges that let an earlier node leave the frontier. */
static void sort_edges(host *h, const network *net, const adjacency *a,
                       const int32_t *place, int *order) {
  sort_keys *keys = host_alloc(h, net->edges, sizeof *keys);
  int32_t *leaves_at = host_alloc(h, a->nodes, sizeof *leaves_at);
  for (int32_t v = 1; v < a->nodes; v++)
    for (int32_t at = a->start[v]; at < a->start[v + 1]; at++)
      leaves_at[v] = (int32_t)larger(leaves_at[v], place[a->neighbours[at]]);
  for (int32_t e = 0; e < net->edges; e++) {
    const int32_t u = net->from[e], v = net->to[e];
    const int32_t earlier = place[u] < place[v] ? u : v;
    const int32_t loop = net->is_node != NULL && net->is_node[e] ? -2 : -1;
    keys[e] = (sort_keys){{(int32_t)larger(place[u], place[v]),
                           u == v ? loop : leaves_at[earlier], earlier, e}};
  }
  qsort(keys, (size_t)net->edges, sizeof *keys, by_keys);
  for (int32_t e = 0; e < net->edges; e++) order[e] = keys[e].key[3];
}

double order_edges(host *h, const network *net, int *order) {
  const adjacency a = adjacency_of(h, net);
  int32_t *place = host_alloc(h, 2 * (int64_t)a.nodes, sizeof *place);
  int32_t *trial = place + a.nodes;
  double best = INFINITY;
  for (int32_t size = 1; size <= 4096; size *= 8) {
    /* In units of the time that one state takes. */
    const double effort = (double)size * a.used * (10 + a.nodes / 200.0);
    if (size > 1 && effort > fmin(best, 3e7)) break;
    const double cost = beam_search(h, &a, size, trial);
    if (cost >= best) continue;
    best = cost;
    memcpy(place, trial, (size_t)a.nodes * sizeof *place);
  }
  sort_edges(h, net, &a, place, order);
  return best;
}
