/* R's entry to building BDDs. */
#include <string.h>

#include "bdd/gates.h"
#include "bdd/graph.h"
#include "glue.h"
#include "support/tuples.h"

static const automaton *rule_of(host *h, SEXP list) {
  automaton *rule = host_alloc(h, 1, sizeof *rule);
  *rule = gate_automaton(h, list);
  return rule;
}

/* Path sets are series gates under a parallel one, and cut sets the reverse. */
static gate gate_of_sets(host *h, gate_graph *graph, SEXP list,
                         int32_t *inputs) {
  const int32_t count = (int32_t)Rf_xlength(field(list, "sizes"));
  const int *sizes = integers_field(list, "sizes", count);
  const bool cuts = flag_field(list, "dual");
  int32_t *sets = host_alloc(h, count, sizeof *sets);
  for (int32_t i = 0; i < count; inputs += sizes[i++]) {
    sets[i] = graph->items++;
    graph->gates[sets[i]] =
        (gate){inputs, sizes[i], cuts ? 1 : sizes[i], NULL, false};
  }
  return (gate){sets, count, cuts ? count : 1, NULL, false};
}

/* `inputs` holds the gates' inputs one after another: a component from 1, or
 * minus the number of an earlier gate. False if a network is too wide. */
static bool graph_field(host *h, SEXP args, gate_graph *graph) {
  SEXP gates = typed_field(args, "gates", VECSXP);
  const int32_t n = size_field(args, "n");
  const int64_t total = Rf_xlength(field(args, "inputs"));
  const int *given = integers_field(args, "inputs", total);
  int64_t room = n + XLENGTH(gates);
  for (R_xlen_t g = 0; g < XLENGTH(gates); g++)
    room += Rf_xlength(field(VECTOR_ELT(gates, g), "sizes"));
  if (room > INT32_MAX / 2) h->out_of_memory();
  *graph = (gate_graph){.gates = host_alloc(h, 2 * room, sizeof(gate)),
                        .variables = n,
                        .items = n};
  int32_t *inputs = host_alloc(h, total + XLENGTH(gates), sizeof *inputs);
  int32_t *item_of = inputs + total;
  for (R_xlen_t g = 0; g < XLENGTH(gates); g++) {
    SEXP list = VECTOR_ELT(gates, g);
    gate made = {inputs, size_field(list, "arity"), BY_RULE, NULL,
                 flag_field(list, "dual")};
    for (int32_t i = 0; i < made.count; i++, given++)
      *inputs++ = *given > 0 ? *given - 1 : item_of[-*given - 1];
    if (is_kind(list, "sets")) {
      made = gate_of_sets(h, graph, list, made.inputs);
    } else if (is_kind(list, "threshold")) {
      made.k = made.dual ? made.count - size_field(list, "k") + 1
                         : size_field(list, "k");
    } else if ((made.rule = rule_of(h, list))->step == NULL) {
      return false;
    }
    graph->top = item_of[g] = graph->items++;
    graph->gates[graph->top] = made;
  }
  return true;
}

static SEXP bdd_list(const bdd d) {
  const char *names[] = {"nodes", "root", "order", ""};
  SEXP result = PROTECT(new_list(names));
  memcpy(add_integers(result, 0, 3 * (int64_t)d.count), d.nodes,
         (size_t)d.count * sizeof(node));
  *add_integers(result, 1, 1) = d.root;
  if (d.order != NULL)
    memcpy(add_integers(result, 2, d.levels), d.order,
           (size_t)d.levels * sizeof(int));
  UNPROTECT(1);
  return result;
}

SEXP build_bdd_routine(host *h, SEXP args) {
  gate_graph graph;
  if (!graph_field(h, args, &graph)) return R_NilValue;
  bdd d;
  if (graph_bdd(h, &graph, count_field(args, "limit"), &d) != STATUS_OK)
    return R_NilValue;
  return bdd_list(d);
}

/* For each gate, the first one with the same rule and inputs, from 1. The
 * arguments are those of graph_field(). */
SEXP same_gates_routine(host *h, SEXP args) {
  SEXP gates = typed_field(args, "gates", VECSXP);
  const int64_t total = Rf_xlength(field(args, "inputs"));
  const int *given = integers_field(args, "inputs", total);
  int32_t *key = host_alloc(h, total + 1 + XLENGTH(gates), sizeof *key);
  int32_t *owner = key + total + 1;
  SEXP first = PROTECT(Rf_allocVector(INTSXP, XLENGTH(gates)));
  tuple_set seen = {0};
  for (int g = 0; g < LENGTH(gates); g++) {
    const int32_t arity = size_field(VECTOR_ELT(gates, g), "arity");
    for (int32_t i = 1; i <= arity; i++, given++)
      key[i] = *given > 0 ? *given : -INTEGER(first)[-*given - 1];
    /* key[0] counts the different rules that have these inputs. */
    for (key[0] = 0;; key[0]++) {
      const int32_t id = tuples_add(h, &seen, key, (int64_t)arity + 1);
      if (owner[id] == 0) owner[id] = g + 1;
      INTEGER(first)[g] = owner[id];
      if (R_compute_identical(VECTOR_ELT(gates, g),
                              VECTOR_ELT(gates, owner[id] - 1), 16))
        break;
    }
  }
  UNPROTECT(1);
  return first;
}

/* The system in which a further failure never helps. */
SEXP coherent_bdd_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  bdd_store f = store_new(h, m.limit);
  f.levels = m.d.levels;
  node_id *image = host_alloc(h, m.d.count, sizeof *image);
  image[NODE_WORKS] = NODE_WORKS;
  for (node_id u = 2; u < m.d.count && !f.full; u++) {
    const node v = m.d.nodes[u];
    const node_id low = bdd_join(&f, image[v.low], image[v.high], true);
    image[u] = bdd_node(&f, v.level, low, image[v.high]);
  }
  if (f.full) return R_NilValue;
  return bdd_list(bdd_extract(&f, image[m.d.root], f.levels));
}

/* The `members` in parallel. Each has a model, and as `shocks` the new levels
 * that hit each of its own, `sizes` at a time. */
SEXP shock_bdd_routine(host *h, SEXP args) {
  SEXP members = typed_field(args, "members", VECSXP);
  bdd_store f = store_new(h, count_field(args, "limit"));
  f.levels = size_field(args, "n");
  node_id root = NODE_FAILS;
  for (R_xlen_t j = 0; j < XLENGTH(members) && !f.full; j++) {
    SEXP member = VECTOR_ELT(members, j);
    const model m = model_field(h, member);
    const int64_t total = Rf_xlength(field(member, "shocks"));
    const int *level = integers_field(member, "shocks", total);
    node_id *shocks = host_alloc(h, total, sizeof *shocks);
    for (int64_t i = 0; i < total; i++)
      shocks[i] = bdd_node(&f, level[i], NODE_FAILS, NODE_WORKS);
    const int *sizes = integers_field(member, "sizes", m.n);
    root = bdd_join(&f, root, shock_bdd(&f, &m.d, shocks, sizes), false);
  }
  if (f.full) return R_NilValue;
  return bdd_list(bdd_extract(&f, root, f.levels));
}
