/* From the distributions to the tables of one cycle, the failure rate, and the
 * chances of being down and up. renewal.h has the equations. */
#include "knots.h"

/* Each stage is fitted less finely than the stages whose errors it inherits. */
static const double cycle_tolerance = 3e-10, chance_tolerance = 5e-9;
/* Each stage reaches a little beyond those that read it. */
static const double distribution_reach = 1.02, cycle_reach = 1.01;

/* A fixed time only moves the other table. */
static measure delayed(host *h, const measure *m, const double by) {
  measure moved = {0};
  append_time(h, &moved.knots, 0);
  for (int64_t i = 0; i < m->knots.count; i++)
    append_time(h, &moved.knots, m->knots.times[i] + by);
  tidy_times(&moved.knots, INFINITY);
  for (int64_t i = 0; i < m->table.count; i++) {
    panel p = m->table.panels[i];
    p.span.anchor += by;
    append_panel(h, &moved.table, &p);
  }
  return moved;
}

/* `narrow` and `also` are tables whose narrow features the sum may share. */
static measure tabulate_sum(solver *s, const convolution_sum sum,
                            const double tolerance, const measure *narrow,
                            const measure *also, const double horizon) {
  host *h = s->host;
  time_list cuts = {0};
  append_narrow_places(h, &cuts, &narrow->table);
  if (also != NULL) append_narrow_places(h, &cuts, &also->table);
  const time_list knots = summed_knots(h, &sum, horizon);
  const sampler f = convolution_sampler(&sum, tolerance);
  return (measure){
      .table = build_table(s, &f, first_spans(h, &knots, &cuts, horizon)),
      .knots = knots};
}

/* At each time after a failure. */
typedef struct {
  measure density;  /* c, of the next failure */
  measure restored; /* g * R: repaired, and still working */
  measure lasts;    /* S + g * R: no next failure yet */
} cycle_tables;

static cycle_tables tabulate_cycle(solver *s, const distribution_tables *life,
                                   const distribution_tables *repair,
                                   const bool is_fixed, const double horizon) {
  const measure *g = &repair->density, *f = &life->density;
  cycle_tables c;
  c.restored =
      is_fixed ? delayed(s->host, &life->lasts, g->atoms[0].time)
               : tabulate_sum(s, (convolution_sum){NULL, g, &life->lasts},
                              cycle_tolerance, &repair->lasts, NULL, horizon);
  atom certain = {0, 0};
  const measure at_once = {
      .knots = {&certain.time, 1, 1}, .atoms = &certain, .atom_count = 1};
  c.lasts =
      tabulate_sum(s, (convolution_sum){&repair->lasts, &at_once, &c.restored},
                   cycle_tolerance, &c.restored, NULL, horizon);
  c.density =
      is_fixed ? delayed(s->host, f, g->atoms[0].time)
               : tabulate_sum(s, (convolution_sum){NULL, g, f}, cycle_tolerance,
                              &c.lasts, &c.restored, horizon);
  for (int64_t i = 0; i < g->atom_count; i++) {
    for (int64_t j = 0; j < f->atom_count; j++) {
      const atom a = g->atoms[i], b = f->atoms[j];
      append_atom(s->host, &c.density,
                  (atom){a.time + b.time, a.log_chance + b.log_chance});
    }
  }
  return c;
}

/* Where U is near 1, A needs a table of its own. */
static log_table tabulate_up(solver *s, const convolution_sum *up,
                             const log_table *down) {
  span_list spans = {0};
  for (int64_t i = 0; i < down->count; i++)
    if (down->panels[i].top > log(0.45))
      append_span(s->host, &spans, down->panels[i].span);
  const sampler f = convolution_sampler(up, chance_tolerance);
  return build_table(s, &f, spans);
}

/* Whether A + U = 1 within every panel of U, at a time that is not a node. */
static bool is_mass_complete(solver *s, const convolution_sum *up,
                             const log_table *down) {
  moment *times = host_alloc(s->host, down->count, sizeof *times);
  double *logs = host_alloc(s->host, down->count, sizeof *logs);
  for (int64_t i = 0; i < down->count; i++)
    times[i] = moment_at(&down->panels[i], 0.88);
  convolution_sampler(up, 0).sample(s, up, times, down->count, logs);
  for (int64_t i = 0; i < down->count; i++) {
    /* Within the rounding of a knot, the inputs say only how much happens. */
    if (fabs(times[i].offset) < 1e-9 * times[i].anchor) continue;
    const double total = log_sum(logs[i], table_at(down, times[i], 0));
    if (!(fabs(total) < MASS_TOLERANCE)) return false;
  }
  return true;
}

/* The time in which a panel's log changes by about 1, or its width. */
static double pace(const panel *p) {
  return (p->span.far - p->span.near) / fmax(1, p->spread);
}

/* The ends of the panels, and the peaks within them. An end is rounded to a
 * power of 2 within its pace, so that many components share their instants. */
static void append_instants(host *h, time_list *list, const log_table *table) {
  const double deepest = -800;
  for (int64_t i = 0; i < table->count; i++) {
    const panel *p = &table->panels[i], *next = p + (i + 1 < table->count);
    if (p->top > deepest && fabs(p->top_x) < 1 && p->spread > 2) {
      const moment peak = moment_at(p, p->top_x);
      append_time(h, list, peak.anchor + peak.offset);
    }
    const double offset = last_offset(&p->span), end = p->span.anchor + offset;
    if (fmax(p->top, next->top) < deepest || offset == 0 ||
        fabs(offset) < 1e-6 * fmin(end, 1) + 1e-9)
      continue;
    const double grid = exp2(floor(log2(fmin(pace(p), pace(next)))));
    append_time(h, list, grid * round(end / grid));
  }
}

static void find_landmarks(host *h, const measure *down, renewal_solution *r) {
  const log_table *rate = &r->failures.rate.table;
  append_instants(h, &r->instants, rate);
  append_instants(h, &r->instants, &down->table);
  append_instants(h, &r->instants, &r->up);
  for (int64_t i = 0; i < down->knots.count; i++)
    append_time(h, &r->instants, down->knots.times[i]);
  tidy_times(&r->instants, INFINITY);
  for (int64_t i = 0; i < rate->count; i++)
    if (rate->panels[i].top == INFINITY)
      append_time(h, &r->poles, rate->panels[i].span.anchor);
  tidy_times(&r->poles, INFINITY);
}

renewal_solution solve_renewal(host *h, const renewal_problem *problem) {
  solver s = new_solver(h, problem->max_steps);
  const double reach = distribution_reach * problem->horizon;
  const distribution_tables life =
      tabulate_distribution(&s, problem->life, reach);
  const distribution_tables repair =
      tabulate_distribution(&s, problem->repair, reach);
  const distribution_tables first =
      problem->first ? tabulate_distribution(&s, problem->first, reach) : life;
  const cycle_tables cycle =
      tabulate_cycle(&s, &life, &repair, problem->repair->evaluate == NULL,
                     cycle_reach * problem->horizon);
  const renewal_equation equation = {
      &first.density,   &first.ended,       &cycle.density, &cycle.lasts,
      problem->horizon, problem->log_limit, problem->memory};
  renewal_solution r = {.failures = solve_failure_rate(&s, &equation)};
  if ((r.status = s.status) != RENEWAL_SOLVED) return r;

  measure *rate = &r.failures.rate;
  for (int64_t i = 0; i < rate->atom_count; i++)
    append_time(h, &rate->knots, rate->atoms[i].time);
  const measure down =
      tabulate_sum(&s, (convolution_sum){NULL, rate, &repair.lasts},
                   chance_tolerance, rate, NULL, r.failures.end);
  const convolution_sum up = {&first.lasts, rate, &cycle.restored};
  r.down = down.table;
  r.up = tabulate_up(&s, &up, &r.down);
  const bool is_complete = is_mass_complete(&s, &up, &r.down);
  r.status =
      s.status == RENEWAL_SOLVED && !is_complete ? RENEWAL_TOO_ROUGH : s.status;
  find_landmarks(h, &down, &r);
  return r;
}

double renewal_logit(const log_table *down, const log_table *up,
                     const moment t) {
  const double fails = table_at(down, t, 0);
  return (fails < log(0.5) ? log1p(-exp(fails)) : table_at(up, t, 0)) - fails;
}
