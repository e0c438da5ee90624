/* R's entry to the automata's tables, and to dependent neighbours. */
#include <string.h>

#include "automaton/neighbours.h"
#include "automaton/system_tails.h"
#include "glue.h"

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
