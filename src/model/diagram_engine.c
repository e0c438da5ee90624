/* The engine of a system that has a BDD. Its tracker walks down from the root.
 */
#include "tracker.h"

static model_space diagram_space(host *h, const model *m, const bool alike,
                                 const bool many_scenarios) {
  (void)alike;
  (void)many_scenarios;
  /* The four spare nodes keep threads on different cache lines. */
  return (model_space){.nodes = host_alloc(h, m->d.count + 4, sizeof(tails))};
}

static status diagram_tails(host *h, const model *m, const component_view s,
                            tails *result) {
  *result = bdd_tails(h, &m->d, s, diagram_space(h, m, false, false).nodes);
  return STATUS_OK;
}

static status diagram_terms(host *h, const model *m, const component_view s,
                            birnbaum_terms *result) {
  return bdd_birnbaum(h, &m->d, s, m->limit, result, NULL);
}

static double diagram_cost(const model *m, const bool alike) {
  (void)alike;
  return 2.0 * m->d.count + 5.0 * m->d.levels;
}

static void diagram_tile(host *h, const model *m, component_view s,
                         const int count, const tiny_need need,
                         const model_space *space, tails *result,
                         status *outcome) {
  (void)need;
  for (int l = 0; l < count; l++, s.x++)
    if ((outcome[l] = components_check(s, m->n)) == STATUS_OK)
      result[l] = bdd_tails(h, &m->d, s, space->nodes);
}

static status diagram_counts(host *h, const model *m, const double limit,
                             tails *counts) {
  return bdd_state_counts(h, &m->d, NULL, m->n + 1, limit, counts);
}

static void diagram_start(host *h, tracker *t) {
  t->verdicts = host_alloc(h, t->m->d.count, sizeof *t->verdicts);
}

/* A walk reads `failed` afresh, so there is nothing to keep up to date. */
static void diagram_flip(host *h, tracker *t, const int64_t component) {
  (void)h;
  (void)t;
  (void)component;
}

static node_id next_node(const tracker *t, const node_id u) {
  const node v = t->m->d.nodes[u];
  return t->failed[t->m->d.order[v.level]] ? v.low : v.high;
}

static bool diagram_works(host *h, tracker *t) {
  node_id u = t->m->d.root;
  int64_t steps = 10;
  for (; u > NODE_WORKS; steps += 4) u = next_node(t, u);
  tracker_spend(h, t, steps);
  return u == NODE_WORKS;
}

/* Walks from `start`, and marks the way so that later walks can stop early. */
static bool leads_to_working(host *h, tracker *t, const node_id start) {
  node_id end = start;
  int64_t steps = 4;
  for (; end > NODE_WORKS && t->verdicts[end] / 2 != t->round; steps += 8)
    end = next_node(t, end);
  const int64_t works = end > NODE_WORKS ? t->verdicts[end] % 2 : end;
  for (node_id u = start; u != end; u = next_node(t, u))
    t->verdicts[u] = 2 * t->round + works;
  tracker_spend(h, t, steps);
  return works;
}

/* Only a component on the present path can be critical. */
static void diagram_critical(host *h, tracker *t, bool *critical) {
  const model *m = t->m;
  for (int64_t i = 0; i < m->n; i++) critical[i] = false;
  t->round++;
  for (node_id u = m->d.root; u > NODE_WORKS; u = next_node(t, u))
    critical[m->d.order[m->d.nodes[u].level]] =
        !leads_to_working(h, t, m->d.nodes[u].low);
}

const engine diagram_engine = {.both_tails = diagram_tails,
                               .birnbaum = diagram_terms,
                               .space_new = diagram_space,
                               .cost = diagram_cost,
                               .tile_tails = diagram_tile,
                               .counts = diagram_counts,
                               .start = diagram_start,
                               .flip = diagram_flip,
                               .works = diagram_works,
                               .critical = diagram_critical,
                               .lanes = 1};
