/* R's entry to building BDDs, and to the minimal sets that they hold. */
#include <string.h>

#include "bdd/gates.h"
#include "glue.h"

static node_id network_bdd(bdd_store *f, SEXP gate, const node_id *inputs) {
  const int32_t edges = size_field(gate, "arity");
  const int32_t terminals = (int32_t)Rf_xlength(field(gate, "terminals"));
  const network net = {integers_field(gate, "from", edges),
                       integers_field(gate, "to", edges),
                       integers_field(gate, "terminals", terminals),
                       edges,
                       (int32_t)Rf_xlength(field(gate, "nodes")),
                       terminals,
                       flag_field(gate, "directed")};
  return automaton_bdd(f, network_automaton(f, &net), inputs, edges,
                       flag_field(gate, "dual"));
}

static node_id gate_bdd(bdd_store *f, SEXP gate, node_id *inputs,
                        int64_t *progress) {
  const bool dual = flag_field(gate, "dual");
  if (is_kind(gate, "network")) return network_bdd(f, gate, inputs);
  if (is_kind(gate, "sets")) {
    const int32_t count = (int32_t)Rf_xlength(field(gate, "sizes"));
    return sets_bdd(f, inputs, integers_field(gate, "sizes", count), count,
                    dual, progress);
  }
  const int32_t arity = size_field(gate, "arity");
  if (is_kind(gate, "threshold"))
    return threshold_bdd(f, inputs, arity, size_field(gate, "k"), dual);
  return automaton_bdd(f, gate_automaton(f->h, gate), inputs, arity, dual);
}

static SEXP bdd_list(const bdd d) {
  const char *names[] = {"nodes", "root", ""};
  SEXP result = PROTECT(new_list(names));
  memcpy(add_integers(result, 0, 3 * (int64_t)d.count), d.nodes,
         (size_t)d.count * sizeof(node));
  *add_integers(result, 1, 1) = d.root;
  UNPROTECT(1);
  return result;
}

/* `gates` are in postfix order. `inputs` holds their inputs one after another:
 * a level, or NA for the result of an earlier gate. Past the limit, the result
 * is a number that says how far the work got. */
SEXP build_bdd_routine(host *h, SEXP args) {
  SEXP gates = typed_field(args, "gates", VECSXP);
  const int64_t total = Rf_xlength(field(args, "inputs"));
  const int *level = integers_field(args, "inputs", total);
  node_id *inputs = host_alloc(h, total, sizeof *inputs);
  node_id *stack = host_alloc(h, XLENGTH(gates), sizeof *stack);
  bdd_store f = store_new(h, count_field(args, "limit"));
  int64_t depth = 0, progress = 0;
  for (R_xlen_t g = 0; g < XLENGTH(gates) && !f.full; g++, progress++) {
    const int32_t arity = size_field(VECTOR_ELT(gates, g), "arity");
    for (int32_t i = arity - 1; i >= 0; i--)
      inputs[i] = level[i] == NA_INTEGER
                      ? stack[--depth]
                      : bdd_node(&f, level[i], NODE_FAILS, NODE_WORKS);
    level += arity;
    stack[depth++] = gate_bdd(&f, VECTOR_ELT(gates, g), inputs, &progress);
  }
  if (f.full) return Rf_ScalarReal((double)progress);

  return bdd_list(bdd_extract(&f, stack[0], size_field(args, "n")));
}

/* `shocks` holds the new levels that hit each old one, `sizes` at a time. */
SEXP shock_bdd_routine(host *h, SEXP args) {
  const model m = model_field(args);
  const int64_t total = Rf_xlength(field(args, "shocks"));
  const int *level = integers_field(args, "shocks", total);
  node_id *shocks = host_alloc(h, total, sizeof *shocks);
  bdd_store f = store_new(h, m.limit);
  for (int64_t i = 0; i < total; i++)
    shocks[i] = bdd_node(&f, level[i], NODE_FAILS, NODE_WORKS);
  const node_id root =
      shock_bdd(&f, &m.d, shocks, integers_field(args, "sizes", m.n));
  if (f.full) return R_NilValue;
  return bdd_list(bdd_extract(&f, root, size_field(args, "n")));
}

/* The count of the minimal sets, and the sets too if they are within the
 * limits. */
SEXP minimal_sets_routine(host *h, SEXP args) {
  const model m = model_field(args);
  const family all = minimal_sets(h, &m.d, flag_field(args, "cuts"), m.limit);
  if (all.f.full) return R_NilValue;
  const char *names[] = {"count", "total", "sizes", "levels", ""};
  SEXP result = PROTECT(new_list(names));
  *add_doubles(result, 0, 1) = all.sets;
  *add_doubles(result, 1, 1) = all.members;
  if (all.sets <= number_field(args, "most_sets") &&
      all.members <= number_field(args, "most_members")) {
    int *sizes = add_integers(result, 2, (int64_t)all.sets);
    family_list(&all, m.d.levels, sizes,
                add_integers(result, 3, (int64_t)all.members));
  }
  UNPROTECT(1);
  return result;
}

SEXP best_set_routine(host *h, SEXP args) {
  const model m = model_field(args);
  return Rf_ScalarReal(bdd_best_set(h, &m.d, doubles_field(args, "weight", m.n),
                                    flag_field(args, "cuts")));
}

SEXP window_sums_routine(host *h, SEXP args) {
  (void)h;
  const recycled x = recycled_field(args, "x");
  const int64_t k = count_field(args, "k");
  SEXP sums = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)(x.length - k + 1)));
  window_sums(x.x, x.length, k, REAL(sums));
  UNPROTECT(1);
  return sums;
}
