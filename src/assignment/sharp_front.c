/* The test of line_front.h, in plain doubles. */
#include "line_front.h"

/* A value of r(b), and 1 - r(b). */
typedef struct {
  double goes_on, ends;
} run_step;

typedef struct {
  run_step low, high;
} step_range;

void candidates_clear(host *h, const profile_rules *r, line_candidates *c,
                      const int64_t count) {
  c->count = 0;
  c->room = count + LANES;
  c->values = host_reserve(h, c->values, &c->value_capacity,
                           (r->k + 1) * c->room, sizeof *c->values);
  c->number = host_reserve(h, c->number, &c->number_capacity, c->room,
                           sizeof *c->number);
}

static bool is_plain(const wide x) { return x.e == 0 || wide_is_zero(x); }

bool candidates_add(const profile_rules *r, line_candidates *c,
                    const pareto_front *shorter, const int64_t stride,
                    const tails component) {
  if (!is_plain(component.works) || !is_plain(component.fails)) return false;
  const double sign = r->maximise ? 1 : -1, p = sign * component.works.m,
               q = sign * component.fails.m, after_run = r->tracks_failure;
  for (int64_t i = 0; i < shorter->count; i++, c->count++) {
    const wide *v = shorter->items + i * stride;
    for (int64_t b = 0; b < r->k; b++) {
      if (!is_plain(v[b])) return false;
      c->values[b * c->room + c->count] =
          p * v[0].m + q * (b + 1 < r->k ? v[b + 1].m : after_run);
    }
    c->number[c->count] = c->count;
  }
  return true;
}

/* r(b) = q A / (q A + p B), where A and B are the chances that the rest works
 * if its component b + 1 fails and if it works. A <= B, so r(b) <= q. And
 * A >= B spared, with `spared` the chance that one of the next k - b - 1 works,
 * since increasing events of independent components are positively correlated.
 * A range whose ends could make a product underflow is widened to [0, 1]. */
static void step_ranges(const int64_t k, const tails best, const tails worst,
                        step_range *ranges) {
  const double least = exp2(-400 / (double)k);
  const run_step high = {wide_double(worst.fails), wide_double(worst.works)};
  double spared = 0;
  for (int64_t b = k - 2; b >= 0; b--) {
    spared = high.ends + high.goes_on * spared;
    const double goes_on = wide_double(best.fails) * spared,
                 ends = wide_double(best.works);
    ranges[b] = (step_range){{0, 1}, {1, 0}};
    if (goes_on >= least && ends >= least)
      ranges[b].low =
          (run_step){goes_on / (goes_on + ends), ends / (goes_on + ends)};
    if (high.goes_on >= least && high.ends >= least) ranges[b].high = high;
  }
}

static void fill_middle_row(const int64_t k, const line_candidates *c,
                            const step_range *ranges) {
  double *middle = c->values + k * c->room;
  for (int64_t i = 0; i < c->count; i++) {
    double g = c->values[(k - 1) * c->room + i];
    for (int64_t b = k - 2; b >= 0; b--) {
      const step_range r = ranges[b];
      g = 0.5 * ((r.low.ends + r.high.ends) * c->values[b * c->room + i] +
                 (r.low.goes_on + r.high.goes_on) * g);
    }
    middle[i] = g;
  }
  /* The last lanes read past the candidates. */
  for (int64_t b = 0; b < k; b++)
    for (int64_t i = c->count; i < c->count + LANES; i++)
      c->values[b * c->room + i] = 0;
}

/* The most by which the LANES columns from `first` can beat `leader`. As g(b)
 * is linear in r(b), that is at one end of each range. */
ALWAYS_INLINE void largest_gains(const int64_t k, const line_candidates *c,
                                 const step_range *ranges, const double *leader,
                                 const int64_t first, double *restrict gain) {
  const double *row = c->values + (k - 1) * c->room + first;
  EACH_LANE
  for (int l = 0; l < LANES; l++) gain[l] = row[l] - leader[k - 1];
  for (int64_t b = k - 2; b >= 0; b--) {
    const step_range r = ranges[b];
    const double own = leader[b];
    row -= c->room;
    EACH_LANE
    for (int l = 0; l < LANES; l++) {
      const double lead = row[l] - own,
                   low = r.low.ends * lead + r.low.goes_on * gain[l],
                   high = r.high.ends * lead + r.high.goes_on * gain[l];
      gain[l] = low > high ? low : high;
    }
  }
}

/* The best candidate in the middle of the ranges is undominated. It is kept,
 * those that it dominates are dropped, and so on with the others. */
ALWAYS_INLINE void keep_leaders(host *h, const int64_t k, line_candidates *c,
                                const step_range *ranges) {
  double *values = c->values;
  int64_t *number = c->number, count = c->count;
  const int64_t room = c->room;
  for (int64_t kept = 0; kept < count; kept++) {
    int64_t top = kept;
    double most = -INFINITY, leader[LINE_FRONT_LARGEST_K + 1];
    for (int64_t i = kept; i < count; i++) {
      const double middle = values[k * room + i];
      top = middle > most ? i : top;
      most = middle > most ? middle : most;
    }
    for (int64_t b = 0; b <= k; b++) {
      leader[b] = values[b * room + top];
      values[b * room + top] = values[b * room + kept];
    }
    const int64_t its_number = number[top];
    number[top] = number[kept];
    number[kept] = its_number;
    int64_t left = kept + 1;
    for (int64_t first = left; first < count; first += LANES) {
      double gain[LANES];
      largest_gains(k, c, ranges, leader, first, gain);
      for (int64_t i = first; i < smaller(first + LANES, count); i++) {
        UNROLLED
        for (int64_t b = 0; b <= k; b++)
          values[b * room + left] = values[b * room + i];
        number[left] = number[i];
        left += gain[i - first] > 0;
      }
    }
    host_tick(h, 2 * k * (count - kept));
    count = left;
  }
  c->count = count;
}

/* With a constant k, the compiler unrolls the loops over b. */
ALWAYS_INLINE void keep_by_k(host *h, const int64_t k, line_candidates *c,
                             const step_range *ranges) {
  if (k == 3)
    keep_leaders(h, 3, c, ranges);
  else
    keep_leaders(h, k, c, ranges);
}

TUNED static void keep_tuned(host *h, const int64_t k, line_candidates *c,
                             const step_range *ranges) {
  keep_by_k(h, k, c, ranges);
}

void candidates_prune(host *h, const profile_rules *r, line_candidates *c,
                      const tails best, const tails worst) {
  step_range ranges[LINE_FRONT_LARGEST_K];
  step_ranges(r->k, best, worst, ranges);
  fill_middle_row(r->k, c, ranges);
  if (h->tuned)
    keep_tuned(h, r->k, c, ranges);
  else
    keep_by_k(h, r->k, c, ranges);
}
