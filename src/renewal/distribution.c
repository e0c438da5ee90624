/* Tabulates the density and both tails of a life or a repair. */
#include <float.h>

#include "renewal.h"

static const double tolerance = 1e-10;
/* A density that grows faster than this power towards a knot has a pole. */
static const double weakest_pole = -0.05;

typedef enum { DENSITY, UPPER_TAIL, LOWER_TAIL } quantity;

typedef struct {
  const distribution *distribution;
  quantity quantity;
} request;

static double log_upper_tail(const double logit) { return -log_sum(0, -logit); }

static void sample_distribution(solver *s, const void *data, moment *times,
                                const int64_t count, double *logs) {
  const request *r = data;
  const distribution *d = r->distribution;
  double *plain = host_alloc(s->host, count, sizeof *plain);
  for (int64_t i = 0; i < count; i++) {
    /* A knot is itself a rounded sum, so each time keeps clear of it. */
    moment *t = &times[i];
    const double distance = fmax(fabs(t->offset), 4 * DBL_EPSILON * t->anchor);
    plain[i] = t->anchor + copysign(distance, t->offset);
    t->offset = plain[i] - t->anchor;
  }
  d->evaluate(d->data, r->quantity == DENSITY, plain, count, logs);
  for (int64_t i = 0; i < count && r->quantity != DENSITY; i++)
    if (!isnan(logs[i]))
      logs[i] = log_upper_tail(r->quantity == UPPER_TAIL ? logs[i] : -logs[i]);
  host_free(s->host, plain);
}

static measure tabulate_quantity(solver *s, const distribution *d,
                                 const quantity q, const time_list *knots,
                                 time_list *cuts, const double horizon) {
  const request r = {d, q};
  const sampler f = {sample_distribution, &r, tolerance, true, d->earliest};
  return (measure){
      .table = build_table(s, &f, first_spans(s->host, knots, cuts, horizon)),
      .knots = *knots};
}

/* Much of a pole's mass can lie nearer to its knot than a time can tell. The
 * power below the nodes is set so that it holds just what the tails say. */
static void match_mass_of_pole(const distribution *d, panel *p) {
  const double distance = distance_at(p, -1);
  const double times[2] = {p->span.anchor,
                           p->span.anchor + p->span.side * distance};
  double logits[2];
  d->evaluate(d->data, false, times, 2, logits);
  const double sign = logits[0] + logits[1] > 0 ? -1 : 1;
  const double a = log_upper_tail(sign * logits[0]),
               b = log_upper_tail(sign * logits[1]);
  /* Too small a difference of tails is less sure than the fitted power. */
  if (!(fabs(a - b) > 1e-9)) return;
  const double log_mass = fmax(a, b) + log(-expm1(-fabs(a - b)));
  p->power = exp(series_at(p->series, -1) + log(distance) - log_mass) - 1;
}

static distribution_tables fixed_time_tables(host *h, const distribution *d) {
  distribution_tables tables = {0};
  const double time = d->atoms[0].time;
  append_time(h, &tables.density.knots, time);
  append_time(h, &tables.lasts.knots, 0);
  if (time == 0) return tables;
  append_time(h, &tables.lasts.knots, time);
  for (int half = 0; half < 2; half++) {
    /* A series of zeros is the log of 1. */
    const span s = {half * time, half ? -1 : 1, 0, time / 2, false, 0};
    const panel one = blank_panel(s, 0);
    append_panel(h, &tables.lasts.table, &one);
  }
  return tables;
}

static distribution_tables sampled_tables(solver *s, const distribution *d,
                                          const double horizon) {
  host *h = s->host;
  time_list knots = {0}, cuts = {0};
  append_time(h, &knots, 0);
  for (int64_t i = 0; i < d->knots.count; i++)
    append_time(h, &knots, d->knots.times[i]);
  tidy_times(&knots, horizon);
  for (int64_t i = 0; i < d->peaks.count; i++)
    append_time(h, &cuts, d->peaks.times[i]);
  distribution_tables tables;
  tables.lasts = tabulate_quantity(s, d, UPPER_TAIL, &knots, &cuts, horizon);
  tables.ended = tabulate_quantity(s, d, LOWER_TAIL, &knots, &cuts, horizon);
  /* A peak can hide between samples, but its step in the tails cannot. */
  append_narrow_places(h, &cuts, &tables.lasts.table);
  append_narrow_places(h, &cuts, &tables.ended.table);
  tables.density = tabulate_quantity(s, d, DENSITY, &knots, &cuts, horizon);
  for (int64_t i = 0; i < tables.density.table.count; i++) {
    panel *p = &tables.density.table.panels[i];
    if (reaches_anchor_as_power(&p->span) && p->power < weakest_pole)
      match_mass_of_pole(d, p);
  }
  return tables;
}

distribution_tables tabulate_distribution(solver *s, const distribution *d,
                                          const double horizon) {
  distribution_tables tables = d->evaluate == NULL
                                   ? fixed_time_tables(s->host, d)
                                   : sampled_tables(s, d, horizon);
  tables.density.atoms = d->atoms;
  tables.density.atom_count = d->atom_count;
  return tables;
}
