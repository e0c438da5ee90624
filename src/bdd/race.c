/* Builds a BDD in several orders side by side, gate by gate, until one is done.
 *
 * The runners are ranked by how far they have come, and the work is shared in
 * proportion to 1 / rank^RANK_POWER. So the whole race costs a few times the
 * leader's work, however many run. An order that starts slowly still wins if it
 * is far better, and one that needs much more than another for the same gates
 * is dropped. */
#include <math.h>

#include "gates.h"
#include "graph.h"

#define RANK_POWER 1.5

/* In steps: the work that every runner gets, in all and for each input of a
 * gate; the least that a turn adds; and the work up to which a race is cheap
 * enough to wait for more finishers. */
enum {
  FREE_STEPS = 2000,
  FREE_STEPS_PER_INPUT = 3,
  LEAST_TURN = 2000,
  CHEAP_RACE = 20000
};

/* So few nodes are not worth freeing, whether dead or those of a runner. */
enum { NEGLIGIBLE_NODES = 1000000 };

typedef struct {
  bdd_store store;
  const int32_t *levels; /* by variable */
  node_id *nodes;        /* by item, while some gate still needs it */
  int32_t item;          /* the gate that is being built */
  int64_t arrival;       /* its steps when it began that gate */
  int64_t collect_at;    /* the count of nodes at which to free the dead ones */
  bool is_out;
} runner;

typedef struct {
  const gate_graph *graph;
  int32_t *last_use; /* by item: the last gate that needs it */
  node_id *inputs;   /* scratch for one gate */
  int64_t *record; /* by item: the fewest steps in which it was passed, or -1 */
  int64_t most_steps;
  int64_t free_steps; /* that every runner gets, whatever its rank */
} course;

static void collect(runner *r, const course *c) {
  for (int32_t item = 0; item < r->item; item++)
    if (c->last_use[item] < r->item) r->nodes[item] = NODE_FAILS;
  store_collect(&r->store, r->nodes, r->item);
  r->collect_at = 2 * r->store.count + NEGLIGIBLE_NODES;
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
    if (c->record[r->item] < 0 || f->steps < c->record[r->item])
      c->record[r->item] = f->steps;
    r->nodes[r->item++] = result;
    r->arrival = f->steps;
    f->joined = 0;
  } else if (f->steps <= most_steps) {
    /* Out of nodes. Freeing dead ones helps only if there were many. */
    collect(r, c);
    r->is_out = before - f->count < f->limit / 8;
  }
}

/* The most work that a runner may need for gates that another has passed in
 * `leader` steps. Early leads mean little, and late ones are costly to contest:
 * the margin falls from 3 times to 5 / 4. */
static double allowed_work(const int64_t leader) {
  const double work = (double)leader;
  return work + CHEAP_RACE + fmin(2 * work, 3 * CHEAP_RACE + work / 4);
}

static void retire(runner *r) {
  r->is_out = true;
  host_free(r->store.h, r->nodes);
  r->nodes = NULL;
  store_free(&r->store);
}

/* Lets `r` work until it has taken `until` steps in all, is done, or is out. */
static void take_turn(runner *r, const course *c, const int64_t until) {
  while (r->item <= c->graph->top && r->store.steps < until) {
    const int32_t item = r->item;
    const int64_t most =
        c->record[item] < 0
            ? c->most_steps
            : smaller(c->most_steps, (int64_t)allowed_work(c->record[item]));
    if (r->store.steps < most) advance(r, c, smaller(until, most));
    if (r->is_out || (r->item == item && r->store.steps >= most)) {
      retire(r);
      return;
    }
  }
}

/* Within a gate, by the inputs taken in, and then by a clearly earlier start.
 */
static bool is_ahead(const runner *a, const runner *b, const course *c) {
  if (a->item != b->item) return a->item > b->item;
  if (a->store.joined != b->store.joined)
    return a->store.joined > b->store.joined;
  return a->arrival + c->free_steps < b->arrival;
}

static int rank_of(const runner *r, const runner *runners, const int count,
                   const course *c) {
  int rank = 1;
  for (const runner *other = runners; other < runners + count; other++)
    rank += !other->is_out && is_ahead(other, r, c);
  return rank;
}

/* The runner that is furthest behind its share of the work, or NULL. */
static runner *next_runner(runner *runners, const int count, const course *c) {
  runner *next = NULL;
  double least = INFINITY;
  for (runner *r = runners; r < runners + count; r++) {
    if (r->is_out) continue;
    double used = (double)(r->store.steps - c->free_steps);
    if (used > 0) used *= pow(rank_of(r, runners, count, c), RANK_POWER);
    if (used < least) {
      least = used;
      next = r;
    }
  }
  return next;
}

/* All together may hold twice the limit on nodes. Past that the largest is
 * dropped, unless it leads alone. Returns how many are left. */
static int thin_field(runner *runners, const int count, const course *c) {
  int left = 0, leaders = 0;
  int64_t nodes = 0;
  for (const runner *r = runners; r < runners + count; r++) {
    if (r->is_out) continue;
    left++;
    leaders += rank_of(r, runners, count, c) == 1;
    nodes += r->store.count;
  }
  runner *largest = NULL;
  for (runner *r = runners; r < runners + count; r++)
    if (!r->is_out && nodes > larger(2 * r->store.limit, NEGLIGIBLE_NODES) &&
        (leaders > 1 || rank_of(r, runners, count, c) > 1) &&
        (largest == NULL || r->store.count > largest->store.count))
      largest = r;
  if (largest != NULL) retire(largest);
  return left - (largest != NULL);
}

static void run_race(runner *runners, const int count, const course *c) {
  runner *r = NULL;
  do {
    const int left = thin_field(runners, count, c);
    if ((r = next_runner(runners, count, c)) == NULL) return;
    const int64_t steps = r->store.steps;
    take_turn(r, c, left == 1 ? INT64_MAX : steps + steps / 2 + LEAST_TURN);
  } while (r->item <= c->graph->top);
  /* Another order may give a smaller diagram for about the same work. */
  const int64_t steps = r->store.steps;
  for (r = runners; r < runners + count && steps <= CHEAP_RACE; r++)
    if (!r->is_out) take_turn(r, c, steps + LEAST_TURN);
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
  course c = {.graph = graph,
              .free_steps = FREE_STEPS,
              .last_use = host_alloc(h, graph->items, sizeof(int32_t)),
              .record = host_alloc(h, graph->items, sizeof(int64_t))};
  for (int32_t item = 0; item < graph->items; item++) {
    const gate *g = &graph->gates[item];
    c.record[item] = -1;
    c.free_steps += FREE_STEPS_PER_INPUT * (int64_t)g->count;
    widest = (int32_t)larger(widest, g->count);
    for (int32_t i = 0; i < g->count; i++)
      if (g->inputs[i] >= 0) c.last_use[g->inputs[i]] = item;
  }
  c.inputs = host_alloc(h, widest, sizeof *c.inputs);
  runner *runners = host_alloc(h, orders->count, sizeof *runners);
  for (int i = 0; i < orders->count; i++) {
    runner *r = &runners[i];
    *r = (runner){.store = store_new(h, limit),
                  .levels = orders->levels[i],
                  .nodes = host_alloc(h, graph->items, sizeof(node_id)),
                  .item = graph->variables,
                  .collect_at = NEGLIGIBLE_NODES};
    r->store.levels = graph->variables;
    for (int32_t item = 0; item < graph->variables; item++)
      r->nodes[item] =
          bdd_node(&r->store, r->levels[item], NODE_FAILS, NODE_WORKS);
    r->is_out = r->store.full;
  }
  c.most_steps = runners[0].store.most_steps;
  run_race(runners, orders->count, &c);
  const bdd result = best_finisher(h, runners, orders->count, graph);
  for (int i = 0; i < orders->count; i++) retire(&runners[i]);
  host_free(h, c.last_use);
  host_free(h, c.inputs);
  host_free(h, c.record);
  return result;
}
