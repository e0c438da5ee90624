/* Builds a Markov chain from its jumps, and takes the steps that its solvers
 * share. */
#include "chain.h"

void chain_add(host *h, markov_chain *chain, const int32_t from,
               const int32_t to, const wide rate) {
  if (wide_is_zero(rate)) return;
  chain->jumps = host_reserve(h, chain->jumps, &chain->capacity,
                              chain->count + 1, sizeof *chain->jumps);
  chain->jumps[chain->count++] = (jump){from, to, rate};
}

wide *zero_vector(host *h, const int64_t length) {
  wide *v = host_alloc(h, length, sizeof *v);
  for (int64_t i = 0; i < length; i++) v[i] = WIDE_ZERO;
  return v;
}

void chain_finish(host *h, markov_chain *chain) {
  if (chain->start == NULL) {
    chain->start = zero_vector(h, chain->states + 1);
    chain->start[0] = WIDE_ONE;
  }
  chain->out = zero_vector(h, chain->states);
  chain->leak = zero_vector(h, chain->states);
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++) {
    chain->absorbs |= j->to == ABSORBED;
    chain->out[j->from] = wide_add(chain->out[j->from], j->rate);
    if (!chain->down[j->from] && (j->to == ABSORBED || chain->down[j->to]))
      chain->leak[j->from] = wide_add(chain->leak[j->from], j->rate);
    chain->uniform =
        fmax(chain->uniform, 1.125 * wide_double(chain->out[j->from]));
  }
}

int64_t chain_first_jump(const markov_chain *chain, const int32_t state) {
  int64_t at = 0;
  for (int64_t end = chain->count; at < end;) {
    const int64_t middle = (at + end) / 2;
    if (chain->jumps[middle].from < state)
      at = middle + 1;
    else
      end = middle;
  }
  return at;
}

occupancy occupancy_of(const markov_chain *chain, const wide *v) {
  occupancy sum = {{WIDE_ZERO, v[chain->states]}, WIDE_ZERO};
  for (int64_t i = 0; i < chain->states; i++) {
    wide *mass = chain->down[i] ? &sum.mass.fails : &sum.mass.works;
    *mass = wide_add(*mass, v[i]);
    sum.flux = wide_add_mul(sum.flux, v[i], chain->leak[i]);
  }
  return sum;
}

void chain_step(host *h, const markov_chain *chain, const wide *v, wide *next) {
  const wide uniform = wide_of(chain->uniform);
  for (int64_t i = 0; i < chain->states; i++)
    next[i] = wide_mul(v[i], wide_sub(uniform, chain->out[i]));
  next[chain->states] = wide_mul(v[chain->states], uniform);
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++) {
    wide *to = &next[j->to == ABSORBED ? chain->states : j->to];
    *to = wide_add_mul(*to, v[j->from], j->rate);
  }
  for (int64_t i = 0; i <= chain->states; i++)
    next[i] = wide_div(next[i], uniform);
  host_tick(h, 4 * (chain->count + chain->states));
}
