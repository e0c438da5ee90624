/* The convolution integral, by double-exponential quadrature in logarithms.
 *
 * The range is cut wherever a factor has a break or a very narrow peak. On each
 * part, the share of the way is the logistic function of sinh(x), which crowds
 * the points towards the ends, where poles and those peaks are. The trapezoidal
 * rule in x then converges so fast that each halving of the step doubles the
 * digits.
 *
 * The gap between two points is dropped only under a bound: there each factor
 * is at most its value at an end, or at a local maximum between them. R checks
 * each answer too, by adding up its two tails. */
#include <stdlib.h>

#include "../support/parallel.h"
#include "convolution.h"

enum { REACH = 8, MOST_HALVINGS = 44, MOST_POINTS = 1 << 15, AGE_SCAN = 64 };
#define NEGLIGIBLE 30.0 /* below the peak, in logs */
#define COARSEST_STEP 0.25
#define LOOSEST_BOUND 60.0 /* above the ends of a gap that matters, in logs */

/* Far below any double, the bound would keep very many gaps: its two factors
 * are steep in opposite directions. There only the log of the integral is of
 * use, and the gaps beside the visible peaks are kept. */
#define DEEPEST_BOUND (-1500.0)

typedef struct {
  double low, high;
} interval;

typedef struct {
  const convolution *c;
  double t, from, to; /* the part is (from, to), within (0, t) */
  double log_length;
  double log_wear;     /* at t */
  interval in_a, in_b; /* the segments that the part lies in */
} part;

typedef struct {
  int64_t index;     /* x, in steps */
  double y;          /* the log of the integrand */
  double u, v;       /* where a and b are taken */
  double a, b, rest; /* the logs of its factors */
} point;

static interval segment_around(const log_curve *curve, const double t) {
  const int32_t i = segment_of(curve, t);
  return (interval){curve->breaks[i], i + 1 < curve->segments
                                          ? nextafter(curve->breaks[i + 1], 0)
                                          : INFINITY};
}

/* Rounding must not carry a time over a break, where a density may jump. */
static double kept_inside(const interval segment, const double time,
                          const double t) {
  const double inside = time < segment.low    ? segment.low
                        : time > segment.high ? segment.high
                                              : time;
  return fabs(inside - time) < 1e-9 * t ? inside : time;
}

static point integrand(const part *p, const int64_t index, const double step) {
  const double x = (double)index * step;
  const convolution *c = p->c;
  const double grown = exp(x), z = (grown - 1 / grown) / 2,
               small = exp(-fabs(z));
  const double log_large = p->log_length - log1p(small),
               log_small = log_large - fabs(z);
  const double large = (p->to - p->from) / (1 + small);
  const double u =
      kept_inside(p->in_a, p->from + (z < 0 ? large * small : large), p->t);
  double v = (p->t - p->to) + (z < 0 ? large : large * small);
  const double log_u = p->from > 0 ? log(u) : z < 0 ? log_small : log_large;
  const double a = curve_at(&c->a, u, log_u);
  if (c->age != NULL) v += exp(curve_at(c->age, u, log_u));
  v = kept_inside(p->in_b, v, p->t);
  const bool is_exact = p->to == p->t && (c->age == NULL || v == 0);
  const double b = curve_at(&c->b, v,
                            !is_exact ? log(v)
                            : z < 0   ? log_large
                                      : log_small);
  double rest =
      log_large + log_small - p->log_length + log((grown + 1 / grown) / 2);
  if (c->wear != NULL) {
    const double gap = fmin(curve_at(c->wear, u, log_u) - p->log_wear, 0);
    rest += log(-expm1(exp(p->log_wear) * expm1(gap)));
  }
  return (point){index, a + b + rest, u, v, a, b, rest};
}

/* How far above point i a peak between its neighbours could rise. */
static double overshoot(const point *points, const int64_t count,
                        const int64_t i) {
  if (i == 0 || i + 1 == count ||
      points[i + 1].index - points[i - 1].index != 2)
    return 0;
  const double left = points[i].y - points[i - 1].y,
               right = points[i].y - points[i + 1].y;
  return left >= 0 && right >= 0 ? fmax(left, right) : 0;
}

static bool matters(const point *points, const int64_t count, const int64_t i,
                    const double peak) {
  return points[i].y > -INFINITY &&
         points[i].y + overshoot(points, count, i) >= peak - NEGLIGIBLE;
}

/* How far the gap after point i may be from resolved, in logs, or -1 if it
 * cannot matter. */
static double doubt_in_gap(const convolution *c, const point *points,
                           const int64_t count, const int64_t i,
                           const double peak) {
  const point *l = &points[i], *r = l + 1;
  if (r->index != l->index + 1) return -1;
  const double a = l->a > r->a ? l->a : r->a, b = l->b > r->b ? l->b : r->b;
  const double top_a = fmax(a, highest_top(&c->a, l->u, r->u));
  const double top_b = fmax(b, highest_top(&c->b, l->v, r->v));
  const double bound = top_a + top_b + fmax(l->rest, r->rest);
  if (!(bound >= peak - NEGLIGIBLE)) return -1;
  const double hidden = fmax(top_a - a, top_b - b);
  if (bound > DEEPEST_BOUND)
    return fmax(hidden, 2 * (bound - fmax(l->y, r->y)) / LOOSEST_BOUND);
  return hidden > 2 || matters(points, count, i, peak) ||
                 matters(points, count, i + 1, peak)
             ? hidden
             : -1;
}

/* Halves each gap that matters. Returns the new count. */
static int64_t refine(const part *p, const point *old, const int64_t count,
                      const double peak, const double step, point *young) {
  int64_t kept = 0;
  for (int64_t i = 0; i + 1 < count; i++) {
    if (doubt_in_gap(p->c, old, count, i, peak) < 0) continue;
    const int64_t at = 2 * old[i].index;
    if (kept == 0 || young[kept - 1].index != at) {
      young[kept] = old[i];
      young[kept++].index = at;
    }
    young[kept++] = integrand(p, at + 1, step);
    young[kept] = old[i + 1];
    young[kept++].index = at + 2;
  }
  return kept;
}

/* `so_far` is the log of the parts so far, against which this one may vanish.
 */
static double integrate_part(host *h, const part *p, const double so_far,
                             point *old, point *young) {
  double step = 0.5, before = NAN;
  /* A sliver between two breaks is only as exact as its rounded ends. */
  const double rounding = 1e-15 * p->t / (p->to - p->from);
  int64_t count = 0;
  for (int64_t index = -2 * REACH; index <= 2 * REACH; index++)
    old[count++] = integrand(p, index, step);
  for (int halving = 0; halving < MOST_HALVINGS; halving++) {
    double peak = -INFINITY, sum = 0, doubt = 0;
    for (int64_t i = 0; i < count; i++) peak = fmax(peak, old[i].y);
    if (peak == -INFINITY) return peak;
    const double level = fmax(peak, so_far);
    for (int64_t i = 0; i < count; i++) {
      sum += exp(old[i].y - peak);
      if (matters(old, count, i, level))
        doubt = fmax(doubt, overshoot(old, count, i));
    }
    const double total = peak + log(sum * step), scale = fmax(1, fabs(level));
    const double change = fabs(total - before) * exp(fmin(total - so_far, 0));
    const bool is_steady =
        step <= COARSEST_STEP && change < fmax(2e-9, 1e-10 * scale) + rounding;
    for (int64_t i = 0; is_steady && i + 1 < count; i++)
      doubt = fmax(doubt, doubt_in_gap(p->c, old, count, i, level));
    if (is_steady && doubt < fmax(2, 1e-10 * scale)) return total;
    if (3 * count > MOST_POINTS || halving + 1 == MOST_HALVINGS)
      return change < 1e-7 * scale ? total : NAN;
    before = total;
    step /= 2;
    count = refine(p, old, count, level - 1e-13 * scale, step, young);
    if (count == 0) return total;
    point *const spare = old;
    old = young;
    young = spare;
    host_tick(h, 100 * count);
  }
  return NAN;
}

static double time_in_b(const convolution *c, const double t, const double u) {
  return t - u + (c->age == NULL ? 0 : exp(curve_at(c->age, u, log(u))));
}

/* The values of u at which b is taken at `time`. Returns their number. */
static int32_t crossings(const convolution *c, const double t,
                         const double time, double *cuts) {
  if (c->age == NULL) {
    cuts[0] = t - time;
    return 1;
  }
  int32_t count = 0;
  for (int i = 0; i < AGE_SCAN; i++) {
    double low = t * (i + 1e-12) / AGE_SCAN, high = t * (i + 1) / AGE_SCAN;
    const bool below = time_in_b(c, t, low) < time;
    if (below == (time_in_b(c, t, high) < time)) continue;
    for (int round = 0; round < 50; round++) {
      const double middle = (low + high) / 2;
      *(below == (time_in_b(c, t, middle) < time) ? &low : &high) = middle;
    }
    cuts[count++] = low;
  }
  return count;
}

static int ascending(const void *a, const void *b) {
  const double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

static double integrate(host *h, const convolution *c, const double t,
                        double *cuts, point *points) {
  int32_t count = 0;
  for (int32_t i = 1; i < c->a.segments; i++) cuts[count++] = c->a.breaks[i];
  for (int32_t i = 1; i < c->b.segments; i++)
    count += crossings(c, t, c->b.breaks[i], cuts + count);
  for (int32_t i = 0; i < c->a.narrow_count; i++)
    cuts[count++] = c->a.narrows[i];
  for (int32_t i = 0; i < c->b.narrow_count; i++)
    count += crossings(c, t, c->b.narrows[i], cuts + count);
  cuts[count++] = t;
  qsort(cuts, (size_t)count, sizeof *cuts, ascending);
  part p = {.c = c,
            .t = t,
            .log_wear = c->wear == NULL ? 0 : curve_at(c->wear, t, log(t))};
  double total = -INFINITY;
  for (int32_t i = 0;
       i < count && p.to < t && p.log_wear > -INFINITY && !isnan(total); i++) {
    if (cuts[i] <= p.to) continue;
    p.from = p.to;
    p.to = cuts[i];
    p.log_length = log(p.to - p.from);
    const double middle = (p.from + p.to) / 2;
    p.in_a = segment_around(&c->a, middle);
    p.in_b = segment_around(&c->b, time_in_b(c, t, middle));
    const double own =
        integrate_part(h, &p, total, points, points + MOST_POINTS);
    if (own != -INFINITY)
      total = fmax(total, own) + log1p(exp(-fabs(total - own)));
  }
  return total;
}

/* The integrals at many times. Each thread has its own share of the scratch. */
typedef struct {
  const convolution *c;
  const double *times;
  double *logs;
  int64_t most_cuts; /* of one integral */
  double *cuts;
  point *points;
} integrals;

static void integral_task(void *data, const int thread, const int64_t i,
                          host *h) {
  const integrals *all = data;
  all->logs[i] =
      integrate(h, all->c, all->times[i], all->cuts + thread * all->most_cuts,
                all->points + (ptrdiff_t)thread * 2 * MOST_POINTS);
}

void log_convolutions(host *h, const convolution *c, const double *times,
                      const int64_t count, double *logs) {
  const int64_t in_a = c->a.segments + c->a.narrow_count,
                in_b = c->b.segments + c->b.narrow_count;
  const double cost = 5e4 * (double)(in_a + in_b);
  const int64_t threads = parallel_threads(h, count, cost),
                most_cuts = in_a + AGE_SCAN * in_b;
  integrals all = {c,
                   times,
                   logs,
                   most_cuts,
                   host_alloc(h, threads * most_cuts, sizeof(double)),
                   host_alloc(h, threads * 2 * MOST_POINTS, sizeof(point))};
  parallel_for(h, count, cost, integral_task, &all);
}
