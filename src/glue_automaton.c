/* R's entry to the automata: their tables, and the reliability of the systems
 * that have one. */
#include <string.h>

#include "automaton/neighbours.h"
#include "automaton/system_tails.h"
#include "glue.h"

bool is_kind(SEXP gate, const char *kind) {
  return strcmp(CHAR(Rf_asChar(field(gate, "kind"))), kind) == 0;
}

int32_t size_field(SEXP list, const char *name) {
  return (int32_t)smaller(count_field(list, name), INT32_MAX);
}

static automaton valued_automaton(host *h, SEXP gate) {
  valued_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->n = size_field(gate, "arity");
  if (is_kind(gate, "relay")) {
    rule->values = doubles_field(gate, "reach", (int64_t)rule->n + 1);
    return relay_automaton(rule);
  }
  rule->values = doubles_field(gate, "weights", rule->n);
  rule->k = number_field(gate, "k");
  rule->consecutive = flag_field(gate, "consecutive");
  return weight_automaton(h, rule);
}

static automaton block_automaton(host *h, SEXP gate) {
  lattice_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->width = size_field(gate, "width");
  for (int i = 0; i < 2; i++) {
    rule->block[i] = (int32_t)doubles_field(gate, "block", 2)[i];
    rule->wrap[i] = LOGICAL_RO(typed_field(gate, "wrap", LGLSXP))[i];
  }
  return lattice_automaton(rule);
}

automaton gate_automaton(host *h, SEXP gate) {
  if (is_kind(gate, "weighted") || is_kind(gate, "relay"))
    return valued_automaton(h, gate);
  if (is_kind(gate, "lattice")) return block_automaton(h, gate);
  row_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->k = size_field(gate, "k");
  if (is_kind(gate, "threshold")) return threshold_automaton(rule);
  rule->circular = flag_field(gate, "circular");
  if (is_kind(gate, "runs")) {
    rule->m = size_field(gate, "m");
    return runs_automaton(rule);
  }
  rule->r = size_field(gate, "r");
  return window_automaton(rule);
}

SEXP table_list(const state_table *table) {
  const char *names[] = {"first", "next", "label", "widest", "symbols", ""};
  const int64_t rows = table->first[table->phases];
  const int *from[] = {table->first, table->next, table->label, &table->widest,
                       &table->symbols};
  const int64_t lengths[] = {table->phases + 1, rows * table->symbols, rows, 1,
                             1};
  SEXP result = PROTECT(new_list(names));
  for (int j = 0; j < 5; j++)
    memcpy(add_integers(result, j, lengths[j]), from[j],
           (size_t)lengths[j] * sizeof(int));
  UNPROTECT(1);
  return result;
}

state_table table_field(SEXP args) {
  SEXP list = typed_field(args, "table", VECSXP);
  const int32_t phases = (int32_t)Rf_xlength(field(list, "first")) - 1;
  const int32_t symbols = size_field(list, "symbols");
  const int *first = integers_field(list, "first", (int64_t)phases + 1);
  return (state_table){
      symbols,
      phases,
      size_field(list, "widest"),
      first,
      integers_field(list, "next", (int64_t)first[phases] * symbols),
      integers_field(list, "label", first[phases])};
}

SEXP gate_table_routine(host *h, SEXP args) {
  SEXP gate = typed_field(args, "gate", VECSXP);
  state_table table;
  if (tabulate(h, gate_automaton(h, gate), 2, number_field(gate, "arity"),
               false, count_field(args, "limit"), &table) != STATUS_OK)
    return R_NilValue;
  return table_list(&table);
}

static status tabulated_tails(host *h, const void *data, const component_view s,
                              tails *result) {
  return system_tails(h, data, s, result);
}

static status formula_tails(host *h, const void *data, const component_view s,
                            tails *result) {
  const int64_t *sizes = data;
  *result =
      short_scan_tails(h, sizes[0], sizes[1], sizes[2], component_at(s, 0));
  return STATUS_OK;
}

/* From a `table`, or else from the formula for a short scan. */
SEXP gate_answers_routine(host *h, SEXP args) {
  SEXP gate = typed_field(args, "gate", VECSXP);
  const bool is_g = !flag_field(gate, "dual");
  const int64_t n = count_field(gate, "arity");
  if (Rf_isNull(field(args, "table"))) {
    const int64_t sizes[] = {n, count_field(gate, "k"), count_field(gate, "r")};
    return scenario_answers(h, args, n, is_g, formula_tails, sizes);
  }
  const tabulated_system system = {
      table_field(args), n, flag_field(args, "transposed"),
      flag_field(args, "may_settle"), number_field(args, "max_steps")};
  return scenario_answers(h, args, n, is_g, tabulated_tails, &system);
}

/* The `logit` of dependent neighbours for each scenario, and its `slope` if the
 * input has slopes. `cells` has the logs for each pair, or for all alike. */
SEXP neighbour_logits_routine(host *h, SEXP args) {
  const state_table table = table_field(args);
  const recycled first = recycled_field(args, "first");
  const bool alike = flag_field(args, "alike");
  const bool has_slopes = !Rf_isNull(field(args, "slopes"));
  const int64_t n = count_field(args, "n"), rows = first.length;
  const int64_t pairs = rows * (alike ? 1 : n - 1);
  const double *cells = doubles_field(args, "cells", 4 * pairs);
  const double *slopes =
      has_slopes ? doubles_field(args, "slopes", 4 * pairs) : NULL;
  const double *first_slopes =
      has_slopes ? doubles_field(args, "first_slopes", rows) : NULL;
  const held_component held = {count_field(args, "held") - 1,
                               flag_field(args, "held_is_marked")};
  const char *names[] = {"logit", "slope", ""};
  SEXP result = PROTECT(new_list(names));
  double *logit = add_doubles(result, 0, rows),
         *slope = add_doubles(result, 1, rows);
  for (int64_t row = 0; row < rows; row++) {
    const pair_logs logs = {cells + row, has_slopes ? slopes + row : NULL,
                            alike ? 0 : (ptrdiff_t)rows, (ptrdiff_t)pairs};
    const sloped start = {first.x[row], has_slopes ? first_slopes[row] : 0};
    const sloped found = neighbours_logit(h, &table, n, start, logs, held);
    logit[row] = found.value;
    slope[row] = found.slope;
  }
  UNPROTECT(1);
  return result;
}

/* For the stretches of `width` components from each of `starts`, the logit that
 * fewer than k have failed. */
SEXP stretch_logits_routine(host *h, SEXP args) {
  const recycled starts = recycled_field(args, "starts");
  const component_view s = {recycled_field(args, "x").x, 1, given_field(args)};
  const int64_t k = count_field(args, "k"), width = count_field(args, "width");
  wide *counts = host_alloc(h, k, sizeof *counts);
  double *logits = host_alloc(h, starts.length, sizeof *logits);
  for (int64_t i = 0; i < starts.length; i++)
    logits[i] = tails_logit(count_tails(
        h, width, k, components_from(s, (int64_t)starts.x[i]), counts));
  return copy_doubles(logits, starts.length);
}
