/* Keeps a consecutive system's count of complete runs up to date, and walks the
 * BDD of any other system. */
#include "tracker.h"

tracker tracker_new(host *h, const model *m) {
  const int64_t windows = m->c.circular ? m->n : m->n - m->c.k + 1;
  return (tracker){.m = m,
                   .failed = host_alloc(h, m->n, sizeof(bool)),
                   .windows = m->dual ? windows : 0,
                   .verdicts = host_alloc(h, m->d.count, sizeof(int64_t))};
}

/* The neighbours of i on one side that count towards a run, up to k - 1. */
static int64_t run_beside(const tracker *t, int64_t i, const int direction) {
  const consecutive c = t->m->c;
  int64_t length = 0;
  for (; length < c.k - 1; length++) {
    i += direction;
    if (c.circular && (i < 0 || i == c.n)) i -= direction * c.n;
    if (i < 0 || i == c.n || t->failed[i] == t->m->dual) break;
  }
  return length;
}

static void spend(host *h, tracker *t, const int64_t steps) {
  t->steps += (double)steps;
  host_tick(h, steps);
}

void tracker_flip(host *h, tracker *t, const int64_t component) {
  t->failed[component] = !t->failed[component];
  if (!model_is_consecutive(t->m)) return;
  const int64_t run =
      run_beside(t, component, -1) + 1 + run_beside(t, component, 1);
  const int64_t windows = larger(0, run - t->m->c.k + 1);
  t->windows += t->failed[component] != t->m->dual ? windows : -windows;
  spend(h, t, run + 10);
}

static node_id next_node(const tracker *t, const node_id u) {
  const node v = t->m->d.nodes[u];
  return t->failed[t->m->d.order[v.level]] ? v.low : v.high;
}

bool tracker_works(host *h, tracker *t) {
  if (model_is_consecutive(t->m)) return (t->windows > 0) == t->m->dual;
  node_id u = t->m->d.root;
  int64_t steps = 10;
  for (; u > NODE_WORKS; steps += 4) u = next_node(t, u);
  spend(h, t, steps);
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
  spend(h, t, steps);
  return works;
}

void tracker_critical(host *h, tracker *t, bool *critical) {
  const model *m = t->m;
  for (int64_t i = 0; i < m->n; i++) {
    critical[i] = false;
    if (!model_is_consecutive(m) || t->failed[i]) continue;
    tracker_flip(h, t, i);
    critical[i] = !tracker_works(h, t);
    tracker_flip(h, t, i);
  }
  spend(h, t, m->n);
  t->round++;
  for (node_id u = m->d.root; u > NODE_WORKS; u = next_node(t, u))
    critical[m->d.order[m->d.nodes[u].level]] =
        !leads_to_working(h, t, m->d.nodes[u].low);
}
