/* R's entry to components with more than two states. */
#include "automaton/system_tails.h"
#include "glue.h"
#include "support/sums.h"

/* The terms stand end to end, `sizes` at a time. */
SEXP add_distributions_routine(host *h, SEXP args) {
  const int64_t terms = Rf_xlength(field(args, "sizes"));
  const int *sizes = integers_field(args, "sizes", terms);
  distribution term = {REAL(typed_field(args, "value", REALSXP)),
                       REAL(typed_field(args, "probability", REALSXP)), 0};
  distribution sum = {host_alloc(h, 1, sizeof(double)),
                      host_alloc(h, 1, sizeof(double)), 1};
  sum.chances[0] = 1;
  const double cap = number_field(args, "cap");
  const int64_t limit = count_field(args, "limit");
  double steps = number_field(args, "max_steps");
  for (int64_t j = 0; j < terms; j++) {
    term.count = sizes[j];
    steps -= 2 * (double)term.count * (double)(sum.count + term.count);
    if (steps < 0 || add_distribution(h, &sum, term, cap, limit) != STATUS_OK)
      return R_NilValue;
    term.values += term.count;
    term.chances += term.count;
  }
  const char *names[] = {"value", "probability", ""};
  SEXP result = PROTECT(new_list(names));
  SET_VECTOR_ELT(result, 0, copy_doubles(sum.values, sum.count));
  SET_VECTOR_ELT(result, 1, copy_doubles(sum.chances, sum.count));
  UNPROTECT(1);
  return result;
}

/* The logit that every window reaches the threshold. `values` has a row for
 * each phase and `chances` one for each component, or one for all. Both have a
 * column for each symbol. */
SEXP window_sum_logit_routine(host *h, SEXP args) {
  const int32_t symbols = size_field(args, "symbols");
  const recycled values = recycled_field(args, "values");
  const recycled chances = recycled_field(args, "chances");
  const sum_rule rule = {
      values.x, number_field(args, "threshold"), size_field(args, "r"),
      (int32_t)(values.length / symbols), flag_field(args, "circular")};
  const int64_t n = count_field(args, "n");
  state_table table;
  if (tabulate(h, sum_automaton(&rule), symbols, (double)n, false,
               count_field(args, "limit"), &table) != STATUS_OK ||
      4.0 * table.widest * symbols * (double)n >
          number_field(args, "max_steps"))
    return R_NilValue;
  return Rf_ScalarReal(tails_logit(
      table_tails(h, &table, n, chances.x, chances.length / symbols)));
}
