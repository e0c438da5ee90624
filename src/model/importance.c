/* With I the chance that a component is critical, and Q0 and Q1 the system's
 * unreliability when it works and when it has failed:
 *
 *   Q1 = Q0 + I,  Q = Q0 + q I,  improvement = q I,  criticality = q I / Q,
 *   raw = Q1 / Q,  rrw = Q / Q0. */
#include "importance.h"

#include "../support/parallel.h"

enum { ROWS_PER_TASK = 1 << 14, STEPS_PER_ROW = 10 };

/* The first two columns come in as I and Q0, in multiples of `unit`. */
typedef struct {
  component_view s;
  importance_table table;
  int64_t n;
  wide unit;
} plain_terms;

static void finish_rows(void *data, const int thread, const int64_t index,
                        host *h) {
  (void)thread;
  (void)h;
  const plain_terms given = *(const plain_terms *)data;
  const importance_table t = given.table;
  const int64_t end = smaller((index + 1) * ROWS_PER_TASK, given.n);
  for (int64_t i = index * ROWS_PER_TASK; i < end; i++) {
    const double critical = t.birnbaum[i], regardless = t.improvement[i];
    const double gain = critical * wide_double(component_at(given.s, i).fails);
    const double fails = regardless + gain;
    t.birnbaum[i] = scaled_double(critical, given.unit);
    t.improvement[i] = scaled_double(gain, given.unit);
    t.criticality[i] = gain / fails;
    t.raw[i] = (regardless + critical) / fails;
    t.rrw[i] = fails / regardless;
  }
}

/* False unless the engine can give the terms as plain doubles. */
static bool plain_measures(host *h, const model *m, const component_view s,
                           const importance_table *t) {
  plain_terms terms = {s, *t, m->n, WIDE_ONE};
  if (m->engine->plain_birnbaum == NULL ||
      !m->engine->plain_birnbaum(h, m, components_dual(s, m->dual), t->birnbaum,
                                 t->improvement, t->criticality, &terms.unit))
    return false;
  parallel_for(h, m->n / ROWS_PER_TASK + 1, STEPS_PER_ROW * ROWS_PER_TASK,
               finish_rows, &terms);
  return true;
}

static double ratio_or(const wide a, const wide b, const double undefined) {
  const double ratio = wide_ratio(a, b);
  return isnan(ratio) ? undefined : ratio;
}

status importance_measures(host *h, const model *m, const component_view s,
                           const importance_table *t) {
  if (plain_measures(h, m, s, t)) return STATUS_OK;
  birnbaum_terms *terms = host_alloc(h, m->n, sizeof *terms);
  const status outcome = model_birnbaum(h, m, s, terms);
  for (int64_t i = 0; outcome == STATUS_OK && i < m->n; i++) {
    const birnbaum_terms v = terms[i];
    const wide gain = wide_mul(v.critical, component_at(s, i).fails);
    const wide fails = wide_add(v.regardless, gain);
    t->birnbaum[i] = wide_double(v.critical);
    t->improvement[i] = wide_double(gain);
    t->criticality[i] = ratio_or(gain, fails, t->undefined);
    t->raw[i] =
        ratio_or(wide_add(v.regardless, v.critical), fails, t->undefined);
    t->rrw[i] = ratio_or(fails, v.regardless, t->undefined);
    host_tick(h, 2 * STEPS_PER_ROW);
  }
  return outcome;
}

/* Q0 and Q1 are each a sum of their own. With I < 0, Q0 + I would cancel. */
status signed_measures(host *h, const model *m, const component_view s,
                       const importance_table *t) {
  birnbaum_terms *terms = host_alloc(h, m->n, sizeof *terms);
  negation_terms *negated = host_alloc(h, m->n, sizeof *negated);
  const status outcome = bdd_birnbaum(h, &m->d, s, m->limit, terms, negated);
  for (int64_t i = 0; outcome == STATUS_OK && i < m->n; i++) {
    const wide gain = terms[i].critical, loss = negated[i].loss;
    const double sign = wide_less(gain, loss) ? -1 : 1;
    const wide size = sign < 0 ? wide_sub(loss, gain) : wide_sub(gain, loss);
    const tails own = component_at(s, i);
    const wide change = wide_mul(size, own.fails);
    const wide fails = wide_add_mul(wide_mul(own.works, terms[i].regardless),
                                    own.fails, negated[i].if_failed);
    t->birnbaum[i] = sign * wide_double(size);
    t->improvement[i] = sign * wide_double(change);
    t->criticality[i] = wide_is_zero(fails) && wide_is_zero(change)
                            ? t->undefined
                            : sign * wide_ratio(change, fails);
    t->raw[i] = ratio_or(negated[i].if_failed, fails, t->undefined);
    t->rrw[i] = ratio_or(fails, terms[i].regardless, t->undefined);
  }
  return outcome;
}

/* Copies scenario `row` into `x`, and finds its terms. Identical components are
 * written out too, so that R rounds as the importances do. */
static status terms_of_row(host *h, const model *m, const component_view s,
                           const int64_t row, double *x,
                           birnbaum_terms *terms) {
  for (int64_t i = 0; i < m->n; i++) x[i] = s.x[row + i * s.stride];
  const component_view one = {x, 1, s.given};
  const status input = components_check(one, m->n);
  return input == STATUS_OK ? model_birnbaum(h, m, one, terms) : input;
}

/* The hazard is sum_i I(i) p(i) h(i) / R. */
status system_log_hazards(host *h, const model *m, const component_view s,
                          const int64_t rows, const double *log_hazards,
                          double *result) {
  birnbaum_terms *terms = host_alloc(h, m->n, sizeof *terms);
  double *x = host_alloc(h, m->n, sizeof *x);
  const component_view one = {x, 1, s.given};
  for (int64_t row = 0; row < rows; row++) {
    tails total;
    status outcome = terms_of_row(h, m, s, row, x, terms);
    if (outcome == STATUS_OK) outcome = model_both_tails(h, m, one, &total);
    if (outcome != STATUS_OK) return outcome;
    wide sum = WIDE_ZERO;
    double unbounded = 0;
    for (int64_t i = 0; i < m->n; i++) {
      const wide p = component_at(one, i).works;
      const double rate = log_hazards[row + i * s.stride];
      if (wide_is_zero(p)) continue;
      if (rate < INFINITY)
        sum = wide_add_mul(sum, wide_mul(terms[i].critical, p), wide_exp(rate));
      else
        unbounded += wide_is_zero(terms[i].critical) ? NAN : rate;
    }
    result[row] = unbounded != 0 ? unbounded : wide_log_ratio(sum, total.works);
  }
  return STATUS_OK;
}

status log_birnbaum(host *h, const model *m, const component_view s,
                    const int64_t rows, double *result) {
  birnbaum_terms *terms = host_alloc(h, m->n, sizeof *terms);
  double *x = host_alloc(h, m->n, sizeof *x);
  for (int64_t row = 0; row < rows; row++) {
    const status outcome = terms_of_row(h, m, s, row, x, terms);
    if (outcome != STATUS_OK) return outcome;
    for (int64_t i = 0; i < m->n; i++)
      result[row + i * rows] = wide_log(terms[i].critical);
  }
  return STATUS_OK;
}

/* The chance that the j-th failure, of n in random order, stops the system.
 * It counts pairs of a state and the component that failed last in it. */
static wide stopping_share(const tails *counts, const int64_t n,
                           const int64_t j) {
  const wide ahead = wide_of((double)(n - j + 1)), behind = wide_of((double)j);
  const wide worked = wide_mul(counts[j - 1].works, ahead);
  const wide fails = wide_mul(counts[j].fails, behind);
  const wide works = wide_mul(counts[j].works, behind);
  const wide stops =
      wide_less(worked, fails)
          ? wide_sub(worked, works)
          : wide_sub(fails, wide_mul(counts[j - 1].fails, ahead));
  return wide_div(stops, wide_add(works, fails));
}

status chances_by_failures(host *h, const model *m, const double most_steps,
                           const failure_table *t) {
  tails *counts = host_alloc(h, m->n + 1, sizeof *counts);
  const status outcome = model_counts(h, m, most_steps, counts);
  for (int64_t j = 0; outcome == STATUS_OK && j <= m->n; j++) {
    const wide all = wide_add(counts[j].works, counts[j].fails);
    const tails share = {wide_div(counts[j].works, all),
                         wide_div(counts[j].fails, all)};
    const wide stops = j == 0 ? share.fails : stopping_share(counts, m->n, j);
    t->log_works[j] = tails_log(share);
    t->log_fails[j] = tails_log(tails_swap(share));
    t->log_stops[j] = wide_log(stops);
    t->stops[j] = wide_double(stops);
  }
  return outcome;
}
