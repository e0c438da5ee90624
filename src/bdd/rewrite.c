/* Rewrites a graph of gates into an equivalent one with fewer gates and more
 * modules. */
#include <stdlib.h>
#include <string.h>

#include "../support/tuples.h"
#include "graph.h"

graph_walk walk_graph(host *h, const gate_graph *graph) {
  const int64_t items = graph->items;
  graph_walk w = {host_alloc(h, items, sizeof(int32_t)), 0,
                  host_alloc(h, 3 * items, sizeof(int64_t)), NULL, NULL};
  w.left = w.first + items;
  w.last = w.left + items;
  int32_t *path = host_alloc(h, 2 * items, sizeof *path), *done = path + items;
  int64_t depth = 0, date = 1;
  path[depth++] = graph->top;
  w.first[graph->top] = date;
  while (depth > 0) {
    const int32_t item = path[depth - 1];
    if (done[item] == graph->gates[item].count) {
      w.left[item] = w.last[item] = ++date;
      w.finished[w.count++] = path[--depth];
      continue;
    }
    const int32_t input = graph->gates[item].inputs[done[item]++];
    if (input < 0) continue;
    w.last[input] = ++date;
    if (w.first[input] > 0) continue;
    w.first[input] = date;
    path[depth++] = input;
  }
  host_free(h, path);
  return w;
}

static int ascending(const void *a, const void *b) {
  const int32_t x = *(const int32_t *)a, y = *(const int32_t *)b;
  return (x > y) - (x < y);
}

/* Drops the repeated inputs of a series or parallel gate, which `owner` marks.
 */
static void drop_repeats(gate *g, const int32_t owner, int32_t *seen_in) {
  if (!is_series(g) && !is_parallel(g)) return;
  int32_t kept = 0;
  for (int32_t i = 0; i < g->count; i++) {
    if (seen_in[g->inputs[i]] == owner) continue;
    seen_in[g->inputs[i]] = owner;
    g->inputs[kept++] = g->inputs[i];
  }
  if (is_series(g)) g->k = kept;
  g->count = kept;
}

/* Takes constants out of the votes, and lets one item stand for each gate that
 * is constant, passes an input on, or repeats an earlier gate. */
static void simplify(host *h, gate_graph *graph) {
  int32_t *same_as = host_alloc(h, 3 * (int64_t)graph->items, sizeof *same_as);
  int32_t *seen_in = same_as + graph->items, *known = seen_in + graph->items;
  int32_t *key = NULL;
  int64_t capacity = 0;
  tuple_set votes = {0};
  for (int32_t item = 0; item < graph->items; item++) {
    gate *g = &graph->gates[item];
    same_as[item] = item;
    int32_t kept = 0, needed = g->k;
    for (int32_t i = 0; i < g->count; i++) {
      const int32_t input = same_as[g->inputs[i]];
      needed -= input == ITEM_WORKS;
      if (input >= 0 || g->k == BY_RULE) g->inputs[kept++] = input;
    }
    if (item < graph->variables || g->k == BY_RULE) continue;
    g->count = kept;
    g->k = (int32_t)larger(needed, 0);
    if (g->k == 0 || g->k > g->count) {
      same_as[item] = g->k == 0 ? ITEM_WORKS : ITEM_FAILS;
      continue;
    }
    drop_repeats(g, item, seen_in);
    key = host_reserve(h, key, &capacity, (int64_t)g->count + 1, sizeof *key);
    memcpy(key, g->inputs, (size_t)g->count * sizeof *key);
    qsort(key, (size_t)g->count, sizeof *key, ascending);
    key[g->count] = g->k;
    const int32_t id = tuples_add(h, &votes, key, (int64_t)g->count + 1);
    if (known[id] == 0) known[id] = item;
    same_as[item] = g->count == 1 ? g->inputs[0] : known[id];
  }
  graph->top = same_as[graph->top];
  tuples_free(h, &votes);
}

static bool are_alike(const gate *a, const gate *b) {
  return a->count > 0 && b->count > 0 &&
         ((is_series(a) && is_series(b)) || (is_parallel(a) && is_parallel(b)));
}

/* A series within a series, used nowhere else, is dissolved into it, and so is
 * a parallel gate within a parallel one. */
static void flatten(host *h, gate_graph *graph) {
  const graph_walk w = walk_graph(h, graph);
  int32_t *uses = host_alloc(h, 2 * (int64_t)graph->items, sizeof *uses);
  int32_t *seen_in = uses + graph->items;
  int64_t edges = 1;
  for (int32_t j = 0; j < w.count; j++) {
    const gate *g = &graph->gates[w.finished[j]];
    edges += g->count;
    for (int32_t i = 0; i < g->count; i++)
      if (g->inputs[i] >= 0) uses[g->inputs[i]]++;
  }
  int32_t *pending = host_alloc(h, 2 * edges, sizeof *pending);
  int32_t *pool = pending + edges;
  for (int32_t j = w.count - 1; j >= 0; j--) {
    const int32_t item = w.finished[j];
    gate *g = &graph->gates[item];
    if (uses[item] < 0 || !are_alike(g, g)) continue;
    int64_t depth = 0;
    int32_t count = 0;
    for (pending[depth++] = item; depth > 0;) {
      const int32_t next = pending[--depth];
      const gate *part = &graph->gates[next];
      if (next != item && (uses[next] != 1 || !are_alike(g, part))) {
        pool[count++] = next;
        continue;
      }
      if (next != item) uses[next] = -1;
      for (int32_t i = part->count - 1; i >= 0; i--)
        pending[depth++] = part->inputs[i];
    }
    *g = (gate){pool, count, is_series(g) ? count : 1, NULL, false};
    pool += count;
    drop_repeats(g, item, seen_in);
  }
}

/* The linear-time test of Dutuit and Rauzy: a gate is a module if everything
 * below it is visited only while the walk is inside the gate. */
static bool *find_modules(host *h, const gate_graph *graph,
                          const graph_walk *w) {
  bool *is_module = host_alloc(h, graph->items, sizeof *is_module);
  int64_t *earliest =
      host_alloc(h, 2 * (int64_t)graph->items, sizeof *earliest);
  int64_t *latest = earliest + graph->items;
  for (int32_t j = 0; j < w->count; j++) {
    const int32_t item = w->finished[j];
    const gate *g = &graph->gates[item];
    int64_t low = w->first[item], high = w->left[item];
    for (int32_t i = 0; i < g->count; i++) {
      if (g->inputs[i] < 0) continue;
      low = smaller(low, earliest[g->inputs[i]]);
      high = larger(high, latest[g->inputs[i]]);
    }
    is_module[item] = low == w->first[item] && high == w->left[item];
    earliest[item] = low;
    latest[item] = larger(high, w->last[item]);
  }
  host_free(h, earliest);
  return is_module;
}

/* Numbers each module by the list of the gates that use it, or gives it -1 if
 * those are not all series or all parallel. */
static int32_t *classes_by_users(host *h, const gate_graph *graph,
                                 const graph_walk *w, const bool *is_module,
                                 int64_t *count) {
  int32_t *class_of =
      host_alloc(h, 2 * (int64_t)graph->items, sizeof *class_of);
  int32_t *last_user = class_of + graph->items;
  tuple_set lists = {0};
  tuples_add(h, &lists, class_of, 0);
  for (int32_t j = 0; j < w->count; j++) {
    const int32_t user = w->finished[j];
    const gate *g = &graph->gates[user];
    for (int32_t i = 0; i < g->count; i++) {
      const int32_t item = g->inputs[i];
      if (item < 0 || class_of[item] < 0) continue;
      const gate *before =
          class_of[item] > 0 ? &graph->gates[last_user[item]] : g;
      class_of[item] =
          is_module[item] && are_alike(g, before)
              ? tuples_add(h, &lists, (int32_t[]){class_of[item], user}, 2)
              : -1;
      last_user[item] = user;
    }
  }
  *count = lists.count;
  tuples_free(h, &lists);
  return class_of;
}

/* Modules that always stand together in series, or in parallel, become one. */
static void group_modules(host *h, gate_graph *graph) {
  const graph_walk w = walk_graph(h, graph);
  int64_t classes = 0;
  const int32_t *class_of =
      classes_by_users(h, graph, &w, find_modules(h, graph, &w), &classes);
  int32_t *size = host_alloc(h, 3 * classes, sizeof *size);
  int32_t *group = size + classes, *placed_in = group + classes;
  for (int32_t j = 0; j < w.count; j++)
    if (class_of[w.finished[j]] > 0) size[class_of[w.finished[j]]]++;
  for (int32_t j = 0; j < w.count; j++) {
    const int32_t user = w.finished[j];
    gate *g = &graph->gates[user];
    if (!are_alike(g, g)) continue;
    const bool series = is_series(g);
    int32_t kept = 0;
    for (int32_t i = 0; i < g->count; i++) {
      const int32_t item = g->inputs[i], c = class_of[item];
      if (c <= 0 || size[c] == 1 ||
          (size[c] == g->count && w.last[item] <= w.left[user] &&
           w.first[item] > w.first[user])) {
        g->inputs[kept++] = item;
        continue;
      }
      if (group[c] == 0) {
        group[c] = graph->items++;
        graph->gates[group[c]] = (gate){host_alloc(h, size[c], sizeof(int32_t)),
                                        0, series ? size[c] : 1, NULL, false};
      }
      gate *whole = &graph->gates[group[c]];
      if (whole->count < size[c]) whole->inputs[whole->count++] = item;
      if (placed_in[c] != user) g->inputs[kept++] = group[c];
      placed_in[c] = user;
    }
    g->count = kept;
    if (series) g->k = kept;
  }
}

bool *rewrite_graph(host *h, gate_graph *graph) {
  simplify(h, graph);
  if (graph->top < 0) return NULL;
  flatten(h, graph);
  group_modules(h, graph);
  const graph_walk w = walk_graph(h, graph);
  return find_modules(h, graph, &w);
}
