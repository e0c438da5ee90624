/* Uniformisation: the chain at time t is the mean of its steps, weighted by a
 * Poisson count with mean x = uniform t. The sum stops when a geometric series
 * bounds the rest of the weights.
 *
 * For a late time, a backward pass runs beside the steps. It gives the
 * occupancy m steps after each state. When its ratios are the same from every
 * state, they are proven to hold at all later steps (support/bracket.h). Each
 * step then loses the same share, and the rest is a closed form. So the work
 * depends on the time to settle, and not on t. */
#include <string.h>

#include "../support/bracket.h"
#include "chain.h"

#define SETTLED_WITHIN 1e-10

/* Fewer steps than this are taken without trying to settle. */
#define STEPS_WORTH_SETTLING 300

/* The chain in discrete steps, taken as far as they are needed. */
typedef struct {
  host *h;
  const markov_chain *chain;
  wide *v, *next; /* the distribution after `count` steps, and scratch */
  occupancy *ahead, *further; /* by state: the backward pass, and scratch */
  occupancy *steps;           /* after 0, 1, ... steps */
  int64_t count, capacity;
  double most;  /* steps allowed */
  bool settled; /* the ratios of the latest step hold for ever */
  wide loss;    /* the share absorbed per step, once settled */
} uniformised_walk;

static void add_occupancy(occupancy *sum, const wide weight,
                          const occupancy o) {
  sum->mass.works = wide_add_mul(sum->mass.works, weight, o.mass.works);
  sum->mass.fails = wide_add_mul(sum->mass.fails, weight, o.mass.fails);
  sum->flux = wide_add_mul(sum->flux, weight, o.flux);
}

/* The factor 1 / uniform is left out, since it changes no ratio. */
static void look_back(uniformised_walk *walk) {
  const markov_chain *chain = walk->chain;
  if (walk->ahead == NULL) {
    walk->ahead = host_alloc(walk->h, chain->states, sizeof *walk->ahead);
    walk->further = host_alloc(walk->h, chain->states, sizeof *walk->ahead);
    for (int64_t i = 0; i < chain->states; i++)
      walk->ahead[i] =
          (occupancy){tails_dual(SURELY_WORKS, chain->down[i]), chain->leak[i]};
    return;
  }
  const wide uniform = wide_of(chain->uniform);
  const jump *j = chain->jumps;
  for (int64_t i = 0; i < chain->states; i++) {
    occupancy sum = {{WIDE_ZERO, WIDE_ZERO}, WIDE_ZERO};
    add_occupancy(&sum, wide_sub(uniform, chain->out[i]), walk->ahead[i]);
    for (; j < chain->jumps + chain->count && j->from == i; j++)
      if (j->to != ABSORBED) add_occupancy(&sum, j->rate, walk->ahead[j->to]);
    walk->further[i] = sum;
  }
  occupancy *const old = walk->ahead;
  walk->ahead = walk->further;
  walk->further = old;
  host_tick(walk->h, 12 * (chain->count + chain->states));
}

/* A chain that ends down from every state has no ratio: its chance of working
 * keeps falling. */
static bool brackets_are_closed(const uniformised_walk *walk) {
  bracket down = EMPTY_BRACKET, flux = EMPTY_BRACKET;
  for (int64_t i = 0; i < walk->chain->states; i++) {
    bracket_add(&down, walk->ahead[i].mass.fails, walk->ahead[i].mass.works);
    bracket_add(&flux, walk->ahead[i].flux, walk->ahead[i].mass.works);
  }
  return bracket_is_within(down, SETTLED_WITHIN) &&
         bracket_is_within(flux, SETTLED_WITHIN);
}

static bool take_step(uniformised_walk *walk, const bool tries_to_settle) {
  if ((double)walk->count >= walk->most) return false;
  const markov_chain *chain = walk->chain;
  walk->steps = host_reserve(walk->h, walk->steps, &walk->capacity,
                             walk->count + 1, sizeof *walk->steps);
  const occupancy now = walk->steps[walk->count] = occupancy_of(chain, walk->v);
  if (tries_to_settle) look_back(walk);
  walk->settled =
      ++walk->count % 4 == 0 && tries_to_settle && brackets_are_closed(walk);
  walk->loss =
      !chain->absorbs
          ? WIDE_ZERO
          : wide_div(now.flux, wide_scale(now.mass.works, chain->uniform));
  chain_step(walk->h, chain, walk->v, walk->next);
  wide *swap = walk->v;
  walk->v = walk->next;
  walk->next = swap;
  return true;
}

static occupancy decayed(const occupancy o, const tails survival) {
  return (occupancy){{wide_mul(o.mass.works, survival.works),
                      wide_add_mul(o.mass.fails, o.mass.works, survival.fails)},
                     wide_mul(o.flux, survival.works)};
}

/* E (1 - loss)^(N - K) = exp(-x loss) / (1 - loss)^K */
static occupancy far_ahead(const uniformised_walk *walk, const double x) {
  const double loss = wide_double(walk->loss), last = (double)(walk->count - 1);
  const double stretch = loss < 1e-20 ? 1 : -log1p(-loss) / loss;
  const wide exponent = wide_scale(walk->loss, x - last * stretch);
  const double y = wide_double(exponent);
  return decayed(
      walk->steps[walk->count - 1],
      (tails){wide_exp(-y), y < 1e-20 ? exponent : wide_of(-expm1(-y))});
}

static bool is_negligible(const wide rest, const wide sum) {
  return !wide_less(wide_scale(sum, 1e-15), rest);
}

static bool mix_steps(uniformised_walk *walk, const double x, occupancy *sum) {
  *sum = (occupancy){{WIDE_ZERO, WIDE_ZERO}, WIDE_ZERO};
  occupancy step = *sum;
  wide weight = WIDE_ONE;
  for (int64_t k = 0;; k++) {
    const double kept = 1 - wide_double(walk->loss);
    if (walk->settled && x * kept > 8 * (double)walk->count + 1000) {
      *sum = far_ahead(walk, x);
      return true;
    }
    if (k == walk->count && !walk->settled &&
        !take_step(walk, x > STEPS_WORTH_SETTLING))
      return false;
    step = k < walk->count ? walk->steps[k]
                           : decayed(step, (tails){wide_of(kept), walk->loss});
    add_occupancy(sum, weight, step);
    const double ratio = x / (double)(k + 1);
    weight = wide_scale(weight, ratio);
    host_tick(walk->h, 30);
    if (ratio >= 1) continue;
    const wide rest = wide_scale(weight, 1 / (1 - ratio));
    /* A path to any state has fewer steps than there are states, so a sum that
     * is still zero by then stays so. */
    const bool has_seen_all = k >= walk->chain->states;
    const wide sums[] = {sum->mass.works, sum->mass.fails,
                         wide_scale(sum->flux, 1 / walk->chain->uniform)};
    bool is_complete = true;
    for (int j = 0; j < 3; j++)
      is_complete &= is_negligible(rest, sums[j]) ||
                     (has_seen_all && wide_is_zero(sums[j]));
    if (is_complete) return true;
  }
}

/* A walk that has not settled in so many steps asks whether its times are past
 * the chain's mixing time. */
#define STEPS_BEFORE_MIXING_TIME 4096
#define MIXED_WITHIN 1e-9

/* The time from which `late` holds, which may be infinite. */
static double late_occupancy(host *h, const markov_chain *chain,
                             const double most_steps, occupancy *late) {
  wide *limit = zero_vector(h, chain->states + 1);
  if (chain->absorbs ||
      chain_long_run(h, chain, false, most_steps, limit) != STATUS_OK)
    return INFINITY;
  *late = occupancy_of(chain, limit);
  return chain_mixing_time(h, chain, limit, MIXED_WITHIN, most_steps);
}

status chain_at(host *h, const markov_chain *chain, const double *times,
                const int64_t count, const double most_steps,
                occupancy *result) {
  const double dense = squaring_steps(chain, times, count);
  if (!isfinite(dense)) return STATUS_LIMIT;
  const double step_cost =
      WIDE_STEPS * (double)(chain->count + 3 * chain->states + 4 * count);
  const double most = fmin(2e6, fmin(dense, most_steps) / step_cost);
  uniformised_walk walk = {.h = h,
                           .chain = chain,
                           .v = zero_vector(h, chain->states + 1),
                           .next = zero_vector(h, chain->states + 1),
                           .most = fmin(most, STEPS_BEFORE_MIXING_TIME),
                           .loss = WIDE_ZERO};
  memcpy(walk.v, chain->start, (size_t)chain->states * sizeof *walk.v);
  occupancy late = {{WIDE_ZERO, WIDE_ZERO}, WIDE_ZERO};
  double mixed = INFINITY;
  int64_t done = 0;
  while (done < count) {
    if (times[done] > mixed) {
      result[done++] = late;
    } else if (mix_steps(&walk, times[done] * chain->uniform, &result[done])) {
      done++;
    } else if (walk.most < most) {
      mixed = late_occupancy(h, chain, walk.most * step_cost, &late);
      walk.most = most;
    } else {
      break;
    }
  }
  if (done == count) return STATUS_OK;
  if (dense > most_steps) return STATUS_LIMIT;
  const wide *v = square_to(h, chain, times + done, count - done);
  for (; done < count; done++, v += chain->states + 1)
    result[done] = occupancy_of(chain, v);
  return STATUS_OK;
}
