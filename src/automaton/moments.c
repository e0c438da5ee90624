/* The mean and standard deviation of a wait.
 *
 * The wait's distribution is taken in parts, each with a mass, a mean and a sum
 * of squares about that mean. Parts are pooled by the formula of the analysis
 * of variance, so the variance is never a difference of two large moments. */
#include "walk.h"

typedef struct {
  wide mass, mean, squares;
} part;

#define NO_PART ((part){WIDE_ZERO, WIDE_ZERO, WIDE_ZERO})

static part pooled(const part a, const part b) {
  if (wide_is_zero(b.mass)) return a;
  const wide mass = wide_add(a.mass, b.mass), share = wide_div(b.mass, mass);
  const wide apart =
      wide_add(wide_sub(a.mean, b.mean), wide_sub(b.mean, a.mean));
  const wide total = wide_add_mul(wide_mul(a.mass, a.mean), b.mass, b.mean);
  return (part){mass, wide_div(total, mass),
                wide_add_mul(wide_add(a.squares, b.squares),
                             wide_mul(apart, apart), wide_mul(a.mass, share))};
}

/* Adds the parts `from` each state, `delay` trials later and `scale` times
 * their `weights`. */
static part pooled_over(part sum, const part *from, const wide *weights,
                        const int64_t states, const wide scale,
                        const wide delay) {
  for (int64_t j = 0; j < states; j++) {
    const wide weight = wide_mul(scale, weights[j]);
    sum = pooled(sum, (part){wide_mul(weight, from[j].mass),
                             wide_add(delay, from[j].mean),
                             wide_mul(weight, from[j].squares)});
  }
  return sum;
}

/* The rest of the wait, by doubling the horizon until next to nothing outlasts
 * it. within[i] is the part of the wait from state i inside the horizon. A wait
 * that outlasts 2^1023 trials is beyond a double, and has no mass here. */
static status rest_by_doubling(walk *w, part *sum) {
  const int64_t states = w->table->widest;
  part *within = host_alloc(w->h, 2 * states, sizeof *within);
  part *doubled = within + states;
  for (int64_t i = 0; i < states; i++)
    within[i] = (part){power_at(w, 0)->exceed[i], WIDE_ONE, WIDE_ZERO};
  for (int level = 0; level < 1024; level++) {
    w->work += 4 * powers_cost(w, ldexp(1, level));
    if (w->work > w->most_work) return STATUS_LIMIT;
    const wide *rows = power_at(w, level)->rows;
    wide alive = WIDE_ZERO;
    for (int64_t i = 0; i < states * states; i++)
      alive = wide_add_mul(alive, w->mass[i / states], rows[i]);
    if (wide_log(alive) < -3000) {
      *sum = pooled_over(*sum, within, w->mass, states,
                         survival_tails(&w->so_far).works, wide_of(w->now));
      return STATUS_OK;
    }
    for (int64_t i = 0; i < states; i++)
      doubled[i] = pooled_over(within[i], within, rows + i * states, states,
                               WIDE_ONE, wide_of(ldexp(1, level)));
    for (int64_t i = 0; i < states; i++) within[i] = doubled[i];
  }
  *sum = NO_PART;
  return STATUS_OK;
}

/* The step from `before` to now, or all steps from now if the walk has settled,
 * when the rest of the wait is geometric. */
static part latest_part(const walk *w, const wide before) {
  const survival step = {WIDE_ZERO, w->period_hazard, 0, w->so_far.is_over};
  const tails one = survival_tails(&step);
  if (!walk_is_settled(w))
    return (part){wide_mul(before, one.fails), wide_of(w->now), WIDE_ZERO};
  const wide wait = wide_div(WIDE_ONE, one.fails);
  return (part){before, wide_add(wide_of(w->now - 1), wait),
                wide_mul(wide_mul(before, one.works), wide_mul(wait, wait))};
}

status wait_moments(walk *w, const double length, double *mean, double *sd) {
  part sum = NO_PART;
  const double doubling = 4 * powers_cost(w, 0x1p30);
  bool is_whole = false;
  while (!is_whole && w->now < length) {
    if (isinf(length) && w->work > fmin(doubling, w->most_work) / 4 &&
        isfinite(doubling)) {
      if (rest_by_doubling(w, &sum) != STATUS_OK) return STATUS_LIMIT;
      is_whole = true;
      break;
    }
    const wide before = survival_tails(&w->so_far).works;
    if (walk_to(w, w->now + 1) != STATUS_OK) return STATUS_LIMIT;
    sum = pooled(sum, latest_part(w, before));
    is_whole = w->so_far.is_over || walk_is_settled(w);
  }
  *mean = *sd = INFINITY;
  if (!is_whole || wide_is_zero(sum.mass)) return STATUS_OK;
  const wide variance = wide_div(sum.squares, sum.mass);
  *mean = wide_double(sum.mean);
  *sd = fabs(variance.e) < 2 ? sqrt(wide_double(variance))
                             : exp(wide_log(variance) / 2);
  return STATUS_OK;
}

enum { REACHED = 1, LEADS_TO_HIT = 2 };

/* States are numbered breadth first, so sweeps in both directions spread the
 * two marks in a few rounds. */
bool may_wait_forever(const walk *w) {
  const state_table *table = w->table;
  const int64_t states = table->widest, symbols = table->symbols;
  unsigned char *marks = host_alloc(w->h, states, sizeof *marks);
  marks[0] = REACHED;
  for (bool changed = true; changed;) {
    changed = false;
    for (int64_t i = 0; i < 2 * states * symbols; i++) {
      const int64_t at =
          i < states * symbols ? i : 2 * states * symbols - 1 - i;
      const int64_t from = at / symbols, to = table->next[at] / 2;
      if (wide_is_zero(
              w->source->chances[table->label[from] * symbols + at % symbols]))
        continue;
      const bool hit = table->next[at] % 2;
      const int before = marks[from] + marks[to];
      if (hit || marks[to] & LEADS_TO_HIT) marks[from] |= LEADS_TO_HIT;
      if (!hit && marks[from] & REACHED) marks[to] |= REACHED;
      changed |= marks[from] + marks[to] != before;
    }
    host_tick(w->h, 8 * states * symbols);
  }
  for (int64_t state = 0; state < states; state++)
    if (marks[state] == REACHED) return true;
  return false;
}
