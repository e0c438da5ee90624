/* Builds the BDD of each module with the modules inside it as single variables,
 * and then joins them into one BDD of the components. */
#include "gates.h"
#include "graph.h"

typedef struct {
  host *h;
  const gate_graph *graph;
  const bool *is_module;
  bdd *bdds;        /* by module; its `order` holds items */
  int32_t *local;   /* by item: its number in the module that uses it, plus 1 */
  int32_t *members; /* scratch: the items of one module */
  int32_t *path;    /* scratch: a walk within one module */
  int32_t *done;    /* by gate: how many inputs that walk has taken */
  int32_t *first;   /* by item: one component below it */
  double *size;     /* by item: the nodes that one of its own will become */
} modular;

static int32_t constant_of(const modular *m, const int32_t item) {
  if (item < m->graph->variables || !m->is_module[item]) return item;
  const node_id root = m->bdds[item].root;
  return root > NODE_WORKS    ? item
         : root == NODE_WORKS ? ITEM_WORKS
                              : ITEM_FAILS;
}

/* Lists a module's variables from the start of `members`, and its gates, each
 * after its inputs, backwards from the end. */
static gate_graph list_members(const modular *m, const int32_t module) {
  int32_t variables = 0, gates = 0, depth = 0;
  for (m->path[depth++] = module; depth > 0;) {
    const int32_t item = m->path[depth - 1];
    const gate *g = &m->graph->gates[item];
    if (m->done[item] == g->count) {
      m->members[m->graph->items - ++gates] = m->path[--depth];
      continue;
    }
    const int32_t input = g->inputs[m->done[item]++];
    if (input < 0 || m->local[input] > 0 || constant_of(m, input) < 0) continue;
    m->local[input] = m->is_module[input] ? ++variables : 1;
    if (m->is_module[input])
      m->members[variables - 1] = input;
    else
      m->path[depth++] = input;
  }
  return (gate_graph){.variables = variables,
                      .items = variables + gates,
                      .top = variables + gates - 1};
}

static gate_graph local_graph(const modular *m, const int32_t module) {
  gate_graph local = list_members(m, module);
  double *weights = host_alloc(m->h, local.variables, sizeof *weights);
  int32_t *components = host_alloc(m->h, local.variables, sizeof *components);
  for (int32_t j = 0; j < local.variables; j++) {
    weights[j] = m->size[m->members[j]];
    components[j] = m->first[m->members[j]];
  }
  local.components = components;
  local.weights = weights;
  local.gates = host_alloc(m->h, local.items, sizeof *local.gates);
  for (int32_t j = local.variables; j < local.items; j++) {
    const int32_t item =
        m->members[m->graph->items - 1 - (j - local.variables)];
    gate *g = &local.gates[j];
    *g = m->graph->gates[item];
    if (item != module) m->local[item] = j + 1;
    for (int32_t i = 0; i < g->count; i++) {
      const int32_t input = constant_of(m, g->inputs[i]);
      g->inputs[i] = input < 0 ? input : m->local[input] - 1;
    }
  }
  return local;
}

static bool build_module(const modular *m, const int32_t module,
                         const int64_t limit) {
  const gate_graph local = local_graph(m, module);
  order_list orders = {0};
  propose_orders(m->h, &local, &orders);
  bdd *d = &m->bdds[module];
  *d = race_orders(m->h, &local, &orders, limit);
  for (int i = 0; i < orders.count; i++) host_free(m->h, orders.levels[i]);
  host_free(m->h, local.gates);
  if (d->nodes == NULL) return false;
  int *items = host_alloc(m->h, d->levels, sizeof *items);
  for (int32_t level = 0; level < d->levels; level++)
    items[level] = m->members[d->order[level]];
  d->order = items;
  m->size[module] = expanded_size(d, m->size);
  if (d->levels > 0) m->first[module] = m->first[items[0]];
  return true;
}

/* Lists the components in the order of their levels: each module's own stand
 * together, and those that make no difference come last. */
static int *flat_order(const modular *m, int32_t *level_of) {
  const int32_t n = m->graph->variables;
  int *order = host_alloc(m->h, n, sizeof *order);
  int32_t count = 0, depth = 0;
  for (int32_t i = 0; i < n; i++) level_of[i] = -1;
  if (m->graph->top >= 0) m->path[depth++] = m->graph->top;
  while (depth > 0) {
    const int32_t item = m->path[--depth];
    if (item < n) order[level_of[item] = count++] = item;
    for (int32_t level = m->bdds[item].levels - 1; level >= 0; level--)
      m->path[depth++] = m->bdds[item].order[level];
  }
  for (int32_t i = 0; i < n; i++)
    if (level_of[i] < 0) order[level_of[i] = count++] = i;
  return order;
}

/* Each node that asks about a module becomes a copy of that module's BDD, whose
 * two ends lead to the node's children. Copies for different children never
 * coincide, so the result is reduced. Meanwhile a node's `level` is an item. */
static void expand(const modular *m, node *nodes, const int32_t *level_of) {
  int64_t count = 3;
  nodes[2] = (node){m->graph->top, NODE_FAILS, NODE_WORKS};
  for (int64_t u = 2; u < count; u++) {
    while (nodes[u].level >= m->graph->variables) {
      const node whole = nodes[u];
      const bdd *d = &m->bdds[whole.level];
      const node_id ends[] = {whole.low, whole.high},
                    shift = (node_id)count - 2;
      /* The root is the last node, and takes the place of the whole. */
      for (node_id v = 2; v < d->count; v++) {
        const node old = d->nodes[v];
        nodes[v == d->root ? u : count++] = (node){
            d->order[old.level], old.low < 2 ? ends[old.low] : old.low + shift,
            old.high < 2 ? ends[old.high] : old.high + shift};
      }
      host_tick(m->h, 4 * (int64_t)d->count);
    }
    nodes[u].level = level_of[nodes[u].level];
  }
}

status graph_bdd(host *h, gate_graph *graph, const int64_t limit, bdd *result) {
  modular m = {.h = h, .graph = graph, .is_module = rewrite_graph(h, graph)};
  const int64_t items = graph->items;
  m.bdds = host_alloc(h, items, sizeof *m.bdds);
  m.local = host_alloc(h, 5 * items, sizeof *m.local);
  m.members = m.local + items;
  m.path = m.members + items;
  m.done = m.path + items;
  m.first = m.done + items;
  m.size = host_alloc(h, items, sizeof *m.size);
  double size = 0;
  if (graph->top >= 0) {
    const graph_walk w = walk_graph(h, graph);
    for (int32_t j = 0; j < w.count; j++) {
      const int32_t item = w.finished[j];
      m.size[item] = item < graph->variables;
      if (item < graph->variables)
        m.first[item] = item;
      else if (m.is_module[item] && !build_module(&m, item, limit))
        return STATUS_LIMIT;
    }
    size = m.size[graph->top];
    graph->top = constant_of(&m, graph->top);
  }
  if (size > (double)smaller(limit, INT32_MAX - 4)) return STATUS_LIMIT;
  node *nodes = host_alloc(h, (int64_t)size + 2, sizeof *nodes);
  nodes[NODE_FAILS] = (node){TERMINAL_LEVEL, NODE_FAILS, NODE_FAILS};
  nodes[NODE_WORKS] = (node){TERMINAL_LEVEL, NODE_WORKS, NODE_WORKS};
  const int *order = flat_order(&m, m.local);
  if (graph->top >= 0) expand(&m, nodes, m.local);
  *result = bdd_by_level(h, nodes, (int32_t)size + 2, NULL,
                         graph->top < 0 ? graph->top == ITEM_WORKS : 2,
                         graph->variables);
  result->order = order;
  return STATUS_OK;
}
