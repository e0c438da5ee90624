/* Series, parallel and pendant reductions of an undirected network. They depend
 * on its shape alone, and are recorded for any chances of the edges. */
#include "network.h"

/* One end of an edge, in the list of its node. */
typedef struct {
  int32_t node;
  int32_t opposite; /* the half at the edge's other end */
  int32_t edge;     /* or -1 once it is gone */
  int32_t next;     /* in the list, or 0 */
} half_edge;

typedef struct {
  half_edge *halves; /* from 1 */
  int32_t *first;    /* by node: its list */
  int32_t *towards;  /* by node: scratch, the half that leads there */
  int32_t *queue;    /* a ring buffer of the nodes to look at */
  bool *is_queued, *is_terminal;
  int64_t head, tail, nodes;
  int32_t terminals, step_count;
  reduction *steps;
} reducer;

static void enqueue(reducer *r, const int32_t node) {
  if (!r->is_queued[node]) r->queue[r->tail++ % r->nodes] = node;
  r->is_queued[node] = true;
}

static int32_t far_node(const reducer *r, const int32_t half) {
  return r->halves[r->halves[half].opposite].node;
}

static void remove_edge(reducer *r, const int32_t half) {
  r->halves[half].edge = r->halves[r->halves[half].opposite].edge = -1;
  enqueue(r, far_node(r, half));
}

static void record(reducer *r, const reduction_kind kind, const int32_t a,
                   const int32_t b) {
  r->steps[r->step_count++] =
      (reduction){(int)kind, r->halves[a].edge, r->halves[b].edge};
}

/* Clears the list of `node` of loops and parallel edges. Returns its degree. */
static int32_t tidy_node(reducer *r, const int32_t node) {
  int32_t degree = 0;
  for (int32_t *link = &r->first[node]; *link != 0;) {
    const int32_t half = *link, other = far_node(r, half);
    const bool is_live = r->halves[half].edge >= 0;
    if (is_live && other != node && r->towards[other] == 0) {
      r->towards[other] = half;
      link = &r->halves[half].next;
      degree++;
      continue;
    }
    if (is_live && other != node)
      record(r, JOIN_PARALLEL, r->towards[other], half);
    if (is_live) remove_edge(r, half);
    *link = r->halves[half].next;
  }
  for (int32_t half = r->first[node]; half != 0; half = r->halves[half].next)
    r->towards[far_node(r, half)] = 0;
  return degree;
}

static void reduce_node(reducer *r, const int32_t node) {
  const int32_t degree = tidy_node(r, node);
  const int32_t a = r->first[node], b = r->halves[a].next;
  const bool is_terminal = r->is_terminal[node];
  if (degree == 1) {
    if (is_terminal) {
      record(r, NEED_EDGE, a, a);
      r->terminals -= r->is_terminal[far_node(r, a)];
      r->is_terminal[far_node(r, a)] = true;
    }
    remove_edge(r, a);
  } else if (degree == 2 &&
             (!is_terminal || (r->is_terminal[far_node(r, a)] &&
                               r->is_terminal[far_node(r, b)]))) {
    record(r, is_terminal ? JOIN_THROUGH : JOIN_SERIES, a, b);
    r->terminals -= is_terminal;
    half_edge *left = &r->halves[r->halves[a].opposite],
              *right = &r->halves[r->halves[b].opposite];
    left->opposite = r->halves[b].opposite;
    right->opposite = r->halves[a].opposite;
    right->edge = left->edge;
    r->halves[a].edge = r->halves[b].edge = -1;
    enqueue(r, left->node);
    enqueue(r, right->node);
  } else {
    return;
  }
  r->is_terminal[node] = false;
}

static reduced_network what_is_left(host *h, const reducer *r,
                                    const network *net) {
  int *from = host_alloc(h, 3 * (int64_t)net->edges + net->nodes, sizeof *from);
  int *to = from + net->edges, *edge = to + net->edges,
      *terminals = edge + net->edges;
  network core = {from, to, terminals, NULL, 0, net->nodes, 0, false};
  for (int32_t half = 1; half <= 2 * net->edges && r->terminals > 1; half++) {
    if (r->halves[half].edge < 0 || r->halves[half].opposite < half) continue;
    from[core.edges] = r->halves[half].node;
    to[core.edges] = far_node(r, half);
    edge[core.edges++] = r->halves[half].edge;
  }
  for (int32_t node = 1; node <= net->nodes; node++)
    if (r->is_terminal[node]) terminals[core.terminal_count++] = node;
  return (reduced_network){r->steps, r->step_count, core, edge};
}

reduced_network reduce_network(host *h, const network *net) {
  const int64_t nodes = (int64_t)net->nodes + 1;
  reducer r = {
      .halves = host_alloc(h, 2 * (int64_t)net->edges + 1, sizeof(half_edge)),
      .first = host_alloc(h, nodes, sizeof(int32_t)),
      .towards = host_alloc(h, nodes, sizeof(int32_t)),
      .queue = host_alloc(h, nodes, sizeof(int32_t)),
      .is_queued = host_alloc(h, nodes, sizeof(bool)),
      .is_terminal = host_alloc(h, nodes, sizeof(bool)),
      .nodes = nodes,
      .terminals = net->terminal_count,
      .steps = host_alloc(h, net->edges, sizeof(reduction))};
  for (int32_t end = 0; end < 2 * net->edges; end++) {
    const int32_t node = (end % 2 ? net->to : net->from)[end / 2];
    r.halves[end + 1] =
        (half_edge){node, (end ^ 1) + 1, end / 2, r.first[node]};
    r.first[node] = end + 1;
    enqueue(&r, node);
  }
  for (int32_t t = 0; t < net->terminal_count; t++)
    r.is_terminal[net->terminals[t]] = true;
  while (r.head < r.tail && r.terminals > 1) {
    const int32_t node = r.queue[r.head++ % nodes];
    r.is_queued[node] = false;
    reduce_node(&r, node);
    host_tick(h, 100);
  }
  return what_is_left(h, &r, net);
}
