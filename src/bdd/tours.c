/* Orders of the variables that tour the gates, going on from each to those
 * that share its variables. They suit long lists of path sets or cut sets,
 * whose own order says nothing. A gate is open once one of its variables has a
 * level. Visiting it gives levels to the rest. */
#include <string.h>

#include "graph.h"

typedef struct {
  host *h;
  const gate_graph *graph;
  int64_t *starts; /* by variable, and one more: where its `users` start */
  int32_t *users;  /* the gates that have it as an input */
  int32_t *sizes;  /* by gate: its inputs that are variables */
} sharing;

static bool is_variable(const gate_graph *graph, const int32_t item) {
  return item >= 0 && item < graph->variables;
}

static sharing find_users(host *h, const gate_graph *graph) {
  sharing s = {h, graph,
               host_alloc(h, (int64_t)graph->variables + 2, sizeof(int64_t)),
               NULL, host_alloc(h, graph->items, sizeof(int32_t))};
  for (int32_t item = graph->variables; item < graph->items; item++) {
    const gate *g = &graph->gates[item];
    for (int32_t i = 0; i < g->count; i++)
      if (is_variable(graph, g->inputs[i])) {
        s.starts[g->inputs[i] + 2]++;
        s.sizes[item]++;
      }
  }
  for (int32_t v = 0; v < graph->variables; v++)
    s.starts[v + 2] += s.starts[v + 1];
  s.users = host_alloc(h, s.starts[graph->variables + 1], sizeof *s.users);
  for (int32_t item = graph->variables; item < graph->items; item++) {
    const gate *g = &graph->gates[item];
    for (int32_t i = 0; i < g->count; i++)
      if (is_variable(graph, g->inputs[i]))
        s.users[s.starts[g->inputs[i] + 1]++] = item;
  }
  return s;
}

typedef enum { OLDEST_OPEN, NEWEST_OPEN, FEWEST_LEFT, VISIT_RULES } visit_rule;

typedef struct {
  int32_t *levels; /* by variable, or -1 */
  int32_t *left;   /* by gate: its variables without a level */
  int32_t *open;   /* the gates that wait, from `first` to before `end` */
  bool *was_opened;
  int32_t first, end, level;
  int32_t latest; /* the variable that last got a level */
} tour;

static void open_gate(tour *t, const int32_t item) {
  if (!t->was_opened[item]) t->open[t->end++] = item;
  t->was_opened[item] = true;
}

static int32_t take_open_gate(host *h, tour *t, const visit_rule rule) {
  if (rule == NEWEST_OPEN) return t->open[--t->end];
  int32_t best = t->first;
  for (int32_t j = best;
       rule == FEWEST_LEFT && j < t->end && t->left[t->open[best]] > 0; j++)
    if (t->left[t->open[j]] < t->left[t->open[best]]) best = j;
  if (rule == FEWEST_LEFT) host_tick(h, t->end - t->first);
  const int32_t item = t->open[best];
  memmove(t->open + t->first + 1, t->open + t->first,
          (size_t)(best - t->first) * sizeof *t->open);
  t->first++;
  return item;
}

static void visit(const sharing *s, tour *t, const gate *g) {
  for (int32_t i = 0; i < g->count; i++) {
    const int32_t v = g->inputs[i];
    if (!is_variable(s->graph, v) || t->levels[v] >= 0) continue;
    t->levels[t->latest = v] = t->level++;
    for (int64_t j = s->starts[v]; j < s->starts[v + 1]; j++) {
      t->left[s->users[j]]--;
      open_gate(t, s->users[j]);
    }
  }
}

/* The levels from a tour that begins at the gate `*start`. That becomes the
 * smallest gate at the far end. */
static int32_t *tour_levels(const sharing *s, const visit_rule rule,
                            int32_t *start) {
  host *h = s->h;
  const gate_graph *graph = s->graph;
  int32_t *levels = host_alloc(h, graph->variables, sizeof *levels);
  void *mark = host_mark(h);
  tour t = {.levels = levels,
            .left = host_alloc(h, graph->items, sizeof(int32_t)),
            .open = host_alloc(h, graph->items, sizeof(int32_t)),
            .was_opened = host_alloc(h, graph->items, sizeof(bool))};
  memcpy(t.left, s->sizes, (size_t)graph->items * sizeof *t.left);
  for (int32_t v = 0; v < graph->variables; v++) levels[v] = -1;
  open_gate(&t, *start);
  for (int32_t next = graph->variables; t.level < graph->variables;) {
    if (t.first == t.end)
      open_gate(&t, next++);
    else
      visit(s, &t, &graph->gates[take_open_gate(h, &t, rule)]);
  }
  *start = s->users[s->starts[t.latest]];
  for (int64_t j = s->starts[t.latest]; j < s->starts[t.latest + 1]; j++)
    if (s->sizes[s->users[j]] < s->sizes[*start]) *start = s->users[j];
  host_release(h, mark);
  return levels;
}

void add_tour_orders(host *h, const gate_graph *graph, order_list *orders) {
  const sharing s = find_users(h, graph);
  /* Going to the far end twice finds a gate at an edge. */
  int32_t edge = graph->variables;
  for (int round = 0; round < 2; round++)
    host_free(h, tour_levels(&s, OLDEST_OPEN, &edge));
  for (int rule = 0; rule < VISIT_RULES; rule++) {
    int32_t start = edge;
    add_order(h, orders, tour_levels(&s, (visit_rule)rule, &start),
              graph->variables);
  }
  host_free(h, s.starts);
  host_free(h, s.users);
  host_free(h, s.sizes);
}
