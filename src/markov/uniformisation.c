/* Uniformisation: the chain at time t is the mean of its steps, weighted by a
 * Poisson count with mean x = uniform t. Once the steps have settled into
 * fixed proportions, each loses the same share, and the rest is a closed form.
 * So the work depends on the time to settle, and not on t. */
#include "chain.h"

/* The chain in discrete steps, taken as far as they are needed. */
typedef struct {
  host *h;
  const markov_chain *chain;
  wide *v, *next; /* the distribution after `count` steps, and scratch */
  convergence_watch w;
  occupancy *steps; /* after 0, 1, ... steps */
  int64_t count, capacity;
  double most;  /* steps allowed */
  bool settled; /* the proportions of `v` no longer change */
  wide loss;    /* the share absorbed per step, once settled */
} uniformised_walk;

static bool take_step(uniformised_walk *walk) {
  if ((double)walk->count >= walk->most) return false;
  const markov_chain *chain = walk->chain;
  walk->steps = host_reserve(walk->h, walk->steps, &walk->capacity,
                             walk->count + 1, sizeof *walk->steps);
  const occupancy now = walk->steps[walk->count] = occupancy_of(chain, walk->v);
  walk->settled = has_settled(&walk->w, walk->v, chain->states, walk->count++);
  walk->loss =
      wide_is_zero(walk->v[chain->states])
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
    if (k == walk->count && !walk->settled && !take_step(walk)) return false;
    step = k < walk->count ? walk->steps[k]
                           : decayed(step, (tails){wide_of(kept), walk->loss});
    sum->mass.works = wide_add_mul(sum->mass.works, weight, step.mass.works);
    sum->mass.fails = wide_add_mul(sum->mass.fails, weight, step.mass.fails);
    sum->flux = wide_add_mul(sum->flux, weight, step.flux);
    const double ratio = x / (double)(k + 1);
    weight = wide_scale(weight, ratio);
    host_tick(walk->h, 30);
    if (ratio >= 1) continue;
    const wide rest = wide_scale(weight, 1 / (1 - ratio));
    if (is_negligible(rest, sum->mass.works) &&
        is_negligible(rest, sum->mass.fails) &&
        is_negligible(wide_scale(rest, walk->chain->uniform), sum->flux))
      return true;
  }
}

status chain_at(host *h, const markov_chain *chain, const double *times,
                const int64_t count, const double most_steps,
                occupancy *result) {
  const double dense = squaring_steps(chain, times, count);
  if (!isfinite(dense)) return STATUS_LIMIT;
  const double step_cost =
      WIDE_STEPS * (double)(chain->count + 3 * chain->states + 4 * count);
  uniformised_walk walk = {.h = h,
                           .chain = chain,
                           .v = zero_vector(h, chain->states + 1),
                           .next = zero_vector(h, chain->states + 1),
                           .w = {zero_vector(h, chain->states), 0},
                           .most =
                               fmin(2e6, fmin(dense, most_steps) / step_cost),
                           .loss = WIDE_ZERO};
  walk.v[0] = WIDE_ONE;
  int64_t done = 0;
  while (done < count &&
         mix_steps(&walk, times[done] * chain->uniform, &result[done]))
    done++;
  if (done == count) return STATUS_OK;
  if (dense > most_steps) return STATUS_LIMIT;
  square_to(h, chain, times + done, count - done, result + done);
  return STATUS_OK;
}
