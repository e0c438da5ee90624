/* The stationary distribution: by elimination where the band of the rate matrix
 * is small, and otherwise by sweeps that pass the flow on from state to state.
 */
#include <stdlib.h>

#include "chain.h"

static int64_t band_of(const markov_chain *chain) {
  int64_t band = 0;
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++)
    if (j->to != ABSORBED) band = larger(band, abs(j->to - j->from));
  return band;
}

/* Grassmann, Taksar and Heyman's elimination, from the last state down: a pivot
 * is the sum of the rates that leave its state. */
static void eliminate(host *h, const markov_chain *chain, const int64_t band,
                      wide *v) {
  wide *cells = zero_vector(h, chain->states * (2 * band + 1));
  wide *absorbed = zero_vector(h, chain->states), *a = cells + band;
  const int64_t row = 2 * band; /* the rate from i to j is a[i * row + j] */
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++) {
    wide *cell =
        j->to == ABSORBED ? &absorbed[j->from] : &a[j->from * row + j->to];
    *cell = wide_add(*cell, j->rate);
  }
  for (int64_t j = chain->states - 1; j > 0; j--) {
    const int64_t first = larger(0, j - band);
    wide out = absorbed[j];
    for (int64_t l = first; l < j; l++) out = wide_add(out, a[j * row + l]);
    for (int64_t i = first; i < j; i++) {
      if (wide_is_zero(a[i * row + j])) continue;
      const wide share = a[i * row + j] = wide_div(a[i * row + j], out);
      absorbed[i] = wide_add_mul(absorbed[i], share, absorbed[j]);
      for (int64_t l = first; l < j; l++)
        a[i * row + l] = wide_add_mul(a[i * row + l], share, a[j * row + l]);
      host_tick(h, 4 * band);
    }
  }
  v[0] = WIDE_ONE;
  for (int64_t j = 1; j < chain->states; j++) {
    v[j] = WIDE_ZERO;
    for (int64_t i = larger(0, j - band); i < j; i++)
      v[j] = wide_add_mul(v[j], v[i], a[i * row + j]);
  }
}

/* Gauss-Seidel. Each state keeps a little of its inflow, so that no cycle can
 * oscillate. */
static bool sweep_until_settled(host *h, const markov_chain *chain,
                                const double sweeps, wide *v) {
  wide *inflow = zero_vector(h, chain->states);
  convergence_watch w = {zero_vector(h, chain->states), 0};
  inflow[0] = WIDE_ONE;
  for (int64_t round = 0; (double)round < sweeps; round++) {
    const jump *j = chain->jumps;
    for (int64_t i = 0; i < chain->states; i++) {
      v[i] = wide_div(wide_scale(inflow[i], 0.875), chain->out[i]);
      inflow[i] = wide_scale(inflow[i], 0.125);
      for (; j < chain->jumps + chain->count && j->from == i; j++) {
        wide *to = &inflow[j->to == ABSORBED ? 0 : j->to];
        *to = wide_add_mul(*to, v[i], j->rate);
        host_tick(h, 8);
      }
    }
    if (has_settled(&w, v, chain->states, round)) return true;
  }
  return false;
}

status chain_long_run(host *h, const markov_chain *chain,
                      const double most_steps, occupancy *result) {
  const int64_t band = band_of(chain);
  const double cells = (double)chain->states * (double)band;
  const double direct = cells < 3e7 ? cells * (double)band : INFINITY;
  const double sweeps = fmin(direct, most_steps) /
                        (WIDE_STEPS * (double)(chain->count + chain->states));
  wide *v = zero_vector(h, chain->states + 1);
  if (direct < 1e8 || !sweep_until_settled(h, chain, sweeps, v)) {
    if (direct > most_steps) return STATUS_LIMIT;
    eliminate(h, chain, band, v);
  }
  *result = occupancy_of(chain, v);
  return STATUS_OK;
}
