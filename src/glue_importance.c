/* R's entry to importance measures, system hazards and counts of states. */
#include "glue.h"
#include "model/importance.h"

SEXP importance_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  const char *names[] = {"birnbaum", "improvement", "criticality",
                         "raw",      "rrw",         ""};
  SEXP result = PROTECT(new_list(names));
  const importance_table table = {
      add_doubles(result, 0, m.n), add_doubles(result, 1, m.n),
      add_doubles(result, 2, m.n), add_doubles(result, 3, m.n),
      add_doubles(result, 4, m.n), NA_REAL};
  const status outcome = flag_field(args, "coherent")
                             ? importance_measures(h, &m, s, &table)
                             : signed_measures(h, &m, s, &table);
  UNPROTECT(1);
  return outcome == STATUS_OK ? result : R_NilValue;
}

SEXP system_hazards_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  const double *log_hazards =
      doubles_field(args, "log_hazard", s.stride == 0 ? rows : rows * m.n);
  double *logs = host_alloc(h, rows, sizeof *logs);
  if (system_log_hazards(h, &m, s, rows, log_hazards, logs) != STATUS_OK)
    return R_NilValue;
  return copy_doubles(logs, rows);
}

SEXP log_birnbaum_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  double *logs = host_alloc(h, rows * m.n, sizeof *logs);
  if (log_birnbaum(h, &m, s, rows, logs) != STATUS_OK) return R_NilValue;
  return copy_doubles(logs, rows * m.n);
}

SEXP joint_importance_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  double *values = host_alloc(h, m.n * m.n, sizeof *values);
  if (bdd_joint(h, &m.d, components_field(args, m.n, &rows), m.limit,
                number_field(args, "max_steps"), values) != STATUS_OK)
    return R_NilValue;
  return copy_doubles(values, m.n * m.n);
}

SEXP failure_counts_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const char *names[] = {"log_works", "log_fails", "log_stops", "stops", ""};
  SEXP result = PROTECT(new_list(names));
  const failure_table table = {
      add_doubles(result, 0, m.n + 1), add_doubles(result, 1, m.n + 1),
      add_doubles(result, 2, m.n + 1), add_doubles(result, 3, m.n + 1)};
  const status outcome =
      chances_by_failures(h, &m, number_field(args, "max_steps"), &table);
  UNPROTECT(1);
  return outcome == STATUS_OK ? result : R_NilValue;
}

/* The share of working states among those with each sum of `strides`. */
SEXP working_shares_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const int64_t length = count_field(args, "length");
  tails *counts = host_alloc(h, length, sizeof *counts);
  if (bdd_state_counts(h, &m.d, integers_field(args, "strides", m.n), length,
                       number_field(args, "max_steps"), counts) != STATUS_OK)
    return R_NilValue;
  double *shares = host_alloc(h, length, sizeof *shares);
  for (int64_t j = 0; j < length; j++)
    shares[j] =
        wide_ratio(counts[j].works, wide_add(counts[j].works, counts[j].fails));
  return copy_doubles(shares, length);
}
