/* Dynamic programming along a line, over the distribution of the present run.
 *
 * That is described by s(j), the chance that the run is longer than j given
 * that it is at least j long. The least chance that the rest has no run of k is
 * a minimum of linear functions of the distribution, and so concave in it. The
 * distribution is linear in each s(j). So interpolating between the points of a
 * grid in s can only give too little, and the result is a floor. */
#include <math.h>

#include "floors.h"

enum { MOST_DIMENSIONS = 16, MOST_POINTS = 64 };

typedef struct {
  int dimensions, points;
  double spacing; /* no s(j) can exceed the best p, which is the last point */
} run_grid;

/* The point below s, and the share of the way to the next. */
static int locate(const run_grid *g, const double s, double *share) {
  const double at = s / g->spacing;
  const int below = (int)smaller((int64_t)at, g->points - 2);
  *share = at - below;
  return below;
}

/* The best weighted chance from one point, given those one component later. */
static double best_step(const run_grid *g, const weighted_types *types,
                        const double *weights, int64_t point,
                        const double *later) {
  double at_least[MOST_DIMENSIONS + 1] = {1}, shares[MOST_DIMENSIONS];
  for (int j = 0; j < g->dimensions; j++, point /= g->points)
    at_least[j + 1] = at_least[j] * g->spacing * (double)(point % g->points);
  /* The longest run must not grow. All but the new s(0) is then settled. */
  const double longest = at_least[g->dimensions];
  int64_t corner = 0, stride = 1;
  for (int j = 1; j < g->dimensions; j++) {
    const double given = at_least[j - 1] - longest;
    corner +=
        (stride *= g->points) *
        locate(g, given > 0 ? (at_least[j] - longest) / given : 0, &shares[j]);
  }
  double line[MOST_POINTS] = {0};
  for (int sides = 0; sides < 1 << (g->dimensions - 1); sides++) {
    double share = 1;
    int64_t at = corner;
    stride = 1;
    for (int j = 1; j < g->dimensions; j++) {
      const int is_above = sides >> (j - 1) & 1;
      share *= is_above ? shares[j] : 1 - shares[j];
      at += (stride *= g->points) * is_above;
    }
    for (int i = 0; i < g->points; i++) line[i] += share * later[at + i];
  }
  double best = INFINITY;
  for (int t = 0; t < types->count; t++) {
    const double kept = 1 - types->p[t] * longest;
    double share;
    const int i = locate(g, types->p[t] * (1 - longest) / kept, &share);
    const double value =
        weights[t] * kept * ((1 - share) * line[i] + share * line[i + 1]);
    if (value < best) best = value;
  }
  return best;
}

double run_free_floor(host *h, const int64_t n, const int k,
                      const weighted_types types, const int points) {
  if (k < 2 || k > MOST_DIMENSIONS || points < 2 || points > MOST_POINTS)
    return -INFINITY;
  const run_grid g = {k - 1, points, types.p[types.count - 1] / (points - 1)};
  int64_t size = 1;
  for (int d = 1; d < k; d++) {
    size *= points;
    if (size > INT32_MAX) return -INFINITY;
  }
  double *weights = host_alloc(h, types.count + 2 * size, sizeof *weights);
  double *later = weights + types.count, *now = later + size, logs = 0;
  for (int t = 0; t < types.count; t++) weights[t] = exp(types.log_weight[t]);
  for (int64_t point = 0; point < size; point++) later[point] = 1;
  for (int64_t i = 0; i < n; i++) {
    for (int64_t point = 0; point < size; point++)
      now[point] = best_step(&g, &types, weights, point, later);
    logs += log(now[0]);
    for (int64_t point = 0; point < size; point++)
      later[point] = now[point] / now[0];
    host_tick(h, 200 * size);
  }
  return logs;
}
