/* The chance of every state at one time: by squaring, or as the mean of the
 * chain's steps, weighted by a Poisson count with the mean x = uniform t.
 *
 * A late time needs only the steps that the chain takes to settle. A step maps
 * the limit to itself, and has no negative entry. So once every state's chance
 * is within some factor of its limit, it stays so at all later steps. A very
 * late time needs no steps at all: see mixing.c. */
#include <string.h>

#include "../support/bracket.h"
#include "chain.h"

/* The limit itself is proven to 1e-10. */
#define SETTLED_WITHIN 1e-9

/* Less mass than e^this shows in no state's chance, as a double. */
#define LOG_NEGLIGIBLE (-770.0)

enum { STEPS_BETWEEN_CHECKS = 64 };

/* By Bernstein's inequality, the Poisson weights before the first of these
 * counts are negligible, and so are those after the last. */
static double first_poisson_count(const double x) { return x - 40 * sqrt(x); }

static double last_poisson_count(const double x) {
  return ceil(x + 40 * sqrt(x) + 520);
}

static double step_cost(const markov_chain *chain) {
  return WIDE_STEPS * (double)(chain->count + 3 * (chain->states + 1));
}

static wide *start_vector(host *h, const markov_chain *chain) {
  wide *v = zero_vector(h, chain->states + 1);
  memcpy(v, chain->start, (size_t)(chain->states + 1) * sizeof *v);
  return v;
}

static void mix_vectors(host *h, const markov_chain *chain, const double x,
                        wide *v) {
  const int64_t size = chain->states + 1;
  wide *now = start_vector(h, chain), *next = zero_vector(h, size);
  wide weight = WIDE_ONE;
  for (int64_t k = 1; (double)k <= last_poisson_count(x); k++) {
    for (int64_t i = 0; i < size; i++)
      v[i] = wide_add_mul(v[i], weight, now[i]);
    chain_step(h, chain, now, next);
    memcpy(now, next, (size_t)size * sizeof *now);
    weight = wide_scale(weight, x / (double)k);
  }
}

static wide total_of(const wide *v, const int64_t size) {
  wide total = WIDE_ZERO;
  for (int64_t i = 0; i < size; i++) total = wide_add(total, v[i]);
  return total;
}

/* States that the limit leaves empty, or all but, need only a negligible mass.
 * Wherever that goes later, it adds no more than itself. */
static bool has_settled(const wide *v, const wide *limit, const int64_t size) {
  const wide least = wide_mul(total_of(limit, size), wide_exp(LOG_NEGLIGIBLE));
  bracket ratios = EMPTY_BRACKET;
  wide stray = WIDE_ZERO;
  for (int64_t i = 0; i < size; i++) {
    if (wide_less(least, limit[i]))
      bracket_add(&ratios, v[i], limit[i]);
    else
      stray = wide_add(stray, v[i]);
  }
  return bracket_is_within(ratios, SETTLED_WITHIN) &&
         wide_log(stray) < LOG_NEGLIGIBLE + log(2 * (double)size);
}

/* Whether the chain reaches its `limit` within `count` steps. */
static bool settles(host *h, const markov_chain *chain, const double count,
                    const wide *limit) {
  wide *now = start_vector(h, chain), *next = zero_vector(h, chain->states + 1);
  for (int64_t k = 1; (double)k <= count; k++) {
    chain_step(h, chain, now, next);
    wide *const old = now;
    now = next;
    next = old;
    if (k % STEPS_BETWEEN_CHECKS == 0 &&
        has_settled(now, limit, chain->states + 1))
      return true;
  }
  return false;
}

/* Solving by any other way than the limit is worth avoiding above this. */
#define STEPS_WORTH_AVOIDING 1e7

static status solve_at(host *h, const markov_chain *chain, const double time,
                       const double most_steps, wide *v) {
  if (isinf(time)) return chain_long_run(h, chain, false, most_steps, v);
  const size_t bytes = (size_t)(chain->states + 1) * sizeof *v;
  const double x = time * chain->uniform,
               dense = squaring_steps(chain, &time, 1),
               sparse = last_poisson_count(x) * step_cost(chain),
               direct = fmin(dense, sparse);
  const double spare = direct <= most_steps ? direct / 4 : most_steps;
  const double count = fmin(first_poisson_count(x), spare / step_cost(chain));
  wide *limit = zero_vector(h, chain->states + 1);
  if (direct > STEPS_WORTH_AVOIDING && count >= STEPS_BETWEEN_CHECKS &&
      chain_long_run(h, chain, false, spare, limit) == STATUS_OK &&
      (time > chain_mixing_time(h, chain, limit, SETTLED_WITHIN, spare) ||
       settles(h, chain, count, limit)))
    memcpy(v, limit, bytes);
  else if (!(direct <= most_steps))
    return STATUS_LIMIT;
  else if (dense < sparse)
    memcpy(v, square_to(h, chain, &time, 1), bytes);
  else
    mix_vectors(h, chain, x, v);
  return STATUS_OK;
}

status chain_states_at(host *h, const markov_chain *chain, const double time,
                       const double most_steps, wide *v) {
  if (solve_at(h, chain, time, most_steps, v) != STATUS_OK) return STATUS_LIMIT;
  const wide total = total_of(v, chain->states + 1);
  for (int64_t i = 0; i <= chain->states; i++) v[i] = wide_div(v[i], total);
  return STATUS_OK;
}
