/* Orders of the variables of a BDD, on which its size depends greatly. No one
 * rule is good for every system, so several are proposed. Most are depth-first
 * walks, which keep the variables of a gate together, and differ in which input
 * they take next. */
#include <stdlib.h>
#include <string.h>

#include "graph.h"

/* The orders that need each gate's set of variables are not proposed if they
 * would take more steps than this. */
#define MOST_SET_WORK 5e7

/* A share of an input's size that only settles ties between keys. */
#define TIE_BREAK 1e-9

typedef enum {
  SMALLEST_FIRST, /* by the number of variables below the input */
  LARGEST_FIRST,
  FEWEST_NEW,  /* by those of them that have no level yet */
  MOST_PLACED, /* by the share of them that have one, and then the largest */
  WALK_RULES
} walk_rule;

typedef struct {
  host *h;
  const gate_graph *graph;
  int64_t words;     /* in a set of variables, or 0 if the sets are too large */
  uint64_t *support; /* by item: the variables below it */
  uint64_t *placed;  /* the variables that have a level */
  double *size;      /* by item: its variables; without sets, with repeats */
  int32_t *uses;     /* by item */
  bool is_tree;      /* nothing is used twice */
} graph_facts;

static int count_bits(uint64_t x) {
  x -= x >> 1 & UINT64_C(0x5555555555555555);
  x = (x & UINT64_C(0x3333333333333333)) +
      (x >> 2 & UINT64_C(0x3333333333333333));
  return (int)(((x + (x >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F)) *
                   UINT64_C(0x0101010101010101) >>
               56);
}

static double new_variables(const graph_facts *facts, const int32_t item) {
  int64_t count = 0;
  for (int64_t j = 0; j < facts->words; j++)
    count +=
        count_bits(facts->support[item * facts->words + j] & ~facts->placed[j]);
  host_tick(facts->h, facts->words);
  return (double)count;
}

static graph_facts gather_facts(host *h, const gate_graph *graph) {
  graph_facts facts = {.h = h,
                       .graph = graph,
                       .is_tree = true,
                       .size = host_alloc(h, graph->items, sizeof(double)),
                       .uses = host_alloc(h, graph->items, sizeof(int32_t))};
  double choices = graph->items;
  for (const gate *g = graph->gates; g < graph->gates + graph->items; g++) {
    if (g->k != BY_RULE) choices += (double)g->count * g->count / 2;
    for (int32_t i = 0; i < g->count; i++)
      if (g->inputs[i] >= 0 && facts.uses[g->inputs[i]]++ > 0)
        facts.is_tree = false;
  }
  const int64_t words = graph->variables / 64 + 1;
  if (!facts.is_tree && choices * (double)words < MOST_SET_WORK)
    facts.words = words;
  facts.support =
      host_alloc(h, (graph->items + 1) * facts.words, sizeof(uint64_t));
  facts.placed = facts.support + graph->items * facts.words;
  for (int32_t item = 0; item < graph->items; item++) {
    const gate *g = &graph->gates[item];
    uint64_t *own = facts.support + item * facts.words;
    facts.size[item] = item < graph->variables;
    if (item < graph->variables && facts.words > 0)
      own[item / 64] = UINT64_C(1) << item % 64;
    for (int32_t i = 0; i < g->count; i++) {
      if (g->inputs[i] < 0) continue;
      facts.size[item] += facts.size[g->inputs[i]];
      for (int64_t j = 0; j < facts.words; j++)
        own[j] |= facts.support[g->inputs[i] * facts.words + j];
    }
    if (facts.words > 0) facts.size[item] = new_variables(&facts, item);
  }
  return facts;
}

/* An input, with the key by which the lowest goes next. */
typedef struct {
  double key;
  int32_t item, place;
} keyed;

static int by_key(const void *a, const void *b) {
  const keyed *x = a, *y = b;
  if (x->key != y->key) return x->key < y->key ? -1 : 1;
  return (x->place > y->place) - (x->place < y->place);
}

static double key_of(const graph_facts *facts, const walk_rule rule,
                     const int32_t item) {
  const double size = facts->size[item];
  if (rule == SMALLEST_FIRST) return size;
  if (rule == LARGEST_FIRST) return -size;
  const double fresh = new_variables(facts, item);
  return rule == FEWEST_NEW ? fresh - TIE_BREAK * size
                            : fresh / size - TIE_BREAK * size;
}

/* Brings the best of the `count` inputs that wait to their front. A fixed key
 * needs only one sort, when the gate is entered. */
static void choose_next(const graph_facts *facts, const walk_rule rule,
                        keyed *waiting, const int32_t count,
                        const bool entered) {
  const bool is_fixed = rule != FEWEST_NEW && rule != MOST_PLACED;
  if (is_fixed && !entered) return;
  int32_t best = 0;
  for (int32_t i = 0; i < count; i++) {
    waiting[i].key = key_of(facts, rule, waiting[i].item);
    if (by_key(&waiting[i], &waiting[best]) < 0) best = i;
  }
  const keyed chosen = waiting[best];
  waiting[best] = waiting[0];
  waiting[0] = chosen;
  if (is_fixed) qsort(waiting, (size_t)count, sizeof *waiting, by_key);
}

/* The inputs of a rule are always taken in the order in which it reads them. */
static int32_t *depth_first(const graph_facts *facts, const walk_rule rule) {
  host *h = facts->h;
  const gate_graph *graph = facts->graph;
  int64_t edges = 0, depth = 0;
  for (int32_t item = 0; item < graph->items; item++)
    edges += facts->uses[item];
  keyed *pool = host_alloc(h, edges, sizeof *pool), *unused = pool;
  struct frame {
    keyed *next, *end;
    int32_t item;
  } *path = host_alloc(h, graph->items, sizeof *path);
  bool *visited = host_alloc(h, graph->items, sizeof *visited);
  int32_t *levels = host_alloc(h, graph->variables, sizeof *levels), level = 0;
  memset(facts->placed, 0, (size_t)facts->words * sizeof *facts->placed);
  for (int32_t item = graph->top; item >= 0;) {
    const gate *g = &graph->gates[item];
    const bool entered = !visited[item] && item >= graph->variables;
    if (entered) {
      path[depth++] = (struct frame){unused, unused, item};
      for (int32_t i = 0; i < g->count; i++)
        if (g->inputs[i] >= 0) *unused++ = (keyed){0, g->inputs[i], i};
      path[depth - 1].end = unused;
    } else if (!visited[item]) {
      levels[item] = level++;
      if (facts->words > 0)
        facts->placed[item / 64] |= UINT64_C(1) << item % 64;
    }
    visited[item] = true;
    while (depth > 0 && path[depth - 1].next == path[depth - 1].end) depth--;
    if (depth == 0) break;
    struct frame *at = &path[depth - 1];
    if (graph->gates[at->item].k != BY_RULE)
      choose_next(facts, rule, at->next, (int32_t)(at->end - at->next),
                  entered && at->item == item);
    item = at->next++->item;
  }
  host_free(h, pool);
  host_free(h, path);
  host_free(h, visited);
  return levels;
}

/* A module is copied for each node that asks about it, and nested copies would
 * multiply. At the top it has just one node. NULL unless some module outweighs
 * all the other variables. */
static int32_t *with_heaviest_on_top(host *h, const gate_graph *graph,
                                     const int32_t *levels) {
  int32_t heaviest = 0;
  double total = 0;
  for (int32_t item = 0; item < graph->variables; item++) {
    total += graph->weights[item];
    if (graph->weights[item] > graph->weights[heaviest]) heaviest = item;
  }
  if (graph->variables == 0 || 2 * graph->weights[heaviest] < total)
    return NULL;
  int32_t *moved = host_alloc(h, graph->variables, sizeof *moved);
  for (int32_t item = 0; item < graph->variables; item++)
    moved[item] =
        item == heaviest ? 0 : levels[item] + (levels[item] < levels[heaviest]);
  return moved;
}

void add_order(host *h, order_list *orders, int32_t *levels,
               const int32_t variables) {
  bool is_new = orders->count < MOST_ORDERS;
  for (int i = 0; i < orders->count && is_new; i++)
    is_new = memcmp(orders->levels[i], levels,
                    (size_t)variables * sizeof *levels) != 0;
  if (is_new)
    orders->levels[orders->count++] = levels;
  else
    host_free(h, levels);
}

/* Small graphs are quick in any order, and vast ones slow to settle. */
enum { FEWEST_FOR_SPRINGS = 40, MOST_FOR_SPRINGS = 10000 };

/* Springs know no top or bottom, so each order is also tried upside down. */
static void add_spring_orders(host *h, const gate_graph *graph,
                              order_list *orders) {
  const int starts = orders->count;
  const int32_t n = graph->variables;
  for (int i = 0; i < starts; i++) {
    int32_t *levels = spring_order(h, graph, orders->levels[i]);
    int32_t *reversed = host_alloc(h, n, sizeof *reversed);
    for (int32_t item = 0; item < n; item++)
      reversed[item] = n - 1 - levels[item];
    add_order(h, orders, levels, n);
    add_order(h, orders, reversed, n);
  }
}

/* The levels in the order of the variables' `keys`, times `sign`. */
static int32_t *levels_by_key(host *h, const int32_t variables,
                              const int32_t *keys, const int sign) {
  int32_t *levels = host_alloc(h, variables, sizeof *levels);
  keyed *list = host_alloc(h, variables, sizeof *list);
  for (int32_t v = 0; v < variables; v++)
    list[v] = (keyed){sign * keys[v], v, v};
  qsort(list, (size_t)variables, sizeof *list, by_key);
  for (int32_t level = 0; level < variables; level++)
    levels[list[level].item] = level;
  host_free(h, list);
  return levels;
}

/* Whether most gates stand directly on the variables, as in a list of sets. */
static bool is_shallow(const gate_graph *graph) {
  int32_t on_gates = 0;
  for (const gate *g = graph->gates; g < graph->gates + graph->items; g++) {
    bool has_gate = false;
    for (int32_t i = 0; i < g->count; i++)
      has_gate |= g->inputs[i] >= graph->variables;
    on_gates += has_gate;
  }
  return 2 * on_gates < graph->items - graph->variables;
}

void propose_orders(host *h, const gate_graph *graph, order_list *orders) {
  const graph_facts facts = gather_facts(h, graph);
  for (int rule = 0; rule < (facts.is_tree ? 1 : WALK_RULES); rule++)
    if (facts.words > 0 || (rule != FEWEST_NEW && rule != MOST_PLACED))
      add_order(h, orders, depth_first(&facts, (walk_rule)rule),
                graph->variables);
  if (!facts.is_tree && graph->variables >= FEWEST_FOR_SPRINGS &&
      graph->items <= MOST_FOR_SPRINGS)
    add_spring_orders(h, graph, orders);
  int32_t *moved = with_heaviest_on_top(h, graph, orders->levels[0]);
  if (moved != NULL) add_order(h, orders, moved, graph->variables);
  /* The components' own order often follows the plant. */
  const int32_t n = graph->variables;
  if (graph->items > n + 1)
    add_order(h, orders, levels_by_key(h, n, graph->components, 1), n);
  if (!facts.is_tree && n > 0 && is_shallow(graph)) {
    add_order(h, orders, levels_by_key(h, n, facts.uses, -1), n);
    add_tour_orders(h, graph, orders);
  }
  host_free(h, facts.size);
  host_free(h, facts.uses);
  host_free(h, facts.support);
}
