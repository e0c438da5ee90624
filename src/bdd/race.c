/* Builds a BDD in several orders side by side, gate by gate. The runner that
 * has worked least goes next, and one that falls well behind the leader is
 * dropped, so a poor order costs little. */
#include "gates.h"
#include "graph.h"

typedef struct {
  bdd_store store;
  const int32_t *levels; /* by variable */
  node_id *nodes;        /* by item, while some gate still needs it */
  int32_t item;          /* the gate that is being built */
  int64_t collect_at;    /* the count of nodes at which to free the dead ones */
  bool is_out;
} runner;

typedef struct {
  const gate_graph *graph;
  int32_t *last_use; /* by item: the last gate that needs it */
  node_id *inputs;   /* scratch for one gate */
} course;

static void collect(runner *r, const course *c) {
  for (int32_t item = 0; item < r->item; item++)
    if (c->last_use[item] < r->item) r->nodes[item] = NODE_FAILS;
  store_collect(&r->store, r->nodes, r->item);
  r->collect_at = 2 * r->store.count + 1000000;
}

/* Builds the next gate, unless the steps run out. The computed table then
 * keeps most of the work for the next try. */
static void advance(runner *r, const course *c, const int64_t most_steps) {
  bdd_store *f = &r->store;
  const gate *g = &c->graph->gates[r->item];
  if (f->count > r->collect_at) collect(r, c);
  const int64_t before = f->count;
  for (int32_t i = 0; i < g->count; i++)
    c->inputs[i] =
        g->inputs[i] < 0 ? g->inputs[i] == ITEM_WORKS : r->nodes[g->inputs[i]];
  f->most_steps = most_steps;
  f->full = false;
  const node_id result =
      g->k == BY_RULE ? automaton_bdd(f, *g->rule, c->inputs, g->count, g->dual)
                      : threshold_bdd(f, c->inputs, g->count, g->k);
  if (!f->full) {
    r->nodes[r->item++] = result;
  } else if (f->steps <= most_steps) {
    /* Out of nodes. Freeing dead ones helps only if there were many. */
    collect(r, c);
    r->is_out = before - f->count < f->limit / 8;
  }
}

/* How much more work than the leader's a runner may have needed for the same
 * gates. Early leads mean little, and late ones are costly to contest. */
static double allowed_work(const int64_t leader) {
  const double work = (double)leader;
  return work + 20000 + fmin(2 * work, 60000 + work / 4);
}

static void retire(runner *r) {
  r->is_out = true;
  host_free(r->store.h, r->nodes);
  r->nodes = NULL;
  store_free(&r->store);
}

/* Takes every runner past `item`, or out of the race. Returns the leader. */
static runner *pass_gate(runner *runners, const int count, const course *c,
                         const int32_t item, const int64_t most_steps) {
  runner *leader = NULL;
  for (;;) {
    runner *next = NULL;
    int others = -1;
    int64_t nodes = 0;
    for (runner *r = runners; r < runners + count; r++) {
      if (r->is_out) continue;
      others++;
      nodes += r->store.count;
      if (r->item == item &&
          (next == NULL || r->store.steps < next->store.steps))
        next = r;
    }
    /* At the finish, the others are waited for only if that is cheap. */
    if (next == NULL || (leader != NULL && item == c->graph->top &&
                         leader->store.steps > 20000))
      return leader;
    const int64_t steps = next->store.steps;
    const int64_t cap = leader != NULL
                            ? (int64_t)allowed_work(leader->store.steps)
                        : others > 0 ? steps + steps / 2 + 10000
                                     : most_steps;
    if (steps < cap) advance(next, c, smaller(cap, most_steps));
    if (next->item > item) {
      if (leader == NULL || next->store.steps < leader->store.steps)
        leader = next;
    } else if (next->is_out || next->store.steps >= most_steps ||
               (leader != NULL && next->store.steps >= cap) ||
               (others > 0 && nodes > 2 * next->store.limit)) {
      retire(next);
    }
  }
}

static bdd finish(host *h, const runner *r, const gate_graph *graph) {
  bdd result = bdd_extract(&r->store, r->nodes[graph->top], graph->variables);
  int *order = host_alloc(h, graph->variables, sizeof *order);
  for (int32_t item = 0; item < graph->variables; item++)
    order[r->levels[item]] = item;
  result.order = order;
  return result;
}

double expanded_size(const bdd *d, const double *weights) {
  double size = 0;
  for (node_id u = 2; u < d->count; u++)
    size += weights[d->order[d->nodes[u].level]];
  return size;
}

/* The BDD that is smallest once its modules are expanded. */
static bdd best_finisher(host *h, const runner *runners, const int count,
                         const gate_graph *graph) {
  bdd best = {0};
  for (const runner *r = runners; r < runners + count; r++) {
    if (r->is_out || r->item <= graph->top) continue;
    const bdd d = finish(h, r, graph);
    if (best.nodes == NULL || expanded_size(&d, graph->weights) <
                                  expanded_size(&best, graph->weights))
      best = d;
  }
  return best;
}

bdd race_orders(host *h, const gate_graph *graph, const order_list *orders,
                const int64_t limit) {
  int32_t widest = 0;
  course c = {graph, host_alloc(h, graph->items, sizeof(int32_t)), NULL};
  for (int32_t item = 0; item < graph->items; item++) {
    const gate *g = &graph->gates[item];
    widest = (int32_t)larger(widest, g->count);
    for (int32_t i = 0; i < g->count; i++)
      if (g->inputs[i] >= 0) c.last_use[g->inputs[i]] = item;
  }
  c.inputs = host_alloc(h, widest, sizeof *c.inputs);
  runner *runners = host_alloc(h, orders->count, sizeof *runners);
  for (int i = 0; i < orders->count; i++) {
    runner *r = &runners[i];
    *r = (runner){store_new(h, limit),
                  orders->levels[i],
                  host_alloc(h, graph->items, sizeof(node_id)),
                  graph->variables,
                  1000000,
                  false};
    r->store.levels = graph->variables;
    for (int32_t item = 0; item < graph->variables; item++)
      r->nodes[item] =
          bdd_node(&r->store, r->levels[item], NODE_FAILS, NODE_WORKS);
    r->is_out = r->store.full;
  }
  const int64_t most_steps = runners[0].store.most_steps;
  runner *leader = runners;
  for (int32_t item = graph->variables; item <= graph->top && leader != NULL;
       item++)
    leader = pass_gate(runners, orders->count, &c, item, most_steps);
  const bdd result = best_finisher(h, runners, orders->count, graph);
  for (int i = 0; i < orders->count; i++) retire(&runners[i]);
  host_free(h, c.last_use);
  host_free(h, c.inputs);
  return result;
}
