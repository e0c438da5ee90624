/* Tabulates the failure rate v = f1 + v * c, panel by panel from time 0.
 *
 * A narrow peak could lie between the nodes of a panel that seems to fit. Its
 * mass would then be missing from v * (the upper tail of c) = F1, so a panel
 * must also keep that balance.
 *
 * Once the first life is over, v is a weighted mean of its own past. So if it
 * has stayed near its limit for as long as any cycle lasts, it stays there. */
#include "collocation.h"
#include "knots.h"

/* The share of the mass that one panel may lose. */
static const double balance_tolerance = 2e-9;
/* How near its limit the rate must stay to count as settled. */
static const double settled_tolerance = 1e-7;
/* Below this log, a rate is a tail that has run out, and no knot is to blame.
 */
static const double deepest_knot = -1e6;

typedef struct {
  solver *solver;
  rate_problem problem;
  measure *rate;
  knot_queue knots;
  span_list pending; /* the latest first */
  moment reached;    /* the end of the table */
  double next_width;
  double log_imbalance; /* of the mass that was lost or gained so far */
  double leak; /* its share, if that was more than errors of fit explain */
  double level_since; /* from when the rate has been near its limit */
} march;

static double time_of(const moment t) { return t.anchor + t.offset; }

/* The span that comes next: away from the last knot, and from half way on
 * towards the next. */
static span next_span(const march *m) {
  const double knot_time = next_kept_knot(&m->knots);
  const moment at = m->reached;
  const double gap = (knot_time - at.anchor) - at.offset;
  if (at.offset >= 0 && gap > 1.5 * at.offset) {
    const double room = fmin((at.offset + gap) / 2,
                             1.001 * m->problem.equation->horizon - at.anchor);
    double far = at.offset + m->next_width;
    if (at.offset > 0) far = fmin(far, 4 * at.offset);
    if (1.2 * far - 0.2 * at.offset > room) far = room;
    return span_between(at.anchor, 1, at.offset, far);
  }
  const double near = gap - m->next_width;
  return span_between(knot_time, -1, near > gap / 4 ? near : 0, gap);
}

static void pass_knot(march *m, const double time) {
  host *h = m->solver->host;
  append_time(h, &m->rate->knots, time);
  pass_knots(h, &m->knots, time, true);
  m->reached = (moment){time, 0};
  m->next_width = 1;
  m->pending.count = 0;
}

/* Whether the table, which now ends with `p`, has lost no more mass. */
static bool keeps_balance(march *m, const panel *p) {
  const renewal_equation *e = m->problem.equation;
  const moment end = moment_at(p, p->span.side);
  const double ended = table_at(&e->first_ended->table, end, 0);
  if (ended == -INFINITY) return true;
  running_sum sum = {.log = -INFINITY};
  add_convolution(m->rate, e->cycle_lasts, end, m->solver->workspaces, &sum);
  const double error = fabs(expm1(sum.log - ended));
  const double allowed = allowed_error(balance_tolerance, ended);
  /* Splitting cannot mend a sliver, nor the power next to a knot. */
  const bool can_hide_peak = !reaches_anchor_as_power(&p->span) &&
                             allowed < 1e-4 &&
                             p->span.far - p->span.near > 1e-9 * time_of(end);
  /* A steady leak is no peak. It goes on until it matters, and is refused. */
  const double inherited = fmax(exp(m->log_imbalance - ended), m->leak);
  if (can_hide_peak && error > allowed + inherited) return false;
  m->log_imbalance = ended + log(fmin(error, 1));
  m->leak = error > allowed ? fmin(error, 1e-4) : 0;
  if (can_hide_peak && m->log_imbalance > log(MASS_TOLERANCE))
    m->solver->status = RENEWAL_TOO_ROUGH;
  return true;
}

static void advance(march *m, const panel *p, const double *logs,
                    const double fit) {
  const span *s = &p->span;
  m->reached = (moment){s->anchor, last_offset(s)};
  m->next_width = (s->far - s->near) * (fit < 1e-3   ? 3
                                        : fit < 0.05 ? 1.5
                                                     : 1.1);
  for (int i = 0; i < NODES; i++)
    if (!(fabs(logs[i] - m->problem.equation->log_limit) < settled_tolerance))
      m->level_since = time_of(m->reached);
  if (s->side < 0 && s->near == 0)
    pass_knot(m, s->anchor);
  else
    pass_knots(m->solver->host, &m->knots, time_of(m->reached), false);
}

/* A knot is to blame if the span is too narrow for any other cause, or if the
 * rate is 0 on one side of it. */
static bool blames_knot(march *m, const panel *p, const double *logs) {
  const double *x = m->solver->nodes.x;
  const bool is_narrow = p->span.far - p->span.near <= m->knots.spacing / 4;
  for (int i = 0; i + 1 < NODES; i++) {
    const bool is_edge = is_zero_log(fmin(logs[i], logs[i + 1]));
    if (fmax(logs[i], logs[i + 1]) < deepest_knot || !(is_narrow || is_edge))
      continue;
    const double a = time_of(moment_at(p, x[is_narrow ? 0 : i]));
    const double b = time_of(moment_at(p, x[is_narrow ? NODES - 1 : i + 1]));
    if (keep_knot_between(&m->knots, fmin(a, b) * (1 - SAME_KNOT),
                          fmax(a, b) * (1 + SAME_KNOT)))
      return true;
    if (is_narrow) break;
  }
  return false;
}

static void reject(march *m, const panel *p, const double *logs) {
  if (blames_knot(m, p, logs)) {
    m->pending.count = 0;
    m->next_width = p->span.far - p->span.near;
    return;
  }
  span parts[2];
  split_span(&p->span, parts);
  append_span(m->solver->host, &m->pending, parts[1]);
  append_span(m->solver->host, &m->pending, parts[0]);
}

static void try_span(march *m, const span s) {
  const chebyshev_nodes *nodes = &m->solver->nodes;
  panel p = blank_panel(s, fmin(LEAST_OFFSET, s.far / 8));
  double logs[NODES];
  const double fit = solve_panel(m->solver, &m->problem, &p, logs);
  if (fit > 1) {
    if (!is_indivisible(&s)) {
      reject(m, &p, logs);
      return;
    }
    flatten_panel(m->solver, logs, &p);
  }
  measure_panel(nodes, logs, &p);
  append_panel(m->solver->host, &m->rate->table, &p);
  if (keeps_balance(m, &p)) {
    advance(m, &p, logs, fit);
  } else {
    m->rate->table.count--;
    reject(m, &p, logs);
  }
}

static void take_step(march *m) {
  const double knot_time = next_kept_knot(&m->knots);
  if (m->pending.count > 0)
    try_span(m, m->pending.spans[--m->pending.count]);
  else if (m->reached.anchor != knot_time &&
           time_of(m->reached) >= knot_time * (1 - SAME_KNOT))
    pass_knot(m, knot_time);
  else
    try_span(m, next_span(m));
}

failure_rate solve_failure_rate(solver *s, const renewal_equation *e) {
  failure_rate found = {0};
  measure cycle = *e->cycle;
  march m = {.solver = s,
             .problem = {e, &cycle, 0, &found.rate},
             .rate = &found.rate,
             .log_imbalance = -INFINITY};
  if (cycle.atom_count > 0 && cycle.atoms[0].time == 0) {
    m.problem.log_repeats = -log1p(-exp(cycle.atoms[0].log_chance));
    cycle.atoms++;
    cycle.atom_count--;
  }
  if (!find_rate_atoms(s->host, e->first, &cycle, m.problem.log_repeats,
                       e->horizon, &found.rate))
    s->status = RENEWAL_TOO_ROUGH;
  m.knots = new_knot_queue(s->host, e->first, &cycle, &found.rate, e->horizon);
  pass_knot(&m, 0);
  const int64_t others = cycle.table.count + e->cycle_lasts->table.count;
  while (found.end < e->horizon && !found.is_settled &&
         prepare_solver(s, found.rate.table.count + others)) {
    take_step(&m);
    /* Even a step with nothing to integrate counts towards the limit. */
    s->workspaces->rules += NODES;
    found.end = time_of(m.reached);
    found.is_settled = found.end - m.level_since >= e->memory;
  }
  return found;
}
