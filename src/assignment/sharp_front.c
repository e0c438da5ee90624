/* The test of sharp_front.h, in plain doubles. */
#include "sharp_front.h"

#include <string.h>

/* A value of r(b), and 1 - r(b). */
typedef struct {
  double goes_on, ends;
} run_step;

typedef struct {
  run_step low, high;
} step_range;

/* How often the ranges may be halved: into about a piece for each candidate.
 * With many ranges, nearly all candidates survive in both halves. With three,
 * it pays only on the large fronts of grades.h, which have a slack. */
static int most_halvings(const profile_rules *r, const front_candidates *c,
                         const int64_t count) {
  const bool pays = !r->circular && r->k > 1 && r->k <= (c->slack > 0 ? 4 : 3);
  return pays ? ilogb((double)count + 1) : 0;
}

void candidates_clear(host *h, const profile_rules *r, front_candidates *c,
                      const int64_t count) {
  c->count = 0;
  c->room = (most_halvings(r, c, count) + 1) * (count + LANES);
  c->values = host_reserve(h, c->values, &c->value_capacity,
                           (r->leads * r->k + 1) * c->room, sizeof *c->values);
  c->number = host_reserve(h, c->number, &c->number_capacity, c->room,
                           sizeof *c->number);
  c->needed =
      host_reserve(h, c->needed, &c->needed_capacity, count, sizeof *c->needed);
}

static bool is_plain(const wide x) { return x.e == 0 || wide_is_zero(x); }

bool candidates_add(const profile_rules *r, front_candidates *c,
                    const pareto_front *shorter, const int64_t stride,
                    const tails component, const tails handicap) {
  const wide works = wide_mul(component.works, handicap.works),
             fails = wide_mul(component.fails, handicap.works);
  if (!is_plain(works) || !is_plain(fails) || !is_plain(handicap.fails))
    return false;
  const double sign = r->maximise ? 1 : -1, p = sign * works.m,
               q = sign * fails.m, after_run = r->tracks_failure,
               blown = sign * after_run * handicap.fails.m;
  for (int64_t i = 0; i < shorter->count; i++, c->count++) {
    const wide *v = shorter->items + i * stride;
    double *value = c->values + c->count;
    for (int64_t a = 0; a < r->leads; a++, v += r->k)
      for (int64_t b = 0; b < r->k; b++, value += c->room) {
        if (!is_plain(v[b])) return false;
        *value =
            blown + p * v[0].m + q * (b + 1 < r->k ? v[b + 1].m : after_run);
      }
    c->number[c->count] = c->count;
    c->needed[c->count] = false;
  }
  return true;
}

/* r(b) = q A / (q A + p B), where A and B are the chances that the rest works
 * if its component b + 1 fails and if it works. A <= B, so r(b) <= q. And
 * A >= B spared, with `spared` the chance that one of the next k - b - 1 works,
 * since increasing events of independent components are positively correlated.
 * A range whose ends could make a product underflow is widened to [0, 1]. */
static void step_ranges(const profile_rules *r, const neighbour_range *next,
                        step_range *ranges) {
  const double least = exp2((r->circular ? -200 : -400) / (double)r->k);
  double spared = 0;
  for (int64_t b = r->k - 2; b >= 0; b--) {
    const tails best = next[b].best, worst = next[b].worst,
                later = next[b + 1].worst;
    const run_step high = {wide_double(worst.fails), wide_double(worst.works)};
    spared = wide_double(later.works) + wide_double(later.fails) * spared;
    const double goes_on = wide_double(best.fails) * spared,
                 ends = wide_double(best.works);
    ranges[b] = (step_range){{0, 1}, {1, 0}};
    if (goes_on >= least && ends >= least)
      ranges[b].low =
          (run_step){goes_on / (goes_on + ends), ends / (goes_on + ends)};
    if (high.goes_on >= least && high.ends >= least) ranges[b].high = high;
  }
}

/* The ranges of r(b) after the arc, and of r(a) before it. */
typedef struct {
  step_range after[SHARP_FRONT_LARGEST_K], before[SHARP_FRONT_LARGEST_K];
} end_ranges;

static run_step middle_of(const step_range r) {
  return (run_step){(r.low.goes_on + r.high.goes_on) / 2,
                    (r.low.ends + r.high.ends) / 2};
}

/* A step is linear in r, so it is largest at one end of the range. */
ALWAYS_INLINE double largest_step(const step_range r, const double here,
                                  const double later) {
  const double low = r.low.ends * here + r.low.goes_on * later,
               high = r.high.ends * here + r.high.goes_on * later;
  return low > high ? low : high;
}

/* The most by which the LANES columns from `first` can beat `leader`. */
ALWAYS_INLINE void largest_gains(const int64_t k, const int64_t leads,
                                 const front_candidates *c,
                                 const end_ranges *ends, const double *leader,
                                 const int64_t first, double *restrict gain) {
  UNROLLED
  for (int64_t a = leads - 1; a >= 0; a--) {
    const double *row = c->values + (a * k + k - 1) * c->room + first,
                 *own = leader + a * k;
    double g[LANES];
    EACH_LANE
    for (int l = 0; l < LANES; l++) g[l] = row[l] - own[k - 1];
    UNROLLED
    for (int64_t b = k - 2; b >= 0; b--) {
      row -= c->room;
      EACH_LANE
      for (int l = 0; l < LANES; l++)
        g[l] = largest_step(ends->after[b], row[l] - own[b], g[l]);
    }
    if (a == leads - 1) {
      EACH_LANE
      for (int l = 0; l < LANES; l++) gain[l] = g[l];
    } else {
      EACH_LANE
      for (int l = 0; l < LANES; l++)
        gain[l] = largest_step(ends->before[a], g[l], gain[l]);
    }
  }
}

/* g(0) in the middle of the ranges is the gain there over a profile of zeros.
 */
ALWAYS_INLINE void fill_middle_row(const int64_t k, const int64_t leads,
                                   const front_candidates *c,
                                   const end_ranges *ends) {
  static const double zeros[SHARP_FRONT_LARGEST_K * SHARP_FRONT_LARGEST_K];
  end_ranges middle;
  for (int64_t b = 0; b < k - 1; b++) {
    middle.after[b].low = middle.after[b].high = middle_of(ends->after[b]);
    if (leads > 1)
      middle.before[b].low = middle.before[b].high = middle_of(ends->before[b]);
  }
  for (int64_t first = 0; first < c->count; first += LANES)
    largest_gains(k, leads, c, &middle, zeros, first,
                  c->values + leads * k * c->room + first);
}

/* The best candidate in the middle of the ranges is needed. Those that it
 * dominates are dropped, and so on with the others, for this many `leaders`. */
ALWAYS_INLINE void keep_leaders(host *h, const int64_t k, const int64_t leads,
                                front_candidates *c, const end_ranges *ends,
                                const int64_t leaders) {
  double *values = c->values;
  int64_t *number = c->number, count = c->count;
  const int64_t room = c->room, rows = leads * k;
  fill_middle_row(k, leads, c, ends);
  for (int64_t kept = 0; kept < smaller(count, leaders); kept++) {
    int64_t top = kept;
    double most = -INFINITY,
           leader[SHARP_FRONT_LARGEST_K * SHARP_FRONT_LARGEST_K + 1];
    for (int64_t i = kept; i < count; i++) {
      const double middle = values[rows * room + i];
      top = middle > most ? i : top;
      most = middle > most ? middle : most;
    }
    for (int64_t b = 0; b <= rows; b++) {
      const double value = values[b * room + top];
      values[b * room + top] = values[b * room + kept];
      values[b * room + kept] = value;
      leader[b] = value + c->slack * fabs(value);
    }
    const int64_t its_number = number[top];
    number[top] = number[kept];
    number[kept] = its_number;
    c->needed[its_number] = true;
    int64_t left = kept + 1;
    for (int64_t first = left; first < count; first += LANES) {
      double gain[LANES];
      largest_gains(k, leads, c, ends, leader, first, gain);
      for (int64_t i = first; i < smaller(first + LANES, count); i++) {
        UNROLLED
        for (int64_t b = 0; b <= rows; b++)
          values[b * room + left] = values[b * room + i];
        number[left] = number[i];
        left += gain[i - first] > 0;
      }
    }
    host_tick(h, 2 * rows * (count - kept));
    count = left;
  }
  c->count = count;
}

/* With a constant k, the compiler unrolls the loops over a and b. */
ALWAYS_INLINE void keep_by_k(host *h, const profile_rules *r,
                             front_candidates *c, const end_ranges *ends,
                             const int64_t leaders) {
  if (r->k != 3)
    keep_leaders(h, r->k, r->leads, c, ends, leaders);
  else if (r->circular)
    keep_leaders(h, 3, 3, c, ends, leaders);
  else
    keep_leaders(h, 3, 1, c, ends, leaders);
}

TUNED static void keep_tuned(host *h, const profile_rules *r,
                             front_candidates *c, const end_ranges *ends,
                             const int64_t leaders) {
  keep_by_k(h, r, c, ends, leaders);
}

/* A copy of the candidates, in the room behind them. */
static front_candidates copy_behind(const profile_rules *r,
                                    const front_candidates *c) {
  const int64_t columns = c->count + LANES;
  front_candidates copy = *c;
  copy.values += columns;
  copy.number += columns;
  for (int64_t row = 0; row < r->leads * r->k; row++)
    memcpy(copy.values + row * c->room, c->values + row * c->room,
           (size_t)columns * sizeof *c->values);
  memcpy(copy.number, c->number, (size_t)c->count * sizeof *c->number);
  return copy;
}

/* Marks, for every point of the ranges, a candidate that is best there. */
static void mark_needed(host *h, const profile_rules *r, front_candidates c,
                        end_ranges *ends, const int halvings) {
  enum { TOO_FEW_TO_HALVE = 16 };
  const int64_t leaders =
      halvings == 0 || c.count <= TOO_FEW_TO_HALVE ? c.count : 1;
  if (h->tuned)
    keep_tuned(h, r, &c, ends, leaders);
  else
    keep_by_k(h, r, &c, ends, leaders);
  if (c.count <= leaders) return;
  step_range *range = &ends->after[halvings % (r->k - 1)];
  const step_range whole = *range;
  *range = (step_range){whole.low, middle_of(whole)};
  mark_needed(h, r, copy_behind(r, &c), ends, halvings - 1);
  *range = (step_range){middle_of(whole), whole.high};
  mark_needed(h, r, c, ends, halvings - 1);
  *range = whole;
}

void candidates_prune(host *h, const profile_rules *r, front_candidates *c,
                      const neighbour_range *after,
                      const neighbour_range *before) {
  end_ranges ends;
  step_ranges(r, after, ends.after);
  if (r->circular) step_ranges(r, before, ends.before);
  /* The last lanes read past the candidates. */
  for (int64_t row = 0; row < r->leads * r->k; row++)
    memset(c->values + row * c->room + c->count, 0, LANES * sizeof *c->values);
  mark_needed(h, r, *c, &ends, most_halvings(r, c, c->count));
  const int64_t count = c->count;
  c->count = 0;
  for (int64_t i = 0; i < count; i++)
    if (c->needed[i]) c->number[c->count++] = i;
}
