/* At each node, v = f1 + v * c has a part from the past, which is known, and a
 * part from the panel itself. Newton's method finds the series of log v.
 *
 * Over a panel of many cycles v * c is nearly v, and the equation alone would
 * let the level of v drift. But whoever has failed is now within some cycle:
 *   v * (the upper tail of c) = F1.
 * So there the right side is divided by the ratio of these two, which is 1 for
 * the true v and holds its level. */
#include "collocation.h"

enum { MOST_ITERATIONS = 8 };

/* The level is held in panels this wide and this late, in typical cycles. */
static const double held_width = 0.5, held_time = 16;
/* Newton's method leaves about the square of its last step. */
static const double last_step = 1e-5;

typedef struct {
  moment times[NODES];
  double known[NODES]; /* the logs of f1 + (the past) * c */
  bool is_held;
  double within_cycle[NODES], ended[NODES]; /* (the past) * its tail, and F1 */
} node_values;

static void sample_past(solver *s, const rate_problem *problem, const panel *p,
                        node_values *at) {
  const renewal_equation *e = problem->equation;
  for (int i = 0; i < NODES; i++) at->times[i] = moment_at(p, s->nodes.x[i]);
  const convolution_sum rate = {e->first, problem->past, problem->cycle};
  convolution_sampler(&rate, 0).sample(s, &rate, at->times, NODES, at->known);
  at->is_held = p->span.far - p->span.near > held_width &&
                p->span.anchor + last_offset(&p->span) > held_time;
  for (int i = 0; i < NODES && at->is_held; i++) {
    at->ended[i] = table_at(&e->first_ended->table, at->times[i], 0);
    at->is_held = at->ended[i] > -50;
  }
  if (!at->is_held) return;
  const convolution_sum level = {NULL, problem->past, e->cycle_lasts};
  convolution_sampler(&level, 0).sample(s, &level, at->times, NODES,
                                        at->within_cycle);
}

/* If v were constant, the past would give the share of it for which a cycle
 * outlasts the time since the panel began. Where little does, v is kept level.
 */
static void first_guess(const rate_problem *problem, const panel *p,
                        const node_values *at, double *logs) {
  const double least_share = log(0.05);
  const bool rises = p->span.side > 0;
  for (int j = 0; j < NODES; j++) {
    const int i = rises ? j : NODES - 1 - j;
    const moment since = {
        0, fmax(at->times[i].offset - first_offset(&p->span), LEAST_OFFSET)};
    const double share =
        table_at(&problem->equation->cycle_lasts->table, since, 0);
    logs[i] = j > 0 && share < least_share
                  ? logs[rises ? i - 1 : i + 1]
                  : fmax(at->known[i] - fmax(share, least_share), LOG_OF_ZERO);
  }
}

/* Gaussian elimination. The last column is the right side, and then the
 * solution. */
static void solve_linear(double m[NODES][NODES + 1]) {
  for (int k = 0; k < NODES; k++) {
    int pivot = k;
    for (int i = k + 1; i < NODES; i++)
      if (fabs(m[i][k]) > fabs(m[pivot][k])) pivot = i;
    for (int j = NODES; j >= k; j--) {
      const double scaled = m[pivot][j] / m[pivot][k];
      m[pivot][j] = m[k][j];
      m[k][j] = scaled;
    }
    for (int i = 0; i < NODES; i++)
      for (int j = NODES; j >= k && i != k; j--) m[i][j] -= m[i][k] * m[k][j];
  }
}

/* The equation at one node, to first order in the coefficients. */
static void linearise(solver *s, const rate_problem *problem,
                      const measure *own, const node_values *at, const int i,
                      const double log_rate, double *row) {
  running_sum rate = {.log = at->known[i], .wants_sensitivity = true};
  add_convolution(own, problem->cycle, at->times[i], s->workspaces, &rate);
  running_sum level = {.log = 0, .wants_sensitivity = true};
  if (at->is_held) {
    level.log = at->within_cycle[i];
    add_convolution(own, problem->equation->cycle_lasts, at->times[i],
                    s->workspaces, &level);
    level.log -= at->ended[i];
  }
  for (int k = 0; k < NODES; k++)
    row[k] = level.sensitivity[k] - rate.sensitivity[k];
  add_sensitivity(s->nodes.x[i], 1, row);
  const double right = rate.log + problem->log_repeats - level.log;
  row[NODES] = (right < LOG_OF_ZERO ? LOG_OF_ZERO : right) - log_rate;
}

/* One step of Newton's method. Gives its size, where it exceeds the tolerance.
 */
static double improve(solver *s, const rate_problem *problem,
                      const node_values *at, panel *p, double *logs) {
  measure_panel(&s->nodes, logs, p);
  const measure own = {.table = {p, 1, 1}};
  double system[NODES][NODES + 1], change[NODES], size = 0;
  for (int i = 0; i < NODES; i++)
    linearise(s, problem, &own, at, i, logs[i], system[i]);
  host_tick(s->host, NODES * (int64_t)CONVOLUTION_COST);
  solve_linear(system);
  for (int k = 0; k < NODES; k++) change[k] = system[k][NODES];
  for (int i = 0; i < NODES; i++) {
    const double step = series_at(change, s->nodes.x[i]);
    if (!isfinite(step)) return INFINITY;
    if (fabs(step) > allowed_error(RATE_TOLERANCE, logs[i]))
      size = fmax(size, fabs(step));
    logs[i] = fmax(logs[i] + step, LOG_OF_ZERO);
  }
  fit_series(&s->nodes, logs, p);
  return size;
}

double solve_panel(solver *s, const rate_problem *problem, panel *p,
                   double *logs) {
  node_values at = {0};
  sample_past(s, problem, p, &at);
  for (int i = 0; i < NODES; i++)
    if (isnan(at.known[i])) s->status = RENEWAL_TOO_ROUGH;
  first_guess(problem, p, &at, logs);
  fit_series(&s->nodes, logs, p);
  /* Far from fitting, a series swings wildly between its nodes. */
  double step = 0.5;
  for (int i = 0; i < MOST_ITERATIONS; i++) {
    if (series_error(p) > step && misfit(p, logs, RATE_TOLERANCE) > 10) break;
    step = improve(s, problem, &at, p, logs);
    if (step < last_step) return misfit(p, logs, RATE_TOLERANCE);
    if (step == INFINITY) break;
    step = fmin(0.5, step * step);
  }
  return INFINITY;
}
