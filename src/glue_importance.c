/* R's entry to importance measures, system hazards and counts of states. */
#include "consecutive/birnbaum.h"
#include "glue.h"
#include "support/parallel.h"

static double ratio_or(const wide a, const wide b, const double undefined) {
  const double ratio = wide_ratio(a, b);
  return isnan(ratio) ? undefined : ratio;
}

enum { ROWS_PER_TASK = 1 << 14 };

/* The first two columns come in as `critical` and `regardless`, in multiples of
 * `unit`. */
typedef struct {
  component_view s;
  double *const *column;
  int64_t n;
  wide unit;
} plain_table;

static void finish_rows(void *data, const int thread, const int64_t index,
                        host *h) {
  (void)thread;
  (void)h;
  const plain_table t = *(const plain_table *)data;
  const int64_t end = smaller((index + 1) * ROWS_PER_TASK, t.n);
  for (int64_t i = index * ROWS_PER_TASK; i < end; i++) {
    const double critical = t.column[0][i], regardless = t.column[1][i];
    const double gain = critical * wide_double(component_at(t.s, i).fails);
    const double fails = regardless + gain;
    t.column[0][i] = scaled_double(critical, t.unit);
    t.column[1][i] = scaled_double(gain, t.unit);
    t.column[2][i] = gain / fails;
    t.column[3][i] = (regardless + critical) / fails;
    t.column[4][i] = fails / regardless;
  }
}

/* The measures of importance_routine(), where plain doubles can give them. */
static bool plain_measures(host *h, const model *m, const component_view s,
                           double *const *column) {
  plain_table table = {s, column, m->n, WIDE_ONE};
  if (!model_is_consecutive(m) ||
      !long_line_birnbaum(h, m->c, components_dual(s, m->dual), m->dual,
                          column[0], column[1], column[2], &table.unit))
    return false;
  parallel_for(h, m->n / ROWS_PER_TASK + 1, 10 * ROWS_PER_TASK, finish_rows,
               &table);
  return true;
}

static bool wide_measures(host *h, const model *m, const component_view s,
                          double *const *column) {
  birnbaum_terms *terms = host_alloc(h, m->n, sizeof *terms);
  if (model_birnbaum(h, m, s, terms) != STATUS_OK) return false;
  for (int64_t i = 0; i < m->n; i++) {
    const birnbaum_terms v = terms[i];
    const wide gain = wide_mul(v.critical, component_at(s, i).fails);
    const wide fails = wide_add(v.regardless, gain);
    column[0][i] = wide_double(v.critical);
    column[1][i] = wide_double(gain);
    column[2][i] = ratio_or(gain, fails, NA_REAL);
    column[3][i] = ratio_or(wide_add(v.regardless, v.critical), fails, NA_REAL);
    column[4][i] = ratio_or(fails, v.regardless, NA_REAL);
    host_tick(h, 20);
  }
  return true;
}

/* With I the chance of being critical, Q = regardless + q I. */
SEXP importance_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  const char *names[] = {"birnbaum", "improvement", "criticality",
                         "raw",      "rrw",         ""};
  SEXP result = PROTECT(new_list(names));
  double *column[5];
  for (int j = 0; j < 5; j++) column[j] = add_doubles(result, j, m.n);
  const bool done =
      plain_measures(h, &m, s, column) || wide_measures(h, &m, s, column);
  UNPROTECT(1);
  return done ? result : R_NilValue;
}

/* For each scenario, the log of the system's hazard sum_i I(i) p(i) h(i) / R.
 * NaN where that has no value. */
SEXP system_hazards_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  component_view s = components_field(args, m.n, &rows);
  const double *log_hazard =
      doubles_field(args, "log_hazard", s.stride == 0 ? rows : rows * m.n);
  birnbaum_terms *terms = host_alloc(h, m.n, sizeof *terms);
  double *logs = host_alloc(h, rows, sizeof *logs);
  /* Identical components are written out, so that R rounds as the importances
   * do. */
  double *x = host_alloc(h, m.n, sizeof *x);
  const component_view one = {x, 1, s.given};
  for (int64_t row = 0; row < rows; row++, s.x++) {
    for (int64_t i = 0; i < m.n; i++) x[i] = s.x[i * s.stride];
    tails total;
    if (components_check(one, m.n) != STATUS_OK ||
        model_birnbaum(h, &m, one, terms) != STATUS_OK ||
        model_both_tails(h, &m, one, &total) != STATUS_OK)
      return R_NilValue;
    wide sum = WIDE_ZERO;
    double unbounded = 0;
    for (int64_t i = 0; i < m.n; i++) {
      const wide p = component_at(one, i).works;
      const double rate = log_hazard[row + i * s.stride];
      if (wide_is_zero(p)) continue;
      if (rate < INFINITY)
        sum = wide_add_mul(sum, wide_mul(terms[i].critical, p), wide_exp(rate));
      else
        unbounded += wide_is_zero(terms[i].critical) ? NAN : rate;
    }
    logs[row] = unbounded != 0 ? unbounded : wide_log_ratio(sum, total.works);
  }
  return copy_doubles(logs, rows);
}

/* The logs of the Birnbaum importances, with a row for each scenario. */
SEXP log_birnbaum_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  birnbaum_terms *terms = host_alloc(h, m.n, sizeof *terms);
  double *logs = host_alloc(h, (rows + 1) * m.n, sizeof *logs);
  double *x = logs + rows * m.n;
  const component_view one = {x, 1, s.given};
  for (int64_t row = 0; row < rows; row++) {
    for (int64_t i = 0; i < m.n; i++) x[i] = s.x[row + i * s.stride];
    if (components_check(one, m.n) != STATUS_OK ||
        model_birnbaum(h, &m, one, terms) != STATUS_OK)
      return R_NilValue;
    for (int64_t i = 0; i < m.n; i++)
      logs[row + i * rows] = wide_log(terms[i].critical);
  }
  return copy_doubles(logs, rows * m.n);
}

/* For a diagram with negation: the logs of what each component's working gains
 * and loses, and of the chance of failing though it works. */
SEXP signed_birnbaum_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  birnbaum_terms *terms = host_alloc(h, m.n, sizeof *terms);
  wide *losses = zero_vector(h, m.n);
  if (bdd_birnbaum(h, &m.d, components_field(args, m.n, &rows), m.limit, terms,
                   losses) != STATUS_OK)
    return R_NilValue;
  const char *names[] = {"gain", "loss", "regardless", ""};
  SEXP result = PROTECT(new_list(names));
  double *column[3];
  for (int j = 0; j < 3; j++) column[j] = add_doubles(result, j, m.n);
  for (int64_t i = 0; i < m.n; i++) {
    column[0][i] = wide_log(terms[i].critical);
    column[1][i] = wide_log(losses[i]);
    column[2][i] = wide_log(terms[i].regardless);
  }
  UNPROTECT(1);
  return result;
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

/* Given that j = 0..n components have failed, all sets being equally likely:
 * the logs of the chances that the system works, that it has failed, and that
 * the j-th failure stopped it; and the last of these as it is. */
SEXP failure_counts_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  tails *counts = host_alloc(h, m.n + 1, sizeof *counts);
  if (model_counts(h, &m, number_field(args, "max_steps"), counts) != STATUS_OK)
    return R_NilValue;
  const char *names[] = {"log_works", "log_fails", "log_stops", "stops", ""};
  SEXP result = PROTECT(new_list(names));
  double *column[4];
  for (int j = 0; j < 4; j++) column[j] = add_doubles(result, j, m.n + 1);
  for (int64_t j = 0; j <= m.n; j++) {
    const wide all = wide_add(counts[j].works, counts[j].fails);
    const tails share = {wide_div(counts[j].works, all),
                         wide_div(counts[j].fails, all)};
    const wide stops = j == 0 ? share.fails : stopping_share(counts, m.n, j);
    column[0][j] = tails_log(share);
    column[1][j] = tails_log(tails_swap(share));
    column[2][j] = wide_log(stops);
    column[3][j] = wide_double(stops);
  }
  UNPROTECT(1);
  return result;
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
