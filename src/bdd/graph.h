/* A system as a graph of gates, and the way from there to its BDD:
 *
 *   1. rewrite.c simplifies the gates, and finds the modules: the gates whose
 *      inputs, at any depth, are used nowhere else;
 *   2. order.c proposes orders of the variables of each module;
 *   3. race.c builds the module's BDD in those orders side by side;
 *   4. modules.c puts each module's BDD in the place of its variable. */
#ifndef CONSECK_GRAPH_H
#define CONSECK_GRAPH_H

#include "bdd.h"
#include "unroll.h"

/* An input is an item, or one of these. */
enum { ITEM_FAILS = -1, ITEM_WORKS = -2 };

enum { BY_RULE = -1 };

typedef struct {
  int32_t *inputs;
  int32_t count; /* of inputs */
  int32_t k;     /* it works when k inputs do, or BY_RULE */
  const automaton *rule;
  bool dual; /* of the rule */
} gate;

/* Items 0 to variables - 1 are the variables, and the later ones gates. */
typedef struct {
  gate *gates; /* by item; a variable has no inputs */
  int32_t variables, items, top;
  const double
      *weights; /* by variable: the nodes that one of its own will become */
  const int32_t *components; /* by variable: one component below it */
} gate_graph;

static inline bool is_series(const gate *g) { return g->k == g->count; }
static inline bool is_parallel(const gate *g) { return g->k == 1; }

/* A depth-first walk from the top. Each visit to an item takes the next date.
 */
typedef struct {
  int32_t *finished; /* the items reached, each after its inputs */
  int32_t count;     /* of those */
  int64_t *first, *left,
      *last; /* by item: its first visit, the end of that, and its last visit */
} graph_walk;

graph_walk walk_graph(host *h, const gate_graph *graph);

/* Its gates must follow their inputs, and `gates` must have room for as many
 * items again. Returns whether each item is a module. `top` may become a
 * variable or a constant. */
bool *rewrite_graph(host *h, gate_graph *graph);

enum { MOST_ORDERS = 24 };

/* Candidate orders of a graph whose gates follow their inputs, each as the
 * level of every variable. */
typedef struct {
  int32_t *levels[MOST_ORDERS];
  int count;
} order_list;

void propose_orders(host *h, const gate_graph *graph, order_list *orders);
/* The levels to which those of `start` settle; see springs.c. */
int32_t *spring_order(host *h, const gate_graph *graph, const int32_t *start);
/* See tours.c. Every variable must be the input of a gate. */
void add_tour_orders(host *h, const gate_graph *graph, order_list *orders);
/* Takes `levels` over, unless the list has that order already. */
void add_order(host *h, order_list *orders, int32_t *levels, int32_t variables);

/* The BDD in the best of the orders that finish. It has no nodes past `limit`.
 */
bdd race_orders(host *h, const gate_graph *graph, const order_list *orders,
                int64_t limit);

/* The sum of the weights of the variables of all nodes. */
double expanded_size(const bdd *d, const double *weights);

/* The whole way. */
status graph_bdd(host *h, gate_graph *graph, int64_t limit, bdd *result);

#endif
