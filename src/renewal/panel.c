/* Evaluates panels, fits them, and splits those that do not fit. */
#include "panel.h"

#include <float.h>

enum { DEGREE = NODES - 1 };

/* A span whose distances differ by more than this factor is taken in logs. */
static const double widest_linear_ratio = 4;
/* A power this close to 0 is the rounding of a constant. */
static const double least_power = 1e-6;
/* Below this, a log may keep fewer digits than the contract asks. */
static const double deepest_exact_log = -1e4;

void find_chebyshev_nodes(chebyshev_nodes *nodes) {
  const double step = acos(-1.0) / DEGREE;
  for (int i = 0; i < NODES; i++) {
    nodes->x[i] = sin(step * (i - DEGREE / 2));
    for (int k = 0; k < NODES; k++)
      nodes->transform[k][i] = cos(step * (k * (DEGREE - i) % (2 * DEGREE))) *
                               (i % DEGREE ? 2 : 1) * (k % DEGREE ? 2 : 1) /
                               (2 * DEGREE);
  }
}

panel blank_panel(const span s, const double least) {
  const double low = s.is_log ? log(s.near > 0 ? s.near : least) : s.near;
  const double high = s.is_log ? log(s.far) : s.far;
  return (panel){
      .span = s, .centre = (low + high) / 2, .half = (high - low) / 2};
}

double distance_at(const panel *p, const double x) {
  if (x == 1) return p->span.far;
  if (x == -1 && !reaches_anchor_as_power(&p->span))
    return fmax(p->span.near, LEAST_OFFSET);
  const double y = p->centre + p->half * x;
  return p->span.is_log ? exp(y) : y;
}

moment moment_at(const panel *p, const double x) {
  return (moment){p->span.anchor, p->span.side * distance_at(p, x)};
}

/* Clenshaw's recurrence. */
double series_at(const double *series, const double x) {
  double sum = 0, before = 0;
  for (int k = DEGREE; k > 0; k--) {
    const double next = (series[k] - before) + 2 * x * sum;
    before = sum;
    sum = next;
  }
  return (series[0] - before) + x * sum;
}

static double value_below_nodes(const panel *p, const double x) {
  const double end = series_at(p->series, -1);
  return p->power == 0 ? end : end + p->power * p->half * (x + 1);
}

/* The same recurrence, two steps at a time, on all lanes together. */
void panel_lanes(const panel *p, const double *restrict x,
                 double *restrict logs) {
  double twice[RULE_LANES], odd[RULE_LANES], even[RULE_LANES];
  for (int i = 0; i < RULE_LANES; i++) {
    twice[i] = 2 * x[i];
    even[i] = p->series[DEGREE];
    odd[i] = 0;
  }
  for (int k = DEGREE - 1; k > 0; k -= 2) {
    const double first = p->series[k], second = p->series[k - 1];
    for (int i = 0; i < RULE_LANES; i++) {
      odd[i] = (first - odd[i]) + twice[i] * even[i];
      even[i] = (second - even[i]) + twice[i] * odd[i];
    }
  }
  for (int i = 0; i < RULE_LANES; i++) logs[i] = even[i] - x[i] * odd[i];
  if (reaches_anchor_as_power(&p->span))
    for (int i = 0; i < RULE_LANES; i++)
      if (x[i] < -1) logs[i] = value_below_nodes(p, x[i]);
}

/* T_k(x), and below -1 its tangent. */
void add_sensitivity(const double x, const double weight, double *sums) {
  if (x < -1) {
    for (int k = 0; k < NODES; k++)
      sums[k] += (k % 2 ? -weight : weight) * (1 - k * k * (x + 1));
    return;
  }
  double term = weight, next = weight * x;
  for (int k = 0; k < NODES; k++) {
    sums[k] += term;
    const double after = 2 * x * next - term;
    term = next;
    next = after;
  }
}

/* The value at t - delay. At a knot it is the limit from the right. */
double table_at(const log_table *table, const moment t, const double delay) {
  if (table->count == 0) return -INFINITY;
  int64_t low = 0, high = table->count;
  while (high - low > 1) {
    const int64_t middle = low + (high - low) / 2;
    const span *s = &table->panels[middle].span;
    if (offset_from(t, s->anchor, delay) >= first_offset(s))
      low = middle;
    else
      high = middle;
  }
  const panel *p = &table->panels[low];
  const double offset = offset_from(t, p->span.anchor, delay);
  /* Panels with different anchors meet only up to rounding. */
  const double slack = last_offset(&p->span) == 0
                           ? 0
                           : SAME_KNOT * (p->span.anchor + p->span.far);
  if (p->top == -INFINITY || offset < first_offset(&p->span) ||
      offset >= last_offset(&p->span) + slack)
    return -INFINITY;
  const double distance = fabs(offset);
  const double x =
      ((p->span.is_log ? log(distance) : distance) - p->centre) / p->half;
  const double y = x < -1 && reaches_anchor_as_power(&p->span)
                       ? value_below_nodes(p, x)
                       : series_at(p->series, fmax(-1, fmin(x, 1)));
  return is_zero_log(y) ? -INFINITY : y;
}

void append_panel(host *h, log_table *table, const panel *p) {
  table->panels = host_reserve(h, table->panels, &table->capacity,
                               table->count + 1, sizeof *p);
  table->panels[table->count++] = *p;
}

/* The error may grow with the log, as in the package's contract, whose margin
 * is used up further out. The deepest logs keep three digits or more. */
double allowed_error(const double tolerance, const double log) {
  const double depth = fmax(1, fabs(log));
  const double margin = fmin(fmax(1, depth / 50), 10);
  const double beyond = fmax(1, -depth / deepest_exact_log);
  return depth * fmin(tolerance * margin * beyond * beyond, 1e-3);
}

void fit_series(const chebyshev_nodes *nodes, const double *logs, panel *p) {
  const double middle = logs[DEGREE / 2];
  for (int k = 0; k < NODES; k++) {
    p->series[k] = k == 0 ? middle : 0;
    for (int i = 0; i < NODES; i++)
      p->series[k] += nodes->transform[k][i] * (logs[i] - middle);
  }
  double slope = 0;
  for (int k = 1; k < NODES; k++) slope += (k % 2 ? k : -k) * k * p->series[k];
  p->power = slope / p->half;
  /* A true pole has a finite mass, and does not lie deep in a tail. */
  const bool is_false_pole =
      p->power <= -1 || (p->power < 0 && logs[0] < deepest_exact_log);
  if (is_false_pole || fabs(p->power) < least_power) p->power = 0;
}

/* A narrow peak can stand far above the nodes beside it. */
static double highest_between(const double *series, double low, double high) {
  for (int step = 0; step < 40; step++) {
    const double third = (high - low) / 3;
    if (series_at(series, low + third) < series_at(series, high - third))
      low += third;
    else
      high -= third;
  }
  return (low + high) / 2;
}

void measure_panel(const chebyshev_nodes *nodes, const double *logs, panel *p) {
  int best = 0;
  double least = logs[0];
  for (int i = 1; i < NODES; i++) {
    if (logs[i] > logs[best]) best = i;
    least = fmin(least, logs[i]);
  }
  p->spread = logs[best] - least;
  p->top = logs[best];
  p->top_x = nodes->x[best];
  const double x = highest_between(p->series, nodes->x[larger(best - 1, 0)],
                                   nodes->x[smaller(best + 1, DEGREE)]);
  if (series_at(p->series, x) > p->top) {
    p->top = series_at(p->series, x);
    p->top_x = x;
  }
  if (is_zero_log(p->top))
    p->top = -INFINITY;
  else if (reaches_anchor_as_power(&p->span) && p->power < 0)
    p->top = INFINITY;
}

double series_error(const panel *p) {
  return fabs(p->series[DEGREE]) + fabs(p->series[DEGREE - 1]);
}

double misfit(const panel *p, const double *logs, const double tolerance) {
  double low = logs[0], high = logs[0];
  for (int i = 1; i < NODES; i++) {
    low = fmin(low, logs[i]);
    high = fmax(high, logs[i]);
  }
  if (is_zero_log(high)) return 0;
  const double nearest_zero = high < 0 ? high : low > 0 ? low : 0;
  double allowed = allowed_error(tolerance, nearest_zero);
  /* A rounded time blurs a steep function by eps t |slope|. */
  const span *s = &p->span;
  if (!s->is_log && s->near > 0) {
    const double slope = (high - low) / (s->far - s->near);
    allowed += fmin(8 * DBL_EPSILON * (s->anchor + s->far) * slope, 1e-3);
  }
  return (series_error(p) + DBL_EPSILON * (high - low)) / allowed;
}

bool is_indivisible(const span *s) {
  return s->far - s->near <= SAME_KNOT * s->far || s->far <= 16 * LEAST_OFFSET;
}

span span_between(const double anchor, const double side, const double near,
                  const double far) {
  /* Most functions are powers at time 0. At other knots a line is tried. */
  const bool is_log =
      near > 0 ? far > 1.01 * widest_linear_ratio * near : anchor == 0;
  return (span){anchor, side, near, far, is_log, 0};
}

/* A function of the log of the distance changes most at the far end, so the
 * far part gets only the square root of the width. */
static double cutting_distance(const span *s) {
  if (!s->is_log)
    return s->near > 0 ? (s->near + s->far) / 2 : s->far / widest_linear_ratio;
  const double width = log(s->far) - log(s->near > 0 ? s->near : LEAST_OFFSET);
  return s->far * exp(-fmin(width / 2, sqrt(width)));
}

void split_span(const span *s, span *parts) {
  const double cut = cutting_distance(s);
  span inner = span_between(s->anchor, s->side, s->near, cut);
  if (s->near == 0) {
    inner.splits_at_anchor = s->splits_at_anchor + 1;
    inner.is_log = s->is_log || inner.splits_at_anchor > 1;
  }
  parts[s->side < 0] = inner;
  parts[s->side > 0] = span_between(s->anchor, s->side, cut, s->far);
}
