/* All spans that are left are sampled together, so that R is called seldom and
 * threads have enough to share. */
#include "tabulate.h"

#include <float.h>
#include <stdlib.h>

#include "../support/parallel.h"

static const double steps_per_rule = 1000;
/* How far a table may grow beyond its first spans. */
static const int64_t most_parts_of_span = 60, most_extra_panels = 20000;
/* A function of rounded times is sampled up to this share of a knot from it. */
static const double nearest_share = 1e-11;
/* Narrow panels below this log only follow a corner between two tails. */
static const double deepest_feature = -60;

solver new_solver(host *h, const double max_steps) {
  solver s = {.host = h, .max_steps = max_steps};
  find_chebyshev_nodes(&s.nodes);
  s.workspace_count = parallel_threads(h, INT32_MAX, CONVOLUTION_COST);
  s.workspaces = host_alloc(h, s.workspace_count, sizeof *s.workspaces);
  return s;
}

bool prepare_solver(solver *s, const int64_t panels) {
  double steps = 0;
  for (int i = 0; i < s->workspace_count; i++) {
    reserve_workspace(s->host, &s->workspaces[i], panels);
    steps += steps_per_rule * (double)s->workspaces[i].rules;
  }
  if (steps > s->max_steps) s->status = RENEWAL_TOO_LONG;
  return s->status == RENEWAL_SOLVED;
}

void append_span(host *h, span_list *list, const span s) {
  list->spans =
      host_reserve(h, list->spans, &list->capacity, list->count + 1, sizeof s);
  list->spans[list->count++] = s;
}

void append_time(host *h, time_list *list, const double time) {
  list->times = host_reserve(h, list->times, &list->capacity, list->count + 1,
                             sizeof time);
  list->times[list->count++] = time;
}

static int by_value(const void *a, const void *b) {
  const double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

void tidy_times(time_list *list, const double horizon) {
  if (list->count == 0) return;
  double *times = list->times;
  qsort(times, (size_t)list->count, sizeof *times, by_value);
  int64_t kept = 0;
  for (int64_t i = 0; i < list->count && times[i] < horizon; i++)
    if (kept == 0 || times[i] - times[kept - 1] > SAME_KNOT * times[i])
      times[kept++] = times[i];
  list->count = kept;
}

void append_narrow_places(host *h, time_list *list, const log_table *table) {
  for (int64_t i = 0; i < table->count; i++) {
    const span *s = &table->panels[i].span;
    if (s->far > 1.5 * s->near || table->panels[i].top < deepest_feature)
      continue;
    append_time(h, list, s->anchor + s->side * s->near);
    append_time(h, list, s->anchor + s->side * s->far);
  }
}

/* The spans of one side of a knot, up to the distance `reach`. */
static void append_side(host *h, span_list *spans, const time_list *cuts,
                        int64_t *next_cut, const double knot, const double side,
                        const double reach) {
  double from = side > 0 ? 0 : reach;
  const double last = side > 0 ? reach : 0;
  for (bool is_last = false; !is_last;) {
    double to = last;
    if (*next_cut < cuts->count) to = side * (cuts->times[*next_cut] - knot);
    is_last = side * to >= side * last;
    if (is_last) {
      to = last;
    } else {
      const double gap = 1e-9 * cuts->times[(*next_cut)++];
      if (side * (to - from) <= gap || side * (last - to) <= gap) continue;
    }
    append_span(h, spans,
                span_between(knot, side, fmin(from, to), fmax(from, to)));
    from = to;
  }
}

span_list first_spans(host *h, const time_list *knots, time_list *cuts,
                      const double horizon) {
  tidy_times(cuts, horizon);
  span_list spans = {0};
  int64_t next_cut = 0;
  for (int64_t i = 0; i < knots->count; i++) {
    const double knot = knots->times[i];
    const bool is_last = i + 1 == knots->count;
    const double reach =
        is_last ? horizon - knot : (knots->times[i + 1] - knot) / 2;
    append_side(h, &spans, cuts, &next_cut, knot, 1, reach);
    if (!is_last)
      append_side(h, &spans, cuts, &next_cut, knots->times[i + 1], -1, reach);
  }
  return spans;
}

static double least_distance(const sampler *f, const span *s) {
  const double least =
      s->anchor == 0 || !f->rounds_times
          ? fmax(f->earliest, LEAST_OFFSET)
          : (s->anchor + nearest_share * s->anchor) - s->anchor;
  return fmin(least, s->far / 8);
}

/* Rounded times lie beside their nodes. The series through them is close enough
 * to say how much that matters. */
static void correct_for_rounding(const solver *s, const moment *times,
                                 double *logs, panel *p) {
  double sampled[NODES], x[NODES];
  for (int i = 0; i < NODES; i++) {
    const double distance = fabs(times[i].offset);
    x[i] = ((p->span.is_log ? log(distance) : distance) - p->centre) / p->half;
    sampled[i] = logs[i];
    if (is_zero_log(logs[i]) || fabs(x[i] - s->nodes.x[i]) > 1e-3) return;
  }
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; i < NODES; i++)
      logs[i] += sampled[i] - series_at(p->series, x[i]);
    fit_series(&s->nodes, logs, p);
  }
}

void flatten_panel(const solver *s, double *logs, panel *p) {
  const double middle = logs[NODES / 2];
  for (int i = 0; i < NODES; i++) logs[i] = middle;
  fit_series(&s->nodes, logs, p);
}

static bool fit_panel(solver *s, const sampler *f, const moment *times,
                      double *logs, panel *p) {
  for (int i = 0; i < NODES; i++) {
    if (isnan(logs[i])) s->status = RENEWAL_TOO_ROUGH;
    logs[i] = fmin(fmax(logs[i], LOG_OF_ZERO), -LOG_OF_ZERO);
  }
  fit_series(&s->nodes, logs, p);
  const bool is_rounded = f->rounds_times && p->span.anchor > 0;
  if (is_rounded) correct_for_rounding(s, times, logs, p);
  if (misfit(p, logs, f->tolerance) > 1) {
    const double width = p->span.far - p->span.near;
    if (!is_indivisible(&p->span) &&
        !(is_rounded && width < 64 * DBL_EPSILON * p->span.anchor))
      return false;
    flatten_panel(s, logs, p);
  }
  measure_panel(&s->nodes, logs, p);
  return true;
}

/* A panel's `top` is NaN until it fits. */
static void append_blank(host *h, log_table *table, const sampler *f,
                         const span *s) {
  panel blank = blank_panel(*s, least_distance(f, s));
  blank.top = NAN;
  append_panel(h, table, &blank);
}

/* Next to a knot, a function of rounded times is a power below its nodes, and
 * the cut must leave room for those. */
static void split_above_nodes(const sampler *f, const span *s, span *parts) {
  split_span(s, parts);
  span *inner = &parts[s->side < 0], *outer = &parts[s->side > 0];
  if (!reaches_anchor_as_power(s)) return;
  const double cut = sqrt(least_distance(f, s)) * sqrt(s->far);
  if (cut <= inner->far) return;
  inner->far = cut;
  *outer = span_between(s->anchor, s->side, cut, s->far);
}

/* Fits the `blanks` of the table, and puts two in place of each that fails. */
static int64_t refine(solver *s, const sampler *f, log_table *table,
                      const int64_t blanks) {
  host *h = s->host;
  moment *times = host_alloc(h, blanks * NODES, sizeof *times);
  double *logs = host_alloc(h, blanks * NODES, sizeof *logs);
  int64_t at = 0, left = 0;
  for (const panel *p = table->panels; p < table->panels + table->count; p++)
    for (int i = 0; i < NODES && isnan(p->top); i++)
      times[at++] = moment_at(p, s->nodes.x[i]);
  f->sample(s, f->data, times, at, logs);
  log_table finer = {0};
  at = 0;
  for (panel *p = table->panels; p < table->panels + table->count; p++) {
    const bool is_blank = isnan(p->top);
    if (!is_blank || fit_panel(s, f, times + at, logs + at, p)) {
      append_panel(h, &finer, p);
    } else {
      span parts[2];
      split_above_nodes(f, &p->span, parts);
      for (int j = 0; j < 2; j++) append_blank(h, &finer, f, &parts[j]);
      left += 2;
    }
    if (is_blank) at += NODES;
  }
  host_free(h, times);
  host_free(h, logs);
  host_free(h, table->panels);
  *table = finer;
  return left;
}

log_table build_table(solver *s, const sampler *f, const span_list spans) {
  log_table table = {0};
  for (int64_t i = 0; i < spans.count; i++)
    append_blank(s->host, &table, f, &spans.spans[i]);
  for (int64_t left = spans.count; left > 0 && s->status == RENEWAL_SOLVED;) {
    left = refine(s, f, &table, left);
    if (table.count > most_parts_of_span * spans.count + most_extra_panels)
      s->status = RENEWAL_TOO_ROUGH;
  }
  return s->status == RENEWAL_SOLVED ? table : (log_table){0};
}

typedef struct {
  const convolution_sum *sum;
  workspace *workspaces;
  const moment *times;
  double *logs;
} convolution_batch;

static void convolve_one(void *data, const int thread, const int64_t i,
                         host *h) {
  (void)h;
  const convolution_batch *batch = data;
  const convolution_sum *c = batch->sum;
  const moment t = batch->times[i];
  running_sum sum = {.log =
                         c->base ? table_at(&c->base->table, t, 0) : -INFINITY};
  add_convolution(c->a, c->b, t, &batch->workspaces[thread], &sum);
  batch->logs[i] = sum.log;
}

static void sample_convolution(solver *s, const void *data, moment *times,
                               const int64_t count, double *logs) {
  enum { BETWEEN_CHECKS = 20000 };
  const convolution_sum *c = data;
  /* One panel's nodes are worth threads only once the past is long. */
  const double cost = CONVOLUTION_COST + 100 * (double)c->a->table.count;
  for (int64_t i = 0; i < count; i += BETWEEN_CHECKS) {
    if (!prepare_solver(s, c->a->table.count + c->b->table.count)) return;
    convolution_batch batch = {c, s->workspaces, times + i, logs + i};
    parallel_for(s->host, smaller(count - i, BETWEEN_CHECKS), cost,
                 convolve_one, &batch);
  }
}

sampler convolution_sampler(const convolution_sum *sum,
                            const double tolerance) {
  return (sampler){sample_convolution, sum, tolerance, false, 0};
}

time_list summed_knots(host *h, const convolution_sum *sum,
                       const double horizon) {
  const time_list *a = &sum->a->knots, *b = &sum->b->knots;
  time_list knots = {0};
  append_time(h, &knots, 0);
  for (int64_t i = 0; i < a->count; i++)
    for (int64_t j = 0; j < b->count; j++)
      append_time(h, &knots, a->times[i] + b->times[j]);
  for (int64_t i = 0; sum->base && i < sum->base->knots.count; i++)
    append_time(h, &knots, sum->base->knots.times[i]);
  tidy_times(&knots, horizon);
  return knots;
}
